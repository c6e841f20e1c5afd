"""Saving something that an operator knows by name."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Annotated, Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from ninja import Status
from pydantic import StringConstraints

from api.errors import FieldsError
from operators.models import Asset, Operator

Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200, pattern=r"^[^\x00]*$")]
_Asset = TypeVar("_Asset", bound=Asset)


@transaction.atomic
def save_by_name(model: type[_Asset], operator: Operator, name: str, values: Mapping[str, Any]) -> Status[_Asset]:
    """Within the same ranges as on its page. The status says whether it was added or replaced."""
    saved = model._default_manager.filter(operator=operator, name=name).first()
    asset = saved or model(operator=operator, name=name)
    for field, value in values.items():
        setattr(asset, field, value)
    try:
        asset.full_clean()
    except ValidationError as error:
        raise FieldsError(**{field: " ".join(said) for field, said in error.message_dict.items()}) from None
    asset.save()
    return Status(HTTPStatus.OK if saved else HTTPStatus.CREATED, asset)
