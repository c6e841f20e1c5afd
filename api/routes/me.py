"""Whom a token stands for."""

from ninja import Field, Router, Schema

from api.access import ApiRequest
from operators.models import Membership, Role

router = Router(tags=["Account"])


class Me(Schema):
    username: str = Field(alias="user.username")
    role: Role
    operator: str = Field(alias="operator.slug", description="Its slug, which the other routes take.")
    operator_name: str = Field(alias="operator.name")


@router.get("/me", response=Me)
def who_am_i(request: ApiRequest) -> Membership:
    return request.auth
