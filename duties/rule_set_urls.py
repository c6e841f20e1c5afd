"""Addresses of the sets of rules for duties."""

from django.urls import path

from duties.views import rule_sets

app_name = "duty_rules"
urlpatterns = [
    path("duty-rules/", rule_sets.rule_sets, name="list"),
    path("duty-rules/upload/", rule_sets.upload, name="upload"),
    path("duty-rules/<slug:key>/", rule_sets.rule_set, name="rule_set"),
    path("duty-rules/<slug:key>/copy/", rule_sets.copy, name="copy"),
    path("duty-rules/<slug:key>/delete/", rule_sets.delete, name="delete"),
    path("duty-rules/<slug:key>/rules.json", rule_sets.download, name="download"),
]
