"""Itineraries and the example lists as files."""

from django.http import Http404, HttpRequest, HttpResponse

from operators.access import operator_view
from operators.models import Operator
from routing.exports.gpx import itinerary_gpx
from routing.exports.itinerary import Itinerary
from routing.exports.table import itinerary_csv
from routing.kinds import Kind
from routing.services.runs import example_list, get_run
from turnus.base.cells import CSV
from turnus.base.downloads import Download, attachment, download_name

RESULT_FILES = {"itinerary.csv": (itinerary_csv, CSV), "itinerary.gpx": (itinerary_gpx, "application/gpx+xml")}


@operator_view()
def result_file(request: HttpRequest, operator: Operator, kind: Kind, pk: int, name: str) -> HttpResponse:
    run = get_run(operator, kind, pk)
    if not run.itinerary:
        raise Http404("This run has no itinerary.")
    write, content_type = RESULT_FILES[name]
    content = write(Itinerary.from_json(run.itinerary)).encode()
    return attachment(Download(content, content_type, download_name(name, run.name)))


@operator_view()
def example_file(request: HttpRequest, operator: Operator, kind: Kind) -> HttpResponse:
    return attachment(Download(example_list(kind).content, CSV, f"example-{kind.place}s.csv"))
