"""What an import did: where the lengths came from, what it left out and what it had to assume."""

from collections.abc import Sequence
from enum import StrEnum

from pydantic import BaseModel

_EXAMPLES = 3


class KmSource(StrEnum):
    """Where a trip's length comes from, best first."""

    STATED = "shape_dist_traveled"
    SHAPE = "shapes"
    STOPS = "stops x 1.2"


class Skipped(BaseModel):
    what: str  # a plural noun: "trips", "rows of stop_times.txt"
    count: int
    cause: str
    examples: list[str] = []

    def __str__(self) -> str:
        return f"Skipped {self.what}: {self.cause} ({_sample(self.count, self.examples)})."


class ImportReport(BaseModel):
    km_sources: dict[str, int] = {}  # trips by KmSource
    distance_units: list[str] = []  # inferred for shape_dist_traveled; agencies of one feed may differ
    skipped: list[Skipped] = []
    warnings: list[str] = []

    def skip(self, what: str, cause: str, examples: Sequence[str], count: int | None = None) -> None:
        """Records what was left out, if anything was. Give `count` when `examples` does not list all."""
        if examples:
            count = len(examples) if count is None else count
            self.skipped.append(Skipped(what=what, count=count, cause=cause, examples=[*examples[:_EXAMPLES]]))

    def warn(self, text: str, examples: Sequence[str]) -> None:
        """Records an assumption, if it was made for anything."""
        if examples:
            self.warnings.append(f"{text} ({_sample(len(examples), examples[:_EXAMPLES])}).")

    def describe_lengths(self) -> str:
        origins: dict[str, str] = {
            KmSource.STATED: f"shape_dist_traveled (in {' and '.join(self.distance_units)})",
            KmSource.SHAPE: "shapes",
            KmSource.STOPS: "straight lines between stops times 1.2",
        }
        parts = (f"{count:,} from {origins[source]}" for source, count in self.km_sources.items())
        return f"Trip lengths: {', '.join(parts)}."

    def lines(self) -> list[str]:
        """The whole report as sentences."""
        return [self.describe_lengths(), *map(str, self.skipped), *self.warnings]


def _sample(count: int, examples: Sequence[str]) -> str:
    listed = "; ".join(examples)
    return listed if count == len(examples) else f"{count:,}, such as {listed}"
