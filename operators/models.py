"""Operators, their members, and what they own: depots, chargers, vehicle types and seasons."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from turnus import seasons


def between(low: float, high: float) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(low), MaxValueValidator(high)]


class Operator(models.Model):
    name = models.CharField(max_length=200)
    slug = models.SlugField(unique=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("overview", args=[self.slug])


class Role(models.TextChoices):
    """Each role may do all that the ones before it may."""

    VIEWER = "viewer"
    PLANNER = "planner"
    OWNER = "owner"


class Membership(models.Model):
    operator = models.ForeignKey(Operator, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role.choices)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["operator", "user"], name="one_role_per_member")]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} at {self.operator}"

    def allows(self, role: str) -> bool:
        return Role.values.index(self.role) >= Role.values.index(role)


class Invitation(models.Model):
    """A link that lets one person join. It is deleted when used or revoked, and goes with the owner who made it."""

    invited_by = models.ForeignKey(Membership, models.CASCADE, related_name="invitations")
    name = models.CharField("who is it for?", max_length=100)
    role = models.CharField(max_length=10, choices=Role.choices, default=Role.PLANNER)
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def operator(self) -> Operator:
        return self.invited_by.operator


class ApiToken(models.Model):
    """Lets a program act as one member of one operator. Deleting it revokes it."""

    membership = models.ForeignKey(Membership, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    last_characters = models.CharField(max_length=4)  # for telling tokens apart
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name


class Installation(models.Model):
    """One row, written by the first visitor. Its fixed key lets only one of two racing visitors in."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    set_up_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"set up on {self.set_up_at:%Y-%m-%d}"


class Asset(models.Model):
    """Something that an operator owns and knows by name."""

    operator = models.ForeignKey(Operator, models.CASCADE, related_name="%(class)ss")
    name = models.CharField(max_length=200)

    class Meta:
        abstract = True
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["operator", "name"], name="unique_%(class)s_name")]

    def __str__(self) -> str:
        return self.name


class Site(Asset):
    stop_id = models.CharField("stop id", max_length=255, blank=True)
    lat = models.FloatField("latitude", validators=between(-90, 90))
    lon = models.FloatField("longitude", validators=between(-180, 180))

    class Meta(Asset.Meta):
        abstract = True


class Depot(Site):
    pass


class Charger(Site):
    plugs = models.PositiveIntegerField(default=1, validators=between(1, 1000))
    power_kw = models.FloatField("power of each plug (kW)", validators=between(1, 10_000))


class VehicleType(Asset):
    operator = models.ForeignKey(Operator, models.CASCADE, related_name="vehicle_types")
    battery_kwh = models.FloatField("battery (kWh)", validators=between(1, 10_000))
    kwh_per_km = models.FloatField("consumption (kWh/km)", validators=between(0.01, 100))
    min_soc = models.FloatField("lowest charge", default=0, validators=between(0, 1))
    max_soc = models.FloatField("highest charge", default=1, validators=between(0, 1))

    def clean(self) -> None:
        if self.min_soc >= self.max_soc:
            raise ValidationError("The lowest charge must be below the highest.")

    @property
    def usable_kwh(self) -> float:
        return self.battery_kwh * (self.max_soc - self.min_soc)

    @property
    def range_km(self) -> float:
        return self.usable_kwh / self.kwh_per_km


class Season(Asset):
    consumption_factor = models.FloatField(default=1, validators=between(0.1, 10))
    battery_factor = models.FloatField(default=1, validators=between(0.1, 10))

    def factors(self) -> seasons.Season:
        """This season as the engine takes it."""
        return seasons.Season(self.name, self.consumption_factor, self.battery_factor)
