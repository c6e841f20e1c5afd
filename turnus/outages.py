"""The answers to a request that fails because the disk is full or the database is away."""

import sqlite3
import sys
from http import HTTPStatus

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from api.errors import error_response
from turnus.base.full_disk import disk_trouble, not_saved

RETRY_AFTER_SECONDS = 5
DATABASE_AWAY = "The database does not answer. Try again in a moment; queued work starts when it is back."
# PostgreSQL's codes for a broken connection, too many connections, and a server that is stopping or starting.
_AWAY_STATES = ("08", "53300", "57P")


def server_error(request: HttpRequest) -> HttpResponse:
    """Answers for the error that is being handled. Django calls this for those of middleware too."""
    error = sys.exception()
    if trouble := disk_trouble(error):
        return full_disk_response(request.path_info, trouble)
    if _is_database_away(error):
        response = _response(request.path_info, HTTPStatus.SERVICE_UNAVAILABLE, "Turnus is unavailable", DATABASE_AWAY)
        response["Retry-After"] = RETRY_AFTER_SECONDS
        return response
    return defaults.server_error(request)


def full_disk_response(path: str, trouble: str) -> HttpResponse:
    """Returns a page, or an error of the API, for a clause from `disk_trouble`."""
    return _response(path, HTTPStatus.INSUFFICIENT_STORAGE, "No room on the server’s disk", not_saved(trouble))


def _is_database_away(error: BaseException | None) -> bool:
    if not isinstance(error, OperationalError):
        return False
    if isinstance(error.__cause__, sqlite3.Error):
        return getattr(error.__cause__, "sqlite_errorname", "").startswith("SQLITE_BUSY")
    state = getattr(error.__cause__, "sqlstate", None)
    return state is None or state.startswith(_AWAY_STATES)


def _response(path: str, status: int, heading: str, message: str) -> HttpResponse:
    if path.startswith("/api/"):
        return error_response(status, message)
    # Without the request, since its user would be read from the database.
    return HttpResponse(render_to_string("outage.html", {"heading": heading, "message": message}), status=status)
