import pytest
from django.urls import reverse

from turnus.base.seasons import Season

BUS = {"name": "Long", "battery_kwh": 400, "kwh_per_km": 1.4, "min_soc": 20, "max_soc": 90}


def url(name, operator, *arguments):
    return reverse(f"operators:{name}", args=[operator.slug, *arguments])


def test_charge_limits_are_typed_in_percent_and_kept_as_fractions(as_teammate, operator):
    listed = as_teammate.post(url("new_vehicle_type", operator), BUS, follow=True)
    bus = operator.vehicle_types.get(name="Long")
    assert (bus.min_soc, bus.max_soc) == (0.2, 0.9)
    assert dict(listed.context["buses"])[bus] == pytest.approx([200, 200 / 1.35, 150 / 1.35])
    assert 'name="min_soc" value="20"' in as_teammate.get(url("edit_vehicle_type", operator, bus.pk)).text


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"min_soc": 90}, "must be below the highest"),
        ({"max_soc": 101}, "less than or equal to 100"),
        ({"min_soc": ""}, "required"),
        ({"kwh_per_km": 0}, "greater than or equal to 0.01"),
        ({"name": "ebus-140"}, "already have a vehicle type"),
    ],
)
def test_an_impossible_bus_is_refused(as_owner, operator, wrong, message):
    assert message in as_owner.post(url("new_vehicle_type", operator), BUS | wrong).text
    assert operator.vehicle_types.count() == 1


def test_a_season_is_edited_and_deleted_for_one_operator_alone(as_owner, operator, other_operator):
    winter = operator.seasons.get(name="winter")
    fields = {"name": "winter", "consumption_factor": 1.6, "battery_factor": 0.7}
    as_owner.post(url("edit_season", operator, winter.pk), fields)
    assert operator.seasons.get(name="winter").factors() == Season("winter", 1.6, 0.7)
    as_owner.post(url("delete_season", operator, winter.pk))
    assert operator.seasons.count() == 2
    assert other_operator.seasons.get(name="winter").factors() == Season("winter", 1.35, 0.75)
