"""What `turnus plugs` and `turnus batteries` share: from a file and flags to a folder."""

from dataclasses import dataclass
from pathlib import Path

import typer

from scheduling.engine.methods.registry import DEFAULT_METHOD
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress
from scheduling.exports.folder import write_exports
from scheduling.exports.writable import check_writable, write_files
from scheduling.summaries.figures import counted, headline
from sizing.engine.answer import Answer
from sizing.engine.question import Question
from sizing.engine.study import Watcher, study
from sizing.engine.trials import Solver
from sizing.exports.chart import size_label
from sizing.exports.files import ANSWER_FILES
from turnus.base.errors import InputError
from turnus.base.seasons import season_named
from turnus.cli.exports import Export, export_files, tell_exports
from turnus.cli.inputs import BusFlags, FeedFlags, describe, load_problem
from turnus.cli.options import parameter_pairs
from turnus.cli.output import ExitStatus, say, warn
from turnus.cli.setting_flags import NO_SETTINGS, SettingFlags
from turnus.cli.time_budget import TimeBudget
from turnus.cli.watching import progress_bar, stop_on_interrupt

_RESERVE_SECONDS_PER_TRIP = 3e-4  # for ending the last trial and drawing the report, which is slow for a city


@dataclass(frozen=True)
class SolveFlags:
    season: str
    method: str | None
    time_limit: float
    seed: int
    params: list[str] | None
    exports: list[Export] | None
    rules: Path | None
    settings: SettingFlags = NO_SETTINGS


def run_study(source: Path, question: Question, flags: SolveFlags, out: Path, began: float) -> None:
    season = season_named(flags.season)
    method = DEFAULT_METHOD if flags.method is None else flags.method
    solver = Solver(method, flags.seed, parameter_pairs(flags.params or []))
    check_writable(out, list(ANSWER_FILES))
    if (cap := flags.settings.max_vehicles) and cap < question.fleet:
        raise InputError(f"--max-vehicles {cap} is below --fleet {question.fleet}; in a study, --fleet is cap enough")
    base = _read(source, flags, out)
    exports = export_files(flags.exports or [], source, base, None, out)
    say(describe(base))

    with stop_on_interrupt() as interrupted:
        reserve = min(_RESERVE_SECONDS_PER_TRIP * len(base.trips), flags.time_limit / 2)
        budget = TimeBudget(flags.time_limit - reserve, began=began, trips=len(base.trips))
        with progress_bar(budget.seconds) as show:

            def watch(moment: Progress) -> None:
                budget.note(moment)
                show(moment)

            watcher = Watcher(watch, should_stop=lambda: interrupted() or budget.is_spent())
            answer = study(base, season, question, budget.seconds, solver, watcher)
        write_files(out, {name: file.content(answer) for name, file in ANSWER_FILES.items()})
    _tell(answer)
    write_exports(answer.result, None, exports, out)
    tell_exports(exports, source, answer.result, None, out)
    say(f"Wrote {', '.join((*ANSWER_FILES, *exports))} to {out}.")
    if answer.result.unserved or not answer.findings.reached:
        raise typer.Exit(ExitStatus.PARTIAL)


def _read(source: Path, flags: SolveFlags, out: Path) -> Problem:
    if source.suffix.lower() == ".zip":
        raise InputError("is a feed; make a problem file of it with `turnus problem` first", file=source.name)
    no_feed, same_bus = FeedFlags(None, None, None, None, None, None), BusFlags(None, None, None, None)
    problem, _ = load_problem(source, no_feed, same_bus, None, flags.rules, flags.settings)
    if (written := out / "problem.json").exists() and written.samefile(source):
        raise InputError("would be overwritten by the study's own problem; choose another --out", file=str(source))
    return problem


def _tell(answer: Answer) -> None:
    findings, result = answer.findings, answer.result
    say(f"{findings.headline}.")
    for site in findings.sites if findings.kind == "plugs" else ():
        if site.plugs or site.plugs_today:
            say(f"  {site.name}: {counted(site.plugs, 'plug')} of {site.power_kw:g} kW (today {site.plugs_today})")
    for remark in findings.remarks:
        say(remark)
    for point in findings.curve:
        say(f"  {size_label(findings, point.size):>10}: {headline(point.vehicles, point.lower_bound, None)}")
    say(
        f"The schedule has {counted(findings.vehicles, 'bus', 'buses')} and {result.schedule.deadhead_km:,.1f} km "
        f"empty ({result.problem.season}, {counted(findings.trials, 'trial')}, {result.seconds:.1f} s)."
    )
    if result.unserved:
        warn(f"the schedule leaves out {counted(len(result.unserved), 'trip')}; report.html gives each reason.")
