"""Files that the pages and the API hand out."""

from typing import NamedTuple

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify


class Download(NamedTuple):
    content: bytes
    content_type: str
    file_name: str


def download_name(name: str, *about: str) -> str:
    """Named after what it is about, since a planner downloads many."""
    return "-".join([*(slug[:60] for part in about if (slug := slugify(part))), name])


def attachment(download: Download) -> HttpResponse:
    disposition = content_disposition_header(True, download.file_name)
    return HttpResponse(download.content, download.content_type, headers={"Content-Disposition": disposition})
