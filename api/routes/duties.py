"""Plans of drivers' duties: starting one, following it, and reading its duties and files."""

from http import HTTPStatus
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from ninja import Router
from ninja.errors import HttpError

from api.access import ApiRequest, PathOperator
from api.duty_schemas import Duty, DutyPlan, NewDutyPlan, ReliefPoint, UncoveredPiece
from api.errors import as_conflict
from api.pagination import paginated
from api.routes.downloads import A_FILE, ResultFile
from api.routes.results import Block, block_values
from api.routes.runs import Run
from duties import models
from duties.engine import result
from duties.engine.places import ReliefPlace
from duties.engine.problem import DutyProblem
from duties.exports.files import DUTY_FILES
from duties.services import plans as service
from duties.services.downloads import duty_download
from duties.services.stored import load_blocks, load_duties
from operators.models import Operator
from scheduling import models as scheduling
from scheduling.engine.model.site_names import SiteNames
from scheduling.services.runs import get_run
from turnus.base.downloads import attachment

router = Router(tags=["Duties"])
ONE_CLICK = NewDutyPlan.model_validate({})


@router.get("/runs/{int:pk}/relief-points", response=list[ReliefPoint])
@paginated
def list_relief_points(request: ApiRequest, operator: PathOperator, pk: int) -> list[ReliefPlace]:
    """The depots, and the terminals that `relief_points` may name."""
    return service.places_of(get_run(operator, pk))


@router.post("/runs/{int:pk}/duty-plans", response={201: DutyPlan})
def plan_duties(request: ApiRequest, operator: PathOperator, pk: int, body: NewDutyPlan = ONE_CLICK) -> models.DutyPlan:
    """Queues a plan for a run that has ended with a schedule. It needs no body."""
    run = get_run(operator, pk)
    if reason := service.why_no_duties(run):
        raise HttpError(HTTPStatus.CONFLICT, reason)
    return service.get_plan(operator, service.start_plan(run, service.Options(**body.model_dump())).pk)


@router.get("/runs/{int:pk}/duty-plans", response=list[DutyPlan])
@paginated
def list_duty_plans(request: ApiRequest, operator: PathOperator, pk: int) -> QuerySet[models.DutyPlan]:
    """The newest first."""
    return get_run(operator, pk).duty_plans.all()


@router.get("/duty-plans/{int:pk}", response=DutyPlan)
def get_duty_plan(request: ApiRequest, operator: PathOperator, pk: int) -> models.DutyPlan:
    """Poll this until `is_active` is false."""
    return service.get_plan(operator, pk)


@router.delete("/duty-plans/{int:pk}", response={204: None})
def delete_duty_plan(request: ApiRequest, operator: PathOperator, pk: int) -> None:
    service.delete_plan(service.get_plan(operator, pk))


@router.post("/duty-plans/{int:pk}/cancel", response=DutyPlan)
def cancel_duty_plan(request: ApiRequest, operator: PathOperator, pk: int) -> models.DutyPlan:
    """A queued plan ends at once. A running one stops in a moment, and keeps its best duties."""
    service.cancel_plan(service.get_plan(operator, pk))
    return service.get_plan(operator, pk)


@router.get("/duty-plans/{int:pk}/duties", response=list[Duty])
@paginated
def list_duties(request: ApiRequest, operator: PathOperator, pk: int) -> list[result.Duty]:
    """In order of signing on. Wait for the plan's end, or the duties may change between two pages."""
    return list(load_duties(_with_result(operator, pk)).duties)


@router.get("/duty-plans/{int:pk}/uncovered", response=list[UncoveredPiece])
@paginated
def list_uncovered_pieces(request: ApiRequest, operator: PathOperator, pk: int) -> list[dict[str, Any]]:
    """The pieces of work that have no driver."""
    duties = load_duties(_with_result(operator, pk))
    return [_piece_values(duties.problem, uncovered) for uncovered in duties.uncovered]


@router.get("/duty-plans/{int:pk}/blocks", response=list[Block])
@paginated
def list_driven_blocks(request: ApiRequest, operator: PathOperator, pk: int) -> list[dict[str, Any]]:
    """The blocks that the duties drive. They are the run's own, unless `blocks_changed`."""
    blocks = load_blocks(_with_result(operator, pk))
    names = SiteNames(blocks.problem)
    return [block_values(block, names) for block in blocks.schedule.blocks]


@router.post("/duty-plans/{int:pk}/save-blocks", response={201: Run})
def save_suited_blocks(request: ApiRequest, operator: PathOperator, pk: int) -> scheduling.Run:
    """Saves the changed blocks as a further run, once. Refused with 409 unless the plan has ended and changed them."""
    with as_conflict():
        return service.save_suited_blocks(service.get_plan(operator, pk))


@router.get("/duty-plans/{int:pk}/duty-files", response=list[ResultFile])
@paginated
def list_duty_files(request: ApiRequest, operator: PathOperator, pk: int) -> list[ResultFile]:
    _with_result(operator, pk)
    return [ResultFile(name=name, content_type=file.content_type) for name, file in DUTY_FILES.items()]


@router.get(
    "/duty-plans/{int:pk}/duty-files/{name}", openapi_extra=A_FILE, description=f"One of {', '.join(DUTY_FILES)}."
)
def download_duty_file(request: ApiRequest, operator: PathOperator, pk: int, name: str) -> HttpResponse:
    return attachment(duty_download(_with_result(operator, pk), name))


def _with_result(operator: Operator, pk: int) -> models.DutyPlan:
    plan = service.get_plan(operator, pk)
    if not plan.has_result:
        raise HttpError(HTTPStatus.CONFLICT, f"Plan {plan.pk} has no duties: its status is {plan.status}.")
    return plan


def _piece_values(problem: DutyProblem, uncovered: result.Uncovered) -> dict[str, Any]:
    piece = problem.pieces[uncovered.piece]
    return {
        "block": piece.block,
        "from_place": problem.places[piece.origin].id,
        "to_place": problem.places[piece.destination].id,
        "start": piece.start,
        "end": piece.end,
        "trip_ids": [leg.trip_id for leg in piece.legs if leg.trip_id],
        "rule": uncovered.rule,
        "reason": uncovered.reason,
    }
