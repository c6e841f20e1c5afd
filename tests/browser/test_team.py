"""Two people in Chromium, on a real server: one invites, the other joins."""

import pytest

from tests.live_server import PASSWORD, sign_up


@pytest.mark.parametrize("worker_option", ["--no-workers"])
def test_a_colleague_joins_by_link_and_switches_between_operators(server, page):
    assert "/welcome/?token=" in server.log
    assert "Setup token" in page.request.get("/welcome/", headers={"X-Forwarded-For": "192.0.2.7"}).text()
    sign_up(page)
    page.get_by_role("link", name="Team").click()
    page.get_by_role("link", name="Invite somebody").click()
    page.get_by_label("Who is it for?").fill("Grace")
    page.get_by_role("button", name="Create link").click()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.wait_for_load_state()
    page.get_by_role("button", name="Copy").click()
    page.get_by_role("button", name="Copied").wait_for()
    link = page.evaluate("navigator.clipboard.readText()")
    page.get_by_role("button", name="Log out").click()
    page.wait_for_url("**/login/")

    page.goto(link)
    page.get_by_label("Username").fill("grace")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Create account and join").click()
    page.get_by_role("button", name="grace · planner").click()
    page.get_by_role("link", name="New operator").click()
    page.get_by_label("Operator name").fill("Night Buses")
    page.get_by_role("button", name="Create operator").click()
    page.get_by_role("button", name="grace · owner").click()
    page.get_by_role("link", name="City Transit").click()
    page.wait_for_url("**/o/city-transit/")
