from datetime import date

import pytest
from scipy.optimize import linear_sum_assignment

from imports.example.town import EXAMPLE_NAME, example_feed, example_sites
from imports.gtfs.read import read_feed
from imports.sites.read import read_sites
from scheduling.assemble import DEFAULT_BUS, build_problem
from scheduling.engine.solve import solve
from tests.clocks import AMPLE_SECONDS
from turnus.base.seasons import SEASONS


@pytest.fixture(scope="module")
def feed():
    return read_feed(example_feed(), name=EXAMPLE_NAME)


@pytest.fixture(scope="module")
def problem(feed):
    sites = read_sites(example_sites(), stops=feed.stops).sites
    return build_problem(feed.timetable(feed.busiest_weekday()), sites, [DEFAULT_BUS], name=EXAMPLE_NAME)


def diesel_fleet(problem):
    trips = problem.trips
    can_follow = (
        trips.arrival[:, None] + problem.deadhead_seconds[trips.destination][:, trips.origin] <= trips.departure
    )
    return len(trips) - can_follow[linear_sum_assignment(can_follow, maximize=True)].sum()


def test_the_example_is_the_same_every_time():
    assert example_feed(2030) == example_feed(2030) != example_feed(2031)


def test_the_example_imports_cleanly_and_runs_today(feed):
    assert (feed.report.skipped, feed.report.warnings) == ([], [])
    assert read_sites(example_sites(), stops=feed.stops).warnings == ()
    sunday, saturday, weekday = sorted(set(feed.trips_per_day().values()))
    assert 100 < sunday < saturday < weekday == 400
    assert date.today() in feed.trips_per_day()


def test_the_diesel_fleet_cannot_get_the_energy_for_winter(problem):
    """Even with no empty running, and every plug in use from the first arrival to the last departure."""
    trips, bus = problem.trips, problem.in_season(SEASONS["winter"]).bus
    hours = (trips.departure.max() - trips.arrival.min()) / 3600
    from_plugs = hours * sum(charger.plugs * charger.power_kw for charger in problem.chargers)
    assert trips.km.sum() * bus.kwh_per_km > diesel_fleet(problem) * bus.usable_kwh + from_plugs


def test_spring_needs_no_more_buses_than_diesel(problem):
    fleet, seen = diesel_fleet(problem), []
    watch = {"on_progress": seen.append, "should_stop": lambda: seen[-1].vehicles == fleet}
    result = solve(problem.in_season(SEASONS["spring"]), time_limit=AMPLE_SECONDS, seed=0, **watch)
    assert len(result.schedule.blocks) == fleet
