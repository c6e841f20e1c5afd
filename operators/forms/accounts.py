"""Forms that create an account or change one."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.crypto import constant_time_compare

from operators.first_run import setup_token

PASSWORD_RULE = "At least 8 characters, and not a common one."


def _shorten_help(password: forms.Field, repeated: forms.Field) -> None:
    password.help_text = PASSWORD_RULE
    repeated.label, repeated.help_text = f"{password.label} again", ""


class SignUpForm(auth_forms.UserCreationForm):
    class Meta(auth_forms.UserCreationForm.Meta):
        fields = ("username", "email")
        help_texts = {"username": "", "email": "Optional. Used only to reset your password."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _shorten_help(self.fields["password1"], self.fields["password2"])


class OperatorForm(forms.Form):
    operator_name = forms.CharField(
        max_length=200,
        help_text="The company or agency that runs the buses.",
        widget=forms.TextInput({"autofocus": True}),
    )


class WelcomeForm(OperatorForm, SignUpForm):
    token = forms.CharField(label="Setup token", help_text="turnus serve prints it when it starts, after “token=”.")
    field_order = ["token", "operator_name"]

    def __init__(self, *args: Any, needs_token: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)
        if not needs_token:
            del self.fields["token"]

    def clean_token(self) -> str:
        if not constant_time_compare(self.cleaned_data["token"], setup_token()):
            raise forms.ValidationError("This is not the token that the server printed.")
        return self.cleaned_data["token"]


class EmailForm(forms.Form):
    """It asks for the password, since whoever sets the address can then reset that."""

    email = forms.EmailField(label="Email address", required=False, max_length=254)
    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}))

    def __init__(self, user: User, data: QueryDict | None) -> None:
        super().__init__(data, initial={"email": user.email})
        self.user = user

    def clean_password(self) -> str:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("This is not your password.")
        return self.cleaned_data["password"]


class NewPasswordForm(auth_forms.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _shorten_help(self.fields["new_password1"], self.fields["new_password2"])


class ChangePasswordForm(NewPasswordForm, auth_forms.PasswordChangeForm):
    pass
