"""The problem's settings as keys of a scenario's request and answer, derived from their model."""

from typing import Any

from ninja import Schema
from pydantic import Field, create_model

from scheduling.engine.model.settings import Settings

# The scenario form checks the limits, so that a request and a page are refused in the same words.
_REQUESTED: dict[str, Any] = {
    name: (info.annotation | None, Field(None, title=info.title, description=info.description))  # type: ignore[operator]
    for name, info in Settings.model_fields.items()
}
_ANSWERED: dict[str, Any] = {
    name: (info.annotation, Field(alias=f"settings.{name}", title=info.title, description=info.description))
    for name, info in Settings.model_fields.items()
}

RequestedSettings: Any = create_model("RequestedSettings", **_REQUESTED)
ScenarioSettings: Any = create_model("ScenarioSettings", __base__=Schema, **_ANSWERED)
