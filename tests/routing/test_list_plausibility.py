from routing.tours.sight_list import read_sights
from routing.vrp.stop_list import read_stops

PLACES = b"name,lat,lon,score\nCastle,49.17,18.86,9\nHill,49.25,18.80,4\nTotal Arena,49.2,18.7,1\n"


def test_a_row_of_totals_that_sums_the_coordinates_is_left_out():
    content = PLACES + b"Total,147.62,56.36,14\n"
    sights, stops = read_sights(content), read_stops(content)
    assert len(sights.sights) == len(stops.stops) == 3
    assert "row 5" in sights.warnings[0]
    assert "row 5" in stops.warnings[0]


def test_a_place_far_from_the_others_is_named():
    for read in (read_sights, read_stops):
        assert read(PLACES).warnings == ()
        (warning,) = read(PLACES + b"Lake,18.8,49.2,3\n").warnings
        assert "1 place: 'Lake'" in warning


def test_full_width_digits_are_numbers():
    assert read_sights("name,lat,lon,score\nCastle,４９．５,18.86,９\n".encode()).sights[0].lat == 49.5
