"""An operator with a depot and a charger in the example town, and its planner's way through the forms."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from imports.example.network import CENTRE
from routing.models import RoutingRun
from routing.services.runs import example_list


@pytest.fixture
def choices(operator):
    """Valid for both forms."""
    lat, lon = CENTRE
    vehicle = operator.vehicle_types.get().pk
    return {
        "depot": operator.depots.create(name="Yard", lat=lat, lon=lon).pk,
        "start": operator.chargers.create(name="Square", lat=lat, lon=lon, power_kw=150).pk,
        "season": operator.seasons.get(name="winter").pk,
        f"use_{vehicle}": "on",
        f"capacity_{vehicle}": 40,
        "vehicle_type": vehicle,
        **{"begins": "09:00", "ends": "18:00", "days": 1, "legs": 1},
        **{"method": "auto", "time_limit": 1, "seed": 0},
    }


@pytest.fixture
def send(as_owner, operator, choices):
    def send_form(kind, content=None, **changes):
        file = SimpleUploadedFile("places.csv", content or example_list(kind).content)
        return as_owner.post(f"/o/{operator.slug}/{kind.name}/new/", {**choices, "file": file, **changes})

    return send_form


@pytest.fixture
def queue(send):
    def queued_run(kind, content=None, **changes):
        response = send(kind, content, **changes)
        assert response.status_code == 302, response.context["form"].errors
        return RoutingRun.objects.first()

    return queued_run
