import pytest

from tests.live_server import sign_up
from turnus.base.limits import MAX_FEED_MB, MB


@pytest.mark.parametrize("worker_option", ["--no-workers"])
def test_the_browser_refuses_an_oversized_feed_before_sending_it(page, tmp_path):
    with (tmp_path / "country.zip").open("wb") as file:
        file.truncate(MAX_FEED_MB * MB + 1)
    (tmp_path / "town.zip").write_bytes(b"PK")
    sign_up(page)
    page.get_by_role("link", name="Upload a feed").first.click()
    page.wait_for_load_state()
    field = page.get_by_label("GTFS feed")
    field.set_input_files(tmp_path / "country.zip")
    assert field.evaluate("input => input.validationMessage") == "country.zip is larger than the limit of 500 MB."
    field.set_input_files(tmp_path / "town.zip")
    assert field.evaluate("input => input.form.checkValidity()")
