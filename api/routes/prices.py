"""Sets of prices, and the measured running times that price lateness."""

from datetime import datetime

from django.db.models import QuerySet
from ninja import File, Form, Router, Schema, Status, UploadedFile

from api.access import ApiRequest, PathOperator
from api.assets import Name, save_by_name
from api.errors import FieldsError, require_valid
from api.pagination import paginated
from operators.access import get_owned
from scheduling import models
from scheduling.engine.model.costs import Costs
from scheduling.forms.running_times import RunningTimesForm
from scheduling.services.prices import NO_PRICE, has_a_price
from scheduling.services.running_times import save_running_times

router = Router(tags=["Prices and delays"])


class NewPriceSet(Schema):
    name: Name
    costs: Costs


class PriceSet(Schema):
    id: int
    name: str
    costs: Costs


class RunningTimes(Schema):
    id: int
    name: str
    file_name: str
    trip_count: int
    day_count: int
    warnings: list[str]
    created_at: datetime


@router.post("/price-sets", response={200: PriceSet, 201: PriceSet})
def save_price_set(request: ApiRequest, operator: PathOperator, body: NewPriceSet) -> Status[models.PriceSet]:
    """Adds a set of prices, or replaces the one that has this name. A price that is left out is 0."""
    if not has_a_price(body.costs):
        raise FieldsError(costs=NO_PRICE)
    return save_by_name(models.PriceSet, operator, body.name, {"prices": body.costs.model_dump()})


@router.get("/price-sets", response=list[PriceSet])
@paginated
def list_price_sets(request: ApiRequest, operator: PathOperator) -> QuerySet[models.PriceSet]:
    return operator.price_sets.all()


@router.delete("/price-sets/{int:pk}", response={204: None})
def delete_price_set(request: ApiRequest, operator: PathOperator, pk: int) -> None:
    """Scenarios keep the prices that they took from it."""
    get_owned(models.PriceSet, operator, pk).delete()


@router.post("/running-times", response={201: RunningTimes})
def upload_running_times(
    request: ApiRequest, operator: PathOperator, file: File[UploadedFile], name: Form[str] = ""
) -> models.RunningTimeTable:
    """Saves a CSV or xlsx with a row for each trip and measured day."""
    form = RunningTimesForm({"name": name}, request.FILES)
    require_valid(form)
    return save_running_times(operator, file.read(), str(file.name), form.chosen_name())


@router.get("/running-times", response=list[RunningTimes])
@paginated
def list_running_times(request: ApiRequest, operator: PathOperator) -> QuerySet[models.RunningTimeTable]:
    return operator.running_time_tables.all()


@router.delete("/running-times/{int:pk}", response={204: None})
def delete_running_times(request: ApiRequest, operator: PathOperator, pk: int) -> None:
    """Scenarios keep the running times that they took from it."""
    get_owned(models.RunningTimeTable, operator, pk).delete()
