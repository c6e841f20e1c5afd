"""Which of an operator's sites are the example town's."""

from collections.abc import Iterable

from imports.example.network import CENTRE
from imports.services import SAME_TOWN_KM, SavedSite
from turnus.base.geo import great_circle_km


def in_example_town(sites: Iterable[SavedSite]) -> list[SavedSite]:
    return [site for site in sites if great_circle_km(site.lat, site.lon, *CENTRE) <= SAME_TOWN_KM]
