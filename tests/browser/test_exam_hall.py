"""What a student's open exam page does when staff act."""

import hashlib
import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from assess.assignments.announcements import announce
from assess.assignments.editing import choices_of, save_assignment
from assess.attempts.exams import start_exam
from assess.attempts.models import Attempt
from tests.factories import enrol, make_course, make_exam, run_out_of_time

KEY = "ab" * 32


def hear_the_news(page):
    """As coming back to the tab does, without waiting for the page's own turn."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def test_an_announcement_a_wrong_closing_time_and_its_undoing_all_reach_the_page(page, sign_in, serious_findings):
    course = make_course()
    student, lecturer, exam = enrol(course), enrol(course, "lecturer").user, make_exam(course)
    sign_in(page, student.user, exam.get_absolute_url()).get_by_role("button", name="Start the exam").click()
    box = page.locator(".box input[type=text]").first
    box.fill("12 kN")
    expect(page.locator("#saved-state")).to_have_text("Saved")

    announce(exam, "In 1(b), ignore the <b>weight</b>.", lecturer)
    hear_the_news(page)
    expect(page.locator("#fresh-news")).to_contain_text("ignore the <b>weight</b>")
    assert serious_findings(page) == []
    page.get_by_role("button", name="I have read this").click()
    expect(page.locator("#announcements")).to_contain_text("ignore the")

    for minutes, said in ((-5, "Time ran out"), (300, "End of paper")):
        exam.due_at = timezone.now() + timedelta(minutes=minutes)
        save_assignment(exam, choices_of(exam), lecturer)
        page.wait_for_load_state()
        hear_the_news(page)
        expect(page.get_by_text(said)).to_be_visible()
    expect(box).to_have_value("12 kN")


def test_a_stand_in_for_safe_exam_browser_is_let_in_by_script_and_a_second_shuts_it_out(new_page, sign_in, live_server):
    student = enrol(make_course())
    exam = make_exam(student.course, config_keys=KEY, one_browser=True)
    proof = hashlib.sha256(f"{live_server.url}{exam.get_absolute_url()}{KEY}".encode()).hexdigest()
    first, second = new_page(), new_page()
    sign_in(first, student.user, exam.get_absolute_url()).get_by_role("button", name="Start the exam").click()
    expect(first.get_by_role("alert")).to_contain_text("must be sat in Safe Exam Browser")

    for page, button in ((first, "Start the exam"), (second, "Continue in this browser")):
        page.add_init_script(f"window.SafeExamBrowser = {{security: {{configKey: '{proof}'}}}}")
        sign_in(page, student.user, exam.get_absolute_url()).get_by_role("button", name=button).click()
        expect(page.get_by_text("End of paper")).to_be_visible()
    hear_the_news(first)
    expect(first.get_by_text("only one browser")).to_be_visible()


def test_a_page_asks_for_the_news_only_when_there_is_some(page, sign_in):
    student = enrol(make_course())
    exam, asked = make_exam(student.course), []
    page.clock.install()
    sign_in(page, student.user, exam.get_absolute_url()).get_by_role("button", name="Start the exam").click()
    expect(page.locator("#clock")).to_contain_text("left")
    page.on("request", lambda request: asked.extend(re.findall("/(glance|news)/", request.url)))
    with page.expect_response("**/glance/**") as glance:
        page.clock.fast_forward(25_000)
    assert "cookie" not in glance.value.request.all_headers()
    announce(exam, "Ignore the weight.", None)
    page.wait_for_timeout(500)
    page.clock.fast_forward(25_000)
    expect(page.locator("#fresh-news")).to_contain_text("Ignore the weight.")
    assert asked == ["glance", "glance", "news"]


@pytest.mark.parametrize("types_on", [False, True])
def test_after_the_bell_a_page_closes_in_its_turn_or_as_soon_as_it_is_typed_in(page, sign_in, types_on):
    student = enrol(make_course())
    exam = make_exam(student.course)
    attempt = start_exam(exam, student)
    Attempt.objects.update(seat=250)
    page.clock.install()
    sign_in(page, student.user, exam.get_absolute_url())
    expect(page.locator("#clock")).to_contain_text("left")
    seconds_left = float(page.locator("#clock").get_attribute("data-seconds-left"))
    with page.expect_response("**/glance/**"):
        page.clock.fast_forward(int(1000 * (seconds_left + 1)))
    page.wait_for_timeout(500)
    run_out_of_time(attempt)
    expect(page.locator("#clock")).to_have_text("Time is up")
    page.wait_for_timeout(500)
    assert Attempt.objects.get().closed_at is None
    if types_on:
        page.locator(".box input[type=text]").first.fill("12 kN")
    else:
        page.clock.fast_forward(10_000)
    expect(page.get_by_text("Time ran out")).to_be_visible()
