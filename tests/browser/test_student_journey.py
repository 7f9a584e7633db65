import pytest
from django.urls import reverse
from playwright.sync_api import expect

from assess.attempts.entries import current_entries
from assess.attempts.exams import release_results, start_exam
from assess.attempts.models import Attempt
from assess.courses.models import Role
from assess.marking.results import results_for
from assess.questions.publishing import load_bank_question
from tests.factories import (
    PASSWORD,
    beam_source,
    enrol,
    make_course,
    make_exam,
    make_question,
    make_sheet,
    run_out_of_time,
)

PHONE = {"width": 360, "height": 740}


@pytest.fixture
def student(transactional_db):
    return enrol(make_course())


def box(page, part, question=0):
    return page.locator(f"[name='answer-{part}']").nth(question)


def part_of(page, part):
    return page.locator(f".part:has([data-part='{part}'])")


def expect_saved(page):
    expect(page.locator("#saved-state")).to_have_text("Saved")


def saved_texts(script):
    return {part: entry.text for part, entry in current_entries(script).items()}


def test_a_student_practises_principal_axes_by_keyboard_on_a_phone(
    new_page, sign_in, student, live_server, serious_findings
):
    load_bank_question("principal-axes")
    page, requested = new_page(viewport=PHONE), []
    page.on("request", lambda request: requested.append(request.url))
    sign_in(page, student.user, reverse("attempts:practise", args=["principal-axes"]))
    page.evaluate("window.neverReloaded = true")

    box(page, "xbar").fill("400")
    box(page, "angle").press_sequentially("+30.1°")
    expect(part_of(page, "angle").locator(".reading")).to_contain_text("Read as")
    page.keyboard.press("Enter")
    expect(part_of(page, "angle").locator(".comment")).to_contain_text("mirror image")
    expect(part_of(page, "xbar").locator(".problem")).to_contain_text("unit")
    expect(box(page, "xbar")).to_have_value("400")
    expect(box(page, "angle")).to_be_focused()
    assert page.evaluate("window.neverReloaded")

    page.get_by_role("button", name="Hint").first.press("Enter")
    expect(page.locator(".hint")).to_be_focused()
    page.get_by_role("button", name="Show the solution").press("Enter")
    expect(page.locator(".astray")).to_have_count(1)
    expect(box(page, "xbar")).to_have_value("400")
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    page.get_by_role("link", name="Your mistakes").click()
    expect(page.locator(".habit")).to_contain_text("mirror image")
    assert serious_findings(page) == []
    page.get_by_role("button", name="with new numbers").click()
    expect(page.locator(".lede")).to_contain_text("Variant B1")
    assert all(address.startswith(live_server.url) for address in requested)


def test_a_wrong_stiffness_matrix_is_diagnosed_and_its_root_follows_through(page, sign_in, student):
    sheet = make_sheet(student.course, load_bank_question("frame-buckling"))
    sign_in(page, student.user, sheet.get_absolute_url())
    page.locator("tbody a").click()
    cells = part_of(page, "K").locator(".matrix input")
    for place, entry in enumerate(["s+4", "sc", "sc", "s+8"]):
        cells.nth(place).fill(entry)
    box(page, "rho_double").fill("2.38")
    page.get_by_role("button", name="Check answers").click()
    expect(part_of(page, "K").locator(".comment")).to_contain_text("lower column")
    expect(part_of(page, "rho_double").locator(".verdict.full")).to_contain_text("Follow-through")
    page.reload()
    expect(cells.nth(3)).to_have_value("s+8")


def test_a_student_sits_an_exam_through_a_dropped_connection_and_a_new_sign_in(
    page, sign_in, student, serious_findings
):
    exam = make_exam(student.course, make_question(), make_question())
    sign_in(page, student.user, student.course.get_absolute_url())
    page.get_by_role("link", name="Final exam").click()
    assert serious_findings(page) == []
    page.get_by_role("button", name="Start the exam").click()
    expect(page.get_by_role("timer")).to_contain_text("59:")
    first, second = Attempt.objects.get().scripts.order_by("item__position")
    page.on("dialog", lambda dialog: dialog.accept())

    page.context.set_offline(True)
    box(page, "W").fill(first.variant.answers["W"])
    expect(page.locator("#saved-state")).to_have_text("Not saved yet")
    assert serious_findings(page) == []
    page.get_by_role("button", name="Hand in").click()
    expect(page.locator("#tally")).to_contain_text("has not been handed in")
    page.context.set_offline(False)
    expect_saved(page)
    assert saved_texts(first) == {"W": first.variant.answers["W"]}

    page.context.clear_cookies()
    box(page, "R", 1).fill(second.variant.answers["R"])
    expect(page.locator("#trouble")).to_contain_text("signed out")
    page.reload()
    page.locator("[name=username]").fill(student.user.username)
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(box(page, "R", 1)).to_have_value(second.variant.answers["R"])
    expect_saved(page)

    page.get_by_role("button", name="Hand in").click()
    expect(page.get_by_text("Handed in on")).to_be_visible()
    release_results(exam, enrol(student.course, Role.LECTURER).user)
    page.reload()
    expect(page.locator("tfoot")).to_contain_text("6 / 20")
    page.locator("tbody a").first.click()
    expect(page.locator(".verdict.full")).to_have_count(1)
    assert serious_findings(page) == []


def test_an_old_tab_yields_to_a_newer_answer_unless_the_student_insists(new_page, sign_in, student):
    attempt = start_exam(make_exam(student.course), student)
    old, new = (sign_in(new_page(), student.user, attempt.assignment.get_absolute_url()) for _ in range(2))
    old.context.set_offline(True)
    box(old, "W").fill("1 kN")
    box(new, "W").fill("2 kN")
    expect(part_of(new, "W").locator(".reading")).to_contain_text("2")
    old.context.set_offline(False)
    expect(box(old, "W")).to_have_value("2 kN")
    assert saved_texts(attempt.scripts.get()) == {"W": "2 kN"}
    old.get_by_role("button", name="Use “1 kN” instead").click()
    expect_saved(old)
    assert saved_texts(attempt.scripts.get()) == {"W": "1 kN"}


def test_the_servers_clock_closes_the_page_and_late_typing_is_kept_unmarked(page, sign_in, student):
    attempt = start_exam(make_exam(student.course), student)
    script = attempt.scripts.get()
    sign_in(page, student.user, attempt.assignment.get_absolute_url())
    box(page, "W").fill(script.variant.answers["W"])
    expect(part_of(page, "W").locator(".reading")).to_contain_text("Read as")
    run_out_of_time(attempt)
    box(page, "R").fill(script.variant.answers["R"])
    expect(page.get_by_text("Time ran out")).to_be_visible()
    expect(page.get_by_text("only after the end")).to_be_visible()
    assert results_for(attempt.assignment)[student.user_id].marks == 2


def test_choices_sections_and_sketches_are_saved_and_come_back_after_a_reload(page, sign_in, student, serious_findings):
    source = beam_source("sketched").replace("working:\n", "symbols: {x: m}\nworking:\n  diagram: w x (L - x) / 2\n")
    source += "  diagram: {ask: Sketch it., sketch: {shows: moment, stations: {A: 0, B: L}}}\n"
    questions = make_question("sketched", source), *map(load_bank_question, ("shallow-arch", "principal-axes"))
    attempt = start_exam(make_exam(student.course, *questions), student)
    sign_in(page, student.user, attempt.assignment.get_absolute_url())
    expect_saved(page)
    page.locator("[name='answer-arch_kind'][value='limit-point']").check()
    page.get_by_label("356x171x67").check()
    page.locator(".sketch-pad").press("ArrowUp")
    drawn = box(page, "diagram").input_value()
    expect_saved(page)
    page.reload()
    expect(page.locator("[name='answer-arch_kind']:checked")).to_have_value("limit-point")
    expect(page.get_by_label("356x171x67")).to_be_checked()
    assert box(page, "diagram").input_value() == drawn != ""
    assert serious_findings(page) == []
