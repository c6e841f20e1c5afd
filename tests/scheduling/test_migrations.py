import pytest
from django.core.management import call_command

from scheduling.engine.model.settings import Settings
from scheduling.models import Run
from tests.conftest import client_of
from tests.scheduling.scenarios import queued_run


@pytest.mark.django_db(transaction=True)
def test_a_run_stored_before_audits_and_nights_still_opens(feed, owner):
    run = queued_run(feed)
    names = list(run.blocks.values_list("name", flat=True))
    try:
        call_command("migrate", "scheduling", "0003", verbosity=0)
    finally:
        call_command("migrate", verbosity=0)
    run = Run.objects.get()
    assert (run.status, run.scenario.counterpart) == ("done", None)
    assert [block.name for block in run.blocks.all()] == names != []
    assert client_of(owner).get(run.get_absolute_url()).status_code == 200


@pytest.mark.django_db(transaction=True)
def test_a_scenario_stored_before_the_other_settings_keeps_its_layover(feed):
    queued_run(feed, min_layover_seconds=120)
    try:
        call_command("migrate", "scheduling", "0005", verbosity=0)
    finally:
        call_command("migrate", verbosity=0)
    assert Run.objects.get().scenario.settings == Settings(min_layover_seconds=120)
