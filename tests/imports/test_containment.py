"""Whatever an upload names, the server neither writes there nor fetches it."""

import socket

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from imports.sites.read import read_sites
from tests.imports.gtfs.small_feed import zip_of
from tests.imports.uploads import post_feed, small_feed
from tests.imports.workbooks import parts_of, with_sheet_edited, workbook
from turnus.base.errors import InputError

HEADER = ["name", "type", "lat", "lon"]


@pytest.fixture
def url():
    """The address of a listener of our own, which fails the test if anything connects to it."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/x"
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.mark.parametrize("folder", ["../", "..\\", "{root}/"])
def test_paths_in_a_feed_are_never_written(as_owner, operator, run_tasks, tmp_path, monkeypatch, folder):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    files = parts_of(small_feed()) | {"planted.py": b"x"}
    with run_tasks():
        post_feed(as_owner, operator, zip_of({folder.format(root=tmp_path) + name: files[name] for name in files}))
    assert operator.feeds.get().is_ready
    assert [*tmp_path.rglob("*")] == [tmp_path / "work"]


def test_urls_in_a_feed_are_not_fetched(as_owner, operator, run_tasks, url):
    with run_tasks():
        post_feed(as_owner, operator, small_feed(agency=f"agency_name,agency_url\n{url},{url}\n", shapes=""))
    assert as_owner.get(operator.feeds.get().get_absolute_url()).context["routes"]


def test_a_site_list_that_is_only_a_url_is_not_fetched(as_owner, operator, url):
    file = SimpleUploadedFile("sites.csv", url.encode())
    assert "has no header" in as_owner.post(reverse("imports:upload_sites", args=[operator.slug]), {"file": file}).text


def test_a_formula_is_not_calculated(url):
    (depot,) = read_sites(workbook([HEADER, [f'=WEBSERVICE("{url}")', "depot", 49, 18]])).sites
    assert depot.name == "Depot"


def test_xml_entities_are_refused(url):
    declared = f'<!DOCTYPE worksheet [<!ENTITY e SYSTEM "{url}">]><worksheet'.encode()
    with pytest.raises(InputError, match="declares XML entities"):
        read_sites(with_sheet_edited(workbook([HEADER, ["Yard", "depot", 49, 18]]), b"<worksheet", declared))
