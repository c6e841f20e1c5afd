"""Where an invitation link leads."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from operators.forms.accounts import SignUpForm
from operators.models import Invitation
from operators.team import InvitationGoneError, accept, find_invitation
from operators.views.accounts import log_in_new_user

TEMPLATE = "operators/team/join.html"


@never_cache
def join(request: HttpRequest, secret: str) -> HttpResponse:
    """Only a POST uses the link up, since mail scanners and chat previews open every link they see."""
    try:
        invitation = find_invitation(secret)
        if invitation is None:
            raise InvitationGoneError
        if request.user.is_authenticated:
            return _join_as(request, invitation, request.user)
        return _sign_up(request, invitation)
    except InvitationGoneError:
        return render(request, "operators/team/invitation_gone.html", status=404)


def _join_as(request: HttpRequest, invitation: Invitation, user: User) -> HttpResponse:
    if invitation.operator.memberships.filter(user=user).exists():  # such as the owner, trying the link out
        messages.info(request, f"You already belong to {invitation.operator}, so the link is still unused.")
    elif request.method == "POST":
        accept(invitation, user)
    else:
        return render(request, TEMPLATE, {"invitation": invitation})
    return redirect(invitation.operator)


def _sign_up(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = SignUpForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            membership = accept(invitation, form.save(commit=False))
        except IntegrityError:
            form.add_error("username", "Somebody has just taken this username.")
        else:
            log_in_new_user(request, membership.user)
            return redirect(membership.operator)
    return render(request, TEMPLATE, {"invitation": invitation, "form": form})
