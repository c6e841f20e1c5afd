import gzip
import json
from pathlib import Path

import pytest

from turnus.base.limits import MB


@pytest.mark.parametrize(("line", "limit"), [("check big.gz blocks.csv", 200), ("check problem.json big.gz", 100)])
def test_a_gzipped_file_is_not_unpacked_past_its_limit(turnus, line, limit):
    Path("big.gz").write_bytes(gzip.compress(b" " * MB) * 5000)
    assert f"big.gz: unpacks to more than the limit of {limit} MB" in turnus(line).err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lambda: json.dumps({"places": [{}] * 3001}), "has 3,001 places, and the limit is 3,000"),
        (lambda: json.dumps({"trips": [{}] * 200_001}), "has 200,001 trips, and the limit is 200,000"),
        (lambda: "[" + "{}," * MB, "is past the limit of 3,000 places and 200,000 trips"),
        (lambda: "[" * 100_000, "nested too deeply"),
        (lambda: "9" * 100_000, "endless number"),
    ],
)
def test_an_outsized_problem_is_refused(turnus, text, message):
    Path("big.json").write_text(text())
    assert message in turnus("check big.json blocks.csv").err


def test_a_time_limit_of_over_a_day_is_refused(turnus):
    assert "above the limit of 86,400" in turnus("solve problem.json --out out --time-limit 86401").err
    assert not Path("out").exists()
