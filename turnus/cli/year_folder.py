"""The folder that `turnus year` writes."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.folder import FILES, OPTIONAL_FILES, write_result
from scheduling.exports.writable import check_writable, write_files
from scheduling.summaries.figures import counted
from turnus.base.errors import InputError
from turnus.cli.output import say, warn
from turnus.cli.year_flags import Export
from years.engine.plan import PlannedDay, YearPlan
from years.engine.solve_day import SolvedDay
from years.engine.summary import YearSummary
from years.engine.year_file import year_to_dict

YEAR_FILE, GTFS_FILE, TODS_FILE = "year.json", "gtfs.zip", "tods.zip"
FINISHING_SECONDS, EXPORT_SECONDS_A_TRIP = 0.5, 1.5e-4


class YearFolder:
    def __init__(self, path: Path, feed: Path, exports: Sequence[Export]) -> None:
        """Raises InputError if the files could not be written. The TODS files need the year's own GTFS feed."""
        self._path, self._feed = path, feed
        self._exports = [GTFS_FILE] * bool(exports) + [TODS_FILE] * (Export.TODS in exports)
        check_writable(path, [YEAR_FILE, *self._exports])
        if any(map(self._is_the_feed, self._exports)):
            raise InputError("would be overwritten by its own export; choose another --out", file=str(feed))

    def check_days(self, plan: YearPlan) -> None:
        for day in plan.days:
            check_writable(self._path / day.key, (*FILES, *OPTIONAL_FILES))

    def seconds_to_finish(self, plan: YearPlan) -> float:
        """Returns about how long the summary and the exports take."""
        trips = sum(day.trips for day in plan.days)
        return FINISHING_SECONDS + EXPORT_SECONDS_A_TRIP * trips * len(self._exports)

    def write_day(self, day: PlannedDay, problem: Problem, result: Result) -> None:
        write_result(result, problem, self._path / day.key, day.season)

    def write_summary(
        self, plan: YearPlan, summary: YearSummary, solved: Mapping[str, SolvedDay], caveats: Sequence[str]
    ) -> None:
        document = year_to_dict(plan, summary, {key: day.figures for key, day in solved.items()})
        document["warnings"] += caveats
        write_files(self._path, {YEAR_FILE: json.dumps(document, indent=1, ensure_ascii=False).encode()})

    def finish(self, plan: YearPlan, feed: SourceFeed, solved: Mapping[str, SolvedDay]) -> None:
        """Writes the exports, and says what the folder holds."""
        if self._exports:
            self._write_exports(plan, feed, solved)
        say(f"Wrote {', '.join((YEAR_FILE, *self._exports))} and {counted(len(solved), 'folder')} to {self._path}.")
        stale = [path.parent.name for path in sorted(self._path.glob("*/blocks.csv")) if path.parent.name not in solved]
        others = (name for name in (GTFS_FILE, TODS_FILE) if name not in self._exports and not self._is_the_feed(name))
        if stale := stale + [name for name in others if (self._path / name).exists()]:
            warn(f"{self._path} also holds {', '.join(stale)}, which this year did not write.")

    def _write_exports(self, plan: YearPlan, feed: SourceFeed, solved: Mapping[str, SolvedDay]) -> None:
        from years.exports.files import YearExport

        export = YearExport(feed, [(day.dates, solved[day.key].result) for day in plan.days])
        makers = {GTFS_FILE: export.gtfs_zip, TODS_FILE: export.tods_zip}
        write_files(self._path, {name: makers[name]() for name in self._exports})
        say(export.remark)
        for warning in export.warnings:
            warn(warning)

    def _is_the_feed(self, name: str) -> bool:
        return (self._path / name).resolve() == self._feed.resolve()
