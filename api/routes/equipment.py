"""What a run makes of its equipment: the fleet's types, and the chargers."""

from ninja import Router

from api.access import ApiRequest, PathOperator
from api.pagination import paginated
from api.routes.results import run_with_result
from scheduling.services.results import load_result
from scheduling.summaries.charger_use import ChargerUse, charger_uses
from scheduling.summaries.fleet_mix import FleetMix, fleet_mix

router = Router(tags=["Results"])


@router.get("/runs/{int:pk}/fleet", response=FleetMix)
def get_fleet_mix(request: ApiRequest, operator: PathOperator, pk: int) -> FleetMix:
    """Which type of bus runs which blocks and routes, and how full the depots are."""
    return fleet_mix(load_result(run_with_result(operator, pk)))


@router.get("/runs/{int:pk}/charging", response=list[ChargerUse])
@paginated
def list_charger_use(request: ApiRequest, operator: PathOperator, pk: int) -> list[ChargerUse]:
    """For each charger: its rules, the power that each type takes, its plugs' time, and its load through the day."""
    result = load_result(run_with_result(operator, pk))
    return charger_uses(result.problem, result.schedule)
