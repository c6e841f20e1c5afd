"""The flags that give a problem its settings and its measured running times."""

from collections.abc import Collection
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from scheduling.engine.problem import Problem
from scheduling.summaries.figures import counted


@dataclass(frozen=True)
class SettingFlags:
    objective: str | None = None
    max_vehicles: int | None = None
    running_times: Path | None = None
    follow_transfers: bool = False
    separate_agencies: bool = False
    separate_modes: bool = False

    def settings(self) -> dict[str, Any]:
        """Returns the settings that were given, by their keys."""
        return {key: value for key, value in asdict(self).items() if value and key != "running_times"}


NO_SETTINGS = SettingFlags()


def flag_of(setting: str) -> str:
    return f"--{setting.replace('_', '-')}"


def with_times_of(
    path: Path, problem: Problem, remarks: list[str], warnings: list[str], other_trips: Collection[str] = ()
) -> Problem:
    """Returns the problem with the file's running times, and adds to what the command will say."""
    from imports.running_times.read import read_running_times
    from scheduling.measured_times import with_running_times

    times = read_running_times(path)
    warnings += times.warnings
    problem = with_running_times(problem, times, warnings.append, other_trips=other_trips)
    if days := problem.measured_days:
        measured = sum(map(bool, problem.trips.running_seconds))
        remarks.append(
            f"Read running times of {measured:,} of the {counted(len(problem.trips), 'trip')} "
            f"on {counted(len(days), 'day')}, {days[0]} to {days[-1]}."
        )
    return problem


def placeholder_warning(problem: Problem) -> str | None:
    """Returns a warning if cost is the objective and no prices were given."""
    settings = problem.settings
    if settings.costs is not None or settings.prices is None:
        return None
    prices = ", ".join(f"{key} {price:g}" for key, price in settings.prices.model_dump(exclude_defaults=True).items())
    return f"no prices were given, so placeholders are used ({prices}). Give your own as `costs` in a --rules file."
