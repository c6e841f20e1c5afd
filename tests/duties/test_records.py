"""The plans that the benchmarks say beat the published ones."""

import pytest

from benchmarks.duties import RECORDS, checked_cost, instances
from tests.shared_data import shared_file


@pytest.mark.slow
def test_the_independent_checker_finds_each_record_legal_and_below_the_published_cost():
    shared_file("duties/best-known.csv")
    published, records = {instance.name: instance for instance in instances()}, list(RECORDS.glob("*.json"))
    assert records
    for record in records:
        assert checked_cost(published[record.stem], record) < published[record.stem].best_known
