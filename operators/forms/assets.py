"""Forms for what an operator owns."""

from typing import Any

from django import forms

from operators.models import Season, VehicleType


class AssetForm(forms.ModelForm):
    """Its instance must already have an operator, within which the name is unique."""

    def clean_name(self) -> str:
        name, model = self.cleaned_data["name"], type(self.instance)
        others = model.objects.filter(operator=self.instance.operator).exclude(pk=self.instance.pk)
        if others.filter(name=name).exists():
            raise forms.ValidationError(f"You already have a {model._meta.verbose_name} with this name.")
        return name


class PercentField(forms.FloatField):
    """A fraction that people type as a percentage."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(min_value=0, max_value=100, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return f"{value * 100:g}" if isinstance(value, int | float) else value

    def clean(self, value: Any) -> float:
        return super().clean(value) / 100


class VehicleTypeForm(AssetForm):
    min_soc = PercentField(label="Lowest charge (%)", help_text="The reserve that a bus never uses.")
    max_soc = PercentField(label="Highest charge (%)", help_text="What it leaves the depot with.")

    class Meta:
        model = VehicleType
        fields = ["name", "battery_kwh", "kwh_per_km", "min_soc", "max_soc"]
        help_texts = {"kwh_per_km": "In mild weather. Seasons multiply it."}


class SeasonForm(AssetForm):
    class Meta:
        model = Season
        fields = ["name", "consumption_factor", "battery_factor"]
        help_texts = {
            "consumption_factor": "1.35 means 35% more energy per km, for heating or cooling.",
            "battery_factor": "0.75 means that the battery holds 75% of its capacity.",
        }
