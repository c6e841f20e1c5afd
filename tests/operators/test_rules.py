"""The optional rules of buses, sites and tariffs, on their pages."""

import pytest
from django.urls import reverse

from imports.services import import_sites

BUS = {"name": "Long", "battery_kwh": 400, "kwh_per_km": 1.4, "min_soc": 20, "max_soc": 90}
SITE = {"name": "Hub", "lat": 49.2, "lon": 18.7, "plugs": 2, "power_kw": 150}
TARIFF = {"name": "Night", "prices_0": ["22:00", "", "06:00"], "prices_1": [0.1, "", 0.25]}
TARIFF |= {"demand_charge": 12, "currency": "CZK"}


@pytest.fixture
def url(operator):
    return lambda name, *arguments: reverse(name, args=[operator.slug, *arguments])


@pytest.mark.parametrize("page", ["operators:new_vehicle_type", "imports:new_depot", "imports:new_charger"])
def test_rules_start_folded_away(as_owner, url, page):
    text = as_owner.get(url(page)).text
    assert "<details>" in text
    assert "<details open" not in text


def test_a_bus_keeps_its_curve_and_its_heating_through_a_seasons_new_name(as_owner, operator, url):
    winter = operator.seasons.get(name="winter")
    rules = {f"climate_{winter.pk}": 12, "charging_curve_0": [100, 80, ""], "charging_curve_1": [30, 150, ""]}
    as_owner.post(url("operators:new_vehicle_type"), BUS | rules | {"max_charge_kw": 120})
    operator.seasons.filter(pk=winter.pk).update(name="frost")
    bus = operator.vehicle_types.get(name="Long")
    assert (bus.charging_curve, bus.max_charge_kw) == ([[0.8, 150], [1, 30]], 120)
    assert bus.season_climate_kw == {"frost": 12}
    assert "150 kW at 80%, 30 kW at 100%" in as_owner.get(url("operators:fleet")).text
    page = as_owner.get(url("operators:edit_vehicle_type", bus.pk)).text
    assert page.count("<details open") == 2
    assert 'name="charging_curve_0" value="80"' in page

    as_owner.post(url("operators:edit_vehicle_type", bus.pk), BUS)
    bus.refresh_from_db()
    assert (bus.charging_curve, bus.max_charge_kw, bus.season_climate_kw) == ([], None, {})


def test_a_diesel_type_needs_only_a_name_and_an_electric_one_a_battery(as_owner, operator, url):
    listed = as_owner.post(url("operators:new_vehicle_type"), {"name": "Old", "diesel": "on"}, follow=True)
    bus = operator.vehicle_types.get(name="Old")
    assert (bus.diesel, bus.battery_kwh, bus.kwh_per_km) == (True, 0, 0)
    assert "No limit" in listed.text
    refused = as_owner.post(url("operators:edit_vehicle_type", bus.pk), {"name": "Old", "min_soc": 0, "max_soc": 100})
    assert set(refused.context["form"].errors) == {"battery_kwh", "kwh_per_km"}


def test_a_chargers_times_are_typed_in_minutes_and_clock_times(as_owner, operator, url):
    rules = {"connect_seconds": 1.5, "min_session_seconds": 5, "opening_hours": "5:00-12:00, 14:00-1:00"}
    listed = as_owner.post(url("imports:new_charger"), SITE | rules, follow=True)
    charger = operator.chargers.get()
    assert (charger.connect_seconds, charger.min_session_seconds, charger.changeover_seconds) == (90, 300, 0)
    assert charger.opening_hours == [[18_000, 43_200], [50_400, 3600]]
    assert "1.5 min to connect" in listed.text
    page = as_owner.get(url("imports:edit_charger", charger.pk)).text
    assert 'value="05:00–12:00, 14:00–01:00"' in page
    assert 'name="connect_seconds" value="1.5"' in page


@pytest.mark.parametrize(
    ("page", "fields", "cause"),
    [
        ("imports:new_charger", SITE | {"opening_hours": "mornings"}, "is not in the form 05:00-23:00"),
        ("imports:new_charger", SITE | {"changeover_seconds": -1}, "greater than or equal to 0"),
        ("imports:new_depot", SITE | {"grid_kw": 0}, "greater than or equal to 1"),
        ("operators:new_vehicle_type", BUS | {"charging_curve_0": 80}, "Row 1, Power (kW): This field is required"),
        (
            "operators:new_vehicle_type",
            BUS | {"charging_curve_0": [80, 80], "charging_curve_1": [1, 2]},
            "80 is in more than one row",
        ),
    ],
)
def test_a_wrong_rule_is_shown_in_its_open_fold(as_owner, url, page, fields, cause):
    assert cause in as_owner.post(url(page), fields).text.partition("<details open")[2]


def test_a_tariff_is_saved_in_order_of_time_and_deleted(as_teammate, operator, url):
    listed = as_teammate.post(url("operators:new_tariff"), TARIFF, follow=True)
    tariff = operator.tariffs.get()
    assert (tariff.prices, tariff.demand_charge) == ([[21_600, 0.25], [79_200, 0.1]], 12)
    assert "0.1 CZK/kWh from 22:00" in listed.text
    assert 'value="22:00"' in as_teammate.get(url("operators:edit_tariff", tariff.pk)).text
    assert "No tariffs yet" in as_teammate.post(url("operators:delete_tariff", tariff.pk), follow=True).text


def test_a_tariff_needs_a_price_and_a_planner(as_owner, as_viewer, as_outsider, operator, url):
    assert "at least one price" in as_owner.post(url("operators:new_tariff"), {"name": "Free"}).text
    assert as_viewer.get(url("operators:tariffs")).status_code == 200
    assert as_viewer.post(url("operators:new_tariff"), TARIFF).status_code == 403
    assert as_outsider.get(url("operators:tariffs")).status_code == 404
    assert not operator.tariffs.exists()


def test_a_list_changes_only_the_rules_that_it_states(operator):
    operator.chargers.create(**SITE, connect_seconds=60, site_kw=200, opening_hours=[[0, 3600]])
    content = b"name,type,lat,lon,plugs,power_kw,site_kw,opening_hours\nHub,charger,49.2,18.7,2,150,250,none\n"
    import_sites(operator, content, "sites.csv", None)
    charger = operator.chargers.get()
    assert (charger.connect_seconds, charger.site_kw, charger.opening_hours) == (60, 250, [])
