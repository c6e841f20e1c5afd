import zipfile

import pytest

from imports.gtfs.read import read_feed
from tests.imports.gtfs.small_feed import ROUTES, STOPS, small_feed
from tests.shared_data import shared_file


def stops_named(names):
    return STOPS + "".join(f"{'ABC'[at]},{name},49.0{at},18.5,\n" for at, name in enumerate(names.split("|")))


@pytest.mark.parametrize(
    ("names", "code_page"),
    [
        ("Železničná stanica|Veľký Diel|Hôrky", "cp1250"),
        ("VÝŠKOVÁ|KRÍŽNA|ĽUBOCHŇA", "cp1250"),
        ("Łódź Żabieniec|Świętokrzyska|Plac Wolności", "cp1250"),
        ("PÓŁNOCNA|RÓŻANA|ŁĄKOWA", "cp1250"),
        ("PÓŁNOCNA|Rynek|Dworzec", "cp1250"),
        ("Šeškinė|Žaliųjų ežerų|Pašilaičiai", "cp1257"),
        ("Hauptstraße|Mühlweg|Ägidienplatz", "cp1252"),
        ("Вокзал|Рынок|Школа", "cp1251"),
        ("Ліс|Київська|Майдан Незалежності", "cp1251"),
        ("ЦЕНТРАЛНА ГАРА|ЛЪВОВ МОСТ|НДК", "cp1251"),
        ("Σύνταγμα|Ομόνοια|Πλατεία Αμερικής", "cp1253"),
    ],
)
def test_stop_names_come_out_as_they_were_written(names, code_page):
    assert "|".join(small_feed(stops=stops_named(names).encode(code_page)).stops["name"]) == names


def test_each_file_has_a_code_page_of_its_own():
    feed = small_feed(
        stops=stops_named("Świętokrzyska|Łąkowa|Rynek").encode("cp1250"),
        routes=(ROUTES + "r1,1,Вокзал – Рынок,3,city\n").encode("cp1251"),
        agency="agency_name\nGörlitzer Straßenbahn\n".encode("cp1252"),
    )
    assert [*feed.stops["name"]] == ["Świętokrzyska", "Łąkowa", "Rynek"]
    assert [*feed.routes.loc[0, ["long_name", "agency"]]] == ["Вокзал – Рынок", "Görlitzer Straßenbahn"]


def test_a_file_with_many_accents_settles_one_with_few():
    feed = small_feed(
        stops=stops_named("Železničná|Veľký Diel|Hôrky").encode("cp1250"),
        routes=(ROUTES + "r1,1,Bytčica,3,city\n").encode("cp1250"),
    )
    assert [*feed.routes["long_name"]] == ["Bytčica"]


def test_the_time_zone_settles_what_the_words_leave_open():
    feed = small_feed(
        stops=stops_named("Pašilaičiai|Centras|Stotis").encode("cp1257"),
        agency="agency_name,agency_timezone\nVVT,Europe/Vilnius\n",
    )
    assert feed.stops["name"][0] == "Pašilaičiai"


def test_a_real_feed_in_two_encodings():
    path = shared_file("feeds/atb-region-nord.zip")
    feed = read_feed(path)
    with zipfile.ZipFile(path) as archive:
        stops, routes = archive.read("stops.txt").decode("cp1252"), archive.read("routes.txt").decode()
    assert not all(map(str.isascii, feed.stops["name"]))
    assert all(name in stops for name in feed.stops["name"])
    assert all(name in routes for name in feed.routes["long_name"])
