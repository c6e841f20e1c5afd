import pytest

from operators import team
from operators.models import ApiToken
from operators.tokens import authenticate_token

TOKENS = "/o/city-transit/tokens/"


@pytest.fixture
def text(as_viewer):
    response = as_viewer.post(TOKENS, {"name": "Nightly report"})
    assert response.context["text"] in response.text
    assert "no-store" in response["Cache-Control"]
    return response.context["text"]


def test_a_token_acts_as_its_member_and_is_neither_stored_nor_shown_again(text, as_viewer, operator):
    assert authenticate_token(text) == operator.memberships.get(role="viewer")
    assert ApiToken.objects.get().last_used_at is not None
    assert text not in as_viewer.get(TOKENS).text + str([*ApiToken.objects.values()])
    for wrong in ("", text[:-1], ApiToken.objects.get().digest, "\0\udc80"):
        assert authenticate_token(wrong) is None


@pytest.mark.parametrize(("who", "may"), [("as_viewer", True), ("as_owner", True), ("as_teammate", False)])
def test_only_its_member_and_the_owners_see_and_revoke_a_token(request, text, who, may):
    client = request.getfixturevalue(who)
    assert ("Nightly report" in client.get(TOKENS).text) == may
    client.post(f"{TOKENS}{ApiToken.objects.get().pk}/revoke/")
    assert (authenticate_token(text) is None) == may


def test_a_token_ends_with_its_membership_even_if_the_user_comes_back(text, operator):
    member = authenticate_token(text)
    team.remove(member)
    operator.memberships.create(user=member.user, role="viewer")
    assert authenticate_token(text) is None


def test_a_deactivated_user_s_token_does_not_work(text, django_user_model):
    django_user_model.objects.update(is_active=False)
    assert authenticate_token(text) is None
