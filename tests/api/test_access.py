"""These walk the OpenAPI schema, so a new route is checked without being named here."""

import json

import pytest
from django.db.models import F

from api.v1 import api
from drafts.services.drafts import copy_result
from duties.engine.rules import Rules
from duties.services.rule_sets import save_rules
from operators.models import Role
from scheduling.services.counterparts import start_counterpart
from sizing.engine.question import PlugQuestion
from sizing.services.studies import start_study
from tests.api.conftest import Caller, refusal
from tests.duties.plans import finished_plan
from tests.imports.road_files import bent_road, imported_roads, saved_table
from tests.years.stored import finished_year

OPERATOR = "/api/v1/o/{operator}"
# With no body, these routes are refused before any look-up.
BODIES = {
    ("post", "/studies/"): {"fleet": 9},
    ("post", "/edits"): {"revision": 0, "edit": {"kind": "lock_block", "block": "B1"}},
    ("put", "/locks"): {"revision": 0},
    ("patch", "/drafts/"): {"name": "Other"},
    ("put", "/duty-rules/"): {"name": "Other"},
}


@pytest.fixture
def feed(feed):
    """With blocks, so that there is something to audit."""
    feed.trips.update(block_id=F("trip_id"))
    return feed


@pytest.fixture
def routes(winter, operator, owner, run_tasks):
    """Each operator route's method, and a path to something that the operator has."""
    keys = {"feeds": winter.scenario.feed_id, "scenarios": winter.scenario_id, "runs": winter.pk}
    keys["road-networks"] = imported_roads(operator, bent_road((49.2, 18.7), (49.2, 18.9)), "Roads").pk
    keys["deadhead-tables"] = saved_table(operator, "Table").pk
    keys["price-sets"] = operator.price_sets.create(name="2026", prices={"bus_day": 1}).pk
    keys["running-times"] = operator.running_time_tables.create(name="March", trip_count=1, day_count=1).pk
    keys["drafts"] = copy_result(winter, owner).pk
    keys["years"] = finished_year(operator, run_tasks).pk
    keys["duty-plans"] = finished_plan(winter, run_tasks).pk
    rule_set = save_rules(operator, Rules(name="Ours"))
    trip = winter.scenario.feed.trips.first().trip_id
    with run_tasks():
        start_counterpart(winter.scenario, None)
        keys["studies"] = start_study(winter, PlugQuestion(fleet=winter.vehicles), time_limit=0.2).pk
    return [
        (
            method,
            path.format(pk=keys[path.split("/")[1]] if "{pk}" in path else None, name=file_in(path), key=rule_set.key)
            + f"?run={winter.pk}&trip={trip}",
        )
        for full, operations in api.get_openapi_schema()["paths"].items()
        if (path := full.removeprefix(OPERATOR)) != full
        for method in operations
    ]


def file_in(path):
    return {"years": "gtfs.zip", "duty-plans": "duties.csv"}.get(path.split("/")[1], "blocks.csv")


def send(caller, method, path):
    body = next((json.dumps(body) for (of, part), body in BODIES.items() if of == method and part in path), "")
    return caller.client.generic(method.upper(), caller.base + path, body, "application/json")


def test_a_viewer_reads_everything_and_changes_nothing(caller_as, routes):
    viewer = caller_as(Role.VIEWER)
    assert {method for method, _ in routes} == {"get", "post", "put", "patch", "delete"}
    for method, path in routes:
        assert send(viewer, method, path).status_code == (200 if method == "get" else 403), path


def test_a_token_works_only_for_its_operator_even_if_its_user_belongs_to_both(operator, other_operator, owner, routes):
    caller = Caller(other_operator.memberships.create(user=owner, role=Role.OWNER), operator)
    for method, path in routes:
        refusal(send(caller, method, path), 404)


def test_another_operators_ids_lead_nowhere_under_ones_own(other_operator, routes):
    outsider = Caller(other_operator.memberships.get())
    for method, path in routes:
        if (path.count("/") > 1 and not path.startswith("/sites")) or path.startswith("/comparison"):
            refusal(send(outsider, method, path), 404)
    for path in ("/feeds", "/scenarios", "/runs", "/sites/depots", "/sites/chargers", "/price-sets", "/running-times"):
        assert outsider.items(path) == []


def test_no_route_takes_a_browsers_login(as_owner, operator):
    for path, operations in api.get_openapi_schema()["paths"].items():
        for method in operations:
            response = as_owner.generic(
                method.upper(), path.format(operator=operator.slug, pk=1, name="blocks.csv", key=1)
            )
            assert "Authorization: Bearer" in refusal(response, 401)["message"]
            assert response["WWW-Authenticate"] == "Bearer"


def test_a_token_says_whose_it_is_until_it_is_revoked(planner):
    me = {"username": "planner", "role": "planner", "operator": "city-transit", "operator_name": "City Transit"}
    assert planner.client.get("/api/v1/me").json() == me
    planner.token.delete()
    assert "revoked" in refusal(planner.client.get("/api/v1/me"), 401)["message"]
