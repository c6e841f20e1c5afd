"""What a study gives back."""

from dataclasses import dataclass

from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from sizing.engine.findings import Findings


@dataclass(frozen=True)
class Answer:
    problem: Problem  # with the chosen plugs or battery, before the season's factors
    result: Result  # a verified schedule of it
    findings: Findings
