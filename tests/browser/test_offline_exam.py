"""An exam through a lost connection and a reload, and what it leaves in the browser afterwards."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from assess.attempts.entries import current_entries
from assess.attempts.exams import start_exam
from assess.attempts.models import Attempt, Entry
from tests.browser.journeys import PHONE, box, expect_saved, expect_traces, reload_offline
from tests.factories import enrol, make_course, make_exam, run_out_of_time

SAVES = "**/save/"
KEPT_TEXT = """async () => {
  const cache = await caches.open((await caches.keys())[0]);
  return (await Promise.all((await cache.matchAll()).map((response) => response.text()))).join();
}"""


@pytest.fixture
def student(transactional_db):
    return enrol(make_course())


@pytest.fixture
def attempt(student):
    return start_exam(make_exam(student.course), student)


@pytest.fixture
def paper(new_page, sign_in, student, attempt):
    page = new_page(viewport=PHONE)
    page.on("dialog", lambda dialog: dialog.type == "beforeunload" and dialog.accept())
    sign_in(page, student.user, attempt.assignment.get_absolute_url())
    expect(page.locator("#kept")).to_be_visible()
    return page


def answers_of(attempt):
    return {part: entry.text for part, entry in current_entries(attempt.scripts.get()).items()}


def test_the_paper_the_clock_and_the_answers_come_back_and_handing_in_leaves_nothing(paper, attempt, serious_findings):
    page = paper
    Attempt.objects.update(ends_at=timezone.now() + timedelta(minutes=90))
    box(page, "W").fill("7031 kN")
    box(page, "M").fill("45")
    expect(page.locator("#unreadable")).to_have_text("Look again at 1(c)")
    assert not any(words in page.evaluate(KEPT_TEXT) for words in ("7031 kN", "Find each reaction"))
    page.context.set_offline(True)
    box(page, "R").fill("30 kN")
    page.get_by_label("Your working").fill("\nW = wL")
    for _ in range(2):
        reload_offline(page)
    expect(page.get_by_role("timer")).to_contain_text("1:29:")
    assert [box(page, part).input_value() for part in "WRM"] == ["7031 kN", "30 kN", "45"]
    expect(page.locator(".reading").first).to_contain_text("Read as")
    expect(page.locator("#trouble")).to_contain_text("Carry on")
    page.get_by_role("link", name="1(c)").click()
    expect(box(page, "M")).to_be_focused()
    expect(box(page, "M")).to_be_in_viewport()
    assert serious_findings(page, both_themes=True) == []

    box(page, "M").fill("45 kN m")
    page.context.set_offline(False)
    expect_saved(page)
    expect(page.locator(".conflict, #from-copy:visible, #unreadable a")).to_have_count(0)
    assert answers_of(attempt) == {"W": "7031 kN", "R": "30 kN", "M": "45 kN m", "(working)": "\nW = wL"}

    page.on("dialog", lambda dialog: dialog.type == "confirm" and dialog.accept())
    page.context.set_offline(True)
    page.get_by_role("button", name="Hand in").click()
    expect(page.locator("#tally")).to_contain_text("has not been handed in")
    page.context.set_offline(False)
    page.get_by_role("button", name="Hand in").click()
    expect(page.get_by_text("Handed in on")).to_be_visible()
    expect_traces(page, [])


def test_at_the_end_the_paper_goes_and_an_unsent_answer_waits_for_the_connection(paper, attempt):
    page = paper
    page.context.set_offline(True)
    box(page, "W").fill("12 kN")
    expect(page.locator("#trouble")).to_contain_text("Carry on")
    run_out_of_time(attempt)
    page.evaluate("() => { const now = Date.now; Date.now = () => now() + 3600_000; }")
    expect(page.get_by_role("timer")).to_have_text("Time is up")
    assert "Stop, keep this page open" in page.locator("#trouble").inner_text()
    assert "Carry on" not in page.locator(".bar").inner_text()
    page.wait_for_function("() => !document.cookie.includes('assess-exam')")
    page.reload()
    expect(page.get_by_text("no longer kept on this device")).to_be_visible()
    page.context.set_offline(False)
    expect(page.locator("#late")).to_be_visible()
    assert {(entry.text, entry.status) for entry in Entry.objects.all()} == {("12 kN", "late")}
    expect_traces(page, [])


def test_signing_out_asks_before_losing_an_answer_and_sends_it_if_it_can(paper, attempt, live_server):
    page, asked = paper, []
    page.context.route(SAVES, lambda route: route.abort())
    box(page, "W").fill("12 kN")
    page.goto(live_server.url + reverse("accounts:account"))
    page.on("dialog", lambda dialog: dialog.type == "confirm" and (asked.append(dialog.message), dialog.dismiss()))
    with page.expect_event("dialog"):
        page.get_by_role("button", name="Sign out").click()
    assert "One answer on this device has not been saved" in asked[0]
    page.context.route(SAVES, lambda route: route.fulfill(status=409, json={"error": "It is open elsewhere."}))
    with page.expect_event("dialog"):
        page.get_by_role("button", name="Sign out").click()
    assert "It is open elsewhere. If you sign out now, you lose it." in asked[1]
    page.context.unroute(SAVES)
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert answers_of(attempt) == {"W": "12 kN"}
    expect_traces(page, [])


def test_the_next_user_of_the_browser_sees_nothing_and_loses_nobody_an_answer(paper, attempt, student, sign_in):
    page = paper
    page.context.set_offline(True)
    box(page, "W").fill("12 kN")
    page.context.clear_cookies()
    page.reload()
    expect(page.get_by_text("no longer kept on this device")).to_be_visible()
    page.goto("about:blank")
    page.context.set_offline(False)
    sign_in(page, enrol(student.course).user).get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    expect_traces(page, ["W"])
    sign_in(page, student.user, attempt.assignment.get_absolute_url())
    expect(page.locator(".reading").first).to_contain_text("12")
    assert answers_of(attempt) == {"W": "12 kN"}
