import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.urls import reverse

from imports.services import sites_of
from operators.models import Operator, Role
from scheduling.engine import problem as engine
from scheduling.services.rules import RuleChoice
from tests.conftest import client_of

BEFORE_RULES = ("operators", "0002_invitations_and_tokens")


@pytest.mark.django_db(transaction=True)
def test_assets_stored_before_the_optional_rules_open_whole_and_have_none(owner):
    executor = MigrationExecutor(connection)
    try:
        executor.migrate([BEFORE_RULES])
        models = executor.loader.project_state(BEFORE_RULES).apps
        old = models.get_model("operators", "Operator").objects.create(name="Old", slug="old")
        old.depots.create(name="Garage", stop_id="7", lat=49.2, lon=18.7)
        old.chargers.create(name="Hub", lat=49.3, lon=18.8, plugs=2, power_kw=150)
        old.vehicle_types.create(name="Long", battery_kwh=400, kwh_per_km=1.4, min_soc=0.2, max_soc=0.9)
    finally:
        executor = MigrationExecutor(connection)
        executor.migrate(executor.loader.graph.leaf_nodes())

    operator = Operator.objects.get(slug="old")
    bus = operator.vehicle_types.get()
    assert RuleChoice().fleet(bus) == {bus.pk: engine.VehicleType("Long", 400, 1.4, 0.2, 0.9)}
    depot, charger = sites_of(operator.depots.all(), operator.chargers.all())
    assert (depot.name, depot.stop_id, depot.lat, depot.lon) == ("Garage", "7", 49.2, 18.7)
    assert engine.Depot("d", 0, **depot.rules) == engine.Depot("d", 0)
    assert engine.Charger("c", 0, charger.plugs, charger.power_kw, **charger.rules) == engine.Charger("c", 0, 2, 150)
    operator.memberships.create(user=owner, role=Role.OWNER)
    client = client_of(owner)
    assert 'value="Long"' in client.get(reverse("operators:edit_vehicle_type", args=["old", bus.pk])).text
    assert "150 kW" in client.get(reverse("imports:sites", args=["old"])).text
