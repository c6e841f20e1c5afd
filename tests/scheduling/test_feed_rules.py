from dataclasses import replace

import pytest

from imports.running_times.read import read_running_times
from imports.services import import_sites
from imports.sites.read import read_sites
from scheduling.assemble import DEFAULT_BUS, build_problem
from scheduling.engine.model.settings import FEED_SETTINGS, Settings
from scheduling.engine.solve import solve
from scheduling.feed_rules import with_feed_rules
from scheduling.services.frozen import run_problem, scenario_problem, with_feed_warnings
from tests.clocks import AMPLE_SECONDS
from tests.conftest import client_of
from tests.imports.gtfs.linked_feed import linked_feed, linked_zip
from tests.imports.gtfs.small_feed import MONDAY
from tests.imports.uploads import imported
from tests.scheduling.exports.feed.scheduled import SITES
from tests.scheduling.scenarios import QUICK, queued_run, queued_scenario
from turnus.base.errors import InputError


def ruled(transfers="in,through,4\n", routes=(), **settings):
    feed, warnings = linked_feed(transfers), []
    timetable = feed.timetable(MONDAY, routes)
    problem = build_problem(timetable, read_sites(SITES, stops=feed.stops).sites, [DEFAULT_BUS], name="linked")
    return with_feed_rules(problem.with_settings(Settings(**settings)), timetable, warnings.append), warnings


@pytest.fixture
def stored(operator):
    feed = imported(operator, linked_zip())
    import_sites(operator, SITES, "sites.csv", feed)
    return feed


def test_by_default_a_feed_gives_no_groups_and_no_links():
    trips = ruled()[0].trips
    assert (trips.groups, trips.next) == ((), ())


def test_agencies_and_modes_are_kept_apart_each_by_its_own_setting():
    assert ruled(separate_agencies=True)[0].trips.groups == (*["City Buses"] * 4, "County Coaches")
    assert ruled(separate_modes=True)[0].trips.groups == ("bus", "bus", "bus", "trolleybus", "bus")
    both = ruled(separate_agencies=True, separate_modes=True)[0].trips.groups
    assert both[2:] == ("City Buses, bus", "City Buses, trolleybus", "County Coaches, bus")


def test_one_agency_makes_no_group_which_a_method_could_refuse():
    assert ruled(routes=["1"], separate_agencies=True)[0].trips.groups == ()


def test_links_that_are_left_out_are_named():
    problem, warnings = ruled("in,through,4\nin,beside,4\nwired,rural,5\n", ["1"], follow_transfers=True)
    assert problem.trips.next == ("through", "", "", "")
    assert ["'in' is linked to 'beside'" in warnings[0], "'wired' to 'rural'" in warnings[1]] == [True, True]


def test_a_link_cuts_the_recovery_time_before_it_and_says_so():
    problem, [warning] = ruled("in,through,4\nwired,rural,5\n", follow_transfers=True, recovery={"minutes": 5})
    assert (problem.ready - problem.trips.arrival).tolist() == [60, 300, 300, 300, 300]
    assert "60 s between 'in' and 'through'" in warning


def test_a_scenario_freezes_the_feeds_rules_and_the_running_times(stored):
    times = read_running_times(b"date,trip_id,running_seconds\n2024-01-01,in,700\n2024-01-06,saturday,700\n")
    settings = dict.fromkeys(FEED_SETTINGS, True)
    scenario = queued_scenario(stored, method="auto", params={}, other_settings=settings, running_times=times)
    problem = scenario_problem(scenario)
    assert (problem.trips.next[0], problem.trips.groups[3]) == ("through", "trolleybus")
    assert (problem.measured_days, problem.trips.running_seconds[0]) == (("2024-01-01",), (700,))
    assert not any("unknown trips" in warning for warning in scenario.deadhead_warnings)


def test_a_scenarios_rule_may_name_a_route_that_was_not_chosen_but_no_unknown_one(stored):
    def saved(route):
        return queued_scenario(stored, method="auto", params={}, other_settings={"route_groups": {"alone": [route]}})

    scenario = saved("9")
    assert (scenario.settings.route_groups.alone, scenario_problem(scenario).settings.route_groups.alone) == (
        ("9",),
        (),
    )
    with pytest.raises(InputError, match="route_groups: there is no route '77'"):
        saved("77")


def test_a_finished_run_stores_and_shows_the_warnings(stored, run_tasks, owner):
    with run_tasks():
        run = queued_run(stored, routes=[])
    run.refresh_from_db()
    assert sum("mixes modes" in note for note in run.notes) == 1
    assert "mixes agencies" in client_of(owner).get(run.get_absolute_url()).text


def test_a_runs_notes_name_a_culprit_of_each_rule_that_is_off(stored):
    run = queued_run(stored, routes=[], min_layover_seconds=120)
    result = replace(solve(run_problem(run), "gga", AMPLE_SECONDS, 0, QUICK), notes=())
    agencies, modes, links = with_feed_warnings(run, result).notes
    assert "'rural' of route 9 (County Coaches). The rule “Keep agencies apart” (separate_agencies)" in agencies
    assert "'wired' of route 1 (trolleybus)" in modes
    assert links.startswith("Warning: The schedule breaks 1 link of transfers.txt: one bus should run 'in' and then")
