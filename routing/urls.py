"""Addresses of service runs and tours, below an operator's own. The same views serve both."""

from django.urls import include, path

from routing.kinds import KINDS
from routing.views import downloads, new_run, runs

_pages = [
    path("", runs.runs, name="runs"),
    path("new/", new_run.new_run, name="new"),
    path("example/", new_run.example_run, name="example"),
    path("example/load/", new_run.load_town, name="load_example"),
    path("example.csv", downloads.example_file, name="example_file"),
    path("<int:pk>/", runs.run, name="run"),
    path("<int:pk>/progress/", runs.progress, name="progress"),
    path("<int:pk>/cancel/", runs.cancel_run, name="cancel"),
    path("<int:pk>/copy/", new_run.copy_run, name="copy"),
    path("<int:pk>/delete/", runs.delete_run, name="delete"),
    path("<int:pk>/itinerary.csv", downloads.result_file, {"name": "itinerary.csv"}, name="csv"),
    path("<int:pk>/itinerary.gpx", downloads.result_file, {"name": "itinerary.gpx"}, name="gpx"),
]

urlpatterns = [path(f"{kind.name}/", include((_pages, kind.name)), {"kind": kind}) for kind in KINDS.values()]
