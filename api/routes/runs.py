"""Runs, and their progress."""

from datetime import datetime
from typing import Annotated

from django.db.models import QuerySet
from ninja import Field, Router, Schema

from api.access import ApiRequest, PathOperator
from api.errors import as_conflict
from api.ids import Id
from api.pagination import paginated
from jobs.models import Status
from jobs.queue import cancel
from scheduling import models
from scheduling.services import continuing
from scheduling.services import runs as service
from turnus.base.limits import MAX_TIME_LIMIT_SECONDS

router = Router(tags=["Runs"])

Seconds = Annotated[float, Field(ge=1, le=MAX_TIME_LIMIT_SECONDS)]


class Point(Schema):
    seconds: float
    vehicles: int | None
    lower_bound: int | None


class Run(Schema):
    id: int
    scenario: int = Field(alias="scenario_id")
    number: int = Field(description="Goes up with each further run of its season.")
    season: str
    temperature: float | None = Field(None, alias="weather.temperature", description="Its season's, in °C.")
    method: str
    status: Status
    is_active: bool = Field(description="True while it is queued or running.")
    cancel_requested: bool
    stage: str
    error: str = Field(description="Why it failed, if it did.")
    has_result: bool = Field(description="True from the first schedule on, also if it is cancelled or fails later.")
    seconds: float
    vehicles: int | None = Field(description="The smallest fleet so far; in an audit, the electric blocks.")
    blocks_total: int | None = Field(description="How many blocks an audit covers, once it has a result.")
    lower_bound: int | None
    diesel_vehicles: int | None
    cost: float | None = Field(None, alias="figures.cost", description="Of the stored schedule, if it is priced.")
    cost_bound: float | None = Field(None, alias="figures.cost_bound", description="Only in a solve for cost.")
    edited: bool = Field(alias="is_edited", description="True if its schedule was edited by hand.")
    continues: int | None = Field(alias="continues_id", description="The run whose schedule it started from.")
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None

    @staticmethod
    def resolve_seconds(run: models.Run) -> float:
        return run.best_so_far[0]

    @staticmethod
    def resolve_vehicles(run: models.Run) -> int | None:
        return run.best_so_far[1]

    @staticmethod
    def resolve_lower_bound(run: models.Run) -> int | None:
        return run.best_so_far[2]


class RunDetail(Run):
    progress: list[Point] = Field(description="A point for every change of the fleet or the bound, and the latest.")
    input_warnings: list[str] = Field(alias="scenario.input_warnings", description="Those of its scenario.")

    @staticmethod
    def resolve_progress(run: models.Run) -> list[dict[str, float | None]]:
        return [dict(zip(Point.model_fields, row[:3], strict=True)) for row in run.progress]


@router.get("/runs", response=list[Run])
@paginated
def list_runs(
    request: ApiRequest, operator: PathOperator, scenario: Id | None = None, status: Status | None = None
) -> QuerySet[models.Run]:
    """The newest scenario's first. The points of trade-offs are listed only when `scenario` names one."""
    filters = {name: value for name, value in {"scenario": scenario, "status": status}.items() if value is not None}
    runs = models.Run.objects.in_brief().filter(operator=operator, **filters)
    return runs.listed() if scenario is None else runs


@router.get("/runs/{int:pk}", response=RunDetail)
def get_run(request: ApiRequest, operator: PathOperator, pk: int) -> models.Run:
    """Poll this until `is_active` is false. Progress is recorded about once a second."""
    return service.get_run(operator, pk)


@router.post("/runs/{int:pk}/cancel", response=RunDetail)
def cancel_run(request: ApiRequest, operator: PathOperator, pk: int) -> models.Run:
    """A queued run ends at once. A running one stops in a moment, and keeps its best schedule."""
    cancel(service.get_run(operator, pk))
    return service.get_run(operator, pk)


@router.post("/runs/{int:pk}/search-longer", response={201: RunDetail})
def search_longer(
    request: ApiRequest, operator: PathOperator, pk: int, time_limit: Seconds | None = None
) -> models.Run:
    """Queues a run that starts from this one's schedule and keeps its locks. By default it has twice the time."""
    with as_conflict():
        return continuing.search_longer(service.get_run(operator, pk), time_limit)
