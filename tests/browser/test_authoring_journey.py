"""A lecturer writes, publishes, corrects and regrades a question in a real browser, and never loses a draft."""

import re

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from assess.authoring.drafts import draft_of, new_draft
from assess.authoring.models import Draft
from assess.courses.models import Role
from tests.factories import PASSWORD, beam_source, enrol, make_course, make_question
from tests.problems.manual import tutorial_stages


@pytest.fixture
def check(serious_findings):
    def page_is_accessible(page):
        page.wait_for_load_state()
        assert serious_findings(page) == [], page.url

    return page_is_accessible


@pytest.fixture
def lecturer(transactional_db):
    return enrol(make_course(), Role.LECTURER)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def text_in(page):
    return page.evaluate("ace.edit('source').getValue()")


def type_over(page, text):
    expect(page.locator("#problems")).not_to_be_empty()
    press(page, "Text")
    page.locator("#source").click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)


def type_at_end(page, text):
    expect(page.locator("#problems")).not_to_be_empty()
    press(page, "Text")
    page.locator("#source").click()
    page.keyboard.press("Control+End")
    page.keyboard.type(text)


def write_with_a_wrong_key(page, check):
    follow(page, "Questions")
    press(page, "Write a question")
    expect(page.locator("#problems")).to_have_text("✓ Every check passes.")
    source = re.sub(r"tests:\n.*\n|    also:.*\n", "", tutorial_stages()[-1]).replace("w L^2 / 8", "w L^2 / 12")
    type_over(page, source.replace("R: w L / 2", "R: w Lx / 2"))
    expect(page.locator("#problems")).to_contain_text(re.compile(r"Line 10: Step R.*Lx"))
    check(page)
    type_over(page, source)
    expect(page.locator("#values")).to_contain_text("30 kN·m")
    expect(page.locator("#mistakes")).to_contain_text(re.compile(r"load-at-midspan.*25%.*90(\.0+)? kN.m", re.DOTALL))
    page.locator("#try-b").fill("90 kNm")
    page.keyboard.press("Enter")
    expect(page.locator("#paper .verdict")).to_contain_text("The whole load has been put at midspan")
    press(page, "Save as a test")
    expect(page.locator("#kept")).to_contain_text("Added")
    assert text_in(page) == source + "tests:\n  - {answers: {M: 90 kNm}, expect: {M: load-at-midspan}}\n"
    expect(page.locator("#problems")).to_have_text("✓ Every check passes.")
    check(page)
    follow(page, "Publish…")
    expect(page.get_by_label("Let any student practise it")).not_to_be_checked()
    check(page)
    press(page, "Publish")
    expect(page.get_by_text("Published as version 1")).to_be_visible()
    check(page)


def set_on_a_sheet(page):
    follow(page, "a course’s page")
    follow(page, "Structures")
    follow(page, "practice sheet")
    page.get_by_label("Title").fill("Beams")
    page.get_by_role("checkbox", name="A beam under a uniform load").check()
    page.get_by_label("Everybody starts on the original paper's numbers").check()
    page.get_by_label("Visible to students").check()
    page.get_by_role("button", name="Save").click()


def correct_and_regrade(page, check):
    follow(page, "Correct or regrade")
    check(page)
    press(page, "Edit the question")
    expect(page.locator("#values")).to_contain_text("30 kN·m")
    type_over(page, text_in(page).replace("/ 12", "/ 8"))
    follow(page, "Publish…")
    expect(page.locator(".differences .added")).to_contain_text("w L^2 / 8")
    page.get_by_label("What has changed").fill("The key had 12 for 8")
    check(page)
    press(page, "Publish")
    press(page, "Preview the regrade")
    expect(page.locator("main")).to_contain_text("1 up, 0 down, 0 unchanged")
    expect(page.locator("tbody tr")).to_contain_text(re.compile(r"4\s+6\s+\+2.*mistake → correct", re.DOTALL))
    check(page)


def test_a_wrong_key_is_published_answered_corrected_and_regraded(new_page, sign_in, lecturer, check):
    staff, student = sign_in(new_page(), lecturer.user), sign_in(new_page(), enrol(lecturer.course).user)
    write_with_a_wrong_key(staff, check)
    set_on_a_sheet(staff)
    for link in ("Structures", "Beams", "A beam under a uniform load"):
        follow(student, link)
    student.locator("input.answer").first.fill("30 kN")
    student.locator("input.answer").last.fill("45 kNm")
    student.keyboard.press("Enter")
    expect(student.locator(".verdict").last).to_contain_text("Mistake")

    correct_and_regrade(staff, check)
    student.reload()
    expect(student.locator(".verdict").last).to_contain_text("Mistake")
    press(staff, "Apply the regrade")
    expect(staff.locator(".notice.success")).to_contain_text("The key had 12 for 8")
    student.reload()
    expect(student.locator(".verdict.full")).to_have_count(2)

    for link in ("Questions", "A beam under a uniform load", "Version 2", "Questions", "Import files"):
        follow(staff, link)
        check(staff)


def test_simultaneous_edits_are_shown_as_a_conflict_and_both_are_kept(new_page, sign_in, lecturer, check):
    colleague = enrol(lecturer.course, Role.LECTURER).user
    draft = draft_of(make_question("beam", owner=lecturer.user), lecturer.user)
    first, second = (sign_in(new_page(), user, draft.get_absolute_url()) for user in (lecturer.user, colleague))
    type_at_end(first, "# first")
    expect(first.locator("#saved-state")).to_have_text("Saved")
    type_at_end(second, "# second")
    expect(second.locator("#conflict")).to_contain_text(re.compile(f"{lecturer.user} has.*first.*second", re.DOTALL))
    check(second)
    press(second, "Go on with the other")
    expect(second.locator("#conflict")).to_be_hidden()
    assert text_in(second) == beam_source() + "# first"
    follow(second, "Texts set aside")
    check(second)
    press(second, "Swap it with the draft")
    expect(second.locator("#problems")).not_to_be_empty()
    assert text_in(second) == beam_source() + "# second"
    assert [text.source for text in draft.set_aside.all()] == [beam_source() + "# first"]


def test_work_typed_after_a_sign_in_expires_is_saved_once_it_is_renewed(page, sign_in, lecturer):
    sign_in(page, lecturer.user, new_draft(beam_source(), lecturer.user).get_absolute_url())
    expect(page.locator("#problems")).to_contain_text("passes")
    Session.objects.all().delete()
    type_at_end(page, "# late")
    with page.expect_popup() as opened:
        follow(page, "Sign in again")
    opened.value.locator("[name=username]").fill(lecturer.user.username)
    opened.value.locator("[name=password]").fill(PASSWORD)
    press(opened.value, "Sign in")
    expect(page.locator("#saved-state")).to_have_text("Saved")
    assert Draft.objects.get().source == beam_source() + "# late"


def test_work_left_in_a_tab_that_closed_offline_comes_back(page, sign_in, lecturer):
    sign_in(page, lecturer.user, new_draft(beam_source(), lecturer.user).get_absolute_url())
    expect(page.locator("#problems")).to_contain_text("passes")
    address, context = page.url, page.context
    context.clear_cookies()
    context.set_offline(True)
    type_at_end(page, "# on the train")
    expect(page.locator("#saved-state")).to_have_text("Kept in this browser")
    page.close()
    context.set_offline(False)
    assert Draft.objects.get().source == beam_source()
    again = sign_in(context.new_page(), lecturer.user, "/drafts/" + address.partition("/drafts/")[2])
    press(again, "Text")
    expect(again.locator("#source")).to_contain_text("A simply supported beam")
    again.wait_for_function("() => ace.edit('source').getValue().endsWith('# on the train')")
    # Ace brings a white background of its own, on which the dark theme's ink cannot be read.
    again.emulate_media(color_scheme="dark")
    expect(again.locator("#source")).to_have_css("background-color", "rgb(18, 18, 17)")
    assert Draft.objects.get().source == beam_source() + "# on the train"
