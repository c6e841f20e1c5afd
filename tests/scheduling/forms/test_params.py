from types import SimpleNamespace
from typing import Literal

import pytest
from django.core.exceptions import ValidationError
from pydantic import BaseModel, Field

from scheduling.forms.params import param_fields


class Params(BaseModel):
    rounds: int = Field(5, ge=1, le=9, description="How many.")
    rate: float = Field(0.5, ge=0, le=1)
    warm_start: bool = True
    solver: Literal["cbc", "highs"] = "cbc"
    limit: int | None = Field(None, ge=1)


FIELDS = param_fields(SimpleNamespace(params=Params))


def test_a_field_has_its_parameters_name_default_and_description():
    assert (FIELDS["rounds"].initial, FIELDS["rounds"].help_text) == (5, "How many.")
    assert (FIELDS["warm_start"].label, FIELDS["warm_start"].initial) == ("Warm start", True)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("rounds", "9", 9),
        ("rate", "0.25", 0.25),
        ("warm_start", "", False),
        ("solver", "highs", "highs"),
        ("limit", "", None),
    ],
)
def test_a_field_reads_its_parameters_type(name, text, value):
    assert FIELDS[name].clean(text) == value


@pytest.mark.parametrize(
    ("name", "text"), [("rounds", "10"), ("rounds", "1.5"), ("rate", "-1"), ("solver", "x"), ("limit", "0")]
)
def test_a_field_keeps_its_parameters_limits(name, text):
    with pytest.raises(ValidationError):
        FIELDS[name].clean(text)
