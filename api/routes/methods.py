"""The methods that a scenario may choose from."""

from typing import Any

from ninja import Field, Router, Schema

from api.access import ApiRequest
from api.pagination import paginated
from scheduling.engine.methods import registry

router = Router(tags=["Methods"])


class Method(Schema):
    name: str
    title: str
    summary: str
    params: dict[str, Any] = Field(description="A JSON Schema of what a scenario's `params` may hold.")


@router.get("/methods", response=list[Method])
@paginated
def list_methods(request: ApiRequest) -> list[Method]:
    return [
        Method(name=method.name, title=method.title, summary=method.summary, params=method.params.model_json_schema())
        for method in registry.METHODS.values()
    ]
