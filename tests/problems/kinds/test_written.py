import re
from pathlib import Path

import pytest

from problems import parse_question
from problems.checking.checks import check_source
from problems.question import pinned
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution

MANUAL = (Path(__file__).parents[3] / "docs" / "written.md").read_text("utf-8")
SOURCE = re.search(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)[1]
ESSAY = (
    "id: essay\ntitle: Essay\nparts:\n  why: {ask: Why?, model_answer: Because., rubric: {reason: Gives a reason}}\n"
)


@pytest.mark.parametrize("source", [SOURCE, ESSAY])
def test_a_written_part_passes_the_check_and_can_be_pinned(source):
    assert check_source(source) == ()
    assert check_source(pinned(source)) == ()
    assert pinned(source).count("model_answer") == 1


def test_a_part_is_worth_what_its_rubric_can_give():
    assert parse_question(SOURCE).parts["why"].marks == 3


def test_a_written_answer_waits_for_a_person_and_a_blank_does_not():
    variant = parse_question(SOURCE).variant()
    marked = variant.mark({"P": "150 kN", "why": "It is not the mode."})
    assert (marked.pending, marked.parts["why"].pending, marked.marks) == (True, True, 3)
    assert marked.comment == "Part (a) is right. Part (b) is marked by a person."
    blank = variant.mark({"P": "150 kN", "why": " "})
    assert (blank.pending, blank.parts["why"].verdict) == (False, "blank")


def test_the_model_answer_is_in_the_solution_and_not_on_the_paper():
    variant = parse_question(SOURCE).variant()
    assert re.search(r"So .*150.* is an upper bound", work_solution(variant)[-1].html)
    assert not re.search("restraint|trial shape", repr(set_paper(variant)))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    model_answer: |", "    marks: 4\n    model_answer: |", "its rubric gives at most 3 of its 4 marks"),
        ("    model_answer: |", "    show_that: true\n    model_answer: |", "cannot have “show_that”"),
        ("    model_answer: |", "    hints: |", "needs “model_answer”"),
        ("marks: 2", "marks: two", "marks should be a plain number"),
        ("for: Says that the trial", "fro: Says that the trial", "Did you mean for?"),
        ("So {P}", "So {Q}", "Q"),
    ],
)
def test_a_fault_in_a_written_part_is_named(old, new, message):
    assert message in " ".join(problem.message for problem in check_source(SOURCE.replace(old, new)))
