from dataclasses import replace

import pytest

from scheduling.engine.model.settings import Settings
from scheduling.rules_file import RulesFile
from tests.api.conftest import Caller, refusal
from tests.scheduling.night_line import night_line
from turnus.base.errors import InputError

PROBLEM = night_line().problem


def test_a_problems_layover_and_its_settings_agree_whichever_is_changed():
    assert replace(PROBLEM, min_layover_seconds=90).settings == Settings(min_layover_seconds=90)
    assert PROBLEM.with_settings(Settings(min_layover_seconds=90)).min_layover_seconds == 90


def test_a_rules_file_sets_the_layover_within_a_problem_files_limits():
    assert RulesFile("r.json", {"min_layover_seconds": 86_400}).applied_to(PROBLEM).min_layover_seconds == 86_400
    with pytest.raises(InputError, match=r"r\.json.*min_layover_seconds: input should be less than or equal to 86400"):
        RulesFile("r.json", {"min_layover_seconds": 86_401}).applied_to(PROBLEM)


def test_a_scenarios_layover_is_at_most_four_hours_and_null_means_the_default(operator, feed):
    api = Caller(operator.memberships.get())
    refused = refusal(api.post("/scenarios", feed=feed.pk, min_layover_seconds=14_401), 422)
    assert refused["fields"] == {"min_layover_seconds": "Ensure this value is less than or equal to 14400."}
    assert api.post("/scenarios", feed=feed.pk, min_layover_seconds=None).json()["min_layover_seconds"] == 0
