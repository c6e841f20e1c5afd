"""The folder that `turnus duties` writes for a result."""

from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from duties.charts.wording import suited_note
from duties.engine.rule_sets import RULE_SETS
from duties.engine.rules_file import rules_json
from duties.exports.files import DUTY_FILES, RULES_FILE, TODS_FILE, WORKBOOK_FILE
from scheduling.exports.feed.gtfs import gtfs_zip
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.folder import FILES, write_result
from scheduling.exports.writable import check_writable, write_files
from turnus.base.errors import InputError
from turnus.cli.duties_flags import DutyFlags, Export
from turnus.cli.output import say, warn
from turnus.cli.result_folder import ResultFolder

if TYPE_CHECKING:
    from duties.engine.feedback import PlannedDuties

SUITED_FOLDER, GTFS_FILE = "suited", "duties-gtfs.zip"
_EXPORTS = {WORKBOOK_FILE: Export.XLSX, TODS_FILE: Export.TODS}


class DutiesFolder:
    def __init__(self, path: Path, source: Path, flags: DutyFlags) -> None:
        """Raises InputError if the files could not be written, or would replace an input."""
        self._path, self._suited = path, path / SUITED_FOLDER
        self._names = [name for name in DUTY_FILES if name not in _EXPORTS or _EXPORTS[name] in (flags.export or ())]
        self._inputs = {Path(given).resolve() for given in (source, flags.rules, flags.feed) if given}
        if self._is_input(RULES_FILE):
            self._names.remove(RULES_FILE)
        check_writable(path, [*self._names, GTFS_FILE])
        if flags.suit_blocks:
            check_writable(self._suited, FILES)
        for name in (*self._names, *[SUITED_FOLDER] * flags.suit_blocks):
            if self._is_input(name):
                raise InputError("is an input, and would be overwritten; choose another --out", file=str(path / name))

    def write(self, planned: "PlannedDuties", source: ResultFolder, feed: SourceFeed | None) -> list[str]:
        """Writes the duties, and their blocks if those were changed. Returns the names of the files and the folder."""
        base, given = source
        duties, schedule, saving = planned
        blocks = given
        if schedule is not given.schedule:
            blocks = replace(given, schedule=schedule, notes=(suited_note(duties.problem.rules),), details={})
        contents = {name: DUTY_FILES[name].content(duties, blocks, feed, saving) for name in self._names}
        if feed and feed.templates(blocks.problem.trips.ids):
            contents[GTFS_FILE] = gtfs_zip(blocks, feed)  # only there is each departure of a frequency a trip
        if RULES_FILE in contents:
            self._keep_other_rules(contents[RULES_FILE])
        write_files(self._path, contents)
        if blocks is given:
            return list(contents)
        write_result(blocks, base, self._suited)
        return [*contents, SUITED_FOLDER]

    def tell(self, written: list[str]) -> None:
        say(f"Wrote {', '.join(written)} to {self._path}.")
        if SUITED_FOLDER in written:
            say(f"These duties drive the changed blocks, which are a result of their own in {self._suited}.")
        others = [name for name in (*_EXPORTS, GTFS_FILE, SUITED_FOLDER) if name not in written]
        if stale := [name for name in others if (self._path / name).exists() and not self._is_input(name)]:
            warn(f"{self._path} also holds {', '.join(stale)}, from earlier duties.")

    def _keep_other_rules(self, new: bytes) -> None:
        """Copies a file of rules that is about to be replaced, since it may have been edited and be the only one."""
        path, shipped = self._path / RULES_FILE, (rules_json(rules).encode() for rules in RULE_SETS.values())
        if not path.is_file() or (old := path.read_bytes()) in (new, *shipped):
            return
        copies = (path.with_stem(f"{path.stem}-{number}") for number in count(1))
        copy = next(copy for copy in copies if not copy.exists() or copy.read_bytes() == old)
        write_files(self._path, {copy.name: old})
        warn(f"{path} held other rules, which were not used. They are kept for --rules {copy}.")

    def _is_input(self, name: str) -> bool:
        return (self._path / name).resolve() in self._inputs
