"""The bars that all Gantt charts draw. They are many, so they bypass the templates."""

from html import escape
from typing import NamedTuple, Protocol

from scheduling.charts.scale import Scale, percent

# These follow charts.css: the zoom levels, the narrowest lane at zoom 1, and a label's font.
_ZOOM_LEVELS = (1, 2, 4, 8)
_LANE_PIXELS = 860
_CHARACTER_PIXELS = 6


class Timed(Protocol):
    """What a bar stands for, such as a bus's `Activity`."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def trip_id(self) -> str: ...


class Span(NamedTuple):
    """The time of a bar that stands for several activities, or for a part of one."""

    start: int
    end: int
    trip_id: str = ""


def bar(scale: Scale, activity: Timed, *, look: str, height: int, tip: str, route: str = "") -> str:
    """A bar in the middle of a lane 24 pixels high. `route` is a key that the route filter matches."""
    key = f' data-route="{route}"' if route else ""
    trip = f' data-trip="{escape(activity.trip_id)}"' if activity.trip_id else ""
    return (
        f'<rect class="{look}" {scale.extent(activity.start, activity.end)} y="{12 - height // 2}" '
        f'height="{height}"{key}{trip} data-tip="{escape(tip)}"/>'
    )


def bar_label(scale: Scale, activity: Timed, text: str) -> str:
    """Follows its bar, and shows from the first zoom level at which it fits whole."""
    start, end = scale.share(activity.start), scale.share(activity.end)
    for zoom in _ZOOM_LEVELS:
        if text and (end - start) * _LANE_PIXELS * zoom >= len(text) * _CHARACTER_PIXELS:
            hidden = f' class="z{zoom}"' if zoom > 1 else ""
            return f'<text x="{percent((start + end) / 2)}" y="15.5"{hidden}>{escape(text)}</text>'
    return ""
