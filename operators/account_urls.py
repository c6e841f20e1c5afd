"""Addresses that belong to a person and not to an operator."""

from django.contrib.auth.views import LogoutView
from django.urls import path

from operators.views import accounts, joining, passwords

urlpatterns = [
    path("", accounts.home, name="home"),
    path("welcome/", accounts.welcome, name="welcome"),
    path("login/", accounts.log_in, name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("join/<str:secret>/", joining.join, name="join"),
    path("reset/", passwords.forgot_password, name="password_reset"),
    path("reset/<uidb64>/<token>/", passwords.ChoosePassword.as_view(), name="password_reset_confirm"),
    path("account/", accounts.your_operators, name="your_operators"),
    path("account/password/", passwords.ChangePassword.as_view(), name="password_change"),
    path("account/email/", accounts.change_email, name="change_email"),
]
