import pytest

from imports.sites.read import read_sites
from tests.imports.workbooks import workbook
from turnus.base.errors import InputError


def read(kind, **cells):
    cells = {"name": "A", "type": kind, "lat": "49.2", "lon": "18.7"} | cells
    if kind == "charger":
        cells = {"plugs": "2", "power_kw": "150"} | cells
    return read_sites(f"{';'.join(cells)}\n{';'.join(cells.values())}\n".encode(), name="sites.csv")


def test_a_chargers_rules_are_read_in_a_planners_units():
    rows = [
        ["Type", "Lat", "Lon", "Plugs", "kW", "Time to connect (min)", "Shortest session", "changeover_seconds"],
        ["charger", 49.2, 18.7, 2, 150, "1,5", "300 s", 45],
    ]
    rows[0] += ["Opening hours", "Site limit (kW)"]
    rows[1] += ["5:00–23:00", "0.2 MW"]
    [site] = read_sites(workbook(rows)).sites
    assert site.rules == {
        "connect_seconds": 90,
        "min_session_seconds": 300,
        "changeover_seconds": 45,
        "opening_hours": ((18_000, 82_800),),
        "site_kw": 200,
    }


def test_a_depots_plugs_are_the_nights_and_serve_by_day_unless_the_list_says_no():
    night = {"capacity": "40", "plugs": "30", "power_kw": "50", "grid_kw": "1,200"}
    depot, charger = read("depot", **night).sites
    assert depot.rules == {"capacity": 40, "plugs": 30, "power_kw": 50, "grid_kw": 1200}
    assert (charger.kind, charger.plugs, charger.power_kw) == ("charger", 30, 50)
    listed = read("depot", **night, day_charging="No")
    assert ([site.rules for site in listed.sites], listed.warnings) == ([depot.rules], ())


def test_zeros_that_fill_gaps_set_no_limit():
    listed = read("depot", capacity="0", plugs="0", power_kw="0", site_kw="0", grid_kw="-")
    assert ([site.rules for site in listed.sites], listed.warnings) == ([{}], ())


@pytest.mark.parametrize(
    ("kind", "cells", "warning"),
    [
        ("depot", {"capacity": "2 MW"}, "capacity '2 MW' is left out, as it is not a number"),
        ("depot", {"plugs": "some"}, "plugs 'some' is left out"),
        ("charger", {"opening_hours": "Mo-Fr 8-17"}, "opening_hours 'Mo-Fr 8-17' is left out"),
        ("charger", {"capacity": "300"}, "capacity applies only to a depot"),
    ],
)
def test_a_column_that_meant_something_else_is_left_out_with_a_warning(kind, cells, warning):
    listed = read(kind, **cells)
    assert [site.rules for site in listed.sites] == [{}]
    assert warning in listed.warnings[0]


@pytest.mark.parametrize(
    ("kind", "cells", "cause"),
    [
        ("charger", {"connect_minutes": "quick"}, "connect_minutes 'quick' is not a number"),
        ("charger", {"site_kw": "-5"}, "site_kw '-5' is not between"),
        ("depot", {"day_charging": "maybe"}, "day_charging must be yes or no"),
        ("depot", {"day_charging": "yes"}, "plugs is missing"),
    ],
)
def test_a_wrong_rule_is_refused_with_its_row(kind, cells, cause):
    with pytest.raises(InputError, match=f"sites.csv, row 2: {cause}"):
        read(kind, **cells)
