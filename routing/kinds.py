"""The two kinds of run that the pages know, and their words."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from routing.tours.methods import registry as tour_methods
from routing.vrp.methods import registry as service_methods


@dataclass(frozen=True)
class Kind:
    name: str  # in addresses, and the folder of its own templates
    title: str
    noun: str
    place: str
    journey: str
    icon: str
    purpose: str
    methods: Mapping[str, Any]
    default_method: str


SERVICE_RUNS = Kind(
    name="service-runs",
    title="Service runs",
    noun="service run",
    place="stop",
    journey="route",
    icon="van",
    purpose="Short routes from a depot that serve a list of stops on time, for shuttles and service vans.",
    methods=service_methods.METHODS,
    default_method=service_methods.DEFAULT_METHOD,
)
TOURS = Kind(
    name="tours",
    title="Tours",
    noun="tour",
    place="sight",
    journey="leg",
    icon="flag",
    purpose="The excursion from charger to charger that sees the best sights within range and opening hours.",
    methods=tour_methods.METHODS,
    default_method=tour_methods.DEFAULT_METHOD,
)
KINDS = {kind.name: kind for kind in (SERVICE_RUNS, TOURS)}
