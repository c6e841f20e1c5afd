"""Looking a run up for somebody who watches it."""

from django.db.models import QuerySet

from jobs.attempt import RunT
from jobs.recovery import recover
from operators.access import get_owned
from operators.models import Operator


def get_watched(runs: QuerySet[RunT], operator: Operator, pk: int) -> RunT:
    """Returns the operator's run, after recovering it if it is abandoned. Raises Http404 if there is none."""
    run = get_owned(runs, operator, pk)
    # Workers look for abandoned runs too, but there may be no worker left to look.
    return get_owned(runs, operator, pk) if recover(run) else run
