"""A paused server keeps its sockets open and answers nothing. Every request here returns while it is still paused."""

from concurrent.futures import ThreadPoolExecutor

import psycopg

from tests.faults import actions
from tests.faults.installation import eventually
from tests.faults.waiting import ended
from turnus.postgresql.watchdog import SUSPECT_SECONDS
from turnus.server.main import WEB_THREADS

HUNG_SECONDS = 60  # only keeps a broken test from hanging


def test_pages_stay_up_while_redis_is_silent_and_the_work_starts_when_it_is_back(cluster, redis):
    team = cluster.do(actions.new_team)
    client, url = cluster.client(team), cluster.server.url
    season = client.get(f"{url}/api/v1/o/{team.slug}/seasons").json()["items"][0]["id"]
    scenario = {"feed": team.feed, "method": "gga", "time_limit": 1, "seasons": [season], "routes": ["1"]}
    scenario["params"] = {"max_iterations": 2}
    with redis.paused():
        answers = [
            client.post(f"{url}/api/v1/o/{team.slug}/scenarios", json=scenario, timeout=HUNG_SECONDS)
            for _ in range(WEB_THREADS + 1)
        ]
        assert all(answer.ok for answer in answers), answers[0].text
        assert client.get(f"{url}/o/{team.slug}/", timeout=HUNG_SECONDS).status_code == 200
    runs = [ended(cluster, answer.json()["runs"][0]["id"]) for answer in answers]
    assert {(run.status, run.attempt) for run in runs} == {("done", 1)}


def test_a_silent_postgresql_gives_503_and_the_work_goes_on_when_it_is_back(cluster, postgres):
    team = cluster.do(actions.new_team)

    def get(path):
        return cluster.client(team).get(cluster.server.url + path, timeout=HUNG_SECONDS)

    page, api = f"/o/{team.slug}/", f"/api/v1/o/{team.slug}/feeds"
    with ThreadPoolExecutor(3 * WEB_THREADS) as browsers, psycopg.connect(postgres.url("cluster")) as holder:
        holder.execute("LOCK TABLE django_session")  # keeps one request in the middle of a statement
        connected = browsers.submit(get, page)
        waiting = "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'django_session'::regclass"
        eventually(lambda: holder.execute(waiting).fetchone())
        with postgres.paused():
            answers = [*browsers.map(get, [api, "/healthz", *[page] * 2 * WEB_THREADS]), connected.result()]
    assert {answer.status_code for answer in answers} == {503}
    assert all("database does not answer" in answer.text for answer in answers)
    assert (answers[0].json()["error"], answers[0].headers["Retry-After"]) == ("server_error", "5")

    eventually(cluster.server.is_healthy)
    assert get(page).status_code == 200
    assert ended(cluster, cluster.do(actions.submit, team)).status == "done"


def test_a_slow_statement_on_a_server_that_answers_is_left_alone(cluster, postgres):
    team = cluster.do(actions.new_team)
    with ThreadPoolExecutor(1) as browser:
        with psycopg.connect(postgres.url("cluster")) as holder:
            holder.execute("LOCK TABLE django_session")
            slow = browser.submit(cluster.client(team).get, f"{cluster.server.url}/o/{team.slug}/")
            holder.execute("SELECT pg_sleep(%s)", [2 * SUSPECT_SECONDS])
        assert slow.result().status_code == 200
