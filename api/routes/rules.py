"""Tariffs."""

from typing import Any

from django.db.models import QuerySet
from ninja import Field, Router, Schema, Status

from api.access import ApiRequest, PathOperator
from api.assets import Name, save_by_name
from api.pagination import paginated
from operators import models
from scheduling.rule_schemas import WrittenTariff

router = Router(tags=["Tariffs"])


class Price(Schema):
    start: int = Field(description="Seconds since midnight. The price holds until the next one starts.")
    per_kwh: float


class Tariff(Schema):
    id: int
    name: str
    prices: list[Price]
    demand_charge: float = Field(description="For each kW of a site's peak, a month.")
    currency: str

    @staticmethod
    def resolve_prices(tariff: models.Tariff) -> list[dict[str, Any]]:
        return [{"start": start, "per_kwh": price} for start, price in tariff.prices]


class NewTariff(WrittenTariff):
    name: Name


@router.post("/tariffs", response={200: Tariff, 201: Tariff})
def save_tariff(request: ApiRequest, operator: PathOperator, body: NewTariff) -> Status[models.Tariff]:
    """Adds a tariff, or replaces the one that has this name."""
    return save_by_name(models.Tariff, operator, body.name, vars(body.tariff()))


@router.get("/tariffs", response=list[Tariff])
@paginated
def list_tariffs(request: ApiRequest, operator: PathOperator) -> QuerySet[models.Tariff]:
    return operator.tariffs.all()
