from concurrent.futures import ThreadPoolExecutor

from tests.faults import actions
from tests.faults.installation import eventually
from tests.faults.waiting import ended
from tests.imports.uploads import small_feed
from tests.scheduling.scenarios import QUICK


def test_ten_users_submit_and_poll_at_once(site):
    def work(team):
        client = site.client(team)
        client.hooks["response"].append(lambda response, **_: response.raise_for_status())
        pages, api = f"{site.server.url}/o/{team.slug}", f"{site.server.url}/api/v1/o/{team.slug}"
        winter = client.get(f"{api}/seasons").json()["items"][-1]["id"]
        feed = client.post(f"{api}/feeds", files={"file": ("town.zip", small_feed())}).json()["id"]
        choices = {"feed": team.feed, "seasons": [winter], "method": "gga", "params": QUICK}
        run = client.post(f"{api}/scenarios", json=choices).json()["runs"][0]["id"]

        def outcome():
            client.get(f"{pages}/runs/{run}/progress/")
            statuses = [client.get(f"{api}/{thing}").json()["status"] for thing in (f"feeds/{feed}", f"runs/{run}")]
            return not {"queued", "importing", "running"} & {*statuses} and statuses

        return eventually(outcome)

    teams = [site.do(actions.new_team) for _ in range(10)]
    with ThreadPoolExecutor(len(teams)) as users:
        assert list(users.map(work, teams)) == [["ready", "done"]] * 10
    assert "database is locked" not in site.logs


def test_deleting_a_feed_is_refused_and_deleting_a_site_is_explained(site):
    team = site.do(actions.new_team)
    run = ended(site, site.do(actions.submit, team))
    client = site.client(team)
    pages, api = f"{site.server.url}/o/{team.slug}", f"{site.server.url}/api/v1/o/{team.slug}"
    blocks = client.get(f"{pages}/runs/{run.id}/files/blocks.csv").text

    refused = client.post(f"{pages}/feeds/{team.feed}/delete/")
    assert (refused.status_code, "It is used by scenario “Twostops" in refused.text) == (409, True)
    for kind in ("depots", "chargers"):
        (saved,) = client.get(f"{api}/sites/{kind}").json()["items"]
        deletion = f"{pages}/sites/{kind}/{saved['id']}/delete/"
        assert "no result changes" in client.get(deletion).text
        client.post(deletion)
        assert client.get(f"{api}/sites/{kind}").json()["items"] == []
    after = client.get(f"{pages}/runs/{run.id}/files/blocks.csv")
    assert (after.status_code, after.text) == (200, blocks)
