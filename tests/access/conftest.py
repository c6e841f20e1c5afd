"""An operator that has one of everything, with a name on each that would do harm if it were taken for markup."""

import pytest

from drafts.services.drafts import copy_result
from duties.engine.rule_sets import EUROPEAN
from duties.engine.rules import DutyType
from duties.services.rule_sets import save_rules
from operators.models import Role
from operators.team import invite
from operators.tokens import create_token
from operators.weather import save_measured_curve
from routing.kinds import KINDS
from scheduling.services.counterparts import start_counterpart
from scheduling.services.deadheads import DeadheadChoice
from scheduling.services.rules import RuleChoice
from scheduling.services.running_times import save_running_times
from scheduling.services.trade_off import start_trade_off
from sizing.engine.question import PlugQuestion
from sizing.services.studies import start_study
from tests.duties.plans import finished_plan
from tests.imports.road_files import bent_road, imported_roads, saved_table
from tests.imports.uploads import imported, small_feed
from tests.routing.pages.runs import finished_run
from tests.scheduling.scenarios import queued_run
from tests.weather.measured import table as table_of_days
from tests.years.stored import finished_year

MARK = "x-evil"
HOSTILE = f"\"' {MARK}=1 ></script></title><{MARK}>&amp;"
NAME = f"{HOSTILE}\r\n{MARK}: 1"
FIRST_TRIP = f"6{HOSTILE}"


def hostile_feed():
    """A dozen long trips, so that buses must charge. Every name and id in it is hostile."""

    def cell(suffix=""):
        return '"' + (suffix + HOSTILE).replace('"', '""') + '"'

    trips = [(cell(str(hour)), hour, *("AB" if hour % 2 else "BA")) for hour in range(6, 18)]
    return small_feed(
        agency=f"agency_name,agency_url,agency_timezone\n{cell()},https://example.org,UTC\n",
        stops="stop_id,stop_name,stop_lat,stop_lon\n"
        f"{cell('A')},{cell('A')},49.2,18.7\n{cell('B')},{cell('B')},49.2,18.9\n",
        routes="route_id,route_short_name,route_long_name,route_color,route_type\n"
        f"{cell()},{cell()},{cell()},{cell()},3\n",
        trips="route_id,service_id,trip_id,trip_headsign,block_id\n"
        + "".join(f"{cell()},week,{trip},{cell()},{cell()}\n" for trip, *_ in trips),
        stop_times="trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
        + "".join(
            f"{trip},{hour}:00:00,{hour}:00:00,{cell(start)},1\n{trip},{hour}:30:00,{hour}:30:00,{cell(end)},2\n"
            for trip, hour, start, end in trips
        ),
    )


@pytest.fixture
def values(operator, django_user_model, run_tasks):
    """What fills a route's parameter, under the word before it. A new kind of object needs a line here."""
    operator.name = NAME
    operator.save()
    operator.vehicle_types.update(name=NAME)
    feed = imported(operator, hostile_feed())
    feed.name = feed.file_name = NAME
    feed.save()
    depot = operator.depots.create(name=f"Depot {NAME}", lat=49.21, lon=18.7)
    charger = operator.chargers.create(name=NAME, stop_id=f"A{HOSTILE}", lat=49.2, lon=18.7, power_kw=150)
    network = imported_roads(operator, bent_road((49.2, 18.7), (49.2, 18.9)), NAME)
    table = saved_table(operator, NAME)
    tariff = operator.tariffs.create(name=NAME, prices=[[0, 0.2]], currency=f"<{MARK}>")
    deadheads = DeadheadChoice(network=network, table=table)
    price_set = operator.price_sets.create(name=NAME, prices={"bus_day": 9, "paid_hour": 1, "currency": f"<{MARK}>"})
    times = save_running_times(operator, b"date,trip_id,running_seconds\n2026-01-05,t,900\n,,1\n", NAME, NAME)
    save_measured_curve(operator, table_of_days(), NAME)
    operator.seasons.create(name=f"Frost {NAME}", temperature=-5)
    priced = {
        "other_settings": {"costs": price_set.prices, "route_groups": {"alone": [HOSTILE]}},
        "further_selection": {"price_set_name": NAME},
    }
    with run_tasks():
        rules = RuleChoice(tariff=tariff.pk)
        run = queued_run(feed, name=NAME, routes=[HOSTILE], deadheads=deadheads, rules=rules, **priced)
        start_counterpart(run.scenario, None)
    run.refresh_from_db()
    with run_tasks():
        study = start_study(run, PlugQuestion(fleet=run.vehicles, best_terminals=1), time_limit=0.2)
    start_trade_off(run)  # its points stay queued, beside the run's own
    draft = copy_result(run, None, HOSTILE)
    hostile_rules = {"name": HOSTILE, "note": NAME, "types": (DutyType(name=f"<{MARK}>"),)}
    rule_set = save_rules(operator, EUROPEAN.model_copy(update=hostile_rules))
    plan = finished_plan(run, run_tasks, rule_set=rule_set.key)
    member = operator.memberships.create(user=django_user_model.objects.create_user(HOSTILE), role=Role.OWNER)
    return {
        "feeds": feed.pk,
        "roads": network.pk,
        "road-networks": network.pk,
        "deadhead-tables": table.pk,
        "depots": depot.pk,
        "chargers": charger.pk,
        "buses": operator.vehicle_types.get().pk,
        "seasons": operator.seasons.first().pk,
        "tariffs": tariff.pk,
        "prices": price_set.pk,
        "price-sets": price_set.pk,
        "running-times": times.pk,
        "drafts": draft.pk,
        "studies": study.pk,
        "duty-rules": rule_set.key,
        "duties": plan.pk,
        "duty-plans": plan.pk,
        "cards": 1,
        "duty-files": "duties.csv",
        "years": finished_year(operator, run_tasks, feed, name=NAME, depots=[depot], chargers=[charger], **priced).pk,
        "exports": "gtfs.zip",
        "ownership": "report.html",
        "downloads": "curve.csv",
        "scenarios": run.scenario_id,
        "runs": run.pk,
        **{kind.name: finished_run(operator, kind, NAME).pk for kind in KINDS.values()},
        "blocks": 1,
        "files": "blocks.csv",
        "members": member.pk,
        "invitations": invite(member, NAME, Role.VIEWER)[0].pk,
        "tokens": create_token(member, NAME)[0].pk,
    }


@pytest.fixture
def query(values):
    """The ids that routes take outside their path. Each request of a walk carries them all."""
    return {"run": values["runs"], "feed": values["feeds"], "q": "evil", "trip": FIRST_TRIP}
