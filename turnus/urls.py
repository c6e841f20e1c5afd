from django.contrib.auth.views import LogoutView
from django.urls import URLPattern, URLResolver, include, path

from api.v1 import api
from operators.views import accounts
from turnus import overview
from turnus.health import healthz

operator_patterns: list[URLPattern | URLResolver] = [
    path("", overview.overview, name="overview"),
    path("example/", overview.example, name="load_example"),
    path("", include("operators.urls")),
    path("", include("imports.urls")),
    path("", include("scheduling.urls")),
]

urlpatterns = [
    path("", accounts.home, name="home"),
    path("welcome/", accounts.welcome, name="welcome"),
    path("login/", accounts.log_in, name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("healthz", healthz, name="healthz"),
    path("api/v1/", api.urls),
    path("o/<slug:operator>/", include(operator_patterns)),
]
