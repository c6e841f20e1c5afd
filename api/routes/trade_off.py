"""Cost and lateness against the number of buses."""

from ninja import Field, Router, Schema

from api.access import ApiRequest, PathOperator
from api.errors import as_conflict
from api.routes.runs import Run
from scheduling import models
from scheduling.services import trade_off as service
from scheduling.services.runs import get_run

router = Router(tags=["Trade-off"])


class TradeOffPoint(Schema):
    buses: int
    run: Run = Field(description="Its result, blocks and files are those of any run.")
    why_unmet: str = Field(description="Why the run's schedule is none for this many buses. It then has no figures.")
    cost: float | None = Field(description="Like the other figures, null until the run has ended with a schedule.")
    paid_hours: float | None
    late_minutes: float | None = Field(description="Expected.")
    late_percent: float | None = Field(description="Of departures, on the measured days.")


class TradeOff(Schema):
    run: int = Field(description="The run that it starts from, which is one of the points.")
    is_active: bool = Field(description="True while a point is queued or running.")
    points: list[TradeOffPoint] = Field(description="By number of buses. Empty until it is started.")


@router.post("/runs/{int:pk}/trade-off", response={202: TradeOff})
def start_trade_off(request: ApiRequest, operator: PathOperator, pk: int) -> dict[str, object]:
    """Queues a solve for each of a handful of fleets around a finished run for cost. Finished points are kept."""
    origin = service.origin_of(get_run(operator, pk))
    with as_conflict():
        service.start_trade_off(origin, request.auth.user)
    return _trade_off(origin)


@router.get("/runs/{int:pk}/trade-off", response=TradeOff)
def get_trade_off(request: ApiRequest, operator: PathOperator, pk: int) -> dict[str, object]:
    """Poll this until `is_active` is false."""
    return _trade_off(service.origin_of(get_run(operator, pk)))


@router.post("/runs/{int:pk}/trade-off/cancel", response=TradeOff)
def cancel_trade_off(request: ApiRequest, operator: PathOperator, pk: int) -> dict[str, object]:
    """Cancels all its active points."""
    origin = service.origin_of(get_run(operator, pk))
    service.cancel_trade_off(origin)
    return _trade_off(origin)


def _trade_off(origin: models.Run) -> dict[str, object]:
    points = service.trade_off_points(origin)
    return {"run": origin.pk, "is_active": any(point.run.is_active for point in points), "points": points}
