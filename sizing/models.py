"""Studies of a run's plugs or battery, and their answers."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from jobs.models import BaseRun
from scheduling.summaries.figures import counted
from sizing.engine.findings import Findings
from sizing.engine.question import QUESTION, Question


class Study(BaseRun):
    """A question about a run's scenario and season. Its progress rows are [seconds]."""

    task_path = "sizing.tasks.run_study"

    run = models.ForeignKey("scheduling.Run", models.CASCADE, related_name="studies")
    asked = models.JSONField()  # a Question
    time_limit = models.FloatField()
    seed = models.PositiveIntegerField(default=0)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    found = models.JSONField(null=True, blank=True)  # the Findings so far; they change together with the schedule

    class Meta:
        ordering = ("-pk",)
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        what = "Plugs" if self.question.kind == "plugs" else "Battery"
        return f"{what} for {counted(self.question.fleet, 'bus', 'buses')}"

    def get_absolute_url(self) -> str:
        return reverse("sizing:study", args=[self.operator.slug, self.pk])

    @cached_property
    def question(self) -> Question:
        return QUESTION.validate_python(self.asked)

    @property
    def findings(self) -> Findings | None:
        return None if self.found is None else Findings.model_validate(self.found)


class StudySchedule(models.Model):
    """A study's problem and schedule, apart so that its pages never load them."""

    study = models.OneToOneField(Study, models.CASCADE, primary_key=True, related_name="+")
    gzipped_json = models.BinaryField()

    def __str__(self) -> str:
        return f"Schedule of study {self.pk}"
