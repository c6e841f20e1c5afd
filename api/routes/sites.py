"""Depots and chargers."""

from django.db.models import QuerySet
from ninja import Field, File, Form, Router, Schema, UploadedFile

from api.access import ApiRequest, PathOperator
from api.errors import FieldsError, require_valid
from api.pagination import paginated
from imports.forms.uploads import SiteListForm
from imports.models import Feed
from imports.services import SavedSites, import_sites
from operators import models
from turnus.base.errors import InputError

router = Router(tags=["Sites"])


class Site(Schema):
    id: int
    name: str
    stop_id: str
    lat: float
    lon: float


class Depot(Site):
    capacity: int | None = Field(description="In buses.")
    plugs: int | None = Field(description="For the night.")
    power_kw: float | None = Field(description="Of each plug.")
    grid_kw: float | None = Field(description="The limit of all plugs together.")


class Charger(Site):
    plugs: int
    power_kw: float = Field(description="Of each plug.")
    connect_seconds: int
    min_session_seconds: int
    changeover_seconds: int
    opening_hours: list[tuple[int, int]] = Field(description="In seconds since midnight. Empty means always open.")
    site_kw: float | None = Field(description="The limit of all plugs together.")


class SitesSaved(Schema):
    added: int
    updated: int
    warnings: list[str]


@router.post("/sites", response=SitesSaved)
def upload_sites(
    request: ApiRequest, operator: PathOperator, file: File[UploadedFile], feed: Form[int | None] = None
) -> SavedSites:
    """Saves all of a site list (CSV or xlsx), or none of it. A site that you already have by that name is updated.

    `feed` is the feed whose stop ids the list uses: by default the newest that is ready.
    """
    newest = operator.feeds.filter(status=Feed.Status.READY).values_list("pk", flat=True).first()
    form = SiteListForm(operator, {"feed": newest if feed is None else feed}, request.FILES)
    chosen = require_valid(form).get("feed")
    if feed is not None and chosen is None:
        raise FieldsError(feed="No feed is ready yet.")
    try:
        return import_sites(operator, file.read(), str(file.name), chosen)
    except InputError as error:
        raise FieldsError(file=str(error)) from error


@router.get("/sites/depots", response=list[Depot])
@paginated
def list_depots(request: ApiRequest, operator: PathOperator) -> QuerySet[models.Depot]:
    return operator.depots.all()


@router.get("/sites/chargers", response=list[Charger])
@paginated
def list_chargers(request: ApiRequest, operator: PathOperator) -> QuerySet[models.Charger]:
    return operator.chargers.all()
