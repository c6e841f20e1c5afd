"""What a page that watches a job is told once the job is deleted."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponseBase, HttpResponseNotFound
from django.urls import reverse

from operators.access import View
from operators.models import Operator


def if_deleted_go_to(route: str) -> Callable[[View], View]:
    """Sends the page that polls this view to one of the operator's lists, where it would else poll for ever.

    It goes below `operator_view`. The route may name the view's arguments, as "{kind.name}:runs" does.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def polled(request: HttpRequest, operator: Operator, **arguments: Any) -> HttpResponseBase:
            try:
                return view(request, operator, **arguments)
            except Http404:
                address = reverse(route.format(**arguments), args=[operator.slug])
                return HttpResponseNotFound(headers={"HX-Redirect": address})

        return polled

    return decorate
