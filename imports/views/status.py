"""The badge of an upload that a worker has yet to finish."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from imports.models import Upload


def import_status(request: HttpRequest, upload: Upload) -> HttpResponse:
    """Polled while an import is pending. Reloads the polling page when it has ended."""
    if not upload.is_pending:
        return HttpResponseClientRefresh()
    return render(request, "imports/status_badge.html", {"upload": upload})
