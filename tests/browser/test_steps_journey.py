"""The values are worked by hand in `tests/stepped.py`."""

from playwright.sync_api import expect

from tests.factories import enrol, make_course, make_question, make_sheet, practise
from tests.stepped import STEPPED

DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 360, "height": 740}


def test_a_stuck_student_is_asked_and_shown_steps_and_pays_for_each_once(new_page, sign_in, serious_findings):
    student = enrol(make_course())
    sheet = make_sheet(student.course, make_question("stepped", STEPPED), hint_cost_percent=10)
    page = sign_in(new_page(viewport=DESKTOP), student.user, practise(sheet, student).get_absolute_url())
    panel = page.get_by_role("group", name="Steps towards part (a)")

    page.get_by_role("button", name="Help me, one step at a time").first.click()
    panel.get_by_role("button", name="Ask me the next step (costs 10% of this part)").dblclick(delay=150)
    expect(page.get_by_label("Find the area.")).to_be_focused()
    page.keyboard.type("1480 mm^2")
    page.keyboard.press("Enter")
    expect(panel).to_contain_text("Only a strip of the section has been counted.")
    expect(page.locator("#step-status")).to_contain_text("Only a strip")

    page.set_viewport_size(PHONE)
    page.reload()
    panel.get_by_role("button", name="Show me this step (free)").click()
    expect(panel.locator(".beside")).to_contain_text("1480 mm²")
    expect(panel.locator(".beside")).to_contain_text("4000")
    panel.get_by_role("button", name="Ask me the next step").click()
    page.get_by_label("Find the section modulus.").fill("66.7 cm")

    page.get_by_label("Find the greatest stress.").fill("90 MPa")
    expect(page.locator(".reading", has_text="90")).to_be_visible()
    # A slow press, during which the box loses the focus and the row of keys would go.
    page.get_by_role("button", name="Check answers").click(delay=200)
    expect(page.locator("#total")).to_contain_text("3.2 of 10")
    expect(panel.get_by_role("button", name="Show me this step (free)")).to_be_visible()
    expect(page.get_by_label("Find the section modulus.")).to_have_value("66.7 cm")
    for size in (PHONE, DESKTOP):
        for scheme in ("light", "dark"):
            page.set_viewport_size(size)
            page.emulate_media(color_scheme=scheme)
            assert serious_findings(page) == []
            assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
