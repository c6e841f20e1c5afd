import pytest

from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.rules_file import RulesFile
from tests.scheduling.test_rules_file import PROBLEM
from turnus.base.errors import InputError

FAULTS = [
    ({"recovery": {"exceptions": [{"route": "77"}]}}, "recovery: there is no route '77'; did you mean '7'?"),
    ({"recovery": {"exceptions": [{"route": 7, "place": "Squre"}]}}, "called 'Squre'; did you mean 'Square'?"),
    ({"longest_stand": {"places": {"Zoo": 5}}}, "longest_stand: no terminal, depot or charger is at a place called"),
    ({"route_groups": {"together": [["7", "X"]]}}, "route_groups: there is no route 'X'"),
    ({"exact_vehicles": True}, "exact_vehicles needs max_vehicles"),
    ({"costs": {"paid_hours": 3}}, "costs has the unknown key 'paid_hours'; did you mean paid_hour?"),
    ({"recovery": {"exceptions": [{"route": 7, "minute": 1}]}}, "exceptions, entry 1 has the unknown key 'minute'"),
]


@pytest.mark.parametrize(("settings", "message"), FAULTS)
def test_a_problem_file_and_a_rules_file_refuse_the_same_faults(settings, message):
    with pytest.raises(InputError) as in_problem:
        problem_from_dict(PROBLEM | settings, file="day.json")
    with pytest.raises(InputError) as in_rules:
        RulesFile("rules.json", settings).applied_to(problem_from_dict(PROBLEM))
    assert (in_problem.value.file, in_rules.value.file) == ("day.json", "rules.json")
    assert message in in_problem.value.cause == in_rules.value.cause


def test_an_idle_route_is_no_error_and_is_not_written():
    rules = {
        "recovery": {"exceptions": [{"route": "N1", "place": "Its own terminal", "minutes": 9}]},
        "route_groups": {"together": [["7", "N1"], ["N2"]], "alone": ["N3"]},
        "longest_stand": {"places": {"square": 30}},
    }
    problem = RulesFile("rules.json", rules).without_routes({"N1", "N2", "N3"}).applied_to(problem_from_dict(PROBLEM))
    settings = problem_from_dict(problem_to_dict(problem)).settings
    assert (settings.route_groups.groups, settings.longest_stand.places) == ([("7",)], {"square": 30})


@pytest.mark.parametrize(("rules", "ready"), [({"recovery": {"share": 0.1}}, 660), ({"max_vehicles": 3}, 1500)])
def test_only_a_recovery_rule_replaces_the_trips_own_times(rules, ready):
    problem = problem_from_dict(PROBLEM | {"trips": [PROBLEM["trips"][0] | {"recovery_seconds": 900}]})
    assert RulesFile("rules.json", rules).applied_to(problem).ready.tolist() == [ready]
