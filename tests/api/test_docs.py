"""docs/api.md and the OpenAPI page, as a user meets them."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

from api.v1 import api
from imports.example.town import example_feed, example_sites
from tests.live_server import sign_up

MANUAL = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_manual_names_every_route():
    for path in api.get_openapi_schema()["paths"]:
        assert f"`{path.removeprefix('/api/v1/o/{operator}')}`" in MANUAL


def test_a_new_token_works_in_the_worked_example_and_on_the_openapi_page(server, page, tmp_path):
    token = new_token(page)
    (tmp_path / "feed.zip").write_bytes(example_feed())
    (tmp_path / "sites.csv").write_bytes(example_sites())
    [script] = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    environment = {**os.environ, "TURNUS_URL": server.url, "TURNUS_TOKEN": token, "NO_PROXY": "127.0.0.1"}
    ran = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=400
    )
    assert ran.returncode == 0, ran.stderr
    blocks = {line.partition(",")[0] for line in (tmp_path / "blocks.csv").read_text("utf-8").splitlines()[1:]}
    assert ran.stdout.startswith(f"{len(blocks)} buses; at least ")
    assert "trips.txt" in zipfile.ZipFile(tmp_path / "gtfs.zip").namelist()

    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    assert "default-src 'self'" in page.goto("/api/v1/docs").headers["content-security-policy"]
    page.get_by_role("button", name="Authorize").first.click()
    page.get_by_label("auth-bearer-value").fill(token)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close").last.click()
    page.get_by_text("Who Am I").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    page.get_by_text('"City Transit"').wait_for()
    assert [url for url in fetched if not url.startswith((server.url, "data:"))] == []


def new_token(page):
    sign_up(page)
    page.goto(page.url + "tokens/")
    page.get_by_label("What is it for?").fill("script")
    page.get_by_role("button", name="Create token").click()
    page.wait_for_load_state()
    return re.search(r"turnus_[\w-]{20,}", page.content())[0]
