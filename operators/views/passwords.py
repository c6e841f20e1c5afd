"""Changing a password, and resetting a forgotten one."""

from typing import Any

from axes.utils import reset as lift_lockout
from django.conf import settings
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.views import PasswordChangeView, PasswordResetConfirmView
from django.contrib.messages.views import SuccessMessageMixin
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy

from operators.digests import digest_of
from operators.forms.accounts import ChangePasswordForm, NewPasswordForm

SECONDS_BETWEEN_EMAILS = 60  # to one address, so that the form cannot flood an inbox


class ChangePassword(SuccessMessageMixin, PasswordChangeView):
    form_class = ChangePasswordForm
    template_name = "operators/accounts/password.html"
    success_url = reverse_lazy("password_change")
    success_message = "Your password is changed, and your other browsers are logged out."


class ChoosePassword(SuccessMessageMixin, PasswordResetConfirmView):
    form_class = NewPasswordForm
    template_name = "operators/accounts/choose_password.html"
    success_url = reverse_lazy("login")
    success_message = "Your new password is set. Log in with it."

    def form_valid(self, form: Any) -> HttpResponse:
        lift_lockout(username=form.user.get_username())
        return super().form_valid(form)


def forgot_password(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not the address has an account."""
    if not settings.TURNUS_SENDS_MAIL:
        return render(request, "operators/accounts/ask_administrator.html")
    form = PasswordResetForm(request.POST if request.method == "POST" else None)
    sent = form.is_valid()
    if sent and cache.add(f"reset-{digest_of(form.cleaned_data['email'].casefold())}", True, SECONDS_BETWEEN_EMAILS):
        # The request is withheld: its Host header is the sender's to choose, and must not shape the link.
        form.save(
            domain_override=settings.TURNUS_URL,
            subject_template_name="operators/accounts/reset_subject.txt",
            email_template_name="operators/accounts/reset_email.txt",
            extra_email_context={"site": settings.TURNUS_URL},
        )
    return render(request, "operators/accounts/forgot_password.html", {"form": form, "sent": sent})
