"""Audits of today's blocks."""

from http import HTTPStatus

from ninja import Field, Router, Schema
from ninja.errors import HttpError

from api.access import ApiRequest, PathOperator
from api.routes.scenarios import Scenario
from operators.access import get_owned
from scheduling import models
from scheduling.engine.audit.findings import BlockFinding
from scheduling.services.audits import stored_audit
from scheduling.services.counterparts import season_pairs, start_counterpart
from scheduling.services.runs import get_run

router = Router(tags=["Audits"])


class Audit(Schema):
    season: str
    audit_run: int
    optimised_run: int | None = Field(description="The same season of the counterpart, if there is one.")
    is_active: bool = Field(description="True while the audit may still improve.")
    blocks_total: int
    blocks_electrifiable: int
    upper_bound: int = Field(description="No plan of charging makes more blocks electric.")
    blocks: list[BlockFinding]
    trips_without_block: list[str]


@router.post("/scenarios/{int:pk}/counterpart", response=Scenario)
def create_counterpart(request: ApiRequest, operator: PathOperator, pk: int) -> models.Scenario:
    """Audits an optimised scenario's frozen problem, or optimises an audited one. Gives the same one if asked again."""
    return start_counterpart(get_owned(models.Scenario, operator, pk), request.auth.user)


@router.get("/runs/{int:pk}/audit", response=Audit)
def get_audit(request: ApiRequest, operator: PathOperator, pk: int) -> Audit:
    """Of an audit's run, or of an optimised run whose scenario has been audited. 409 until there is a result."""
    run = get_run(operator, pk)
    _, audited, optimised = next(pair for pair in season_pairs(run) if pair.season == run.season)
    if audited is None:
        raise HttpError(HTTPStatus.CONFLICT, "This run's scenario has not been audited; POST to its /counterpart.")
    if not audited.has_result:
        raise HttpError(HTTPStatus.CONFLICT, f"The audit has no result; its run {audited.pk} is {audited.status}.")
    audit = stored_audit(audited)
    return Audit(
        season=run.season,
        audit_run=audited.pk,
        optimised_run=optimised.pk if optimised else None,
        is_active=audited.is_active,
        blocks_total=len(audit.blocks),
        blocks_electrifiable=audit.electrifiable,
        upper_bound=audit.upper_bound,
        blocks=list(audit.blocks),
        trips_without_block=list(audit.trips_without_block),
    )
