"""A finished run with night plugs and a flat price, so that its cost is a quarter of its kWh."""

from scheduling.services.rules import RuleChoice
from tests.scheduling.scenarios import queued_run


def priced_run(feed, run_tasks):
    feed.operator.depots.update(plugs=2, power_kw=50)
    tariff = feed.operator.tariffs.create(name="Flat", prices=[[0, 0.25]])
    with run_tasks():
        run = queued_run(feed, rules=RuleChoice(tariff=tariff.pk))
    run.refresh_from_db()
    return run
