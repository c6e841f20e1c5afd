"""A scenario's choice of deadheads, and what its pages say of it."""

from scheduling.services.deadheads import DeadheadChoice
from tests.imports.road_files import imported_roads, saved_table
from tests.scheduling.scenarios import queued_run, queued_scenario, small_feed


def test_a_scenario_and_its_result_name_their_roads_even_once_those_are_deleted(as_owner, operator, run_tasks):
    network = imported_roads(operator)
    with run_tasks():
        run = queued_run(small_feed(operator), deadheads=DeadheadChoice(network=network))
    as_owner.post(f"{network.get_absolute_url()}delete/")
    assert not operator.road_networks.exists()
    for thing in (run, run.scenario):
        page = as_owner.get(thing.get_absolute_url()).text
        for words in ("on “Bent”, afternoon peak", "OpenStreetMap contributors", "is estimated: Garage."):
            assert words in page


def test_a_variant_starts_from_the_same_deadheads(as_owner, operator):
    choice = DeadheadChoice(network=imported_roads(operator), table=saved_table(operator))
    scenario = queued_scenario(small_feed(operator), deadheads=choice)
    form = as_owner.get(f"{scenario.get_absolute_url()}copy/").context["form"]
    chosen = [form[name].value() for name in ("road_network", "road_band", "deadhead_table")]
    assert chosen == [choice.network.pk, "afternoon", choice.table.pk]
