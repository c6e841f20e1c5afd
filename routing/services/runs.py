"""Starting a run and looking one up."""

from django.db import transaction
from django.db.models import QuerySet

from imports.example.town import example_sights, example_stops
from jobs.lookup import get_watched
from jobs.queue import enqueue
from operators.models import Operator
from routing.kinds import TOURS, Kind
from routing.models import PlaceList, RoutingRun
from routing.services.inputs import ListFile, ServiceInputs, TourInputs


def start_run(run: RoutingRun, file: ListFile) -> RoutingRun:
    """Saves and queues it. A list that makes no problem is refused now, with an InputError, and not in the worker."""
    assembled = inputs_of(run).assemble(run.name, file)
    run.file_name, run.place_count = file.file_name, assembled.place_count
    with transaction.atomic():
        run.save()
        PlaceList.objects.create(run=run, content=file.content)
        enqueue(run)
    return run


def inputs_of(run: RoutingRun) -> ServiceInputs | TourInputs:
    return TourInputs.model_validate(run.inputs) if run.kind is TOURS else ServiceInputs.model_validate(run.inputs)


def stored_list(run: RoutingRun) -> ListFile:
    return ListFile(bytes(run.place_list.content), run.file_name)


def example_list(kind: Kind) -> ListFile:
    return ListFile(example_sights() if kind is TOURS else example_stops(), f"Wrenford {kind.place}s.csv")


def runs_in_brief(kind: Kind) -> QuerySet[RoutingRun]:
    return _runs(kind).defer("itinerary", "notes", "progress")


def get_run(operator: Operator, kind: Kind, pk: int) -> RoutingRun:
    return get_watched(_runs(kind), operator, pk)


def _runs(kind: Kind) -> QuerySet[RoutingRun]:
    return RoutingRun.objects.filter(kind_name=kind.name).select_related("operator")
