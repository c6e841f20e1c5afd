"""Who may call what. Every route is behind `TokenAuth`, so a new one is guarded without a word."""

from typing import Annotated

from django.http import Http404, HttpRequest
from ninja import Path
from ninja.errors import AuthenticationError, AuthorizationError
from ninja.security import HttpBearer
from pydantic import PlainValidator, ValidationInfo, WithJsonSchema

from operators.models import Membership, Operator, Role
from operators.tokens import authenticate_token


class ApiRequest(HttpRequest):
    auth: Membership


class TokenAuth(HttpBearer):
    """A token works for its own operator only. A viewer's may read, and anything else takes a planner's."""

    def authenticate(self, request: HttpRequest, token: str) -> Membership:
        membership = authenticate_token(token.strip())
        if membership is None:
            raise AuthenticationError(message="This token is unknown, or has been revoked.")
        assert request.resolver_match is not None
        own = membership.operator.slug
        if request.resolver_match.kwargs.get("operator", own) != own:
            raise Http404(f"This token works only for the operator “{own}”.")
        if request.method != "GET" and not membership.allows(Role.PLANNER):
            raise AuthorizationError(message=f"This needs the {Role.PLANNER} role, and you are a {membership.role}.")
        return membership

    def __call__(self, request: HttpRequest) -> Membership:
        if membership := super().__call__(request):
            return membership
        raise AuthenticationError(message="Send an API token in the header “Authorization: Bearer TOKEN”.")


def _operator_of_token(slug: str, info: ValidationInfo) -> Operator:
    assert info.context is not None
    return info.context["request"].auth.operator


# A route's `operator` argument: a slug in the address, which `TokenAuth` has checked, and the Operator in the view.
PathOperator = Annotated[
    Operator,
    PlainValidator(_operator_of_token),
    WithJsonSchema({"type": "string"}),
    Path(description="The operator's slug, as `/me` gives it."),
]
