"""Joining an operator, changing roles and leaving. An operator never loses its last owner."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from operators.digests import digest_of, new_secret
from operators.models import Invitation, Membership, Operator, Role
from turnus.base.errors import InputError

INVITATION_LIFE = timedelta(days=7)


class InvitationGoneError(Exception):
    """It was used, revoked or ran out a moment ago."""


def invite(owner: Membership, name: str, role: str) -> tuple[Invitation, str]:
    """The invitation and the secret of its link, which cannot be had again."""
    secret = new_secret()
    expires_at = timezone.now() + INVITATION_LIFE
    return owner.invitations.create(name=name, role=role, digest=digest_of(secret), expires_at=expires_at), secret


def open_invitations() -> QuerySet[Invitation]:
    usable = Invitation.objects.filter(expires_at__gt=timezone.now(), invited_by__user__is_active=True)
    return usable.select_related("invited_by__operator", "invited_by__user")


def find_invitation(secret: str) -> Invitation | None:
    return open_invitations().filter(digest=digest_of(secret)).first()


@transaction.atomic
def accept(invitation: Invitation, user: User) -> Membership:
    """Use the invitation up, and save the user if they are new. Of several who race, one gets in."""
    deleted, _ = open_invitations().filter(pk=invitation.pk).delete()
    if not deleted:
        raise InvitationGoneError
    if user.pk is None:
        user.save()
    membership, _ = invitation.operator.memberships.get_or_create(user=user, defaults={"role": invitation.role})
    return membership


@transaction.atomic
def change_role(member: Membership, role: str) -> None:
    if role != Role.OWNER:
        _keep_another_owner(member)
        member.invitations.all().delete()  # or else a link kept back would make them an owner again
    Membership.objects.filter(pk=member.pk).update(role=role)


@transaction.atomic
def remove(member: Membership) -> None:
    """Their tokens and open invitations go too. What they planned stays."""
    _keep_another_owner(member)
    member.delete()


def why_must_stay(member: Membership) -> str:
    """Why they cannot stop being an owner, as a sentence, or "" if they can."""
    if member.operator.memberships.filter(role=Role.OWNER, user__is_active=True).exclude(pk=member.pk).exists():
        return ""
    return f"{member.user} is the only owner of {member.operator}. Make somebody else an owner first."


def _keep_another_owner(member: Membership) -> None:
    # The lock makes two owners who step down at once take turns, so that the second sees that it is the last.
    Operator.objects.select_for_update().get(pk=member.operator_id)
    if reason := why_must_stay(member):
        raise InputError(reason)
