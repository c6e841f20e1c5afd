"""Addresses of the pages of duties, below an operator's own."""

from django.urls import path

from duties.views import cards, plans, starting

app_name = "duties"
urlpatterns = [
    path("runs/<int:pk>/duties/", plans.of_run, name="of_run"),
    path("runs/<int:pk>/duties/new/", starting.new_plan, name="new"),
    path("duties/<int:pk>/", plans.plan, name="plan"),
    path("duties/<int:pk>/progress/", plans.progress, name="progress"),
    path("duties/<int:pk>/cancel/", starting.cancel, name="cancel"),
    path("duties/<int:pk>/delete/", starting.delete, name="delete"),
    path("duties/<int:pk>/save-blocks/", starting.save_blocks, name="save_blocks"),
    path("duties/<int:pk>/cards/", cards.cards, name="cards"),
    path("duties/<int:pk>/cards/<int:number>/", cards.card, name="card"),
    path("duties/<int:pk>/duty-files/<str:name>", plans.plan_file, name="file"),
]
