"""An operator's members, and the invitations that its owners make."""

from django.conf import settings
from django.contrib import messages
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from operators import team
from operators.access import get_owned, membership_of, operator_view
from operators.forms.team import InvitationForm, RoleForm
from operators.models import Invitation, Membership, Operator, Role
from turnus.base.errors import InputError


@operator_view()
def members(request: HttpRequest, operator: Operator) -> HttpResponse:
    context = {
        "members": operator.memberships.select_related("user").order_by(Lower("user__username")),
        "invitations": team.open_invitations().filter(invited_by__operator=operator),
    }
    return render(request, "operators/team/members.html", context)


@operator_view(Role.OWNER)
@never_cache
def invite(request: HttpRequest, operator: Operator) -> HttpResponse:
    form = InvitationForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "operators/team/invite.html", {"form": form, "days": team.INVITATION_LIFE.days})
    invitation, secret = team.invite(membership_of(request), **form.cleaned_data)
    path = reverse("join", args=[secret])
    link = settings.TURNUS_URL + path if settings.TURNUS_URL else request.build_absolute_uri(path)
    return render(request, "operators/team/invited.html", {"invitation": invitation, "link": link})


@operator_view(Role.OWNER)
@require_POST
def revoke_invitation(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    invitation = get_owned(Invitation, operator, pk, via="invited_by__operator")
    invitation.delete()
    messages.success(request, f"The link for {invitation} no longer works.")
    return redirect("operators:team", operator.slug)


@operator_view(Role.OWNER)
def change_role(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    member = get_owned(Membership, operator, pk)
    form = RoleForm(request.POST if request.method == "POST" else None, initial={"role": member.role})
    if form.is_valid():
        try:
            team.change_role(member, form.cleaned_data["role"])
        except InputError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, f"The role of {member.user} is now {form.cleaned_data['role']}.")
            return redirect("operators:team", operator.slug)
    return render(request, "operators/team/role.html", {"form": form, "member": member})


@operator_view(Role.OWNER)
def remove_member(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    return _confirm_removal(request, get_owned(Membership, operator, pk))


@operator_view(to_change=Role.VIEWER)
def leave(request: HttpRequest, operator: Operator) -> HttpResponse:
    return _confirm_removal(request, membership_of(request))


def _confirm_removal(request: HttpRequest, member: Membership) -> HttpResponse:
    """GET asks, or says why they must stay; POST removes."""
    is_leaving = member == membership_of(request)
    context = {"member": member, "is_leaving": is_leaving}
    if request.method != "POST":
        return render(request, "operators/team/remove.html", context | {"refusal": team.why_must_stay(member)})
    try:
        team.remove(member)
    except InputError as error:
        return render(request, "operators/team/remove.html", context | {"refusal": str(error)}, status=409)
    if is_leaving:
        messages.success(request, f"You have left {member.operator}.")
        return redirect("home")
    messages.success(request, f"{member.user} is no longer a member.")
    return redirect("operators:team", member.operator.slug)
