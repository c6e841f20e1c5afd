from dataclasses import replace

import pytest
from tods_validate import validate_feed

from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from scheduling.exports.feed.conflicts import contradicted_links, feed_warnings
from scheduling.exports.feed.gtfs import WARNINGS_FILE, gtfs_zip
from scheduling.exports.feed.tods import tods_zip
from scheduling.exports.folder import write_result
from tests.imports.gtfs.linked_feed import linked_zip
from tests.imports.gtfs.small_feed import FREQUENCIES, feed_zip
from tests.scheduling.exports.feed.scheduled import SITES, files, scheduled
from tests.scheduling.exports.feed.test_tods import empty_runs


def blocked(content, *chains, routes=()):
    """A result whose blocks hold only these trips."""
    result, feed = scheduled(content, routes=routes)
    rows = {row.trip_id: row for block in result.schedule.blocks for row in block.activities}
    blocks = (Block(f"B{at}", "bus", tuple(rows[trip] for trip in chain.split())) for at, chain in enumerate(chains, 1))
    return replace(result, schedule=Schedule(tuple(blocks))), feed


def test_a_schedule_that_respects_its_feed_gets_no_warning():
    result, feed = blocked(linked_zip(), "in through", "beside", "wired", "rural")
    assert feed_warnings(result, feed.data) == []
    assert WARNINGS_FILE not in files(gtfs_zip(result, feed))


def test_an_export_lists_the_links_that_it_contradicts_until_they_hold_again():
    result, feed = blocked(linked_zip(), "in beside", "through")
    export = gtfs_zip(result, feed)
    assert "- `in` to `through`" in files(export)[WARNINGS_FILE].decode()
    assert files(export)["transfers.txt"] == files(feed.content)["transfers.txt"]
    assert WARNINGS_FILE not in files(gtfs_zip(*blocked(export, "in through")))


def test_a_link_to_a_trip_that_keeps_its_old_block_is_contradicted():
    result, feed = blocked(linked_zip("in,saturday,4\nwired,rural,5\n"), "in through wired", routes=["1"])
    assert contradicted_links(result, feed.data) == [("in", "saturday"), ("wired", "rural")]


def test_a_frequencys_link_is_judged_by_its_departures():
    content = linked_zip(frequencies=FREQUENCIES + "in,07:50:00,08:01:00,600\n")
    for first, expected in (("in-freq-1", []), ("in-freq-0", [("in-freq-1", "through")])):
        result, feed = blocked(content, f"{first} through")
        assert contradicted_links(result, feed.data) == expected


@pytest.mark.parametrize("kinds", [[Kind.PARK], [Kind.PARK, Kind.CHARGE, Kind.PARK]])
def test_a_bus_that_parks_runs_to_its_garage_and_back_in_valid_tods(kinds, tmp_path):
    result, feed = scheduled(feed_zip(), sites=SITES + b"Yard plugs,charger,,49.0,18.53,1,50\n")
    [block] = result.schedule.blocks
    pull_out, out, back, pull_in = block.of_kind(Kind.PULL_OUT, Kind.TRIP, Kind.PULL_IN)
    home, there = pull_out.from_place, out.to_place
    ends = [(there, home), *[(home, home)] * len(kinds), (home, there)]
    gap = [
        Activity(
            kind,
            *way,
            out.end + 540 * at,
            out.end + 540 * (at + 1),
            0,
            0,
            0,
            charger_id="charger-2" * (kind is Kind.CHARGE),
        )
        for at, (kind, way) in enumerate(zip([Kind.DEADHEAD, *kinds, Kind.DEADHEAD], ends, strict=True))
    ]
    result = replace(result, schedule=Schedule((replace(block, activities=(pull_out, out, *gap, back, pull_in)),)))
    (tmp_path / "tods.zip").write_bytes(tods := tods_zip(result, feed))
    (tmp_path / "gtfs.zip").write_bytes(gtfs_zip(result, feed))
    assert [run["calls"][::2] for run in empty_runs(tods)][1:3] == [["C", "garage-1"], ["garage-1", "C"]]
    assert not validate_feed(tmp_path / "tods.zip", gtfs=tmp_path / "gtfs.zip").findings


def test_the_written_problem_leaves_out_a_link_that_the_solve_dropped(tmp_path):
    result, _ = scheduled(feed_zip())
    linked = result.problem.with_trips(replace(result.problem.trips, next=("back", "")))
    write_result(result, linked, tmp_path)
    assert read_problem(tmp_path / "problem.json").trips.next == ()
    write_result(replace(result, problem=linked), linked, tmp_path)
    assert read_problem(tmp_path / "problem.json").trips.next == ("back", "")
