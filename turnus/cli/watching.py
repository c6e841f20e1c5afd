"""Watching a solve from a terminal: its progress bar, and Ctrl-C."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from scheduling.engine.audit import wording as audit
from scheduling.engine.result import Progress
from scheduling.summaries.cost_wording import closeness, fleet_and_cost
from scheduling.summaries.figures import headline
from turnus.cli.output import say


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """Gives a function that tells whether Ctrl-C was pressed. A second Ctrl-C interrupts as usual."""
    pressed = announced = False

    def press(*_: object) -> None:
        nonlocal pressed
        pressed = True
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def was_pressed() -> bool:
        nonlocal announced
        if pressed and not announced:  # not in the handler, which may have cut into another write
            announced = True
            say("Stopping with the best result so far. Ctrl-C again quits without it.", err=True)
        return pressed

    previous = signal.signal(signal.SIGINT, press)
    try:
        yield was_pressed
    finally:
        signal.signal(signal.SIGINT, previous)


def _describe(moment: Progress) -> str:
    if moment.vehicles is None:
        return moment.stage
    if moment.blocks_total is not None:
        return f"{audit.headline(moment.vehicles, moment.blocks_total)} · {moment.stage}"
    if moment.cost is not None:
        parts = fleet_and_cost(moment.vehicles, moment.cost, None), closeness(moment.cost, moment.cost_bound)
        return f"{'; '.join(filter(None, parts))} · {moment.stage}"
    return f"{headline(moment.vehicles, moment.lower_bound, None)} · {moment.stage}"


@contextmanager
def progress_bar(seconds: float, describe: Callable[[Any], str] = _describe) -> Iterator[Callable[[Any], None]]:
    """Gives a function that shows a moment of the solve, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda moment: None
        return

    from rich import console, progress

    columns = (
        progress.SpinnerColumn(),
        progress.BarColumn(bar_width=16),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
    )
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=seconds)
        yield lambda moment: bar.update(task, completed=moment.seconds, description=describe(moment))
