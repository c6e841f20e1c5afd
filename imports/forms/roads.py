"""What a road network's page compares and draws."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from imports.models import Feed
from imports.road_page.places import NamedPlace
from operators.models import Operator
from roads.bands import BANDS, SLOWEST_BAND, Band, band_named


class BandField(forms.ChoiceField):
    """Gives the band's name, and the slowest band's if none is chosen."""

    def __init__(self, **options: Any) -> None:
        choices = [(band.name, band.title) for band in BANDS]
        super().__init__(choices=choices, initial=SLOWEST_BAND.name, required=False, **options)

    def clean(self, value: Any) -> str:
        return super().clean(value) or SLOWEST_BAND.name


class ComparisonForm(forms.Form):
    """What the address leaves out or gets wrong is the newest feed, and the slowest band."""

    feed = forms.ModelChoiceField(Feed.objects.none(), empty_label=None)
    band = BandField(label="Time of day")

    def __init__(self, operator: Operator, query: Mapping[str, Any]) -> None:
        super().__init__(query)
        feeds = operator.feeds.filter(status=Feed.Status.READY)
        self.fields["feed"].queryset = feeds  # type: ignore[attr-defined]
        self.full_clean()
        self.chosen_feed: Feed | None = self.cleaned_data.get("feed") or feeds.first()
        self.chosen_band: Band = band_named(self.cleaned_data.get("band"))
        self.data = {"feed": self.chosen_feed and self.chosen_feed.pk, "band": self.chosen_band.name}
        self.errors.clear()


class PairForm(forms.Form):
    origin = forms.TypedChoiceField(label="From", coerce=int)
    destination = forms.TypedChoiceField(label="To", coerce=int)

    def __init__(self, places: Sequence[NamedPlace], data: Mapping[str, Any]) -> None:
        super().__init__(data)
        choices = sorted(enumerate(place.name for place in places), key=lambda choice: choice[1].casefold())
        for field in self.fields.values():
            field.choices = choices  # type: ignore[attr-defined]
