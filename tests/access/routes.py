"""Every route that the resolver knows, and how to fill in its address."""

import re
from dataclasses import dataclass

from django.urls import URLResolver, get_resolver
from django.urls.resolvers import RoutePattern

PARAMETER = re.compile(r"(?P<after>[^/]*)/<(?:\w+:)?(?P<name>\w+)>")
OPERATOR = re.compile(r"<(?:\w+:)?operator>")


@dataclass(frozen=True)
class Route:
    pattern: str
    name: str

    def __str__(self):
        return self.pattern

    @property
    def is_api(self):
        return self.pattern.startswith("/api/")

    @property
    def is_under_operator(self):
        return bool(OPERATOR.search(self.pattern))

    @property
    def names_an_object(self):
        return "<" in OPERATOR.sub("", self.pattern)

    def address(self, slug, values):
        """`values` has each parameter's value under the word before it: "feeds" for feeds/<int:pk>."""

        def fill(match):
            if match["after"] not in values:
                raise LookupError(f"Cannot fill in {self}: add {match['after']!r} to `values` in access/conftest.py")
            return f"{match['after']}/{values[match['after']]}"

        address = PARAMETER.sub(fill, OPERATOR.sub(slug, self.pattern))
        if "<" in address:
            raise LookupError(f"Cannot fill in {self}: each parameter must follow a word of its own")
        return address


def all_routes(resolver=None, prefix="/", namespace=""):
    for entry in (resolver or get_resolver()).url_patterns:
        assert isinstance(entry.pattern, RoutePattern), f"Cannot fill in {entry.pattern}: use path(), not re_path()"
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from all_routes(entry, pattern, f"{namespace}{entry.namespace}:" if entry.namespace else namespace)
        else:
            yield Route(pattern, f"{namespace}{entry.name}")


def operator_routes():
    """One for each address: the API lists an address once for each of its methods."""
    return list({route.pattern: route for route in all_routes() if route.is_under_operator}.values())


def body_of(response):
    return (b"".join(response.streaming_content) if response.streaming else response.content).decode(errors="replace")
