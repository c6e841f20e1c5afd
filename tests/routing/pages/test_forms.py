"""What the forms refuse, and what they freeze."""

import pytest

from routing.kinds import SERVICE_RUNS, TOURS
from routing.models import RoutingRun
from routing.services.runs import inputs_of, stored_list
from tests.imports.workbooks import workbook
from tests.routing.pages.runs import finished_run

both_kinds = pytest.mark.parametrize("kind", [SERVICE_RUNS, TOURS], ids=lambda kind: kind.name)


@both_kinds
def test_a_bad_row_is_named_and_nothing_is_saved(send, kind):
    response = send(kind, b"name,lat,lon,demand,score\nAbbey,53,0,1,1\nMill,north,0,1,1\n")
    assert "places.csv, row 3: lat" in response.context["form"].errors["file"][0]
    assert not RoutingRun.objects.exists()


@both_kinds
def test_a_workbook_is_read(queue, kind):
    rows = [("Name", "Latitude", "Longitude", "Demand", "Score"), ("Abbey", 53.04, -0.16, 2, 9)]
    assert queue(kind, workbook(rows)).place_count == 1


def test_choices_that_make_no_problem_are_refused_with_the_cause(send, operator):
    unticked = {f"use_{operator.vehicle_types.get().pk}": ""}
    assert "Choose at least one vehicle type" in send(SERVICE_RUNS, **unticked).text
    assert "must close after it opens" in send(SERVICE_RUNS, opens="10:00", closes="09:00").text
    assert "must end after it begins" in send(TOURS, ends="08:00").text
    assert not RoutingRun.objects.exists()


def test_a_diesel_type_has_no_range_on_a_service_run_and_takes_no_tour(send, queue, as_owner, operator):
    van = operator.vehicle_types.create(name="Van", diesel=True, battery_kwh=0, kwh_per_km=0)
    run = queue(SERVICE_RUNS, **{f"use_{van.pk}": "on"})
    assert inputs_of(run).vehicles[1].range_km is None
    assert "Van: no limit to its range" in as_owner.get(run.get_absolute_url()).text
    assert set(send(TOURS, vehicle_type=van.pk).context["form"].errors) == {"vehicle_type"}


def test_another_operators_sites_cannot_be_chosen(send, other_operator):
    depot = other_operator.depots.create(name="Theirs", lat=53, lon=0)
    charger = other_operator.chargers.create(name="Theirs", lat=53, lon=0, power_kw=50)
    assert set(send(SERVICE_RUNS, depot=depot.pk).context["form"].errors) == {"depot"}
    errors = send(TOURS, start=charger.pk, chargers=[charger.pk]).context["form"].errors
    assert set(errors) == {"start", "chargers"}


def test_inputs_stay_as_they_were_with_the_range_of_the_season(queue, operator):
    routes, tour = queue(SERVICE_RUNS), queue(TOURS)
    for assets in (operator.depots, operator.chargers, operator.vehicle_types, operator.seasons):
        assets.all().delete()
    routes, tour = (inputs_of(RoutingRun.objects.get(pk=run.pk)) for run in (routes, tour))
    assert (routes.depot.name, tour.chargers[0].name) == ("Yard", "Square")
    assert routes.vehicles[0].range_km == tour.vehicle.range_km == pytest.approx(140 * 0.75 / (0.8 * 1.35))


@both_kinds
def test_a_variant_starts_from_the_same_list_and_choices(queue, as_owner, choices, kind):
    original = queue(kind, seed=7)
    address = f"{original.get_absolute_url()}copy/"
    assert as_owner.get(address).context["form"]["seed"].value() == 7
    as_owner.post(address, choices)
    variant = RoutingRun.objects.exclude(pk=original.pk).get()
    assert stored_list(variant) == stored_list(original)


def test_a_tour_is_not_among_the_service_runs_and_can_be_deleted(as_owner, operator):
    run = finished_run(operator, TOURS, "Castles")
    assert "Castles" in as_owner.get(f"/o/{operator.slug}/tours/").text
    assert "Castles" not in as_owner.get(f"/o/{operator.slug}/service-runs/").text
    assert as_owner.get(f"/o/{operator.slug}/service-runs/{run.pk}/").status_code == 404
    as_owner.post(f"{run.get_absolute_url()}delete/")
    assert not RoutingRun.objects.exists()


def test_a_run_cancelled_in_the_queue_has_nothing_to_download(queue, as_owner):
    address = queue(TOURS).get_absolute_url()
    assert "Waiting for a free worker" in as_owner.get(f"{address}progress/").text
    assert "was cancelled before it had one" in as_owner.post(f"{address}cancel/", follow=True).text
    assert as_owner.get(f"{address}itinerary.gpx").status_code == 404
