import pandas as pd
import pytest

from imports.sites.read import read_sites
from imports.sites.site import Site
from tests.imports.workbooks import workbook
from turnus.base.errors import InputError

STOPS = pd.DataFrame(
    {"stop_id": ["007", "NA"], "name": ["Garage", "Kvačalova"], "lat": [49.2, 49.25], "lon": [18.7, 18.75]}
)
HEADER = "name,type,stop_id,lat,lon,plugs,power_kw\n"
DEPOT = Site("Depot", "depot", "007", 49.2, 18.7)
CHARGER = Site("Kvačalova", "charger", "", 49.21, 18.72, 2, 150.0)


def read(rows):
    return read_sites((HEADER + rows).encode(), name="sites.csv", stops=STOPS)


def test_stops_give_sites_their_coordinates():
    listed = read("Depot,depot,007,,,,\nKvačalova,charger,,49.21,18.72,2,150\nHub,charger,NA,,,1,80\n")
    assert listed.sites == (DEPOT, CHARGER, Site("Hub", "charger", "NA", 49.25, 18.75, 1, 80.0))
    assert listed.warnings == ()


def test_a_list_as_a_european_spreadsheet_saves_it():
    text = (
        "Sites 2025;;;\r\n\r\nSite Name;KIND;Stop;Latitude;Longitude;Number of plugs;Power (kW)\r\n"
        ";;;deg;deg;;kW\r\nDepot;Garage;007;-;-;;\r\n;;;;;;\r\n"
        "Kvačalova;Charging station;;49,21;18,72;2,0;150 kW\r\nTotal;;;49,21;18,72;2;150\r\nSource: us\r\n"
    )
    assert read_sites(text.encode("cp1250"), stops=STOPS).sites == (DEPOT, CHARGER)


def test_without_a_feed_sites_are_taken_as_they_stand():
    content = f"{HEADER}A,depot,9,,,,\nB,depot,,145.7,-16.9,,\n".encode()
    assert read_sites(content).sites == (Site("A", "depot", "9"), Site("B", "depot", "", -16.9, 145.7))


@pytest.mark.parametrize(
    ("rows", "sites", "warning"),
    [
        ("Kvačalova,charger,,18.72,49.21,2,150", [CHARGER], "row 2: lat and lon were the wrong way round"),
        ("Kvačalova,charger,X,49.21,18.72,2,150", [CHARGER], "no stop with the id 'X', so lat and lon"),
        ("Depot,depot,7.0,,,,", [DEPOT], "stop_id '7.0' is taken to be the feed's '007'"),
        ("Depot,depot,007,,,,\nDepot,depot,007,,,,", [DEPOT], "row 3: repeats an earlier row"),
        ("Far,depot,,49.5,18.75,,", [Site("Far", "depot", "", 49.5, 18.75)], "28 km from the feed's nearest"),
        (
            "Depot,depot,007,,,4,50",
            [DEPOT, Site("Depot", "charger", "007", 49.2, 18.7, 4, 50)],
            "also a charger",
        ),
    ],
)
def test_what_is_assumed_is_said(rows, sites, warning):
    listed = read(rows)
    assert [*listed.sites] == sites
    assert len(listed.warnings) == 1
    assert warning in listed.warnings[0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A,shed,007,,,,", "type must be depot or charger, not 'shed'"),
        ("A,,007,,,2,150", "type must be depot or charger, not empty"),
        ("A,depot,,,,,", "the depot needs a stop_id, or lat and lon"),
        ("A,depot,,49.2,,,", "lon is missing"),
        (
            "A,depot,garage,,,,",
            "the feed has no stop with the id 'garage'; the stop 'Garage' has the id '007'",
        ),
        ("A,depot,,40,18.7,,", "lat 40, lon 18.7 is 1,023 km from the feed's nearest stop"),
        ("A,depot,007,49.25,18.7,,", "lat and lon are 5.6 km from the stop '007'; give one or the other"),
        ("A,charger,007,,,,150", "plugs is missing"),
        ("A,charger,007,,,0,150", "plugs '0' is not between 1 and 999"),
        ("A,charger,007,,,1.5,150", "plugs '1.5' is not a whole number"),
        ("A,charger,007,,,1,fast", "power_kw 'fast' is not a number"),
    ],
)
def test_a_bad_row_is_refused_with_its_number_and_cause(row, cause):
    with pytest.raises(InputError) as refusal:
        read(f"Depot,depot,007,,,,\n\n{row}\n")
    assert str(refusal.value) == f"sites.csv, row 4: {cause}"


def test_an_empty_list_and_a_missing_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="lists no depot or charger"):
        read("")
    with pytest.raises(InputError, match=r"absent\.csv: cannot be read"):
        read_sites(tmp_path / "absent.csv")


def test_a_workbook_equals_the_clean_list():
    rows = [
        ["Charging plan"],
        [],
        [None, "LOCATION", "Category", "Stop number", "Lng", "Lat", "Connectors", "Power [kW]"],
        [None, "Depot", "Yard", 7],
        [],
        [None, "Kvačalova", "CHARGER", None, "18,72", 49.21, 2, "150kW"],
    ]
    assert read_sites(workbook(rows), stops=STOPS).sites == (DEPOT, CHARGER)
