from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client
from django.utils import timezone

from operators import team
from operators.models import Invitation, Role
from turnus.base.errors import InputError

TEAM = "/o/city-transit/team/"


def roles(operator):
    return dict(operator.memberships.values_list("user__username", "role"))


def sign_up(link, username="grace", password="a long password"):
    return Client().post(link, {"username": username, "password1": password, "password2": password})


def at_once(action, arguments, refusal):
    """Whether each call got through."""
    ready = Barrier(len(arguments), timeout=60)

    def attempt(argument):
        ready.wait()
        try:
            action(argument)
        except refusal:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(arguments)) as pool:
        return sorted(pool.map(attempt, arguments))


@pytest.fixture
def link(as_owner):
    return as_owner.post(f"{TEAM}invitations/new/", {"name": "Grace", "role": "viewer"}).context["link"]


def test_a_link_lets_one_new_user_in_with_its_role(link, operator, client):
    assert "Join City Transit" in client.get(link).text
    assert "too common" in sign_up(link, password="password").text
    assert "already exists" in sign_up(link, "OWNER").text
    joined = sign_up(link)
    assert joined.client.get(joined.url).status_code == 200
    assert sign_up(link, "alan").status_code == 404
    assert roles(operator) == {"owner": "owner", "grace": "viewer"}
    assert User.objects.count() == 2


def test_an_existing_user_joins_by_confirming_and_keeps_their_other_operator(link, operator, as_outsider):
    assert "Join as outsider" in as_outsider.get(link).text
    assert "outsider" not in roles(operator)
    assert as_outsider.post(link).url == "/o/city-transit/"
    assert roles(operator)["outsider"] == "viewer"
    assert as_outsider.get("/o/rival-lines/").status_code == 200


def test_a_member_who_opens_a_link_keeps_their_role_and_does_not_use_it_up(link, operator, as_owner):
    as_owner.post(link)
    assert roles(operator) == {"owner": "owner"}
    assert sign_up(link).status_code == 302


def test_a_link_is_neither_stored_nor_shown_again(link, as_owner):
    secret, page = link.split("/")[-2], as_owner.get(TEAM).text
    assert "Grace" in page
    assert secret not in page + str([*Invitation.objects.values()])


@pytest.mark.parametrize("end", ["expires", "is revoked", "loses its owner", "has its owner demoted"])
def test_a_link_stops_working(link, end, as_owner, operator, join):
    join(Role.PLANNER)
    operator.memberships.update(role=Role.OWNER)
    invitation = Invitation.objects.get()
    {
        "expires": lambda: Invitation.objects.update(expires_at=timezone.now()),
        "is revoked": lambda: as_owner.post(f"{TEAM}invitations/{invitation.pk}/revoke/"),
        "loses its owner": lambda: as_owner.post(f"{TEAM}leave/"),
        "has its owner demoted": lambda: team.change_role(invitation.invited_by, Role.PLANNER),
    }[end]()
    assert "no longer works" in sign_up(link).text
    assert not User.objects.filter(username="grace").exists()


@pytest.mark.django_db(transaction=True)
def test_of_people_who_race_for_a_link_one_gets_in(operator):
    invitation, _ = team.invite(operator.memberships.get(), "Anyone", Role.PLANNER)
    users = [User(username=name) for name in "abc"]
    assert at_once(lambda user: team.accept(invitation, user), users, team.InvitationGoneError) == [False, False, True]
    assert User.objects.count() == operator.memberships.count() == 2


def test_a_new_role_and_a_removal_apply_at_once(as_owner, as_viewer, operator):
    member = f"{TEAM}members/{operator.memberships.get(role='viewer').pk}/"
    as_owner.post(member, {"role": "planner"})
    assert as_viewer.get("/o/city-transit/feeds/new/").status_code == 200
    as_owner.post(f"{member}remove/")
    assert as_viewer.get("/o/city-transit/").status_code == 404


def test_a_viewer_may_leave(as_viewer, operator):
    assert "You have left City Transit" in as_viewer.post(f"{TEAM}leave/", follow=True).text
    assert roles(operator) == {"owner": "owner"}


def test_the_last_owner_stays_until_there_is_another(as_owner, as_teammate, operator):
    owner, planner = (f"{TEAM}members/{member.pk}/" for member in operator.memberships.order_by("role"))
    for address in (owner, f"{owner}remove/", f"{TEAM}leave/"):
        assert "is the only owner" in as_owner.post(address, {"role": "viewer"}).text
    as_owner.post(planner, {"role": "owner"})
    as_owner.post(f"{TEAM}leave/")
    assert roles(operator) == {"planner": "owner"}


@pytest.mark.django_db(transaction=True)
def test_of_two_owners_who_leave_at_once_one_stays(operator):
    operator.memberships.create(user=User.objects.create_user("second"), role=Role.OWNER)
    assert at_once(team.remove, list(operator.memberships.all()), InputError) == [False, True]
    assert [*roles(operator).values()] == ["owner"]
