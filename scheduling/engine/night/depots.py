"""A depot's buses on its plugs, or on as many more as it takes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from scheduling.engine.night.needs import least_grid_kw, least_plugs
from scheduling.engine.night.plan import DepotNight
from scheduling.engine.night.rotation import Returning, best_rotation
from scheduling.engine.night.turns import Queue, Rota
from scheduling.engine.problem import Depot, Problem
from scheduling.engine.schedule import Block

USUAL_PLUG_KW = (50.0, 100.0, 150.0)  # where a depot states none, the least that fills the most buses is assumed


def arrange_depots(problem: Problem, levels: Mapping[Block, float]) -> tuple[list[DepotNight], list[Queue]]:
    """`levels` has each electric block, and its battery at the pull-in."""
    types = {bus.id: bus for bus in problem.vehicle_types}
    depots: dict[int, Depot] = {}
    for depot in problem.depots:
        depots.setdefault(depot.place, depot)
    nights, queues = [], []
    for depot in depots.values():
        place = problem.places[depot.place]
        buses = [
            Returning(block, types[block.vehicle_type], level, depot.power_kw or USUAL_PLUG_KW[0])
            for block, level in levels.items()
            if block.activities[0].from_place == place.id
        ]
        if buses:
            night, its_queues = _arrange(depot, place.id, place.name, buses)
            nights.append(night)
            queues += its_queues
    return nights, queues


def _arrange(depot: Depot, place: str, name: str, buses: Sequence[Returning]) -> tuple[DepotNight, list[Queue]]:
    powers = [depot.power_kw] if depot.power_kw else USUAL_PLUG_KW
    fleets = [[replace(bus, plug_kw=kw) for bus in buses] for kw in powers]
    rota, buses = min(((Rota(best_rotation(fleet)), fleet) for fleet in fleets), key=lambda pair: pair[0].unfilled)
    least = least_plugs(buses, rota.unfilled)
    enough, queues = rota.on_fewest(least)
    plugs = rota.most_plugs if depot.plugs is None else depot.plugs
    if on_its_own := rota.on(plugs):
        enough, queues = min(enough, plugs), on_its_own
    night = DepotNight(
        place=place,
        name=name,
        buses=len(buses),
        plugs=depot.plugs,
        power_kw=depot.power_kw,
        grid_kw=depot.grid_kw,
        planned_plugs=max(plugs, enough),
        planned_power_kw=buses[0].plug_kw,
        planned_grid_kw=depot.grid_kw,
        least_plugs=least,
        least_grid_kw=least_grid_kw(buses, rota.unfilled),
        enough_plugs=enough,
        unfilled_buses=rota.unfilled,
    )
    return night, queues
