"""The first visit, and logging in."""

from django.contrib.auth import login
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render

from operators.forms.accounts import WelcomeForm
from operators.models import Operator
from operators.services import AlreadySetUpError, is_set_up, set_up

_login_page = LoginView.as_view(template_name="operators/login.html", redirect_authenticated_user=True)


def home(request: HttpRequest) -> HttpResponseBase:
    if not request.user.is_authenticated:
        return redirect("login" if is_set_up() else "welcome")
    operator = Operator.objects.filter(memberships__user=request.user).order_by("pk").first()
    if operator is None:
        raise PermissionDenied("Your account does not belong to any operator.")
    return redirect(operator)


def welcome(request: HttpRequest) -> HttpResponseBase:
    if is_set_up():
        return redirect("login")
    form = WelcomeForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        user = form.save(commit=False)
        try:
            operator = set_up(user, form.cleaned_data["operator_name"])
        except AlreadySetUpError:
            return redirect("login")
        login(request, user, "django.contrib.auth.backends.ModelBackend")
        return redirect(operator)
    return render(request, "operators/welcome.html", {"form": form})


def log_in(request: HttpRequest) -> HttpResponseBase:
    return _login_page(request) if is_set_up() else redirect("welcome")
