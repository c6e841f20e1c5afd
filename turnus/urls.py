from django.urls import URLPattern, URLResolver, include, path

from api.v1 import api
from turnus import overview
from turnus.health import healthz
from turnus.manual import views as manual

operator_patterns: list[URLPattern | URLResolver] = [
    path("", overview.overview, name="overview"),
    path("example/", overview.example, name="load_example"),
    path("", include("operators.urls")),
    path("", include("imports.urls")),
    path("", include("scheduling.urls")),
    path("", include("scheduling.cost_urls")),
    path("", include("scheduling.weather_urls")),
    path("", include("sizing.urls")),
    path("", include("drafts.urls")),
    path("", include("duties.urls")),
    path("", include("years.urls")),
    path("", include("duties.rule_set_urls")),
    path("", include("ownership.urls")),
    path("", include("routing.urls")),
]

handler500 = "turnus.outages.server_error"
urlpatterns = [
    path("", include("operators.account_urls")),
    path("healthz", healthz, name="healthz"),
    path("docs/", manual.contents_page, name="docs"),
    path("docs/<slug:name>/", manual.document_page, name="document"),
    path("api/v1/", api.urls),
    path("o/<slug:operator>/", include(operator_patterns)),
]
