"""API tokens. Members manage their own, and owners can revoke anyone's."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from operators.access import membership_of, operator_view
from operators.forms.team import TokenForm
from operators.models import ApiToken, Membership, Operator, Role
from operators.tokens import create_token


@operator_view(to_change=Role.VIEWER)
@never_cache
def tokens(request: HttpRequest, operator: Operator) -> HttpResponse:
    membership, text = membership_of(request), ""
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():  # no redirect follows, since the text would have to be stored on the way
        _, text = create_token(membership, form.cleaned_data["name"])
        form = TokenForm()
    return render(request, "operators/team/tokens.html", {"form": form, "text": text, "tokens": _seen_by(membership)})


@operator_view(to_change=Role.VIEWER)
@require_POST
def revoke_token(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    token = get_object_or_404(_seen_by(membership_of(request)), pk=pk)
    token.delete()
    messages.success(request, f"Revoked “{token}”.")
    return redirect("operators:tokens", operator.slug)


def _seen_by(membership: Membership) -> QuerySet[ApiToken]:
    tokens = ApiToken.objects.select_related("membership__user").filter(membership__operator=membership.operator)
    return tokens if membership.allows(Role.OWNER) else tokens.filter(membership=membership)
