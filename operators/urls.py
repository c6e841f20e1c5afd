from django.urls import path

from operators.views import fleet

app_name = "operators"
urlpatterns = [
    path("fleet/", fleet.fleet, name="fleet"),
    path("fleet/buses/new/", fleet.edit_vehicle_type, name="new_vehicle_type"),
    path("fleet/buses/<int:pk>/", fleet.edit_vehicle_type, name="edit_vehicle_type"),
    path("fleet/buses/<int:pk>/delete/", fleet.delete_vehicle_type, name="delete_vehicle_type"),
    path("fleet/seasons/new/", fleet.edit_season, name="new_season"),
    path("fleet/seasons/<int:pk>/", fleet.edit_season, name="edit_season"),
    path("fleet/seasons/<int:pk>/delete/", fleet.delete_season, name="delete_season"),
]
