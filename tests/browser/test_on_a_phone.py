"""The aids to answering on a small screen, and both themes at both widths."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from assess.questions.publishing import load_bank_question
from tests.browser.journeys import PHONE, box, expect_saved
from tests.factories import enrol, make_course, make_question, make_sheet

# What a keyboard leaves of the screen.
ABOVE_THE_KEYBOARD = {"width": 360, "height": 340}
DESKTOP = {"width": 1280, "height": 800}
IS_UNCOVERED = """(element) => {
  const { left, top, bottom } = element.getBoundingClientRect();
  return [top + 1, bottom - 1].every((y) => element.contains(document.elementFromPoint(left + 5, y)));
}"""
INK_AND_PAPER = "({color, backgroundColor} = getComputedStyle(document.documentElement), [color, backgroundColor])"


@pytest.fixture
def student(transactional_db):
    return enrol(make_course())


def press(page, *names):
    for name in names:
        page.locator(".key-row").get_by_role("button", name=name, exact=True).tap()


def keys_offered(page):
    return page.locator(".keys button").all_inner_texts()


def test_keys_type_at_the_caret_and_nothing_covers_the_reading(new_page, sign_in, student, serious_findings):
    page = new_page(viewport=ABOVE_THE_KEYBOARD, has_touch=True, color_scheme="dark")
    sign_in(page, student.user, make_sheet(student.course).get_absolute_url()).locator("tbody a").click()
    expect(page.locator(".key-row")).to_be_hidden()
    box(page, "W").tap()
    press(page, "Units")
    for_a_force = keys_offered(page)
    box(page, "M").press_sequentially("45")
    assert keys_offered(page) == for_a_force

    press(page, "kN")
    reading = page.locator("[data-part=M] .reading")
    expect(reading.locator(".problem")).to_be_visible()
    page.wait_for_function(IS_UNCOVERED, arg=reading.element_handle())
    assert box(page, "M").evaluate(IS_UNCOVERED)
    press(page, "m", "Units")
    page.keyboard.press("Home")
    press(page, "open bracket", "Greek letters", "pi", "Greek letters", "divided by", "Greek letters", "pi")
    press(page, "Greek letters", "close bracket", "times")
    expect(box(page, "M")).to_have_value("(π/π)*45 kN m")
    expect(box(page, "M")).to_be_focused()
    assert serious_findings(page, both_themes=True) == []
    page.get_by_role("button", name="Check answers").tap()
    expect(page.locator(".verdict.full")).to_have_count(1)


def test_a_section_is_found_sorted_and_chosen_and_the_sheet_prints(new_page, sign_in, student, serious_findings):
    sheet = make_sheet(student.course, load_bank_question("principal-axes"), make_question())
    page = new_page(viewport=PHONE, color_scheme="dark")
    sign_in(page, student.user, sheet.get_absolute_url()).locator("tbody a").first.click()
    search, names = page.get_by_role("searchbox"), page.locator(".section-table tbody tr:visible th")
    search.fill("UB 356 × 171")
    search.press("Enter")
    page.get_by_role("button", name="I major").click()
    expect(names).to_have_text([f"356x171x{mass}" for mass in (45, 51, 57, 67)])
    expect(page.get_by_role("button", name="I minor")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="I major").click()
    expect(names.first).to_have_text("356x171x67")
    expect(page.locator("#checked")).to_be_empty()
    page.get_by_label("356x171x67").check()
    search.fill("914")
    expect(page.locator(".section-tools")).to_contain_text("You have chosen 356x171x67")
    expect_saved(page)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert serious_findings(page, both_themes=True) == []

    page.set_viewport_size(DESKTOP)
    sign_in(page, student.user, reverse("attempts:print", args=[sheet.course_id, sheet.pk]))
    expect(page.locator(".sheet-paper .statement")).to_have_count(2)
    assert serious_findings(page, both_themes=True) == []
    on_screen = page.evaluate(INK_AND_PAPER)
    page.emulate_media(media="print")
    assert page.evaluate(INK_AND_PAPER) == ["rgb(28, 27, 25)", "rgba(0, 0, 0, 0)"] != on_screen
