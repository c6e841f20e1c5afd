"""Looking a run up."""

from jobs.lookup import get_watched
from operators.models import Operator
from scheduling.models import Run


def get_run(operator: Operator, pk: int) -> Run:
    return get_watched(Run.objects.select_related("operator", "scenario"), operator, pk)
