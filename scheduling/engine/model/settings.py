"""The settings that hold for a whole problem.

Each field of `Settings` is a key of the problem file, the rules file and the API, and a field of the scenario form.
It is stored with a scenario, and the engine reads it from `Problem.settings`. A field needs a default that leaves
earlier problems as they were. Its title is its label, and its description is its help text.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Protocol, Self

from pydantic import BaseModel, ConfigDict, Field

from turnus.base import ranges


@dataclass(frozen=True)
class ScenarioMaximum:
    """Marks a number that the scenario form and the API hold to a lower maximum than files do."""

    value: int


class SettingsGroup(BaseModel):
    """The base of `Settings` and of the models nested in it."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)


class SettingsHolder(Protocol):
    """A problem, a draft or a scenario. Each has the layover as a field of its own, which callers may set."""

    @property
    def min_layover_seconds(self) -> int: ...

    @property
    def other_settings(self) -> Mapping[str, Any]: ...


class Settings(SettingsGroup):
    min_layover_seconds: Annotated[int, ScenarioMaximum(4 * 3600)] = Field(
        0, ge=0, le=ranges.MAX_LAYOVER_SECONDS, title="Minimum layover (s)", description="Between two trips."
    )

    @classmethod
    def held_by(cls, holder: SettingsHolder) -> Self:
        """Returns the settings that `holder_fields` gave to the holder."""
        others = cls.model_validate(holder.other_settings)
        return others.model_copy(update={"min_layover_seconds": holder.min_layover_seconds})

    def holder_fields(self) -> dict[str, Any]:
        """Returns the keyword arguments that give these settings to a `SettingsHolder`."""
        others = self.entries()
        return {"min_layover_seconds": others.pop("min_layover_seconds"), "other_settings": others}

    def entries(self) -> dict[str, Any]:
        """Returns the keys of a problem file as JSON values: the layover, and each setting that is not its default."""
        changed = {
            name
            for name, field in Settings.model_fields.items()
            if getattr(self, name) != field.get_default(call_default_factory=True)
        }
        return self.model_dump(mode="json", include={"min_layover_seconds", *changed})
