"""Settings, the data folder, and what holds for every page."""

import re
import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.core.management import call_command
from django.db import connection
from django.test import Client

from operators.views import fleet
from turnus.base.errors import InputError
from turnus.base.home import home_folder, secret_key
from turnus.celery import app

ROOT = Path(__file__).parents[2]


def test_each_installation_keeps_one_private_key(tmp_path, settings):
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(secret_key, [tmp_path] * 8))
    assert len(key) >= 50
    assert key != settings.SECRET_KEY
    assert stat.S_IMODE((tmp_path / "secret-key").stat().st_mode) == 0o600


def test_a_data_folder_that_cannot_be_made_is_explained(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("TURNUS_HOME", str(tmp_path / "file"))
    with pytest.raises(InputError, match="set TURNUS_HOME"):
        home_folder()


def test_imports_and_solves_have_their_own_queues():
    app.loader.import_default_modules()
    queues = {name: app.amqp.router.route({}, name)["queue"].name for name in app.tasks}
    assert queues["imports.import_feed"] == "imports"
    assert queues["runs.take_turns"] == "solves"


def test_sqlite_lets_readers_work_beside_a_writer(db):
    assert connection.cursor().execute("PRAGMA journal_mode").fetchone() == ("wal",)


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes" in capsys.readouterr().out


def test_pages_forbid_inline_code_and_the_templates_have_none(as_owner, operator):
    assert "default-src 'self';" in as_owner.get(operator.get_absolute_url())["Content-Security-Policy"]
    templates = [path for app in ("templates", "operators", "jobs", "imports") for path in (ROOT / app).rglob("*.html")]
    inline = re.compile(r"<style|<script(?![^>]* src=)|\s(style|on[a-z]+|hx-on[^=]*)=")
    assert templates
    assert [path.name for path in templates if inline.search(path.read_text())] == []


def test_error_pages_are_turnus_s_own(as_viewer, operator, monkeypatch):
    def fail(*_):
        raise RuntimeError("a secret detail")

    monkeypatch.setattr(fleet, "render", fail)
    as_viewer.raise_request_exception = False
    pages = {
        "Page not found": as_viewer.get("/nowhere/"),
        "needs the planner role": as_viewer.get(f"/o/{operator.slug}/feeds/new/"),
        "This form has expired": Client(enforce_csrf_checks=True).post("/login/"),
        "TURNUS_ALLOWED_HOSTS": as_viewer.get("/", headers={"Host": "unknown.invalid"}),
        "Something went wrong": as_viewer.get(f"/o/{operator.slug}/fleet/"),
    }
    assert [page.status_code for page in pages.values()] == [404, 403, 403, 400, 500]
    for words, page in pages.items():
        assert words in page.text
        assert "a secret detail" not in page.text
