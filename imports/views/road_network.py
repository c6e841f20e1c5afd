"""A road network's page: its figures against straight lines, and a path on its map."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from imports.forms.roads import ComparisonForm, PairForm
from imports.models import RoadNetwork
from imports.road_page.drawing import road_segments
from imports.road_page.figures import compared
from imports.road_page.places import NamedPlace, deadhead_places
from imports.roads import load_graph
from operators.access import get_owned, operator_view
from operators.models import Operator
from roads.bands import Band
from roads.graph import RoadGraph
from roads.paths import road_path
from turnus.base.clock import format_clock
from turnus.base.errors import InputError
from turnus.base.geo import great_circle_km


@operator_view()
def road_network(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    network = get_owned(RoadNetwork, operator, pk)
    if not network.is_ready:
        return render(request, "imports/roads/unready.html", {"network": network})
    form = ComparisonForm(operator, request.GET)
    context: dict[str, Any] = {"network": network, "form": form}
    if form.chosen_feed:
        places = deadhead_places(form.chosen_feed)
        try:
            context |= compared(load_graph(network), places, form.chosen_band)
        except InputError as error:
            context["refusal"] = error.cause
        else:
            origin, destination = context["worst_pair"]
            context["pair"] = PairForm(places, {"origin": origin, "destination": destination})
    return render(request, "imports/roads/network.html", context)


@operator_view()
def drawn_path(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """The map's contents: the chosen pair's path or, without a pair, the whole network."""
    graph = load_graph(get_owned(RoadNetwork.objects.filter(status=RoadNetwork.Status.READY), operator, pk))
    form = ComparisonForm(operator, request.GET)
    places = deadhead_places(form.chosen_feed) if form.chosen_feed else []
    pair = PairForm(places, request.GET)
    if pair.is_valid():
        origin, destination = (places[pair.cleaned_data[end]] for end in ("origin", "destination"))
        context = _path_between(graph, origin, destination, form.chosen_band)
    else:
        context = {"map": {"roads": road_segments(graph), "ends": [], "path": []}}
    return render(request, "imports/roads/path.html", context)


def _path_between(graph: RoadGraph, origin: NamedPlace, destination: NamedPlace, band: Band) -> dict[str, Any]:
    path = road_path(graph, origin.at, destination.at, band.start_seconds)
    points = path.points if path else ()
    return {
        "path": path,
        "minutes": path and path.seconds / 60,
        "leaves": format_clock(band.start_seconds, with_seconds=False),
        "straight_km": float(great_circle_km(*origin.at, *destination.at)),
        "map": {"roads": road_segments(graph, points), "ends": [origin, destination], "path": points},
    }
