from imports.services import import_sites
from scheduling.services.downloads import result_download
from tests.conftest import client_of
from tests.imports.gtfs.small_feed import ROUTES, feed_zip
from tests.imports.uploads import imported
from tests.scheduling.scenarios import queued_run

ON_DEMAND = "route 1 with route_type 715"


def test_a_feeds_doubt_stands_beside_the_result(planner, operator, owner, run_tasks):
    feed = imported(operator, feed_zip(routes=ROUTES + "r1,1,,715,city\n"))
    import_sites(operator, b"name,type,stop_id\nYard,depot,A\n", "sites.csv", feed)
    with run_tasks():
        run = queued_run(feed)
    run.refresh_from_db()
    for path in (f"/scenarios/{run.scenario_id}", f"/runs/{run.pk}"):
        (warning,) = planner.get(path).json()["input_warnings"]
        assert ON_DEMAND in warning
    for page in (feed, run.scenario, run):
        assert ON_DEMAND in client_of(owner).get(page.get_absolute_url()).text
    assert ON_DEMAND.encode() in result_download(run, "report.html").content


def test_a_clean_scenario_has_none(planner, feed):
    assert planner.post("/scenarios", feed=feed.pk, routes=["1"]).json()["input_warnings"] == []
