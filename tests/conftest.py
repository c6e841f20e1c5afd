"""An operator with its people, and a client logged in as each of them."""

import pytest
from django.test import Client

from imports.importing import load_example
from operators.models import Membership, Role
from operators.services import create_operator

pytest_plugins = ["tests.clocks", "tests.live_server", "tests.parallel", "tests.tiers"]


@pytest.fixture
def owner(django_user_model):
    return django_user_model.objects.create_user("owner", password="a long password")


@pytest.fixture
def operator(owner):
    return create_operator("City Transit", owner)


@pytest.fixture
def other_operator(django_user_model):
    return create_operator("Rival Lines", django_user_model.objects.create_user("outsider"))


def client_of(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def join(operator, django_user_model):
    """Adds a member with a role to `operator`, and gives their client."""

    def add_member(role):
        user = django_user_model.objects.create_user(str(role))
        Membership.objects.create(operator=operator, user=user, role=role)
        return client_of(user)

    return add_member


@pytest.fixture
def as_owner(owner, operator):
    return client_of(owner)


@pytest.fixture
def as_teammate(join):
    return join(Role.PLANNER)


@pytest.fixture
def as_viewer(join):
    return join(Role.VIEWER)


@pytest.fixture
def as_outsider(other_operator):
    return client_of(other_operator.memberships.get().user)


@pytest.fixture
def run_tasks(django_capture_on_commit_callbacks):
    """`with run_tasks():` runs, on leaving the block, the tasks that were sent inside it."""
    return lambda: django_capture_on_commit_callbacks(execute=True)


@pytest.fixture
def example_feed(operator):
    """The example town's feed, imported, with its depots and chargers saved on `operator`."""
    return load_example(operator)
