from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from operators.first_run import first_run_notice, setup_token
from operators.models import Operator
from operators.services import create_operator
from operators.views import accounts

pytestmark = pytest.mark.django_db


def first_visit(client, username="ada", password="a long password", token="", **request):
    fields = {"username": username, "password1": password, "password2": password, "token": token}
    return client.post(
        "/welcome/", {"operator_name": "Žilina Transit", **fields}, **{"HTTP_HOST": "localhost"} | request
    )


def test_the_first_visit_creates_an_owner_with_a_bus_and_three_seasons(client):
    assert client.get("/").url == client.get("/login/").url == "/welcome/"
    assert first_visit(client).url == client.get("/").url == "/o/zilina-transit/"
    operator = Operator.objects.get()
    assert [*operator.memberships.values_list("user__username", "role")] == [("ada", "owner")]
    assert [season.name for season in operator.seasons.all()] == ["spring", "summer", "winter"]
    assert operator.vehicle_types.get().range_km == pytest.approx(175)


@pytest.mark.parametrize(
    "sign",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "127.0.0.1"},
        {"HTTP_X_REAL_IP": "192.0.2.7"},
        {"HTTP_HOST": "testserver"},
        {"SERVER_PROTOCOL": "HTTP/1.0"},
    ],
)
def test_from_afar_or_through_a_proxy_the_first_visit_needs_the_token(client, sign):
    assert setup_token() not in client.get("/welcome/", **{"HTTP_HOST": "localhost"} | sign).text
    assert "required" in first_visit(client, **sign).text
    assert "not the token" in first_visit(client, token="a guess", **sign).text
    assert not User.objects.exists()
    assert first_visit(client, token=setup_token(), **sign).url == "/o/zilina-transit/"


def test_a_server_with_a_public_address_prints_a_link_and_always_needs_its_token(client, settings):
    settings.TURNUS_URL = "https://turnus.example"
    assert "required" in first_visit(client).text
    link = first_run_notice("http://127.0.0.1:8000/").split()[-1]
    assert link.startswith("https://turnus.example/welcome/?token=")
    token = client.get(link).context["form"]["token"].value()
    assert first_visit(client, token=token).status_code == 302
    assert first_run_notice("http://127.0.0.1:8000/") == ""
    assert first_visit(Client(), "grace", token=token).url == "/login/"


def test_a_weak_password_creates_nothing(client):
    assert "too common" in first_visit(client, password="password").text
    assert not User.objects.exists()


def test_the_second_visitor_is_sent_to_log_in(client):
    first_visit(Client())
    assert client.get("/welcome/").url == first_visit(client, "grace").url == "/login/"
    assert User.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_of_first_visitors_who_race_one_gets_in(monkeypatch):
    names = ["ada", "grace", "edsger", "alan"]
    all_past_the_check, set_up = Barrier(len(names), timeout=60), accounts.set_up

    def set_up_together(*arguments):
        all_past_the_check.wait()
        return set_up(*arguments)

    def visit(name):
        try:
            return first_visit(Client(), name).url
        finally:
            connection.close()

    monkeypatch.setattr(accounts, "set_up", set_up_together)
    with ThreadPoolExecutor(len(names)) as pool:
        assert sorted(pool.map(visit, names)) == ["/login/"] * 3 + ["/o/zilina-transit/"]
    assert User.objects.count() == Operator.objects.count() == 1


def test_logging_in_returns_to_the_page_and_logging_out_closes_it(client, operator):
    page = f"/o/{operator.slug}/fleet/"
    login = client.get(page).url
    assert "correct username" in client.post(login, {"username": "owner", "password": "wrong"}).text
    assert client.post(login, {"username": "owner", "password": "a long password"}).url == page
    assert client.get(page).status_code == 200
    client.post("/logout/")
    assert client.get(page).url == login


def test_an_account_without_an_operator_is_told_so(client):
    client.force_login(User.objects.create_user("stray"))
    assert "does not belong to any operator" in client.get("/", follow=True).text


def test_every_operator_gets_an_address_of_its_own(owner):
    slugs = [create_operator(name, owner).slug for name in ("Buses", "buses", "都営バス")]
    assert slugs == ["buses", "buses-2", "operator"]


def test_a_user_creates_another_operator_and_switches_between_them(as_owner, operator, other_operator):
    assert as_owner.post("/account/", {"operator_name": "Night Buses"}).url == "/o/night-buses/"
    page = as_owner.get("/o/night-buses/").text
    assert f'href="{operator.get_absolute_url()}"' in page
    assert other_operator.name not in page
    assert as_owner.get("/").url == "/account/"
