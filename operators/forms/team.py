"""Forms of the team and token pages."""

from django import forms

from operators.models import ApiToken, Invitation, Role


class InvitationForm(forms.ModelForm):
    class Meta:
        model = Invitation
        fields = ["name", "role"]


class RoleForm(forms.Form):
    role = forms.ChoiceField(choices=Role.choices, widget=forms.RadioSelect)


class TokenForm(forms.ModelForm):
    class Meta:
        model = ApiToken
        fields = ["name"]
        labels = {"name": "What is it for?"}
