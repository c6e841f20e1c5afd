from pathlib import Path


def test_the_night_line_on_paper(turnus):
    """B1 has 90 + 50 kWh to spend on 130, and B2 has 90 on 30. B1's only turn is from 01:00 to 23:40."""
    outcome = turnus("margin problem.json blocks.csv --out out")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out.startswith(
        "With no delays, the blocks tolerate 7.6% more consumption: block B1 runs flat first."
    )
    assert Path("out/margin.csv").read_text().splitlines()[1:] == [
        "B1,bus,7.6,5,,,,,81600,t1,t2",
        "B2,bus,200.0,3,,,,,,,",
    ]


def test_a_schedule_that_leaves_trips_out_has_margins_too(turnus):
    rows = Path("blocks.csv").read_text(encoding="utf-8").splitlines()
    Path("part.csv").write_text("\n".join(row for row in rows if not row.startswith("B1")), encoding="utf-8")
    outcome = turnus("margin problem.json part.csv --by turn")
    assert (outcome.status, outcome.err) == (0, "Warning: the schedule leaves out 2 trips.\n")
    assert "200.0%" in outcome.out


def test_a_schedule_of_another_season_is_refused(turnus):
    outcome = turnus("margin problem.json blocks.csv --season winter --out out")
    assert (outcome.status, outcome.out, Path("out").exists()) == (2, "", False)
    assert "blocks.csv: is not valid in winter: block B1" in outcome.err
