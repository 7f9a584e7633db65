import pytest
from django.conf import settings
from django.test import Client

COLOUR_RULES = ["color-contrast", "link-in-text-block"]


@pytest.fixture(autouse=True)
def patient_assertions():
    from playwright.sync_api import expect

    expect.set_options(timeout=20_000)


@pytest.fixture
def sign_in(live_server, transactional_db):
    """`sign_in(page, user, path)` opens a page of the live site as that user."""

    def open_as(page, user, path="/"):
        client = Client()
        client.force_login(user)
        name = settings.SESSION_COOKIE_NAME
        page.context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": live_server.url}])
        page.goto(live_server.url + path)
        return page

    return open_as


@pytest.fixture
def serious_findings():
    """`serious_findings(page)` lists what axe rates serious or critical.

    With `both_themes`, the colours of the theme that is not showing are checked too.
    """
    from axe_playwright_python.sync_playwright import Axe

    def run(page, both_themes=False):
        violations = Axe().run(page).response["violations"]
        if both_themes:
            is_dark = page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches")
            page.emulate_media(color_scheme="light" if is_dark else "dark")
            violations += page.evaluate("async (runOnly) => (await axe.run({runOnly})).violations", COLOUR_RULES)
            page.emulate_media(color_scheme="dark" if is_dark else "light")
        grave = [found for found in violations if found["impact"] in {"serious", "critical"}]
        return [(found["id"], [node["html"][:200] for node in found["nodes"]]) for found in grave]

    return run
