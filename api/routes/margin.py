"""How much extra consumption and delay a run's blocks tolerate."""

from typing import Any

from ninja import Field, Router, Schema

from api.access import ApiRequest, PathOperator
from api.pagination import paginated
from api.routes.results import run_with_result
from scheduling.engine.margin import Measure, block_margins, weakest_first
from scheduling.exports.margin import margin_row
from scheduling.services.frozen import run_problem
from scheduling.services.results import load_schedule

router = Router(tags=["Results"])


class BlockMargin(Schema):
    """A row of `margin.csv`. A figure and its details are null where the block does not fail that way."""

    block_id: str
    vehicle_type: str
    extra_consumption_percent: float | None = Field(description="The most that keeps the battery above its floor.")
    consumption_flat_sequence: int | None = Field(description="The activity, from 1, on which more runs it flat.")
    battery_delay_seconds: int | None = Field(description="The most for any one trip, before the bus runs flat.")
    battery_delay_trip_id: str | None
    lost_plug_seconds: int | None = Field(description="What a second more costs; 0 if heating or cooling does it.")
    delay_flat_sequence: int | None
    turn_delay_seconds: int | None = Field(description="The most for any one trip, before the next leaves late.")
    turn_trip_id: str | None
    turn_next_trip_id: str | None


@router.get("/runs/{int:pk}/margin", response=list[BlockMargin])
@paginated
def list_margins(
    request: ApiRequest, operator: PathOperator, pk: int, by: Measure = Measure.CONSUMPTION
) -> list[dict[str, Any]]:
    """One for each block, weakest first. Before the run has a schedule, it is 409."""
    run = run_with_result(operator, pk)
    return [margin_row(margin) for margin in weakest_first(block_margins(run_problem(run), load_schedule(run)), by)]
