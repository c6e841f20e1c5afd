"""A run's night and its bill."""

from http import HTTPStatus
from typing import Any

from django.http import HttpResponse
from ninja import Field, Router, Schema
from ninja.errors import HttpError

from api.access import ApiRequest, PathOperator
from api.pagination import paginated
from api.routes.downloads import A_FILE
from api.routes.results import run_with_result
from operators.models import Operator
from scheduling.charts.night_words import night_lines
from scheduling.engine.night.plan import Session
from scheduling.exports.night import NIGHT_FILES
from scheduling.models import Run
from scheduling.services.nights import night_download
from scheduling.services.results import night_of
from turnus.base.downloads import attachment

router = Router(tags=["Night and bill"])


class NightDepot(Schema):
    place: str
    name: str
    buses: int
    plugs: int | None
    power_kw: float | None
    grid_kw: float | None
    planned_plugs: int
    planned_power_kw: float
    planned_grid_kw: float | None
    least_plugs: int = Field(description="Proven necessary, with the day's charging as scheduled.")
    least_grid_kw: float = Field(description="Proven necessary, with the day's charging as scheduled.")
    enough_plugs: int = Field(description="The fewest found to suffice, the grid limit aside.")
    unfilled_buses: int
    missing_plugs: int
    missing_grid_kw: float
    fits: bool


class UnfilledBus(Schema):
    block_id: str
    next_block_id: str
    place: str
    pull_in: int
    pull_out: int
    short_kwh: float


class SiteAmounts(Schema):
    kwh: float
    peak_kw: float
    energy_cost: float | None
    demand_cost: float | None
    cost: float | None


class BilledSite(Schema):
    place: str
    name: str
    planned: SiteAmounts
    on_arrival: SiteAmounts


class NightSummary(Schema):
    """The content of `bill.json`, and the same in sentences. Without a tariff, all money is null."""

    fits: bool
    timed: bool = Field(description="False if no timing was found in time, so that the plan charges on arrival.")
    currency: str | None
    cost: float | None
    cost_on_arrival: float | None
    saving: float | None
    kwh: float
    depots: list[NightDepot]
    unfilled: list[UnfilledBus]
    sites: list[BilledSite]
    sentences: list[str]


class PlugSetting(Schema):
    start: int
    end: int
    kw: float = Field(description="The bus draws this, or less where its curve is lower.")
    kwh: float


class TimedSession(Schema):
    block_id: str
    place: str
    charger_id: str = Field(description="Empty on a depot's plug.")
    plug: int
    start: int = Field(description="Seconds since the start of the service day.")
    end: int
    soc_start_kwh: float
    kwh: float
    steps: list[PlugSetting]

    @staticmethod
    def resolve_steps(session: Session) -> list[dict[str, Any]]:
        return [step._asdict() for step in session.steps]


@router.get("/runs/{int:pk}/night", response=NightSummary)
def get_night(request: ApiRequest, operator: PathOperator, pk: int) -> dict[str, Any]:
    """Until the run has ended with a schedule, it is 409."""
    night = night_of(_ended_run(operator, pk))
    return night.summary() | {"sentences": night_lines(night)}


@router.get("/runs/{int:pk}/night/sessions", response=list[TimedSession])
@paginated
def list_timed_sessions(request: ApiRequest, operator: PathOperator, pk: int) -> list[Session]:
    """By day and by night, each block's in order."""
    return list(night_of(_ended_run(operator, pk)).sessions)


def _offer(name: str) -> None:
    @router.get(f"/runs/{{int:pk}}/night/{name}", openapi_extra=A_FILE, operation_id=f"night_{name}", summary=name)
    def download(request: ApiRequest, operator: PathOperator, pk: int) -> HttpResponse:
        run = _ended_run(operator, pk)
        return attachment(night_download(run, night_of(run), name))


def _ended_run(operator: Operator, pk: int) -> Run:
    run = run_with_result(operator, pk)
    if run.is_active:
        raise HttpError(HTTPStatus.CONFLICT, f"Run {run.pk} is still going. Its night is planned when it ends.")
    return run


for _name in NIGHT_FILES:
    _offer(_name)
