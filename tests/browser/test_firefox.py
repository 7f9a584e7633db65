"""Answering, drawing and going offline, once, in a second browser."""

import shutil

import pytest

from assess.attempts.entries import current_entries
from assess.attempts.exams import start_exam
from assess.marking.results import script_result
from tests.browser.firefox import running_firefox, until
from tests.browser.journeys import TRACES
from tests.factories import PASSWORD, beam_source, enrol, make_course, make_exam, make_question, make_sheet

LOAD, REACTION, DIAGRAM = (f"[name='answer-{part}']" for part in ("W", "R", "diagram"))


@pytest.fixture
def firefox(tmp_path):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if program is None:
        pytest.skip("Firefox is not installed: put firefox-esr or firefox on PATH")
    with running_firefox(program, tmp_path) as running:
        running.driver.set_window_rect(width=500, height=800)
        yield running


def test_a_student_answers_draws_and_reloads_an_exam_offline(transactional_db, live_server, firefox):
    student = enrol(make_course())
    firefox.driver.navigate(live_server.url + make_sheet(student.course).get_absolute_url())
    firefox.find("[name=username]").send_keys(student.user.username)
    firefox.find("[name=password]").send_keys(PASSWORD)
    firefox.click("button.primary")
    firefox.click("tbody a")
    firefox.find(".key-row")
    firefox.click(LOAD).send_keys("60")
    firefox.click(".key-row [aria-label=Units]")
    firefox.click(".key-row [aria-label=kN]")
    assert firefox.value(LOAD) == "60 kN"
    firefox.click("#check")
    firefox.expect(".verdict.full", "CORRECT")

    source = beam_source("sketched").replace("working:\n", "symbols: {x: m}\nworking:\n  diagram: w x (L - x) / 2\n")
    source += "  diagram: {ask: Sketch it., sketch: {shows: moment, stations: {A: 0, B: L}}}\n"
    attempt = start_exam(make_exam(student.course, make_question("sketched", source)), student)
    script = attempt.scripts.get()
    firefox.driver.navigate(live_server.url + attempt.assignment.get_absolute_url())
    firefox.expect("#kept", "kept on this device")
    firefox.drag(".sketch-pad", [(0.1 + 0.1 * step, 0.5 + 0.02 * step * (8 - step)) for step in range(9)])
    drawn = firefox.value(DIAGRAM)
    firefox.click(LOAD).send_keys(script.variant.answers["W"])
    firefox.expect("[data-part=W] .reading", "Read as")
    firefox.expect("#saved-state", "Saved")
    assert current_entries(script)["diagram"].text == drawn != ""

    firefox.set_offline(True)
    firefox.click(REACTION).send_keys(script.variant.answers["R"])
    firefox.expect("#trouble", "No connection")
    # Marionette's own refresh is a forced one, which no service worker is asked about.
    firefox.driver.execute_script("location.reload()")
    firefox.expect("#from-copy", "copy of the paper")
    firefox.expect("#clock", "left")
    answers = [script.variant.answers["W"], script.variant.answers["R"], drawn]
    assert [firefox.value(box) for box in (LOAD, REACTION, DIAGRAM)] == answers
    assert firefox.find(".sketch-line").get_attribute("d")

    firefox.set_offline(False)
    firefox.expect("#saved-state", "Saved")
    firefox.click("#hand-in button")
    until(lambda: firefox.driver.switch_to_alert().text, "the question before handing in")
    firefox.driver.switch_to_alert().accept()
    firefox.expect("main", "Handed in on")
    assert [script_result(script).parts[part].marks for part in "WR"] == [2, 4]
    until(lambda: firefox.run(TRACES) == [], "empty storage")
