"""The first visit, logging in, and a user's own pages."""

from typing import cast

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from operators.first_run import needs_token
from operators.forms.accounts import EmailForm, OperatorForm, WelcomeForm
from operators.models import Operator
from operators.services import AlreadySetUpError, create_operator, is_set_up, set_up

_login_page = LoginView.as_view(template_name="operators/accounts/login.html", redirect_authenticated_user=True)


def log_in_new_user(request: HttpRequest, user: User) -> None:
    login(request, user, "django.contrib.auth.backends.ModelBackend")


def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect("login" if is_set_up() else "welcome")
    operators = Operator.objects.filter(memberships__user=request.user)[:2]
    return redirect(operators[0] if len(operators) == 1 else "your_operators")


@never_cache
def welcome(request: HttpRequest) -> HttpResponse:
    if is_set_up():
        return redirect("login")
    data = request.POST if request.method == "POST" else None
    form = WelcomeForm(data, needs_token=needs_token(request), initial={"token": request.GET.get("token")})
    if form.is_valid():
        user = form.save(commit=False)
        try:
            operator = set_up(user, form.cleaned_data["operator_name"])
        except AlreadySetUpError:
            return redirect("login")
        log_in_new_user(request, user)
        return redirect(operator)
    return render(request, "operators/accounts/welcome.html", {"form": form})


def log_in(request: HttpRequest) -> HttpResponseBase:
    return _login_page(request) if is_set_up() else redirect("welcome")


@login_required
def your_operators(request: HttpRequest) -> HttpResponse:
    form = OperatorForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect(create_operator(form.cleaned_data["operator_name"], cast(User, request.user)))
    return render(request, "operators/accounts/operators.html", {"form": form})


@login_required
def change_email(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    form = EmailForm(user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        user.email = form.cleaned_data["email"]
        user.save(update_fields=["email"])
        messages.success(request, "Your email address is saved." if user.email else "Your email address is removed.")
        return redirect("change_email")
    return render(request, "operators/accounts/email.html", {"form": form, "sends_mail": settings.TURNUS_SENDS_MAIL})
