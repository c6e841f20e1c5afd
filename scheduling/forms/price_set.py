"""The form for a set of prices, with a field for each key of `Costs`."""

from typing import Any

from django import forms

from operators.forms.assets import AssetForm
from operators.forms.units import MinutesField
from scheduling.engine.model.costs import PLACEHOLDER_COSTS, Costs
from scheduling.forms.typed_fields import form_field
from scheduling.models import PriceSet
from scheduling.services.prices import NO_PRICE, PRICE_KEYS, has_a_price


class PriceSetForm(AssetForm):
    """A new set starts empty, so that no placeholder is saved as if it were the operator's own price."""

    currency = forms.CharField(max_length=8, initial="EUR", help_text=Costs.model_fields["currency"].description or "")
    park_seconds = MinutesField(
        label="Parked after (min)",
        initial=Costs().park_seconds,
        help_text="A stand at the depot of at least this length is unpaid. Empty is 0.",
    )

    class Meta:
        model = PriceSet
        fields = ["name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        saved = self.instance.costs.model_dump() if self.instance.pk else {}
        self.initial = saved | {key: f"{saved[key]:.12g}" for key in PRICE_KEYS if saved} | dict(self.initial)
        for key in PRICE_KEYS:
            field = self.fields[key] = form_field(key, Costs.model_fields[key], None)
            field.help_text = f"{field.help_text} The placeholder is {getattr(PLACEHOLDER_COSTS, key):g}."
            field.widget.attrs["placeholder"] = "0"

    def prices(self) -> list[forms.BoundField]:
        return [self[key] for key in PRICE_KEYS]

    def clean(self) -> None:
        if self.errors:
            return
        given = {key: value for key in Costs.model_fields if (value := self.cleaned_data[key]) is not None}
        if not has_a_price(costs := Costs(**given)):
            raise forms.ValidationError(NO_PRICE)
        self.instance.prices = costs.model_dump()
