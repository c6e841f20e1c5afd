import pytest
from django.test import Client

from operators.models import Role
from operators.tokens import create_token
from tests.scheduling.scenarios import queued_scenario, small_feed


class Caller:
    """A program with a member's token. Its paths are below an operator's, by default the member's own."""

    def __init__(self, membership, operator=None):
        self.token, text = create_token(membership, "tests")
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {text}"})
        self.base = f"/api/v1/o/{(operator or membership.operator).slug}"

    def get(self, path, **query):
        return self.client.get(self.base + path, query)

    def items(self, path, **query):
        return self.get(path, **query).json()["items"]

    def post(self, path, **body):
        return self.client.post(self.base + path, body, content_type="application/json")

    def upload(self, path, **fields):
        return self.client.post(self.base + path, fields)

    def delete(self, path):
        return self.client.delete(self.base + path)


def refusal(response, status):
    """The body of an error, once its status and shape are checked."""
    assert response.status_code == status, response.content
    assert set(response.json()) == {"error", "message", "fields"}
    return response.json()


@pytest.fixture
def caller_as(operator, django_user_model):
    def new_caller(role):
        return Caller(operator.memberships.create(user=django_user_model.objects.create_user(str(role)), role=role))

    return new_caller


@pytest.fixture
def planner(caller_as):
    return caller_as(Role.PLANNER)


@pytest.fixture
def feed(operator):
    return small_feed(operator)


@pytest.fixture
def scenario(feed, run_tasks):
    with run_tasks():
        return queued_scenario(feed)


@pytest.fixture
def winter(scenario):
    return scenario.runs.get(season="winter")
