"""Problems whose answers can be worked out on paper, and studies of them."""

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.verify import verify
from sizing.engine.question import QUESTION
from sizing.engine.study import study
from sizing.engine.trials import Solver
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import charger, line_document, trip
from turnus.base.seasons import SEASONS

IMPATIENT = Solver(params={"patience": 0.01, "threads": 1})


def shuttles(count, plugs, **rules):
    """Pairs of 80 km trips with an hour between them, for a bus of 100 km, and plugs that give 60 km in that hour.

    A bus runs both trips of a pair only if it has a plug to itself. So each plug saves one of 2 x `count` buses.
    """
    trips = [trip(f"{pair}-{hour}", "A", "A", hour, hour + 1, 80) for pair in range(count) for hour in (6, 8)]
    return line_document(trips, chargers=[charger("A", plugs) | rules])


def far_terminal():
    """One bus drives 10 + 70 + 70 + 10 km, and lacks 60 km. The hour at B gives that; a detour to A nets only 20."""
    trips = [trip("early", "B", "B", 6, 7, 70), trip("late", "B", "B", 8, 9, 70)]
    return line_document(trips, chargers=[charger("A")])


def answer_to(document, season="spring", solver=IMPATIENT, watcher=None, **question):
    asked = QUESTION.validate_python({"kind": "plugs"} | question)
    answer = study(problem_from_dict(document), SEASONS[season], asked, AMPLE_SECONDS, solver, watcher)
    unserved = [trip.trip_id for trip in answer.result.unserved]
    assert not verify(answer.problem.in_season(SEASONS[season]), answer.result.schedule, unserved)
    return answer


def plugs_of(answer):
    return {site.id: site.plugs for site in answer.problem.chargers}


def curve_of(answer):
    return {point.size: point.vehicles for point in answer.findings.curve}
