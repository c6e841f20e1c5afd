"""Who may see and change an operator's data. Every view under /o/<operator>/ goes through here."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, resolve_url
from django_htmx.http import HttpResponseClientRedirect

from operators.models import Membership, Operator, Role

View = Callable[..., HttpResponseBase]
Owned = TypeVar("Owned", bound=Model)


def operator_view(role: str = Role.VIEWER) -> Callable[[View], View]:
    """Admit members with at least this role, and pass the view the Operator in place of its slug.

    Outsiders get 404, so that they do not learn which operators exist; members with a lower role get 403.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, operator: str, **arguments: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return _ask_to_log_in(request)
            memberships = Membership.objects.select_related("operator")
            membership = get_object_or_404(memberships, operator__slug=operator, user=request.user)
            request.membership = membership  # type: ignore[attr-defined]
            if not membership.allows(role):
                raise PermissionDenied(f"This needs the {role} role, and you are a {membership.role}.")
            return view(request, membership.operator, **arguments)

        return guarded

    return decorate


def get_owned(source: type[Owned] | QuerySet[Owned], operator: Operator, pk: int, *, via: str = "operator") -> Owned:
    """The operator's object with this key, or 404. `via` is the lookup that leads to its operator."""
    return get_object_or_404(source, pk=pk, **{via: operator})


def current_operator(request: HttpRequest) -> dict[str, Any]:
    """Gives templates `operator`, `membership` and `can_edit`."""
    membership: Membership | None = getattr(request, "membership", None)
    if membership is None:
        return {}
    can_edit = membership.allows(Role.PLANNER)
    return {"operator": membership.operator, "membership": membership, "can_edit": can_edit}


def _ask_to_log_in(request: HttpRequest) -> HttpResponseBase:
    if request.headers.get("HX-Request"):  # or else the login page would be swapped into a corner of the page
        return HttpResponseClientRedirect(resolve_url("login"))
    return redirect_to_login(request.get_full_path())
