"""Service runs and tours, each with its frozen inputs and its best itinerary."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from jobs.models import BaseRun
from routing.kinds import KINDS, Kind


class RoutingRun(BaseRun):
    """Its inputs never change once saved. Its progress rows are [seconds, best km or score]."""

    task_path = "routing.tasks.solve_run"

    kind_name = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    file_name = models.CharField(max_length=255)
    place_count = models.PositiveIntegerField()  # stops or sights in the file
    inputs = models.JSONField()  # sites, vehicles and hours: one of the classes in routing.services.inputs
    selection = models.JSONField(default=dict)  # the form as it was sent, for trying a variant
    season = models.CharField(max_length=200)
    roads = models.ForeignKey("imports.RoadNetwork", models.RESTRICT, null=True, blank=True, related_name="routed")
    method = models.CharField(max_length=40)
    time_limit = models.FloatField()
    seed = models.PositiveIntegerField(default=0)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")

    # The best verified result so far. These change together.
    itinerary = models.JSONField(null=True, blank=True)
    figures = models.JSONField(default=dict, blank=True)  # so that lists load no itinerary
    notes = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ("-pk",)
        verbose_name = "run"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(f"{self.kind_name}:run", args=[self.operator.slug, self.pk])

    @property
    def kind(self) -> Kind:
        return KINDS[self.kind_name]

    @property
    def has_result(self) -> bool:
        return bool(self.figures)

    @property
    def method_title(self) -> str:
        return self.kind.methods[self.method].title if self.method in self.kind.methods else self.method


class PlaceList(models.Model):
    """A run's stops or sights as they were uploaded, apart so that lists stay light."""

    run = models.OneToOneField(RoutingRun, models.CASCADE, primary_key=True, related_name="place_list")
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.run.file_name
