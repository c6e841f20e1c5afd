"""Version 1 of the API, put together from its resources."""

from typing import Any

from ninja import NinjaAPI, Swagger
from ninja.openapi.schema import OpenAPISchema
from ninja.operation import Operation

from api.access import TokenAuth
from api.errors import Error, handle_errors
from api.routes import (
    audit,
    comparison,
    downloads,
    draft_edits,
    drafts,
    duties,
    duty_rules,
    equipment,
    feeds,
    fleet,
    margin,
    me,
    methods,
    night,
    ownership,
    prices,
    results,
    roads,
    rules,
    runs,
    scenarios,
    sites,
    sizing,
    trade_off,
    weather,
    years,
)

DESCRIPTION = """\
Upload a feed and its sites, create a scenario, follow its runs and download their results.

Create a token on the API tokens page, and give it to **Authorize**.
"""


class TurnusAPI(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their functions after this, so it holds no module path."""
        return operation.view_func.__name__

    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        """Any route may answer with an `Error`."""
        schema = super().get_openapi_schema(**options)
        schema["components"]["schemas"]["Error"] = Error.model_json_schema()
        content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
        for operations in schema["paths"].values():
            for operation in operations.values():
                operation["responses"]["default"] = {"description": "An error", "content": content}
        return schema


api = TurnusAPI(
    title="Turnus API",
    version="1",
    description=DESCRIPTION,
    urls_namespace="api",
    auth=TokenAuth(),
    # Swagger's validator badge would send the schema's address to another host.
    docs=Swagger({"validatorUrl": None, "defaultModelsExpandDepth": 0}),
)
handle_errors(api)
api.add_router("", me.router)
api.add_router("", methods.router)
for resource in (feeds, sites, roads, fleet, weather, rules, prices, scenarios, runs, results, comparison, downloads):
    api.add_router("/o/{operator}", resource.router)
for question in (audit, sizing, equipment, night, margin, trade_off, duties, duty_rules):
    api.add_router("/o/{operator}", question.router)
for question in (drafts, draft_edits, years, ownership):
    api.add_router("/o/{operator}", question.router)
