import pytest

from imports.sites.site import Site
from scheduling.assemble import DEFAULT_BUS, DeadheadEstimate, build_problem
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from tests.imports.gtfs.small_feed import FREQUENCIES, MONDAY, small_feed
from turnus.base.errors import InputError

DEPOT = Site("Depot", "depot", "A")


@pytest.fixture(scope="module")
def build():
    timetable = small_feed().timetable(MONDAY)
    return lambda *sites, **options: build_problem(timetable, sites, [DEFAULT_BUS], name="small", **options)


def charger(stop_id="", lat=None):
    return Site("Yard", "charger", stop_id, lat, lat and 18.5, plugs=2, power_kw=80)


def test_trips_run_between_places_and_survive_the_problem_file(build):
    problem = problem_from_dict(problem_to_dict(build(charger("C"), DEPOT, charger("B"), min_layover_seconds=60)))
    assert [place.name for place in problem.places] == ["Námestie", "Žilinská", "Kvačalova"]
    assert (problem.trips.ids, problem.trips.routes) == (("out", "back"), ("1", "1"))
    assert ([*problem.trips.origin], [*problem.trips.destination]) == ([0, 1], [1, 0])
    sites = [(site.id, site.place) for site in (*problem.depots, *problem.chargers)]
    assert sites == [("depot-1", 0), ("charger-1", 1), ("charger-2", 2)]
    assert problem.min_layover_seconds == 60


@pytest.mark.parametrize(
    ("estimate", "km", "seconds"), [(DeadheadEstimate(), 3.002, 420), (DeadheadEstimate(1, 60), 2.224, 180)]
)
def test_deadheads_are_stretched_and_rounded_up_to_a_minute(build, estimate, km, seconds):
    problem = build(DEPOT, deadheads=estimate)
    assert problem.deadhead_km.tolist() == [[0, km], [km, 0]]
    assert problem.deadhead_seconds.tolist() == [[0, seconds], [seconds, 0]]


@pytest.mark.parametrize(
    ("site", "place"),
    [
        pytest.param(charger(lat=49.021), "Žilinská", id="beside a terminal"),
        pytest.param(charger(lat=49.05), "Yard", id="on its own"),
        pytest.param(charger("gone", lat=49.05), "Yard", id="stop of another feed"),
        pytest.param(charger("A", lat=49.05), "Yard", id="stop id that another feed uses elsewhere"),
    ],
)
def test_a_site_with_coordinates_stands_there(build, site, place):
    problem = build(DEPOT, site)
    assert problem.places[problem.chargers[0].place].name == place


def test_a_charger_in_the_depot_shares_its_place(build):
    problem = build(Site("Depot", "depot", lat=49.05, lon=18.5), charger(lat=49.0505))
    assert problem.chargers[0].place == problem.depots[0].place == 2


@pytest.mark.parametrize(
    ("sites", "cause"),
    [
        ([charger("A")], "no depot"),
        ([DEPOT, charger("gone")], "the feed has no stop 'gone'"),
        ([DEPOT, Site("Bare", "charger", "A")], "'Bare' needs a number of plugs"),
    ],
)
def test_unusable_sites_are_refused(build, sites, cause):
    with pytest.raises(InputError, match=cause):
        build(*sites)


@pytest.mark.parametrize("values", [(0.9, 30), (1.35, 0), (float("nan"), 30)])
def test_an_impossible_estimate_is_refused(values):
    with pytest.raises(InputError, match="must be"):
        DeadheadEstimate(*values)


@pytest.mark.parametrize(("headway", "block"), [(1200, "shuttle"), (300, "")])
def test_a_frequency_keeps_its_block_only_if_one_bus_can_run_it(headway, block):
    """The trip takes ten minutes."""
    feed = small_feed(
        trips="route_id,service_id,trip_id,block_id\nr1,week,out,shuttle\nr1,week,back,late\n",
        frequencies=f"{FREQUENCIES}out,08:00:00,09:00:00,{headway}\n",
    )
    problem = build_problem(feed.timetable(MONDAY), [DEPOT], [DEFAULT_BUS], name="small")
    assert problem.trips.blocks == (block,) * (3600 // headway) + ("late",)


def test_a_depot_with_limits_must_stand_alone(build):
    limited = Site("North", "depot", "A", rules={"capacity": 3})
    assert build(limited).depots[0].capacity == 3
    with pytest.raises(InputError, match="'North' has limits of its own, but stands in one place with 'Depot'"):
        build(DEPOT, limited)
