import psycopg

from jobs.failures import GAVE_UP
from tests.faults import actions
from tests.faults.installation import eventually
from tests.faults.waiting import ended, imported, run_when, solving
from tests.live_server import is_alive


def kill_solver(site):
    (solver,) = site.workers("solves")
    solver.kill()
    eventually(lambda: not is_alive(solver))


def assert_resumed(run, before):
    assert (run.status, run.attempt) == ("done", before.attempt + 1)
    assert (run.vehicles, run.deadhead_km) <= (before.vehicles, before.deadhead_km + 1e-6)
    assert len(run.blocks) == run.vehicles
    assert run.progress[0] == before.progress[0]


def test_a_run_whose_worker_is_killed_resumes_keeps_its_best_and_ends_once(embedded):
    team = embedded.do(actions.new_team)
    before = solving(embedded, team)
    embedded.do(actions.leave_no_time, before.id)
    kill_solver(embedded)
    assert embedded.do(actions.run, before.id).blocks

    run = ended(embedded, before.id)
    assert_resumed(run, before)
    ended(embedded, embedded.do(actions.submit, team))
    assert embedded.do(actions.run, run.id) == run


def test_a_run_that_kills_its_worker_three_times_fails_with_a_message(embedded):
    team = embedded.do(actions.new_team)
    pk = solving(embedded, team).id
    for attempt in (1, 2, 3):
        run_when(embedded, pk, lambda run, attempt=attempt: run.attempt >= attempt)
        kill_solver(embedded)
        embedded.do(actions.skip_the_silence, pk)
    run = ended(embedded, pk)
    assert (run.status, run.attempt, len(run.blocks)) == ("failed", 3, run.vehicles)
    assert GAVE_UP in embedded.client(team).get(f"{embedded.server.url}/o/{team.slug}/runs/{pk}/").text


def test_another_host_takes_over_the_run_and_the_import_of_one_that_is_lost(cluster):
    team = cluster.do(actions.new_team)
    before = solving(cluster, team)
    cluster.do(actions.leave_no_time, before.id)
    with psycopg.connect(cluster.variables["DATABASE_URL"]) as blocker:
        # The import writes its stops, and then waits here with its trips.
        blocker.execute("SELECT pg_advisory_lock(1)")
        blocker.execute(
            "CREATE FUNCTION hold_up() RETURNS trigger LANGUAGE plpgsql"
            " AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END';"
            "CREATE TRIGGER hold_up BEFORE INSERT ON imports_trip EXECUTE FUNCTION hold_up()"
        )
        blocker.commit()
        feed = cluster.do(actions.upload, team)
        eventually(lambda: cluster.do(actions.feed, feed).stops)
        workers = cluster.workers("solves") + cluster.workers("imports")
        for host in cluster.hosts:
            host.kill()
        eventually(lambda: not any(map(is_alive, workers)))
    cluster.add_host()

    assert vars(imported(cluster, feed)) == {"status": "ready", "attempts": 2, "stops": 2, "trips": 3}
    assert_resumed(ended(cluster, before.id), before)
