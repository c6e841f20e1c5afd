"""Saving and finding an operator's sites, and loading the example town."""

from collections.abc import Iterable

from imports.sites.site import Site
from operators.models import Charger, Depot


def sites_of(depots: Iterable[Depot], chargers: Iterable[Charger]) -> list[Site]:
    """Saved depots and chargers as `scheduling.assemble.build_problem` takes them."""
    return [
        *(Site(depot.name, "depot", depot.stop_id, depot.lat, depot.lon) for depot in depots),
        *(
            Site(site.name, "charger", site.stop_id, site.lat, site.lon, site.plugs, site.power_kw)
            for site in chargers
        ),
    ]
