import pytest

from turnus.base.opening_hours import format_opening_hours, parse_opening_hours


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("05:00-23:00", [(5, 23)]),
        ("5–12; 14.30 to 1", [(5, 12), (14.5, 1)]),
        (" 00:00 - 24:00,", [(0, 24)]),
        ("24/7", []),
    ],
)
def test_hours_are_read_as_people_write_them(text, hours):
    periods = parse_opening_hours(text)
    assert periods == tuple((3600 * start, 3600 * end) for start, end in hours)
    assert parse_opening_hours(format_opening_hours(periods)) == periods


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("6am-10pm", "not in the form"),
        (",", "not in the form"),
        ("22:00-25:00", "past 24:00"),
        ("00:00-00:00", "ends when it starts"),
        (",".join(["1-2"] * 7), "the limit is 6"),
    ],
)
def test_other_text_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_opening_hours(text)
