"""An operator's sets of rules, and the plans of duties for its results."""

from django.db import models
from django.urls import reverse

from duties.engine.rules import Rules
from jobs.models import BaseRun
from operators.models import Asset
from scheduling.models import Run


class RuleSet(Asset):
    """An operator's own rules for duties. The sets that come with Turnus have no row."""

    operator = models.ForeignKey("operators.Operator", models.CASCADE, related_name="duty_rule_sets")
    content = models.JSONField()  # the keys of `Rules` but its name, so that a new rule needs no migration

    class Meta(Asset.Meta):
        verbose_name = "set of rules"
        verbose_name_plural = "sets of rules"

    @property
    def rules(self) -> Rules:
        return Rules.model_validate(self.content | {"name": self.name})


class DutyPlan(BaseRun):
    """The drivers' duties for the blocks of a run that has ended. Its progress rows are [seconds, cost]."""

    task_path = "duties.tasks.plan_duties"

    run = models.ForeignKey(Run, models.CASCADE, related_name="duty_plans")
    rule_set_key = models.CharField(max_length=40)  # of the set that it started with, which may be gone
    frozen_rules = models.JSONField()
    relief_points = models.JSONField(null=True, blank=True)  # ids of places, or None for every terminal
    time_limit = models.FloatField()  # seconds
    seed = models.PositiveIntegerField(default=0)
    suit_blocks = models.BooleanField(default=False)
    suited_run = models.ForeignKey(Run, models.SET_NULL, null=True, blank=True, related_name="+")  # once saved

    # The best verified duties so far. These change together with the plan's `StoredDuties`.
    summary = models.JSONField(default=dict, blank=True)  # engine.figures.summary_of, so that a list loads no duties
    blocks_changed = models.BooleanField(default=False)
    saving = models.JSONField(default=dict, blank=True)  # against planning the duties after the blocks

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"Duties under {self.frozen_rules['name']}"

    def get_absolute_url(self) -> str:
        return reverse("duties:plan", args=[self.operator.slug, self.pk])

    @property
    def rules(self) -> Rules:
        return Rules.model_validate(self.frozen_rules)

    @property
    def has_result(self) -> bool:
        return bool(self.summary)

    @property
    def duty_count(self) -> int | None:
        return self.summary.get("duties")

    @property
    def uncovered_count(self) -> int:
        return self.summary.get("uncovered", 0)

    @property
    def best_cost(self) -> float | None:
        """A running search is a moment ahead of its stored duties."""
        reported = self.progress[-1][1] if self.is_active and self.progress else None
        return self.summary.get("cost") if reported is None else reported


class StoredDuties(models.Model):
    """A plan's duties and pieces in full, so that they outlast any change to the cutting of blocks."""

    plan = models.OneToOneField(DutyPlan, models.CASCADE, primary_key=True, related_name="+")
    content = models.BinaryField()  # as `packing` writes it

    def __str__(self) -> str:
        return f"Duties of plan {self.pk}"
