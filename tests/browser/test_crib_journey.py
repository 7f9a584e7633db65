"""From a pasted crib to a published question and a diagnosed answer, in a real browser, with no YAML in sight."""

from playwright.sync_api import expect

from assess.courses.models import Role
from tests.factories import enrol, make_course

CRIB = """A beam of span 4 m carries 9 kN/m, and a 15 kN load 2 m beyond its right-hand support.
Find the right-hand reaction and the hogging moment over that support.

R = (9*4*2 + 15*6)/4 = 45 kN   [3]
M = 15 x / = 30 kNm   [2]"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, *names):
    for name in names:
        page.get_by_role("link", name=name).first.click()


def paste_and_mend(page, serious_findings):
    follow(page, "Questions", "Paste a crib")
    box = page.get_by_label("The question, a blank line, and your working")
    box.fill(CRIB)
    press(page, "Read the crib")
    expect(page.get_by_role("alert")).to_contain_text("cannot be read")
    expect(box).to_have_value(CRIB)
    page.wait_for_load_state()
    follow(page, "Line 5")
    page.keyboard.type("M = P a = 30 kNm [2]")
    press(page, "Read the crib")
    expect(page.get_by_role("alert")).to_contain_text("comes to 40.5 kN, not 45 kN")
    assert serious_findings(page) == []
    box.fill(box.input_value().replace("45", "40.5"))
    press(page, "Read the crib again")
    expect(page.get_by_role("alert")).to_have_count(0)
    page.get_by_label("It is L/2").check()
    press(page, "Open it in the editor")


def test_a_pasted_crib_is_published_and_diagnoses_a_students_answer(new_page, sign_in, serious_findings):
    lecturer = enrol(make_course(), Role.LECTURER)
    staff, student = sign_in(new_page(), lecturer.user), sign_in(new_page(), enrol(lecturer.course).user)
    paste_and_mend(staff, serious_findings)
    expect(staff.locator("#problems")).to_have_text("✓ Every check passes.")
    expect(staff.locator("#source")).to_be_hidden()
    follow(staff, "Publish…")
    staff.get_by_label("Let any student practise it").check()
    press(staff, "Publish")
    expect(staff.get_by_text("Published as version 1")).to_be_visible()

    follow(student, "Practice", "A beam")
    words = student.locator("main").inner_text().replace("\N{NO-BREAK SPACE}", " ").partition("A beam of span")[2]
    span, spread, load, overhang = [float(each) for each in words.split() if each[0].isdigit()][:4]
    student.locator("input.answer").first.fill(f"{spread * span / 2 + load * (span + overhang) / span:.4g} kN")
    student.locator("input.answer").last.fill(f"{load * overhang / 2:.4g} kNm")
    student.keyboard.press("Enter")
    expect(student.locator(".verdict").first).to_contain_text("Correct")
    expect(student.locator(".verdict").last).to_contain_text("a whole length and its half are confused")

    follow(staff, "Manual")
    staff.get_by_role("searchbox").fill("decimal commas in a crib")
    staff.keyboard.press("Enter")
    staff.wait_for_url("**/manual/?q=*")
    assert serious_findings(staff) == []
    follow(staff, "Cribs › What to write")
    staff.wait_for_url("**/manual/cribs/#what-to-write")
    expect(staff.get_by_role("heading", name="What to write")).to_be_in_viewport()
    assert serious_findings(staff) == []
