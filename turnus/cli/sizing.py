"""`turnus plugs` and `turnus batteries`."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from turnus.base.errors import InputError
from turnus.cli import options
from turnus.cli.exports import Exports

if TYPE_CHECKING:
    from sizing.engine.question import Question

Source = Annotated[
    Path, typer.Argument(metavar="FILE", help="A problem file (.json[.gz]); `turnus problem` makes one.")
]
Fleet = Annotated[int, typer.Option(metavar="N", help="The most buses that may be used.")]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder for the answer, its schedule and its report.")]
_FLAGS = {"terminals": "terminal"}


def plugs(
    source: Source,
    fleet: Fleet,
    out: Out,
    terminal: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A place that may get a charger. May be repeated.")
    ] = None,
    best_terminals: Annotated[
        int, typer.Option(metavar="N", help="So may the N terminals with the longest layovers.")
    ] = 0,
    power_kw: Annotated[
        float | None, typer.Option(metavar="N", help="Of a plug at a terminal. Default: the highest there is.")
    ] = None,
    from_scratch: Annotated[
        bool, typer.Option("--from-scratch", help="Start from no plugs, so that today's may be moved or saved.")
    ] = False,
    season: options.SeasonName = "spring",
    method: options.MethodName = None,
    time_limit: options.TimeLimit = 60,
    seed: options.Seed = 0,
    param: options.MethodParams = None,
    export: Exports = None,
    rules: options.Rules = None,
    objective: options.Objective = None,
    max_vehicles: options.MaxVehicles = None,
    running_times: options.RunningTimesFile = None,
) -> None:
    """Search for few plugs that suffice for a fleet, and their sites. The answer says if fewer are ruled out.

    Ctrl-C stops the search and writes the best answer so far.
    """
    began = time.monotonic()
    from turnus.cli.setting_flags import SettingFlags
    from turnus.cli.studying import SolveFlags, run_study

    if power_kw is not None and not (terminal or best_terminals):
        raise InputError("--power-kw is for new sites, so it needs --terminal or --best-terminals")
    sites = {"terminals": terminal or (), "best_terminals": best_terminals, "power_kw": power_kw}
    question = _question(kind="plugs", fleet=fleet, from_scratch=from_scratch, **sites)
    settings = SettingFlags(objective, max_vehicles, running_times)
    run_study(
        source, question, SolveFlags(season, method, time_limit, seed, param, export, rules, settings), out, began
    )


def batteries(
    source: Source,
    fleet: Fleet,
    out: Out,
    vehicle_type: Annotated[
        str | None, typer.Option(metavar="ID", help="Whose battery. Default: the type with the longest range.")
    ] = None,
    step_kwh: Annotated[float, typer.Option(metavar="N", help="Sizes are multiples of this.")] = 5,
    season: options.SeasonName = "spring",
    method: options.MethodName = None,
    time_limit: options.TimeLimit = 60,
    seed: options.Seed = 0,
    param: options.MethodParams = None,
    export: Exports = None,
    rules: options.Rules = None,
    objective: options.Objective = None,
    max_vehicles: options.MaxVehicles = None,
    running_times: options.RunningTimesFile = None,
) -> None:
    """Search for a small battery that suffices for a fleet. The answer says if less is ruled out.

    Ctrl-C stops the search and writes the best answer so far.
    """
    began = time.monotonic()
    from turnus.cli.setting_flags import SettingFlags
    from turnus.cli.studying import SolveFlags, run_study

    question = _question(kind="batteries", fleet=fleet, vehicle_type=vehicle_type or "", step_kwh=step_kwh)
    settings = SettingFlags(objective, max_vehicles, running_times)
    run_study(
        source, question, SolveFlags(season, method, time_limit, seed, param, export, rules, settings), out, began
    )


def _question(**values: Any) -> "Question":
    from pydantic import ValidationError

    from sizing.engine.question import QUESTION

    try:
        return QUESTION.validate_python(values)
    except ValidationError as error:
        fault = error.errors()[0]
        name = str(fault["loc"][1])
        raise InputError(f"--{_FLAGS.get(name, name).replace('_', '-')}: {fault['msg'].lower()}") from None
