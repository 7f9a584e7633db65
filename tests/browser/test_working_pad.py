"""In column-propped-beam, I = 50⁴/12 = 520833 mm⁴, the Euler load is 317 kN and Q = 52.9 kN."""

import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from assess.attempts.entries import current_entries
from assess.attempts.exams import release_results, start_exam
from assess.attempts.models import WORKING, Script
from assess.authoring.drafts import new_draft
from assess.courses.models import Role
from assess.questions.publishing import load_bank_question
from tests.factories import beam_source, enrol, make_course, make_exam, make_question

PHONE = {"width": 360, "height": 740}
SLIP = ["I = 50^4/12 = 570833 mm^4", "Pe = pi^2*200000*570833/1800^2 = 348 kN", "Q = 348/6 = 58.0 kN"]
STATUS = re.compile(r"""pen-mark|✗|["'](right|wrong|follows|unchecked)\b""")


@pytest.fixture
def student(transactional_db):
    return enrol(make_course())


@pytest.fixture
def practise(sign_in, student):
    load_bank_question("column-propped-beam")
    return lambda page: sign_in(page, student.user, reverse("attempts:practise", args=["column-propped-beam"]))


def pad(page):
    return page.get_by_label("Your working")


def margin(page):
    return page.locator(".lines li:not(.outdated) .pen-mark")


def expect_saved(page):
    expect(page.locator("#saved-state")).to_have_text("Saved")


def saved_working():
    return current_entries(Script.objects.get())[WORKING].text


def test_a_slip_gets_its_cross_and_its_method_marks_by_keyboard_on_a_phone(new_page, practise, serious_findings):
    page = practise(new_page(viewport=PHONE))
    pad(page).press_sequentially("\n".join(SLIP))
    expect_saved(page)
    expect(page.locator(".lines li:has(math)")).to_have_count(3)
    expect(margin(page)).to_have_count(0)
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("[name='answer-Q']")).to_have_value(re.compile(r"58(\.0)? kN"))
    pad(page).press("Control+Enter")

    expect(margin(page)).to_have_text(["✗", "✓ft", "✓ft"])
    expect(page.locator(".lines .wrong .comment")).to_contain_text("570833")
    expect(page.locator(".part:has([data-part='Q']) .awarded")).to_have_text(re.compile(r"^3/.*4$"))
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    page.reload()
    expect(margin(page)).to_have_count(3)

    pad(page).fill("\n".join([SLIP[0], "Pe = 317 kN", SLIP[2]]))
    expect(margin(page)).to_have_text(["✗"])
    expect_saved(page)
    expect(margin(page)).to_have_text(["✗"])


def test_a_line_is_worked_out_from_the_students_names_and_goes_to_a_box(page, practise):
    practise(page)
    pad(page).fill("b = 50 mm\nI = b^4/12 =\nPe = pi^2 * 200 GPa * I / (1.8 m)^2 =\n")
    expect(page.locator(".result").last).to_have_text("317.3 kN")
    page.get_by_role("button", name="Put 317.3 kN in (b)").click()
    page.get_by_role("button", name="Check answers").click()
    expect(page.locator(".part:has([data-part='P_E']) .verdict")).to_contain_text("Correct")
    expect(page.locator(".lines .wrong")).to_have_count(0)


def test_working_typed_offline_is_sent_by_the_next_page(page, practise):
    practise(page)
    page.route("**/save/", lambda route: route.abort())
    pad(page).fill("\n".join(SLIP))
    expect(page.locator("#saved-state")).to_have_text("Not saved yet")
    expect(page.locator(".lines .set")).to_have_text(SLIP)
    address, context = page.url, page.context
    page.close()
    page = context.new_page()
    page.goto(address)
    expect(pad(page)).to_have_value("\n".join(SLIP))
    expect(page.locator(".lines li:has(math)")).to_have_count(3)
    assert saved_working() == "\n".join(SLIP)


def test_a_tab_that_is_out_of_date_shows_the_saved_working_and_offers_its_own(page, practise):
    practise(page)
    other = page.context.new_page()
    other.goto(page.url)
    pad(other).fill(SLIP[0])
    expect_saved(other)
    pad(page).fill(SLIP[1])
    expect(pad(page)).to_have_value(SLIP[0])
    page.get_by_role("button", name="Use this tab’s working instead").click()
    expect_saved(page)
    assert saved_working() == SLIP[1]


def test_too_much_working_is_kept_and_the_check_says_why_it_is_refused(page, practise):
    practise(page)
    pad(page).fill("so\n" * 201)
    page.get_by_role("button", name="Check answers").click()
    expect(page.locator("#trouble")).to_contain_text("200")
    pad(page).focus()
    page.keyboard.insert_text("x" * 250_000)
    expect(page.locator(".too-much")).to_contain_text("not added")
    assert pad(page).input_value() == saved_working() == "so\n" * 201


def test_an_exams_page_and_replies_hold_no_status_before_release(page, sign_in, student, live_server):
    exam = make_exam(student.course, make_question("beam"))
    script = start_exam(exam, student).scripts.get()
    w, span = (float(script.variant.values[name].split()[0]) for name in ("w", "L"))
    received = []

    def keep(route):
        reply = route.fetch(max_redirects=0)
        received.append(reply.text().replace('\\"', '"'))
        route.fulfill(response=reply)

    # On the context, since the exam's service worker makes the request for a reload.
    page.context.route(re.compile(r"/(courses|scripts)/"), keep)
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, student.user, exam.get_absolute_url())
    answer = f"{w * span * 0.617:.4g} kN"
    pad(page).fill(f"W = {w:g}*{span:g} = {w * span:g} kN\nR = {w * span:g}/2 = {answer}")
    page.get_by_role("button", name="in (b)").click()
    pad(page).press("Control+Enter")
    expect_saved(page)
    page.reload()
    expect(page.locator(".lines li:has(math)")).to_have_count(2)
    page.get_by_role("button", name="Hand in").click()
    expect(pad(page)).to_have_count(0)
    for address in ("", "feedback/"):
        page.goto(f"{live_server.url}{script.get_absolute_url()}{address}")
    assert sum("<math" in text and "data-text" in text for text in received) >= 2
    assert not [found for text in received for found in STATUS.findall(text)]

    release_results(exam, None)
    page.goto(live_server.url + script.get_absolute_url())
    expect(margin(page)).to_have_text(["✓", "✗"])
    assert STATUS.search(received[-1])


def test_an_author_tries_working_on_a_show_that_part_in_the_preview(page, sign_in, student):
    author = enrol(student.course, Role.LECTURER).user
    draft = new_draft(beam_source().replace("Find each reaction.", "Show it., show_that: true"), author)
    sign_in(page, author, draft.get_absolute_url())
    working = "W = 10*6 = 60 kN\nR = 60/2 = 30 kN"
    page.locator("#try-working").fill(working)
    page.get_by_role("button", name="Mark these answers").click()
    expect(margin(page)).to_have_text(["✓", "✓"])
    expect(page.locator("#paper .awarded")).to_have_text(re.compile(r"^4/.*4$"))
    expect(page.locator("[name='answer-R']")).to_have_count(0)
    expect(page.locator("#try-working")).to_have_value(working)
