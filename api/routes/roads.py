"""Road networks and deadhead tables, from which a scenario may take its deadheads."""

from datetime import datetime

from django.db.models import QuerySet
from ninja import Field, File, Form, Router, Schema, UploadedFile

from api.access import ApiRequest, PathOperator
from api.errors import as_conflict, require_valid
from api.pagination import paginated
from imports import models
from imports.forms.uploads import DeadheadTableForm, ExtractForm
from imports.roads import save_extract, save_table
from jobs.queue import enqueue
from operators.access import get_owned
from operators.deletion import delete_unless_needed

router = Router(tags=["Roads and deadheads"])


class RoadNetwork(Schema):
    id: int
    name: str
    file_name: str
    status: models.Upload.Status
    error: str = Field(description="Why the import failed, if it did.")
    created_at: datetime
    road_km: float | None = Field(None, alias="summary.road_km", description="Open to buses, once it is ready.")


class DeadheadTable(Schema):
    id: int
    name: str
    file_name: str
    row_count: int
    warnings: list[str]
    created_at: datetime


@router.post("/road-networks", response={202: RoadNetwork})
def upload_road_network(
    request: ApiRequest, operator: PathOperator, file: File[UploadedFile], name: Form[str] = ""
) -> models.RoadNetwork:
    """Queues the import of an OpenStreetMap extract. Poll the network until its status is `ready` or `failed`."""
    form = ExtractForm({"name": name}, request.FILES)
    require_valid(form)
    network = save_extract(operator, file.read(), str(file.name), form.chosen_name())
    enqueue(network)
    return network


@router.get("/road-networks", response=list[RoadNetwork])
@paginated
def list_road_networks(request: ApiRequest, operator: PathOperator) -> QuerySet[models.RoadNetwork]:
    return operator.road_networks.all()


@router.get("/road-networks/{int:pk}", response=RoadNetwork)
def get_road_network(request: ApiRequest, operator: PathOperator, pk: int) -> models.RoadNetwork:
    return get_owned(models.RoadNetwork, operator, pk)


@router.delete("/road-networks/{int:pk}", response={204: None})
def delete_road_network(request: ApiRequest, operator: PathOperator, pk: int) -> None:
    """Scenarios keep the deadheads that they took from it."""
    with as_conflict():
        delete_unless_needed(get_owned(models.RoadNetwork, operator, pk))


@router.post("/deadhead-tables", response={201: DeadheadTable})
def upload_deadhead_table(
    request: ApiRequest, operator: PathOperator, file: File[UploadedFile], name: Form[str] = ""
) -> models.DeadheadTable:
    """Saves a CSV or xlsx with the columns from, to, minutes and km."""
    form = DeadheadTableForm({"name": name}, request.FILES)
    require_valid(form)
    return save_table(operator, file.read(), str(file.name), form.chosen_name())


@router.get("/deadhead-tables", response=list[DeadheadTable])
@paginated
def list_deadhead_tables(request: ApiRequest, operator: PathOperator) -> QuerySet[models.DeadheadTable]:
    return operator.deadhead_tables.all()


@router.delete("/deadhead-tables/{int:pk}", response={204: None})
def delete_deadhead_table(request: ApiRequest, operator: PathOperator, pk: int) -> None:
    """Scenarios keep the deadheads that they took from it."""
    get_owned(models.DeadheadTable, operator, pk).delete()
