"""What a planner asks of a study."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from scheduling.engine.problem import Problem
from sizing.engine.batteries import BatteryAxis
from sizing.engine.plugs import PlugAxis
from sizing.engine.terminals import candidate_sites
from turnus.base.errors import InputError
from turnus.base.seasons import Season

MAX_FLEET = 1_000_000
MAX_TERMINALS = 100
LEAST_POWER_KW, MOST_POWER_KW = 1, 10_000
LEAST_STEP_KWH, MOST_STEP_KWH = 1, 1000
STEP_KWH = 5.0


class _Question(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    fleet: int = Field(ge=1, le=MAX_FLEET, description="The most buses that may be used, of all types.")


class PlugQuestion(_Question):
    """The fewest plugs for a fleet, and their sites."""

    kind: Literal["plugs"] = "plugs"
    terminals: tuple[str, ...] = Field(
        (), max_length=MAX_TERMINALS, description="Ids or names of places at which a charger may be built."
    )
    best_terminals: int = Field(
        0, ge=0, le=MAX_TERMINALS, description="Also allows this many terminals, those with the longest layovers."
    )
    power_kw: float | None = Field(
        None, ge=LEAST_POWER_KW, le=MOST_POWER_KW, description="Of a plug at a terminal. Default: the highest there is."
    )
    from_scratch: bool = Field(False, description="Starts from no plugs, so that today's may be moved or saved.")

    def axis(self, base: Problem, season: Season) -> PlugAxis:
        candidates = candidate_sites(base, self.terminals, self.best_terminals, self.power_kw)
        return PlugAxis(base, candidates, self.fleet, keep=not self.from_scratch)


class BatteryQuestion(_Question):
    """The smallest battery for a fleet."""

    kind: Literal["batteries"] = "batteries"
    vehicle_type: str = Field("", description="Whose battery is sized. Default: the type with the longest range.")
    step_kwh: float = Field(STEP_KWH, ge=LEAST_STEP_KWH, le=MOST_STEP_KWH, description="Sizes are multiples of this.")

    def axis(self, base: Problem, season: Season) -> BatteryAxis:
        return BatteryAxis(base, season, self.vehicle_type, self.step_kwh)


Question = Annotated[PlugQuestion | BatteryQuestion, Field(discriminator="kind")]
QUESTION: TypeAdapter[Question] = TypeAdapter(Question)


def check_fleet(fleet: int, diesel_vehicles: int) -> None:
    if fleet < diesel_vehicles:
        raise InputError(
            f"a fleet of {fleet:,} is too small for any plugs or battery: the timetable's peak takes "
            f"{diesel_vehicles:,} buses, even if they are diesel"
        )
