"""Runs side by side."""

from django.http import Http404
from ninja import Query, Router

from api.access import ApiRequest, PathOperator
from api.ids import Id
from api.pagination import paginated
from api.routes.results import require_result
from operators.models import Operator
from scheduling.models import Run
from scheduling.services.comparison import compared_figures, seasons_first
from scheduling.summaries.figures import RunFigures

router = Router(tags=["Results"])


class ComparedRun(RunFigures):
    run: int


def compared_runs(operator: Operator, ids: list[int]) -> list[Run]:
    """All of them or an error, since a program would not notice one that is missing."""
    runs = Run.objects.in_brief().filter(operator=operator).in_bulk(ids)
    if unknown := [pk for pk in ids if pk not in runs]:
        raise Http404(f"There is no run {unknown[0]}.")
    return seasons_first(map(require_result, runs.values()))


@router.get("/comparison", response=list[ComparedRun])
@paginated
def compare_runs(request: ApiRequest, operator: PathOperator, run: Query[list[Id]]) -> list[ComparedRun]:
    """The figures of each `run`, with a scenario's seasons next to each other."""
    runs = compared_runs(operator, run)
    return [
        ComparedRun(run=each.pk, **dict(figures)) for each, figures in zip(runs, compared_figures(runs), strict=True)
    ]
