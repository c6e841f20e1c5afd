"""Edits, undo and redo, by one planner and by two."""

import random

import pytest

from drafts.services import history, states
from scheduling.services.results import load_schedule
from tests.drafts.views.conftest import Editor

pytestmark = pytest.mark.slow


def reloaded(editor):
    """Returns the editor as another process would serve it."""
    states._memory.cache_clear()
    return Editor(editor.client, editor.draft)


def test_an_edit_answers_with_its_blocks_and_leaves_the_result_as_it_was(editor, run):
    schedule, (first, *_) = load_schedule(run), editor.blocks
    trip = editor.trips(first)[-1]
    answer = editor.edit("take_out", trips=[trip])
    assert [block["id"] for block in answer["blocks"]] == [first]
    assert [each["trip"] for each in answer["tray"]] == [each["trip"] for each in answer["breaches"]] == [trip]
    assert (answer["totals"]["breaches"], answer["original"]["breaches"]) == (1, 0)
    assert reloaded(editor).blocks == editor.blocks
    assert load_schedule(run) == schedule


def test_undo_and_redo_survive_a_reload_and_a_new_edit_ends_redo(editor):
    original, (first, *_) = editor.blocks, editor.blocks
    editor.edit("move_tail", trip=editor.trips(first)[2])
    edited, editor = editor.blocks, reloaded(editor)
    assert editor.post("undo")["undo"] is None
    assert editor.blocks == original
    editor = reloaded(editor)
    editor.post("redo")
    assert editor.blocks == edited
    editor.post("undo")
    assert editor.edit("lock_block", block=first)["redo"] is None
    assert editor.post("redo", 409)["detail"] == "You have nothing to redo."


def test_edits_to_different_blocks_merge_and_each_planner_undoes_their_own(editor, colleague):
    first, second, *_ = editor.blocks
    editor.edit("lock_block", block=first)
    assert {block["id"] for block in colleague.edit("lock_block", block=second)["blocks"]} == {first, second}
    editor.post("undo")
    assert (editor.blocks[first]["locked"], editor.blocks[second]["locked"]) == (False, True)
    assert editor.post("undo", 409)["detail"] == "You have nothing to undo."
    last = colleague.poll()["last"]
    assert (last["author"], last["mine"]) == ("owner", False)
    assert colleague.blocks == editor.blocks
    assert colleague.poll()["unchanged"]


def test_an_edit_to_a_block_that_another_has_changed_is_refused_with_their_change(editor, colleague):
    first, *_ = editor.blocks
    trips = editor.trips(first)
    editor.edit("take_out", trips=trips[:1])
    assert f"owner has changed block {first}" in colleague.edit("take_out", 409, trips=trips[1:2])["detail"]
    assert colleague.trips(first) == trips[1:]
    colleague.edit("take_out", trips=trips[1:2])
    assert f"cannot be undone. planner has changed block {first}" in editor.post("undo", 409)["detail"]
    assert editor.trips(first) == trips[2:]


def test_a_trip_that_another_has_taken_out_is_not_moved_unseen(editor, colleague):
    trip = editor.trips(next(iter(editor.blocks)))[0]
    editor.edit("take_out", trips=[trip])
    assert f"owner has changed trip {trip}" in colleague.edit("move_trip", 409, trip=trip)["detail"]
    colleague.edit("move_trip", trip=trip)
    assert f"planner has changed trip {trip}" in editor.post("undo", 409)["detail"]


def test_a_second_window_does_not_undo_a_step_that_it_has_not_seen(editor):
    window = Editor(editor.client, editor.draft)
    editor.edit("lock_block", block=next(iter(editor.blocks)))
    assert "elsewhere" in window.post("undo", 409)["detail"]
    window.post("undo")


def test_a_process_catches_up_with_the_edits_that_another_has_served(editor, draft):
    earlier, (first, second, *_) = states._memory(draft.pk).latest, editor.blocks
    editor.edit("move_tail", trip=editor.trips(first)[2])
    editor.edit("take_out", trips=editor.trips(second))
    states._memory(draft.pk).latest = earlier
    assert Editor(editor.client, draft).blocks == editor.blocks


def test_old_steps_can_no_longer_be_undone(editor, monkeypatch):
    monkeypatch.setattr(history, "MAX_UNDO_STEPS", 2)
    for kind in ("lock_block", "unlock_block", "lock_block"):
        editor.edit(kind, block=next(iter(editor.blocks)))
    assert [editor.post("undo")["undo"] is None for _ in range(2)] == [False, True]


def test_a_candidate_costs_what_it_says(editor):
    trip, cost = editor.trips(next(iter(editor.blocks)))[-1], editor.state["totals"]["cost"]
    cheapest = editor.get("candidates", trip=trip).json()["candidates"][0]
    assert editor.post("edit", edit=cheapest["edit"])["totals"]["cost"] == pytest.approx(
        cost + cheapest["cost_change"], abs=0.02
    )


def test_bad_requests_name_their_cause_and_change_nothing(editor):
    assert "nowhere" in editor.edit("lock_block", 422, block="nowhere")["detail"]
    assert "edit.take_out.trips" in editor.edit("take_out", 422)["detail"]
    assert "seconds" in editor.post("optimise", 422, seconds=0)["detail"]
    assert "name" in editor.post("rename", 422, name=" ")["detail"]
    assert "no revision 7" in editor.post("undo", 409, revision=7)["detail"]
    assert editor.get("state", since="soon").status_code == editor.get("candidates").status_code == 422
    assert editor.poll() == {"revision": 0, "job": None, "unchanged": True}


def test_whatever_two_planners_do_each_trip_is_in_one_place_and_both_see_the_stored_draft(editor, colleague):
    rng, original = random.Random(1), editor.blocks
    trips = sorted(trip for block in original for trip in editor.trips(block))
    for _ in range(60):
        planner, trip = rng.choice([editor, colleague]), rng.choice(trips)
        edits = [
            {"kind": "take_out", "trips": [trip]},
            {"kind": rng.choice(["move_trip", "move_tail"]), "trip": trip, "to_block": rng.choice([*original, None])},
        ]
        route = rng.choice(["edit", "edit", "undo", "undo", "redo"])
        planner.post(route, status=None, edit=rng.choice(edits))
        placed = [trip for block in planner.blocks for trip in planner.trips(block)]
        assert sorted(placed + [each["trip"] for each in planner.state["tray"]]) == trips
    editor.poll(), colleague.poll()
    assert editor.state["revision"] > 12
    assert editor.blocks == colleague.blocks == reloaded(editor).blocks


def test_a_session_time_far_from_the_day_is_refused_in_clock_times(editor):
    refusal = editor.edit("move_session", 422, block="B1", sequence=3, end=999 * 3600)["detail"]
    assert refusal == "999:00 is too far from the service day; give a time between -24:00 and 192:00."
