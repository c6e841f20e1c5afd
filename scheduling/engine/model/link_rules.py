"""The rules on which trip may follow which, and on the time between them. A place is given by its id or its name."""

from collections import Counter
from typing import Annotated, Self

from pydantic import Field, model_validator

from scheduling.engine.model.settings_group import SettingsGroup

Minutes = Annotated[float, Field(ge=0, le=24 * 60)]
Share = Annotated[float, Field(ge=0, le=1)]
Name = Annotated[str, Field(min_length=1)]


class RecoveryException(SettingsGroup):
    """Replaces the recovery time of a route's trips, of the trips that end at a place, or of those with both."""

    route: Name | None = None
    place: Name | None = None
    minutes: Minutes = 0
    share: Share = 0

    @model_validator(mode="after")
    def _names_its_trips(self) -> Self:
        if self.route is None and self.place is None:
            raise ValueError("an exception needs a route, a place or both")
        return self


class Recovery(SettingsGroup):
    """The longer of `minutes` and `share` holds, and the minimum layover too unless an exception does."""

    minutes: Minutes = Field(0, title="Minutes", description="After every trip.")
    share: Share = Field(0, title="Share of the running time", description="From 0 to 1. The longer of the two holds.")
    exceptions: tuple[RecoveryException, ...] = Field(
        (), title="Exceptions", description="Route and place together go before a place, and a place before a route."
    )


class LongestStand(SettingsGroup):
    """All the standing away from its depot that a bus does in one gap keeps to the limit of each place of it."""

    minutes: Minutes | None = Field(None, title="Minutes", description="Away from the depot, charging included.")
    places: dict[Name, Minutes] = Field({}, title="By place", description="In place of the minutes above.")


class RouteGroups(SettingsGroup):
    """The routes that are not named here form one further group."""

    together: tuple[tuple[Name, ...], ...] = Field(
        (), title="Groups", description="The routes of a group share blocks only with each other."
    )
    alone: tuple[Name, ...] = Field((), title="Routes on their own", description="They share a block with no other.")

    @property
    def groups(self) -> list[tuple[str, ...]]:
        return [*self.together, *((route,) for route in self.alone)]

    @model_validator(mode="after")
    def _routes_are_named_once(self) -> Self:
        for route, count in Counter(route for group in self.groups for route in set(group)).items():
            if count > 1:
                raise ValueError(f"the route {route!r} is in {count} groups, and can be in only one")
        return self
