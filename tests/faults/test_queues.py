import sqlite3
from contextlib import closing

from tests.faults import actions
from tests.faults.installation import Installation, eventually
from tests.faults.waiting import ended, imported, solving
from tests.live_server import is_alive


def test_a_task_delivered_twice_writes_one_result(site):
    team = site.do(actions.new_team)
    pk = site.do(actions.submit, team)
    site.do(actions.send_again, pk)
    run = ended(site, pk)
    assert (run.status, run.attempt, len(run.blocks)) == ("done", 1, run.vehicles)
    site.do(actions.send_again, pk)
    ended(site, site.do(actions.submit, team))
    assert site.do(actions.run, pk) == run


def test_neither_an_import_nor_another_operators_run_waits_for_a_batch(site):
    busy, other = site.do(actions.new_team), site.do(actions.new_team)
    first = solving(site, busy)
    batch = [site.do(actions.submit, busy, endless=True) for _ in range(3)]
    latecomer = site.do(actions.submit, other)
    assert imported(site, site.do(actions.upload, busy)).status == "ready"
    assert site.do(actions.run, first.id).status == "running"

    site.do(actions.cancel_run, first.id)
    eventually(lambda: site.do(actions.run, batch[0]).status == "running")
    assert site.do(actions.run, latecomer).status == "done"


def test_a_solve_longer_than_the_visibility_timeout_is_not_run_twice(cluster, redis):
    eventually(lambda: not redis.client.llen("solves"))
    run = solving(cluster, cluster.do(actions.new_team))
    ((message, taken_at),) = eventually(lambda: redis.client.zrange("unacked_index", 0, 0, withscores=True))
    eventually(lambda: redis.client.time()[0] > taken_at + float(cluster.variables["TURNUS_VISIBILITY_SECONDS"]))
    redis.client.delete("unacked_mutex")  # by which workers look for overdue messages only now and then

    host = cluster.add_host("--importers=0")  # a worker that starts puts overdue messages back, and takes them
    try:
        eventually(lambda: not redis.client.hexists("unacked", message))
        eventually(lambda: not redis.client.llen("solves") and not redis.client.hlen("unacked"))
        after = cluster.do(actions.run, run.id)
        assert (after.status, after.attempt) == ("running", run.attempt)
    finally:
        workers = cluster.workers("solves")
        host.terminate()
        eventually(lambda: sum(map(is_alive, workers)) <= 1)


def test_nothing_is_lost_or_stuck_when_redis_restarts(cluster, redis):
    team = cluster.do(actions.new_team)
    first = solving(cluster, team)
    queued = cluster.do(actions.submit, team)
    redis.kill()
    try:
        scenarios = f"{cluster.server.url}/api/v1/o/{team.slug}/scenarios"
        meanwhile = cluster.client(team).post(scenarios, json={"feed": team.feed, "method": "gga", "time_limit": 1})
        feed = cluster.do(actions.upload, team)
    finally:
        redis.start()
    cluster.do(actions.cancel_run, first.id)

    runs = [ended(cluster, pk) for pk in (queued, *(run["id"] for run in meanwhile.json()["runs"]))]
    assert [(run.status, run.attempt) for run in runs] == [("done", 1)] * 4
    assert imported(cluster, feed).status == "ready"
    assert ended(cluster, cluster.do(actions.submit, team)).status == "done"  # the idle solver is listening again


def test_nothing_is_lost_or_stuck_when_the_whole_server_restarts(embedded):
    team = embedded.do(actions.new_team)
    running = solving(embedded, team).id
    queued = [embedded.do(actions.submit, team) for _ in range(2)]
    embedded.do(actions.leave_no_time, running)
    workers = embedded.workers("solves") + embedded.workers("imports")
    embedded.server.process.kill()
    eventually(lambda: not any(map(is_alive, workers)))
    feed = embedded.do(actions.upload, team)
    embedded.do(actions.skip_the_silence, running)

    embedded.serve("--solvers=1")
    runs = [ended(embedded, pk) for pk in (running, *queued)]
    assert [(run.status, run.attempt) for run in runs] == [("done", 2), ("done", 1), ("done", 1)]
    assert imported(embedded, feed).status == "ready"


def test_a_worker_that_could_reach_no_server_says_so(tmp_path):
    with Installation(tmp_path) as site:
        refused = site.turnus("worker")
    assert (refused.returncode, "set DATABASE_URL and REDIS_URL" in refused.stderr) == (2, True)


def test_the_embedded_queue_keeps_no_message_that_it_has_delivered(embedded):
    ended(embedded, embedded.do(actions.submit, embedded.do(actions.new_team)))
    with closing(sqlite3.connect(embedded.home / "queue.sqlite3", timeout=60)) as queue:
        assert queue.execute("SELECT seq FROM sqlite_sequence WHERE name = 'kombu_message'").fetchone()[0] >= 1
        eventually(lambda: queue.execute("SELECT count(*) FROM kombu_message").fetchall() == [(0,)])
