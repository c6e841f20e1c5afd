import pytest

from turnus.base.text.numbers import parse_degrees, parse_number


def power(text):
    return parse_number(text, 3, 5000, {"kw": 1, "mw": 1000})


@pytest.mark.parametrize(
    ("text", "number"),
    [("150", 150), ("22,5", 22.5), ("150 kW", 150), ("0.3MW", 300), ("1.5e2", 150), ("1 200,5", 1200.5)],
)
def test_numbers_as_typed(text, number):
    assert power(text) == number


def test_the_range_tells_thousands_from_decimals_or_the_user_must():
    assert (power("1,200"), power("150.000")) == (1200, 150)
    with pytest.raises(ValueError, match=r"may mean 3\.7 or 3700"):
        power("3,700")


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "150 kWh", "2x150", "-5", "1,2,3"])
def test_what_is_no_number_in_range_is_refused(text):
    with pytest.raises(ValueError, match="is not"):
        power(text)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [("49,225", 49.225), ("−82.4", -82.4), ("82.4° W", -82.4), ("S 16.5", -16.5), ("49°13'30\"N", 49.225)],
)
def test_degrees_as_typed(text, degrees):
    assert parse_degrees(text) == pytest.approx(degrees)


@pytest.mark.parametrize("text", ["north", "49.22.1", "4922310", "49°75'"])
def test_what_is_no_coordinate_is_refused(text):
    with pytest.raises(ValueError, match=r"such as 49\.2231"):
        parse_degrees(text)
