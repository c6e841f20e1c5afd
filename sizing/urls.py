"""Addresses of the sizing pages, below an operator's own."""

from django.urls import path

from sizing import views

app_name = "sizing"
urlpatterns = [
    path("runs/<int:pk>/sizing/", views.of_run, name="of_run"),
    path("studies/<int:pk>/", views.study, name="study"),
    path("studies/<int:pk>/progress/", views.progress, name="progress"),
    path("studies/<int:pk>/cancel/", views.cancel_study, name="cancel"),
    path("studies/<int:pk>/delete/", views.delete_study, name="delete"),
    path("studies/<int:pk>/downloads/<str:name>", views.answer_file, name="file"),
]
