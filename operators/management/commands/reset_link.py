"""`turnus manage reset_link USERNAME`: password reset without a mail server."""

from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.management import BaseCommand, CommandError
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode


class Command(BaseCommand):
    help = "Print a link with which a user chooses a new password. It works once, within a day."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        user = User.objects.filter(username__iexact=username).first()
        if user is None:
            raise CommandError(f"there is no user called {username!r}")
        key = urlsafe_base64_encode(str(user.pk).encode())
        path = reverse("password_reset_confirm", args=[key, default_token_generator.make_token(user)])
        return (settings.TURNUS_URL or "http://127.0.0.1:8000") + path
