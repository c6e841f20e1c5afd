"""Waiting for a run to get somewhere."""

from tests.faults import actions
from tests.faults.installation import eventually


def run_when(site, pk, condition):
    """The run, once the condition holds. It is an error for the run to end first."""

    def look():
        run = site.do(actions.run, pk)
        if condition(run):
            return run
        assert run.finished_at is None, run
        return None

    return eventually(look)


def ended(site, pk):
    return run_when(site, pk, lambda run: run.finished_at)


def solving(site, team):
    """A run that has stored a schedule, and occupies its worker until it is stopped."""
    return run_when(site, site.do(actions.submit, team, endless=True), lambda run: run.vehicles and run.blocks)


def imported(site, pk):
    eventually(lambda: site.do(actions.feed, pk).status in ("ready", "failed"))
    return site.do(actions.feed, pk)
