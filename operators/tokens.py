"""API tokens. Each acts with whatever role its member has at the time."""

from datetime import timedelta

from django.utils import timezone

from operators.digests import digest_of, new_secret
from operators.models import ApiToken, Membership

PREFIX = "turnus_"  # so that people and secret scanners can tell what a stray token is
USE_NOTED_EVERY = timedelta(minutes=5)  # or else every poll would write to the database


def create_token(membership: Membership, name: str) -> tuple[ApiToken, str]:
    """The token and its text, which cannot be had again."""
    text = PREFIX + new_secret()
    return membership.tokens.create(name=name, digest=digest_of(text), last_characters=text[-4:]), text


def authenticate_token(text: str) -> Membership | None:
    tokens = ApiToken.objects.select_related("membership__operator", "membership__user")
    token = tokens.filter(digest=digest_of(text), membership__user__is_active=True).first()
    if token is None:
        return None
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at > USE_NOTED_EVERY:
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token.membership
