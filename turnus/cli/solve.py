"""`turnus solve`."""

import time
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from turnus.cli import options, weather_flags
from turnus.cli.exports import Exports, export_files, tell_exports
from turnus.cli.output import ExitStatus, say, warn

if TYPE_CHECKING:
    from scheduling.engine.result import Progress, Result

_NIGHT_SHARE = 0.1  # of the time limit, kept for the night if there is one to plan
_NIGHT_GRACE_SECONDS = 2.0


def solve(
    source: Annotated[
        Path, typer.Argument(metavar="FILE", help="A GTFS or VDV 452 zip, or a problem file (.json[.gz]).")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the schedule and its report.")],
    sites: options.Sites = None,
    date: options.Date = None,
    routes: options.Routes = None,
    roads: options.Roads = None,
    road_band: options.RoadBand = None,
    deadheads: options.DeadheadFile = None,
    battery_kwh: options.BatteryKwh = None,
    kwh_per_km: options.KwhPerKm = None,
    min_soc: options.MinSoc = None,
    max_soc: options.MaxSoc = None,
    min_layover_seconds: options.MinLayover = None,
    season: options.SeasonName = "spring",
    temperature: weather_flags.Temperature = None,
    measured_days: weather_flags.MeasuredDays = None,
    diesel_heater: weather_flags.DieselHeater = False,
    method: options.MethodName = None,
    time_limit: options.TimeLimit = 60,
    seed: options.Seed = 0,
    param: options.MethodParams = None,
    export: Exports = None,
    rules: options.Rules = None,
    objective: options.Objective = None,
    max_vehicles: options.MaxVehicles = None,
    running_times: options.RunningTimesFile = None,
    follow_transfers: options.FollowTransfers = False,
    separate_agencies: options.SeparateAgencies = False,
    separate_modes: options.SeparateModes = False,
    start: options.Start = None,
    lock: options.Lock = None,
) -> None:
    """Schedule a feed's day or a problem file, or with --method audit, check its own blocks.

    Ctrl-C stops the search and writes the best schedule so far.
    """
    began = time.monotonic()
    from scheduling.engine.locks import NO_LOCKS
    from scheduling.engine.methods.registry import DEFAULT_METHOD, method_named
    from scheduling.engine.night.plan import asks_for_night
    from scheduling.exports.feed.conflicts import feed_warnings
    from scheduling.exports.folder import FILES, OPTIONAL_FILES, write_exports, write_result
    from scheduling.exports.writable import check_writable
    from turnus.cli.inputs import BusFlags, FeedFlags, describe, estimates_in, load_problem
    from turnus.cli.outcome import tell
    from turnus.cli.setting_flags import SettingFlags, flag_of
    from turnus.cli.starting import compile_repair, given_start, repaired, tell_gain
    from turnus.cli.time_budget import TimeBudget
    from turnus.cli.watching import progress_bar, stop_on_interrupt

    factors, input_warnings = weather_flags.season_of(season, temperature, measured_days)
    params = options.parameter_pairs(param or [])
    chosen = method_named(DEFAULT_METHOD if method is None else method)
    parsed = chosen.parse_params(params)
    given = given_start(start, lock or [], chosen)
    check_writable(out, (*FILES, *OPTIONAL_FILES))
    bus = BusFlags(battery_kwh, kwh_per_km, min_soc, max_soc, diesel_heater)
    settings = SettingFlags(objective, max_vehicles, running_times, follow_transfers, separate_agencies, separate_modes)
    flags = FeedFlags(sites, date, routes, roads, road_band, deadheads)
    base, feed = load_problem(source, flags, bus, min_layover_seconds, rules, settings, input_warnings.extend)
    exports = export_files(export or [], source, base, feed, out)
    problem = base.in_season(factors)
    chosen.check(problem, parsed)
    say(describe(problem))
    weather_flags.tell_climate(problem, factors)
    schedule, locks = None, NO_LOCKS
    if given is not None:
        began += compile_repair()
        schedule, locks = repaired(problem, given), given.locks

    with stop_on_interrupt() as interrupted:
        from scheduling.engine import solve as engine

        for_night = _NIGHT_SHARE * time_limit if asks_for_night(problem) else 0.0
        budget = TimeBudget(time_limit - for_night, began=began, trips=len(problem.trips))
        with progress_bar(budget.seconds) as show:

            def watch(moment: "Progress") -> None:
                budget.note(moment)
                show(moment)

            def should_stop() -> bool:
                return interrupted() or budget.is_spent()

            result = engine.solve(
                problem,
                chosen.name,
                budget.seconds,
                seed,
                params,
                watch,
                should_stop=should_stop,
                start=schedule,
                locks=locks,
            )
        if for_night:
            result = _with_night(result, for_night + max(budget.seconds - result.seconds, 0.0))
        estimates = estimates_in(base, feed, flags, input_warnings)
        result = replace(result, input_warnings=tuple(input_warnings), estimates=estimates)
        written = write_result(result, base, out, factors)
    tell(result)
    if schedule is not None:
        tell_gain(schedule, result)
    for warning in feed_warnings(result, feed.data, flag_of) if feed else ():
        warn(warning)
    write_exports(result, feed, exports, out)
    tell_exports(exports, source, result, feed, out)
    say(f"Wrote {', '.join((*written, *exports))} to {out}.")
    if stale := [name for name in OPTIONAL_FILES if name not in written and (out / name).exists()]:
        warn(f"{out} also holds {', '.join(stale)}, which this solve did not write.")
    if (out / "duties.csv").exists():
        warn(f"{out} also holds duties for earlier blocks; `turnus duties` plans them again.")
    if result.unserved and result.audit is None:  # to an audit, blocks that stay behind are the answer
        raise typer.Exit(ExitStatus.PARTIAL)


def _with_night(result: "Result", seconds: float) -> "Result":
    from scheduling.engine.night.planner import plan_night

    return replace(result, night=plan_night(result.problem, result.schedule, seconds + _NIGHT_GRACE_SECONDS))
