"""Runs that have ended, without the wait for a solver."""

from routing.kinds import TOURS
from routing.models import PlaceList, RoutingRun
from routing.services.inputs import ServiceInputs, TourInputs
from routing.services.runs import example_list
from routing.tours import problem as tours
from routing.vrp.problem import Stop, Vehicle
from tests.routing.exports.samples import small_itinerary


def finished_run(operator, kind, name):
    inputs = ServiceInputs(depot=Stop("depot", name, 49.2, 18.7), vehicles=[Vehicle(name)], max_route_seconds=None)
    if kind is TOURS:
        chargers, vehicle = [tours.Charger(name, 50, 49.2, 18.7)], tours.Vehicle(100, 1)
        inputs = TourInputs(
            chargers=chargers, start=0, end=0, vehicle_name=name, vehicle=vehicle, hours=(0, 3600), legs=1, days=1
        )
    run = RoutingRun.objects.create(
        operator=operator,
        kind_name=kind.name,
        status="done",
        **dict.fromkeys(("name", "file_name", "season"), name),
        place_count=2,
        inputs=inputs.model_dump(mode="json"),
        method=kind.default_method,
        time_limit=1,
        itinerary=small_itinerary(name).to_json(),
        figures={"km": 24, "amount": 2.5, "journeys": 1, "visits": 1, "omissions": 1},
        notes=[name],
    )
    PlaceList.objects.create(run=run, content=example_list(kind).content)
    return run
