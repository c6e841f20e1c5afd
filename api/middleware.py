"""Errors that arise outside any route, such as an unknown address, in the same shape as the rest."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse

from api.errors import error_response
from turnus.base.handlers import Handler


def json_errors(get_response: Handler) -> Handler:
    def reshape(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_error = response.status_code >= HTTPStatus.BAD_REQUEST
        if is_error and request.path_info.startswith("/api/") and "json" not in response.get("Content-Type", ""):
            reshaped = error_response(response.status_code, _cause(request, response))
            if "Allow" in response:
                reshaped["Allow"] = response["Allow"]
            return reshaped
        return response

    return reshape


def _cause(request: HttpRequest, response: HttpResponse) -> str:
    match response.status_code:
        case HTTPStatus.BAD_REQUEST:
            return "The request is malformed, or its host name is not in TURNUS_ALLOWED_HOSTS."
        case HTTPStatus.NOT_FOUND:
            return f"There is no route {request.path}. The routes are listed at /api/v1/docs."
        case HTTPStatus.METHOD_NOT_ALLOWED:
            return f"This route takes {response['Allow']}, and not {request.method}."
        case HTTPStatus.INTERNAL_SERVER_ERROR:
            return "Turnus met an error of its own. The server's log has the details."
    return f"{response.reason_phrase}."
