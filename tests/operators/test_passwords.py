import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.cache import cache
from django.core.management import CommandError, call_command
from django.db.models import F
from django.test import Client

from tests.conftest import client_of

OLD, NEW = "a long password", "quite another one"
TWICE = {"new_password1": NEW, "new_password2": NEW}

pytestmark = pytest.mark.usefixtures("operator")


def log_in(password, username="owner", **request):
    """302 when it works, 200 when the password is wrong, and 429 when locked out."""
    return Client().post("/login/", {"username": username, "password": password}, **request).status_code


def lock_out(**request):
    assert [log_in("wrong", **request) for _ in range(5)] == [200] * 4 + [429]


def choose_password(link):
    client = Client()
    return client.post(client.get(link).get("Location", link), TWICE, follow=True).text


@pytest.fixture
def mail_server(settings, owner):
    settings.TURNUS_SENDS_MAIL, settings.TURNUS_URL = True, "https://turnus.example"
    owner.email = "owner@example.org"
    owner.save()
    cache.clear()


def test_changing_a_password_takes_the_old_one_and_logs_other_browsers_out(as_owner, owner):
    elsewhere = client_of(owner)
    assert "incorrectly" in as_owner.post("/account/password/", {"old_password": "wrong", **TWICE}).text
    assert "is changed" in as_owner.post("/account/password/", {"old_password": OLD, **TWICE}, follow=True).text
    assert (log_in(OLD), log_in(NEW)) == (200, 302)
    assert elsewhere.get("/").url == "/login/"


def test_changing_the_email_address_takes_the_password(as_owner, owner):
    for password, saved in (("wrong", ""), (OLD, "new@example.org")):
        as_owner.post("/account/email/", {"email": "new@example.org", "password": password})
        owner.refresh_from_db()
        assert owner.email == saved


def test_an_emailed_link_ignores_the_host_header_and_works_once(client, mail_server, mailoutbox, settings):
    settings.ALLOWED_HOSTS = ["*"]
    client.post("/reset/", {"email": "Owner@example.org"}, headers={"Host": "elsewhere.example"})
    (email,) = mailoutbox
    assert "elsewhere" not in email.subject + email.body
    (link,) = re.findall(r"https://turnus\.example/reset/\S+", email.body)
    assert "new password is set" in choose_password(link)
    assert "no longer works" in choose_password(link)
    assert log_in(NEW) == 302


def test_the_reset_form_neither_tells_who_has_an_account_nor_floods_an_inbox(client, mail_server, mailoutbox):
    answers = {client.post("/reset/", {"email": f"{name}@example.org"}).text for name in ("owner", "owner", "nobody")}
    assert len(answers) == len(mailoutbox) == 1


def test_without_a_mail_server_an_administrator_makes_a_link_which_also_ends_a_lockout(client, mailoutbox):
    assert "turnus manage reset_link" in client.post("/reset/", {"email": "owner@example.org"}).text
    assert mailoutbox == []
    lock_out()
    assert "new password is set" in choose_password(call_command("reset_link", "owner"))
    assert log_in(NEW) == 302
    with pytest.raises(CommandError, match="no user called 'nobody'"):
        call_command("reset_link", "nobody")


def test_five_wrong_passwords_lock_one_name_at_one_address_for_a_while(django_user_model):
    django_user_model.objects.create_user("colleague", password=OLD)
    lock_out()
    assert log_in(OLD) == log_in(OLD, HTTP_X_FORWARDED_FOR="192.0.2.1") == 429
    assert log_in(OLD, "colleague") == log_in(OLD, REMOTE_ADDR="192.0.2.1") == 302
    assert log_in(OLD) == 429
    assert "wrong" not in str([*AccessAttempt.objects.values()])
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert log_in(OLD) == 302


@pytest.mark.parametrize(
    ("proxies", "first", "disguised", "other"),
    [
        (1, "192.0.2.1", "192.0.2.9, 192.0.2.1:4711", "192.0.2.2"),
        (2, "2001:db8::1, 10.0.0.1", "192.0.2.9, [2001:db8::1]:80, 10.0.0.2", "2001:db8::2, 10.0.0.1"),
    ],
)
def test_behind_proxies_the_address_is_the_one_that_they_saw(settings, proxies, first, disguised, other):
    settings.TURNUS_PROXIES = proxies
    lock_out(HTTP_X_FORWARDED_FOR=first)
    assert log_in(OLD, HTTP_X_FORWARDED_FOR=disguised) == 429
    assert log_in(OLD, HTTP_X_FORWARDED_FOR=other) == 302
