"""Looking a run up."""

from django.db.models import QuerySet

from operators.access import get_owned
from operators.models import Operator
from operators.runs.recovery import recover
from scheduling.models import Run


def get_run(operator: Operator, pk: int) -> Run:
    runs: QuerySet[Run] = Run.objects.select_related("operator", "scenario")
    run = get_owned(runs, operator, pk)
    # Workers look for abandoned runs too, but there may be no worker left to look.
    return get_owned(runs, operator, pk) if recover(run) else run
