"""Vehicle types and seasons."""

from django.db.models import QuerySet
from ninja import Field, Router, Schema

from api.access import ApiRequest, PathOperator
from api.pagination import paginated
from operators import models

router = Router(tags=["Fleet"])


class VehicleType(Schema):
    id: int
    name: str
    battery_kwh: float
    kwh_per_km: float
    min_soc: float = Field(description="The lowest charge allowed, as a share of the battery.")
    max_soc: float


class Season(Schema):
    id: int
    name: str
    consumption_factor: float
    battery_factor: float


@router.get("/vehicle-types", response=list[VehicleType])
@paginated
def list_vehicle_types(request: ApiRequest, operator: PathOperator) -> QuerySet[models.VehicleType]:
    return operator.vehicle_types.all()


@router.get("/seasons", response=list[Season])
@paginated
def list_seasons(request: ApiRequest, operator: PathOperator) -> QuerySet[models.Season]:
    return operator.seasons.all()
