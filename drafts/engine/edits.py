"""What a planner can do to a draft. These models are also the JSON of the API and of the editor.

Everything is named by its id. Times are in seconds since the start of the service day.
"""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, TypeAdapter, ValidationError
from pydantic_core import PydanticCustomError

from turnus.base.clock import DAY, format_clock
from turnus.base.errors import InputError

WRONG_TIME = "wrong_time"  # the type of a fault whose message is meant for the planner as it is
_EARLIEST, _LATEST = -DAY, 8 * DAY


def _near_the_day(seconds: int) -> int:
    if not _EARLIEST <= seconds <= _LATEST:
        given, earliest, latest = (format_clock(time, with_seconds=False) for time in (seconds, _EARLIEST, _LATEST))
        message = f"{given} is too far from the service day; give a time between {earliest} and {latest}"
        raise PydanticCustomError(WRONG_TIME, message)
    return seconds


Moment = Annotated[
    int, AfterValidator(_near_the_day), Field(json_schema_extra={"minimum": _EARLIEST, "maximum": _LATEST})
]
Plug = Annotated[int, Field(ge=1)]
Sequence = Annotated[int, Field(ge=1, description="The session's number among its block's activities, from 1.")]


class _Edit(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)


class _Move(_Edit):
    trip: str
    plan_charging: bool = Field(False, description="Plans the charging of a changed block again if it runs flat.")


class MoveTrip(_Move):
    """Moves a trip from its block, or from the tray, to a block. With no `to_block`, it opens a new one."""

    kind: Literal["move_trip"] = "move_trip"
    to_block: str | None = None


class MoveTail(_Move):
    """Moves a trip and the rest of its block to another block. With no `to_block`, they open a new one."""

    kind: Literal["move_tail"] = "move_tail"
    to_block: str | None = None


class SwapTails(_Move):
    """Swaps a trip and the rest of its block for the rest of another block.

    That begins with `other_trip`, or else with the first trip that the other bus cannot finish before this one.
    """

    kind: Literal["swap_tails"] = "swap_tails"
    other_block: str
    other_trip: str | None = None


class TakeOut(_Edit):
    """Takes trips out of their blocks, to the tray. `move_trip` puts one back."""

    kind: Literal["take_out"] = "take_out"
    trips: tuple[str, ...] = Field(min_length=1)


class AddSession(_Edit):
    """Adds a charging session after a trip, or in the gap that holds `start`. What is left out is chosen."""

    kind: Literal["add_session"] = "add_session"
    block: str
    after_trip: str | None = None
    charger: str | None = None
    start: Moment | None = None
    end: Moment | None = None
    plug: Plug | None = None


class MoveSession(_Edit):
    """Changes a session's time, length, charger or plug. With a `start` and no `end`, it keeps its length."""

    kind: Literal["move_session"] = "move_session"
    block: str
    sequence: Sequence
    charger: str | None = None
    start: Moment | None = None
    end: Moment | None = None
    plug: Plug | None = None


class RemoveSession(_Edit):
    """Removes a charging session."""

    kind: Literal["remove_session"] = "remove_session"
    block: str
    sequence: Sequence


class Park(_Edit):
    """Sends the bus to its depot between this trip and its next, or with `unpark`, straight on to the next."""

    kind: Literal["park", "unpark"] = "park"
    after_trip: str


class SetDepot(_Edit):
    """Changes where a block begins and ends."""

    kind: Literal["set_depot"] = "set_depot"
    block: str
    depot: str


class SetVehicleType(_Edit):
    """Changes the bus that runs a block. A diesel bus loses the block's sessions."""

    kind: Literal["set_vehicle_type"] = "set_vehicle_type"
    block: str
    vehicle_type: str


class PlanCharging(_Edit):
    """Plans a block's charging again, on the plug time that the other blocks leave."""

    kind: Literal["plan_charging"] = "plan_charging"
    block: str


class LockBlock(_Edit):
    """Locks or unlocks a whole block, with its sessions and plugs."""

    kind: Literal["lock_block", "unlock_block"] = "lock_block"
    block: str


class LockLink(_Edit):
    """Locks or unlocks the link from a trip to the next one of its block."""

    kind: Literal["lock_link", "unlock_link"] = "lock_link"
    after_trip: str


TripEdit = MoveTrip | MoveTail | SwapTails | TakeOut
SessionEdit = AddSession | MoveSession | RemoveSession
BlockEdit = Park | SetDepot | SetVehicleType | PlanCharging
Edit = Annotated[TripEdit | SessionEdit | BlockEdit | LockBlock | LockLink, Field(discriminator="kind")]

_EDITS: TypeAdapter[Edit] = TypeAdapter(Edit)


def parse_edit(values: Any) -> Edit:
    """Returns the edit that these JSON values describe, or raises an InputError that names the wrong key."""
    try:
        return _EDITS.validate_python(values)
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(map(str, first["loc"][1:])) or "kind"
        raise InputError(f"The edit cannot be read. {key}: {first['msg']}.") from None
