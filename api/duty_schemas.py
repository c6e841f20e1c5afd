"""What the API takes and gives about a plan of duties."""

from datetime import datetime
from typing import Any

from ninja import Field, Schema
from pydantic import ConfigDict, create_model

from duties import models
from duties.engine.feedback.saving import Saving
from duties.engine.figures import FIGURES
from duties.engine.result import EventKind
from duties.engine.rules import Rules
from jobs.models import Status
from turnus.base.limits import MAX_TIME_LIMIT_SECONDS

SECONDS = "Seconds since the start of the service day."


class NewDutyPlan(Schema):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    rule_set: str = Field("", description="A set's key. By default the one used last, or else `european`.")
    relief_points: list[str] | None = Field(None, description="Ids of terminals. Null is all. A depot always is one.")
    time_limit: float | None = Field(
        None, ge=1, le=MAX_TIME_LIMIT_SECONDS, description="Seconds. By default it follows the number of trips."
    )
    seed: int = Field(0, ge=0, lt=2**31)
    suit_blocks: bool = Field(False, description="Swap the tails of blocks where buses and drivers then cost less.")


class ReliefPoint(Schema):
    id: str
    name: str
    is_depot: bool
    trip_ends: int = Field(description="How many trips start or end there.")


_FIGURES: dict[str, Any] = {
    figure.key: (int | float | None, Field(None, description=figure.label)) for figure in FIGURES
}
DutyFigures: Any = create_model(
    "DutyFigures",
    __base__=Schema,
    status=(str, Field(description="`optimal`, `feasible`, or `partial` if a piece has no driver.")),
    duties_by_type=(dict[str, int], ...),
    **_FIGURES,
)


class DutySaving(Saving):
    """What the changed blocks save against planning the blocks first and the duties after."""

    per_day: float = Field(description="Money.")
    finding: str


class DutyPlan(Schema):
    id: int
    run: int = Field(alias="run_id")
    rule_set: str = Field(alias="rule_set_key", description="The key of the set that it started with.")
    rules: Rules = Field(description="As they were then.")
    relief_points: list[str] | None
    time_limit: float
    seed: int
    suit_blocks: bool
    status: Status
    is_active: bool = Field(description="True while it is queued or running.")
    cancel_requested: bool
    stage: str
    error: str = Field(description="Why it failed, if it did.")
    progress: list[tuple[float, float | None]] = Field(description="Seconds, and the cost in weighted minutes.")
    figures: DutyFigures | None = Field(description="Of the best duties stored so far.")
    saving: DutySaving | None = Field(description="Only with `suit_blocks`.")
    blocks_changed: bool
    suited_run: int | None = Field(alias="suited_run_id", description="The changed blocks, once they are saved.")
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None

    @staticmethod
    def resolve_figures(plan: models.DutyPlan) -> dict[str, Any] | None:
        return plan.summary or None

    @staticmethod
    def resolve_saving(plan: models.DutyPlan) -> dict[str, Any] | None:
        if not plan.saving:
            return None
        saving = Saving.from_json(plan.saving)
        return plan.saving | {"per_day": saving.money, "finding": saving.sentence()}


class DutyEvent(Schema):
    kind: EventKind
    from_place: str
    to_place: str
    start: int = Field(description=SECONDS)
    end: int
    block: str
    trip_id: str
    route: str
    unpaid: int = Field(description="Seconds.")


class Duty(Schema):
    """Lengths are in seconds."""

    id: str
    type: str
    sign_on: int = Field(description=SECONDS)
    sign_off: int
    spread: int
    driving: int
    work: int
    paid: float
    travel: int
    changes: int
    splits: int
    cost: float = Field(description="In weighted minutes.")
    events: list[DutyEvent]


class UncoveredPiece(Schema):
    block: str
    from_place: str
    to_place: str
    start: int = Field(description=SECONDS)
    end: int
    trip_ids: list[str]
    rule: str = Field(description="The rule in its way.")
    reason: str
