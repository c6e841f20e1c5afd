"""Addresses of an operator's prices and measured running times."""

from django.urls import path

from scheduling.views import prices

app_name = "costs"
urlpatterns = [
    path("prices/", prices.prices, name="prices"),
    path("prices/new/", prices.edit_price_set, name="new_price_set"),
    path("prices/<int:pk>/", prices.edit_price_set, name="edit_price_set"),
    path("prices/<int:pk>/delete/", prices.delete_price_set, name="delete_price_set"),
    path("prices/running-times/new/", prices.upload_running_times, name="upload_running_times"),
    path("prices/running-times/<int:pk>/delete/", prices.delete_running_times, name="delete_running_times"),
]
