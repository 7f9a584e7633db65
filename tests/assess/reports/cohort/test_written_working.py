"""Everybody has the paper's numbers: 6 m under 10 kN/m, so the load is 60 kN and the moment −180 kN m."""

from problems import parse_question
from problems.format.editing import add_mistake
from tests.assess.reports.cohort.made_up import CANTILEVER, RIGHT, question_on, report_on, text_on

SOURCE = CANTILEVER.replace(
    "  W: w L\n", "  W: {is: w L, called: the load}\n  arm: {is: L / 2, called: the lever arm}\n"
)
SOURCE = SOURCE.replace("is: -W L / 2", "is: -W arm\n    called: the moment")
PAPER = ["paper"] * 20


def showing(*lines):
    last = {line[0]: line.split("= ")[-1] for line in lines}
    return lambda w, L: {"W": last["W"], "M": last["M"], "working": list(lines)}


AT_ONCE = showing("W = 10*6 = 60 kN", "M = -60*6/2 = -180 kN m")
BY_THE_ARM = showing("W = 10*6 = 60 kN", "a = 6/2 = 3 m", "M = -W a = -180 kN m")
FALSE_SUM = showing("W = 10*6 = 67 kN", "M = -67*6/2 = -201 kN m")
ODD_FORMULA = showing("W = 10*6 = 60 kN", "M = -7*60*6/11 = -229.1 kN m")
SPELT_OTHERWISE = showing("W = 10*6 = 60 kN", "M = -(7/11)*10*6^2 = -229.1 kN m")


def test_the_report_counts_where_the_working_first_went_wrong_and_the_routes_to_a_right_answer():
    students = [RIGHT] * 2 + [AT_ONCE] * 5 + [BY_THE_ARM] * 4 + [FALSE_SUM] * 2 + [ODD_FORMULA] * 3

    report = report_on(students, PAPER, SOURCE)

    assert (
        "Fourteen candidates showed their working. "
        "Of these, three first went wrong in finding the moment, and two in finding the load. "
        "Of the right answers to part (b), five came directly, and four by way of the lever arm."
    ) in text_on(students, PAPER, SOURCE)
    assert report.groups["q1-first-error-2"] == {
        "title": "Question 1: First went wrong in finding the load",
        "scripts": [11, 12],
    }


def test_one_students_working_is_not_reported():
    assert "working" not in text_on([RIGHT] * 11 + [FALSE_SUM], PAPER, SOURCE)


def test_a_formula_that_three_wrote_is_proposed_however_they_spelt_it_and_can_be_listed():
    def only_the_answer(w, L):
        return {"W": "60 kN", "M": "-229.1 kN m"}

    students = [RIGHT] * 8 + [ODD_FORMULA] * 2 + [SPELT_OTHERWISE, only_the_answer]

    (proposal,) = question_on(students, PAPER, SOURCE)["proposals"]

    assert (proposal["step"], proposal["students"]) == ("M", 4)
    assert proposal["sentence"]["text"].endswith("The formula is written in three of them.")
    keys = {"is": proposal["formula"], "comment": "Odd.", "report": "did an odd thing"}
    listed = parse_question(add_mistake(SOURCE, "M", "odd", keys))
    variant = listed.restore("other", {"L": "4 m", "w": "11 kN/m"})
    assert variant.mark({"M": "-112 kN m"}).parts["M"].mistakes == ("odd",)


def test_a_formula_that_two_wrote_is_not_proposed():
    assert question_on([RIGHT] * 8 + [ODD_FORMULA] * 2, PAPER, SOURCE)["proposals"] == []


def test_scattered_wrong_formulas_are_named_once_with_their_parts():
    odd_load = showing("W = 7*10*6/11 = 38.18 kN", "M = -38.18*6/2 = -114.5 kN m")
    text = text_on([RIGHT] * 10 + [odd_load, ODD_FORMULA], PAPER, SOURCE)
    assert "wrote a wrong formula in (a) or (b)" in text
