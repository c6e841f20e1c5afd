import pytest

from tests.faults import actions
from tests.faults.installation import eventually
from tests.faults.waiting import ended, imported, solving
from tests.full_disk import files_limited_to, on_linux
from tests.imports.uploads import small_feed
from turnus.base.limits import MB

pytestmark = on_linux


@pytest.mark.parametrize("size", [300_000, 3 * MB], ids=["fills the database", "fills the temporary folder"])
def test_an_upload_that_finds_no_room_is_told_so_and_works_later(embedded, size):
    team = embedded.do(actions.new_team)
    client, url = embedded.client(team), embedded.server.url
    api, page = f"{url}/api/v1/o/{team.slug}/feeds", f"{url}/o/{team.slug}/feeds/new/"
    with files_limited_to(200_000, embedded.server.process.pid):
        answers = [client.post(each, files={"file": ("town.zip", bytes(size))}) for each in (api, page)]
    assert [(answer.status_code, "the disk" in answer.text) for answer in answers] == [(507, True)] * 2
    assert "make room" in answers[0].json()["message"]
    assert [feed["id"] for feed in client.get(api).json()["items"]] == [team.feed]

    feed = client.post(api, files={"file": ("town.zip", small_feed())}).json()["id"]
    assert imported(embedded, feed).status == "ready"


def test_a_worker_that_finds_no_room_names_the_disk_and_finishes_later(embedded):
    team = embedded.do(actions.new_team)
    pk = solving(embedded, team).id
    embedded.do(actions.leave_no_time, pk)
    (worker,) = embedded.workers("solves")
    # The log is a file too, and stays below this. The database's pages for a run lie beyond it.
    with files_limited_to(embedded.server.log_file.stat().st_size + 4000, worker.pid):
        eventually(lambda: f"Run {pk} is interrupted, as the disk" in embedded.server.log)
    run = ended(embedded, pk)
    assert (run.status, run.attempt, run.error, len(run.blocks)) == ("done", 2, "", run.vehicles)
