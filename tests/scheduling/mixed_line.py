"""The night line with one electric bus, a diesel one and a real charger, still small enough for paper."""

import math
from dataclasses import replace

from jobs.attempt import Attempt
from jobs.models import Status
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.engine.schedule import Schedule
from scheduling.models import FrozenProblem, Run
from scheduling.services.frozen import freeze
from scheduling.services.results import store_result
from tests.scheduling.night_line import night_line
from tests.scheduling.scenarios import queued_scenario

# The bus connects from 01:00 to 01:02. An hour at the site's 15 kW takes it from 35 to 50 kWh. From there the curve
# gives 15 kW less a fifth of the kWh gained, so five more hours add 75 (1 - 1/e) kWh. It leaves the plug at 07:02.
CHARGED_TO = 50 + 75 * (1 - 1 / math.e)


def mixed_line(*, electric="bus", diesel="old", **options):
    plain = night_line(**options)
    document = problem_to_dict(plain.problem)
    curve = {"id": electric, "count": 1, "charging_curve": [[0.4, 17], [1, 5]]}
    document["vehicle_types"] = [document["vehicle_types"][0] | curve, {"id": diesel, "diesel": True}]
    document["depots"][0]["capacity"] = 5
    document["routes"] = [{"id": "2", "vehicle_types": [diesel]}]
    times = {"connect_seconds": 120, "min_session_seconds": 600, "changeover_seconds": 90}
    document["chargers"][0] |= times | {"opening_hours": [[82_800, 28_800]], "site_kw": 15}

    long_day, short_day = plain.schedule.blocks
    pull_out, first, session, second, pull_in = long_day.activities
    rest = (
        session._replace(end=25_320, soc_end_kwh=CHARGED_TO),
        second._replace(soc_start_kwh=CHARGED_TO, soc_end_kwh=CHARGED_TO - 60),
        pull_in._replace(soc_start_kwh=CHARGED_TO - 60, soc_end_kwh=CHARGED_TO - 65),
    )
    blocks = replace(long_day, vehicle_type=electric, activities=(pull_out, first, *rest)), _on(diesel, short_day)
    return replace(plain, problem=problem_from_dict(document), schedule=Schedule(blocks), method="auto")


def diesel_line():
    mixed = mixed_line()
    problem = replace(mixed.problem, vehicle_types=mixed.problem.vehicle_types[1:])
    return replace(mixed, problem=problem, schedule=Schedule(tuple(_on("old", b) for b in mixed.schedule.blocks)))


def stored_run(feed, result):
    """A finished run in spring, as if its scenario had this problem and its worker this result."""
    scenario = queued_scenario(feed, seasons=[feed.operator.seasons.get(name="spring")])
    FrozenProblem.objects.filter(scenario=scenario).delete()
    scenario.charging_events.all().delete()
    freeze(scenario, result.problem)
    attempt = Attempt.claim(Run, scenario.runs.get().pk)
    store_result(attempt, result, final=True)
    attempt.update(status=Status.DONE)
    return scenario.runs.get()


def _on(diesel, block):
    driven = (row._replace(soc_start_kwh=0.0, soc_end_kwh=0.0) for row in block.activities if not row.plug)
    return replace(block, vehicle_type=diesel, activities=tuple(driven))
