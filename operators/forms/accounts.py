"""The form of the first visit."""

from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm


class WelcomeForm(UserCreationForm):
    operator_name = forms.CharField(max_length=200, help_text="The company or agency that runs the buses.")
    field_order = ["operator_name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)
        self.fields["operator_name"].widget.attrs["autofocus"] = True
        self.fields["username"].help_text = ""
        self.fields["password1"].help_text = "At least 8 characters, and not a common one."
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""
