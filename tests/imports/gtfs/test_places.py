from tests.imports.gtfs.small_feed import STOP_TIMES, STOPS, TRIPS, calls, small_feed


def places(stops, journeys):
    """Stops are (id, metres north, parent); each journey lists the stop ids of a trip."""
    feed = small_feed(
        stops=STOPS + "".join(f"{id_},,{49 + north / 111_195},18.5,{parent}\n" for id_, north, parent in stops),
        trips=TRIPS + "".join(f"r1,week,{number},\n" for number in range(len(journeys))),
        stop_times=STOP_TIMES + "".join(calls(*journey) for journey in enumerate(journeys)),
    )
    return "".join(feed.stops["place_id"])


def test_near_terminals_join_the_busiest_and_other_stops_stay_apart():
    stops = [("A", 0, ""), ("B", 140, ""), ("C", 300, ""), ("M", 150, ""), ("Z", 5000, "")]
    assert places(stops, ["AZ", "BMZ", "ZB", "CZ"]) == "BBCMZ"


def test_a_street_of_terminals_does_not_become_one_place():
    street = [(id_, 100 * order, "") for order, id_ in enumerate("ABCDEF")]
    assert places([*street, ("Z", 5000, "")], [id_ + "Z" for id_ in "ABCDEF"]) == "AACCEEZ"


def test_platforms_are_their_station_and_bring_their_neighbours():
    stops = [("S", 0, ""), ("A", -200, "S"), ("B", 200, "S"), ("C", 300, ""), ("Z", 5000, "")]
    assert places(stops, ["AZ", "ZB", "CZ"]) == "SSSSZ"


def test_platforms_of_an_unlisted_station_are_one_place():
    assert places([("A", 0, "S"), ("B", 300, "S"), ("Z", 5000, "")], ["AZ", "ZB", "BZ"]) == "BBZ"


def test_a_platform_far_from_its_station_is_a_place_of_its_own():
    assert places([("S", 0, ""), ("A", 10, "S"), ("Z", 5000, "S")], ["AZ"]) == "SSZ"
