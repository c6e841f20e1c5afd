from django.urls import reverse

from tests.imports.uploads import imported


def test_one_click_loads_the_example_town_once_and_leads_to_a_scenario(as_teammate, operator):
    load = reverse("load_example", args=[operator.slug])
    assert load in as_teammate.get(operator.get_absolute_url()).text
    first, second = as_teammate.post(load), as_teammate.post(load)
    feed = operator.feeds.get()
    assert first.url == second.url == f"/o/{operator.slug}/scenarios/new/?feed={feed.pk}"
    assert (feed.is_ready, operator.depots.count(), operator.chargers.exists()) == (True, 1, True)
    assert load not in as_teammate.get(operator.get_absolute_url()).text


def test_only_planners_load_the_example_and_only_by_post(as_owner, as_viewer, as_outsider, operator):
    load = reverse("load_example", args=[operator.slug])
    responses = as_owner.get(load), as_viewer.post(load), as_outsider.post(load)
    assert [response.status_code for response in responses] == [405, 403, 404]
    assert as_outsider.get(operator.get_absolute_url()).status_code == 404
    assert not operator.feeds.exists()


def test_the_steps_are_ticked_off_as_data_arrives(as_owner, operator):
    def steps_done():
        return as_owner.get(operator.get_absolute_url()).text.count("step-done")

    assert steps_done() == 0
    imported(operator)
    operator.depots.create(name="In another town", lat=0, lon=0)
    assert steps_done() == 1
    operator.depots.create(name="Yard", lat=49.2, lon=18.7)
    assert steps_done() == 2


def test_the_latest_runs_of_a_scenario_are_summed_up(as_viewer, operator):
    feed = imported(operator)
    settings = {"seasons": [], "time_limit": 1, "detour_factor": 1, "deadhead_speed_kmh": 30}
    scenario = feed.scenarios.create(operator=operator, name="A", day=feed.busiest_day, trip_count=2, **settings)
    winter = {"season": "winter", "consumption_factor": 1, "battery_factor": 1, "time_limit": 1}
    for number, vehicles in ((1, 31), (2, 29)):
        scenario.runs.create(operator=operator, number=number, vehicles=vehicles, status="done", **winter)
    page = as_viewer.get(operator.get_absolute_url()).text
    assert "Winter: 29" in page
    assert "Winter: 31" not in page
