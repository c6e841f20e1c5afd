"""An operator's front page. It spans all the apps, so it lives above them."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from operators.access import operator_view
from operators.models import Operator
from scheduling.models import Scenario

RECENT = 6


@operator_view()
def overview(request: HttpRequest, operator: Operator) -> HttpResponse:
    feeds = list(operator.feeds.defer("report"))
    scenarios = Scenario.objects.filter(operator=operator).select_related("operator")
    context = {
        "feeds": feeds,
        "ready_feed": next((feed for feed in feeds if feed.is_ready), None),
        "has_example": any(feed.is_example for feed in feeds),
        "depot_count": operator.depots.count(),
        "chargers": operator.chargers.all(),
        "plug_count": sum(charger.plugs for charger in operator.chargers.all()),
        "scenario_count": scenarios.count(),
        "scenarios": scenarios.prefetch_related("runs")[:RECENT],
    }
    return render(request, "overview.html", context)
