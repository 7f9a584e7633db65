"""The whole LTI journey in Chromium with third-party cookies blocked: Assess on localhost, framed by 127.0.0.1.

Both are on HTTPS, and Assess runs as in production, with a Celery worker.
"""

import json
import os
import shutil

import pytest
from django.test import Client
from playwright.sync_api import expect

from assess.courses.models import Course
from assess.integrations.lti.models import Context
from tests.assess.integrations.lti.platform import INSTRUCTOR, LEARNER, running_platform
from tests.conftest import BROWSERS
from tests.factories import make_sheet, make_user
from tests.services.https_site import https_site, make_certificate
from tests.services.servers import wait_for

BLOCK_THIRD_PARTY_COOKIES = {"profile": {"cookie_controls_mode": 1, "block_third_party_cookies": True}}


@pytest.fixture
def certificate(tmp_path, monkeypatch):
    made = make_certificate(tmp_path)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", made[0])
    monkeypatch.setenv("no_proxy", "localhost")
    return made


@pytest.fixture
def site(tmp_path, certificate, django_db_blocker):
    with https_site(tmp_path, certificate, django_db_blocker) as address:
        yield address


@pytest.fixture
def lms(site, certificate):
    with running_platform(site, certificate) as running:
        running.add("demo-lecturer", INSTRUCTOR)
        for number in (1, 2, 3):
            running.add(f"demo-student-{number}", LEARNER)
        yield running


@pytest.fixture
def strict_page(browser, tmp_path, site):
    """A browser whose own setting blocks third-party cookies. Its canary would otherwise go to any frame of Assess."""
    (tmp_path / "Default").mkdir()
    (tmp_path / "Default" / "Preferences").write_text(json.dumps(BLOCK_THIRD_PARTY_COOKIES))
    path = os.environ.get("ASSESS_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)))
    with browser.browser_type.launch_persistent_context(
        tmp_path, executable_path=path, args=["--disable-gpu"], ignore_https_errors=True
    ) as profile:
        canary = {
            "name": "canary",
            "value": "1",
            "domain": "localhost",
            "path": "/",
            "sameSite": "None",
            "secure": True,
        }
        profile.add_cookies([canary])
        yield profile.pages[0]


def cookies_with_launch(page, go):
    with page.expect_request(lambda request: request.url.endswith("/lti/launch/")) as launch:
        go()
    return launch.value.all_headers().get("cookie", "")


def press_for_tab(page, label):
    page.bring_to_front()
    with page.context.expect_page() as opened:
        page.frame_locator("iframe").get_by_role("button", name=label).click()
    return opened.value


def register(page, lms):
    page.get_by_role("link", name="Learning platforms").click()
    page.get_by_role("link", name="Register a platform").click()
    for name, value in lms.details().items():
        page.locator(f"[name={name}]").fill(value)
    page.get_by_label("Trust its email addresses").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Test platform is saved.")).to_be_visible()


def test_from_registration_to_a_mark_in_the_gradebook(site, lms, strict_page, serious_findings):
    page, frame = strict_page, strict_page.frame_locator("iframe")
    administrator = Client()
    administrator.force_login(make_user(is_administrator=True))
    page.context.add_cookies([{"name": "sessionid", "value": administrator.cookies["sessionid"].value, "url": site}])
    page.goto(f"{site}/administration/")
    register(page, lms)

    assert cookies_with_launch(page, lambda: page.goto(f"{lms.url}/course?user=demo-lecturer&link=choose")) == ""
    tab = press_for_tab(page, "Connect this course")
    tab.get_by_role("button", name="Make a new account").click()
    tab.get_by_role("button", name="Create and connect").click()
    expect(tab.get_by_role("heading", name="Structures 2", exact=True)).to_be_visible()
    course = Course.objects.get()
    make_sheet(course)
    frame.get_by_role("button", name="Refresh the list").click()
    frame.get_by_role("button", name="Choose Sheet 1").click()
    expect(frame.get_by_text("Added link-1: Sheet 1")).to_be_visible()

    tab.get_by_role("link", name="class list and marks").click()
    tab.get_by_role("button", name="Fetch the class list").click()
    wait_for(lambda: Context.objects.get().fetched_at)
    tab.reload()
    expect(tab.get_by_text("4 listed, 3 enrolled or changed.")).to_be_visible()
    assert serious_findings(tab) == []

    assert cookies_with_launch(page, lambda: page.goto(f"{lms.url}/course?user=demo-student-3&link=link-1")) == ""
    tab = press_for_tab(page, "Open Assess")
    expect(tab.get_by_role("link", name="Demo student 3")).to_be_visible()
    tab.get_by_role("link", name="A simply supported beam").click()
    tab.locator("[name=answer-W]").fill("60 kN")
    tab.locator("[name=answer-R]").fill("60 kN")
    tab.get_by_role("button", name="Check").click()
    expect(tab.locator("#practice")).to_contain_text("The whole load has been put on one support.")
    assert wait_for(lms.marks) == {"demo-student-3": (4, 10)}

    # Outside a frame the canary does travel, and no button is needed.
    page.goto(f"{lms.url}/course?user=demo-student-1&link=link-1")
    expect(frame.get_by_role("button", name="Open Assess")).to_be_visible()
    assert "canary" in cookies_with_launch(page, page.get_by_role("link", name="In this window").click)
    expect(page.get_by_role("link", name="Demo student 1")).to_be_visible()
    assert course.students().count() == 3
