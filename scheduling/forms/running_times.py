"""The upload of measured running times."""

from imports.forms.uploads import NamedUploadForm, UploadField
from turnus.base.limits import MAX_RUNNING_TIMES_MB


class RunningTimesForm(NamedUploadForm):
    file = UploadField(
        label="Running times",
        limit_mb=MAX_RUNNING_TIMES_MB,
        accept=".csv,.xlsx,.txt,.tsv,.gz",
        help_text=f"CSV or xlsx, also gzipped, up to {MAX_RUNNING_TIMES_MB} MB.",
    )

    def chosen_name(self) -> str:
        return self.cleaned_data["name"] or super().chosen_name().removesuffix(".csv")
