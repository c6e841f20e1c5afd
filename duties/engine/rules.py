"""The rules that duties keep, as data. Lengths are in minutes, and times of day in minutes after midnight."""

from typing import Annotated, Any, Literal

from pydantic import Field

from scheduling.engine.model.settings_group import SettingsGroup

LONGEST_MINUTES = 48 * 60
MOST_PATTERNS = MOST_PATTERN_BREAKS = 4  # the search tabulates every state of the patterns
MOST_TYPES = 12

BreakPattern = Annotated[
    tuple[Annotated[int, Field(ge=1, le=LONGEST_MINUTES)], ...], Field(min_length=1, max_length=MOST_PATTERN_BREAKS)
]


def _minutes(default: int | None, title: str, description: str = "", *, least: int = 0) -> Any:
    return Field(default, ge=least, le=LONGEST_MINUTES, title=title, description=description)


def _weight(default: float, title: str, description: str) -> Any:
    return Field(default, ge=0, le=10_000, title=title, description=description)


class Limits(SettingsGroup):
    """The most that one duty may hold."""

    driving: int = _minutes(540, "Most driving", least=1)
    work: int = _minutes(600, "Most work", "The spread, less splits and unpaid rest.", least=1)
    spread: int = _minutes(840, "Longest spread", "From signing on to signing off.", least=1)


class DrivingBreaks(SettingsGroup):
    """A stint of driving ends as soon as its breaks complete a pattern."""

    stint: int = _minutes(270, "Most driving between breaks", least=1)
    patterns: tuple[BreakPattern, ...] = Field(
        ((30,),),
        min_length=1,
        max_length=MOST_PATTERNS,
        title="Patterns of break",
        description="Each gives the least lengths of its breaks, in their order.",
    )
    travel_counts: bool = Field(False, title="Travel counts as a break from driving")


class RequiredRest(SettingsGroup):
    """The rest that a duty needs in all, once it has this much work."""

    work: int = Field(ge=0, le=LONGEST_MINUTES, title="Work of more than")
    rest: int = Field(ge=1, le=LONGEST_MINUTES, title="Needs a rest of")
    inclusive: bool = Field(False, title="Also with exactly this much work")


class Rests(SettingsGroup):
    """Rests from work. They count only if one is long enough, and one starts early enough."""

    shortest: int = _minutes(15, "Shortest rest", "Less free time than this is only a wait.", least=1)
    one_of_at_least: int = _minutes(0, "One rest of at least")
    first_within: int | None = _minutes(None, "First rest within", "After signing on, splits left out.")
    required: tuple[RequiredRest, ...] = Field((), max_length=8, title="Rest needed")


class UnpaidRest(SettingsGroup):
    """Which part of the rests that count is neither work nor paid."""

    most: int = _minutes(0, "Most unpaid rest")
    margin: int = _minutes(0, "Paid near either end", "Rest this close to signing on or off is paid.")
    most_if_centred: int | None = _minutes(
        None, "Most unpaid rest if centred", "Where a rest of the long kind lies in the middle of the duty."
    )
    centre_margin: int = _minutes(0, "The middle starts after", "And ends this long before signing off.")


class Splits(SettingsGroup):
    """Free time of this length between two pieces is no rest: the driver is off work, and unpaid."""

    shortest: int = _minutes(180, "Shortest split", least=1)
    most: int = Field(1, ge=0, le=5, title="Most splits in a duty")


class Pay(SettingsGroup):
    """Paid time is the work or the guarantee, whichever is more, plus the premium on overtime."""

    guaranteed: int = _minutes(0, "Guaranteed pay")
    overtime_after: int | None = _minutes(None, "Overtime after", "Of work.")
    overtime_factor: float = Field(1.5, ge=1, le=10, title="Overtime factor")


class Allowances(SettingsGroup):
    """The time that a driver needs beside the driving."""

    sign_on_at_depot: int = _minutes(0, "To sign on at a depot")
    sign_off_at_depot: int = _minutes(0, "To sign off at a depot")
    sign_on_elsewhere: int = _minutes(0, "To sign on elsewhere")
    sign_off_elsewhere: int = _minutes(0, "To sign off elsewhere")
    change_bus: int = _minutes(0, "To change bus", "At one place. No travel takes less.")
    travel_factor: float = Field(
        1.0, gt=0, le=20, title="Travel against a deadhead", description="2 means twice as long as an empty bus."
    )
    travel_wait: int = _minutes(0, "Added to each travel", "Such as the wait for a bus or a car.")
    return_to_start: bool = Field(False, title="Drivers travel back to sign off where they signed on")


class Charging(SettingsGroup):
    """What a charging bus asks of its driver."""

    needs_driver: Literal["never", "away_from_depot", "always"] = Field("never", title="A charging bus needs a driver")
    is_break: bool = Field(True, title="Attending it counts as a break")


class DutyType(SettingsGroup):
    """A duty has the first type whose conditions it meets, or none. The conditions include their ends."""

    name: str = Field(min_length=1, max_length=40, title="Name")
    signs_on_from: int | None = _minutes(None, "Signs on from")
    signs_on_until: int | None = _minutes(None, "Signs on until")
    signs_off_from: int | None = _minutes(None, "Signs off from")
    signs_off_until: int | None = _minutes(None, "Signs off until")
    most_work: int | None = _minutes(None, "Work of at most")
    split: bool | None = Field(None, title="Is split")
    guaranteed: int | None = _minutes(None, "Guaranteed pay", "In place of the set's own.")
    most: int | None = Field(None, ge=0, le=100_000, title="Most duties")
    most_share: float | None = Field(None, ge=0, le=1, title="Largest share", description="Of all duties, from 0 to 1.")


class Weights(SettingsGroup):
    """What a plan minimises. A duty's cost is the sum of these terms, in minutes."""

    paid: float = Field(1.0, gt=0, le=10_000, title="Paid minute")
    spread: float = _weight(0.0, "Minute of spread", "From signing on to signing off.")
    travel: float = _weight(0.0, "Minute of travel", "Without a bus.")
    change: float = _weight(0.0, "Change of bus", "For each.")
    split: float = _weight(0.0, "Split", "For each.")
    duty: float = _weight(0.0, "Duty", "For each.")


class Rules(SettingsGroup):
    """One named set of rules."""

    name: str = Field(min_length=1, max_length=100, title="Name")
    note: str = Field("", max_length=1000, title="Note")
    limits: Limits = Limits()
    breaks: DrivingBreaks = DrivingBreaks()
    rests: Rests = Rests()
    unpaid: UnpaidRest = UnpaidRest()
    splits: Splits = Splits()
    pay: Pay = Pay()
    allowances: Allowances = Allowances()
    charging: Charging = Charging()
    types: tuple[DutyType, ...] = Field((), max_length=MOST_TYPES, title="Types of duty")
    weights: Weights = Weights()
