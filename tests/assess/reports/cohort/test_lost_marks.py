"""In the cantilever, the load is worth 2 marks, the moment 4 and the face 4."""

import re

import pytest

from assess.reports.cohort.report import plain_text
from tests.assess.reports.cohort.made_up import (
    AT_THE_TIP,
    CANTILEVER,
    RIGHT,
    SAGGING,
    WRONG_FACE,
    question_on,
    report_on,
    text_on,
    writing,
)

NO_FACE = writing(face=None)
# Its one variant is all that a shared error needs to go unproposed.
SAME_NUMBERS = ["paper"] * 40
MATRIX = """\
id: springs
title: Two springs
parameters:
  k: {from: 11, to: 99, step: 2}
working:
  K: "[[3 k, -k], [-k, 7 k]]"
parts:
  K: {ask: Find the stiffness matrix., marks: 6}
"""


def wild(w, L):
    return RIGHT(w, L) | {"M": "-7319.3 kN m"}


def in_newtons(w, L):
    return RIGHT(w, L) | {"W": f"{w * L} kN"}


def test_every_kind_of_loss_is_told_with_the_largest_first():
    students = [RIGHT] * 5 + [NO_FACE] * 6 + [wild] * 5 + [AT_THE_TIP] * 4 + [in_newtons] * 7 + [SAGGING] * 3

    text = text_on(students, SAME_NUMBERS)

    told = [
        "those who attempted it lost 70 marks.",
        "Parts left blank cost 24 marks, all in part (c).",
        "In five scripts there were wrong answers for which no reason could be found; they cost 20 marks",
        "Four candidates put the load at the tip, losing 16 marks",
        "Seven candidates (23%), in part (a), probably slipped by a power of ten in converting units, losing 7 marks",
        "3 marks went because three candidates took the moment as sagging",
    ]
    assert [each for each in told if each not in text] == []
    assert sorted(told, key=text.index) == told


def test_an_error_that_the_marker_could_only_locate_is_reported_with_its_place():
    def one_entry_wrong(k):
        return {"K": f"[[{3 * k}, {-k}], [{-k}, 1234.7]]"}

    text = text_on([one_entry_wrong] * 3, SAME_NUMBERS, source=MATRIX, worth=6)

    assert "Three candidates had only one entry of the matrix wrong, in row 2, column 2, losing 6 marks" in text


def test_an_unlisted_error_is_one_loss_whatever_the_marker_called_it():
    question = question_on([RIGHT] * 12 + [writing(-0.125)] * 6)

    (proposal,) = question["proposals"]
    assert f"Six candidates (33%) probably {proposal['words']}, losing" in plain_text(question["prose"])
    assert plain_text(question["prose"]).count("%") == 1


@pytest.mark.parametrize(
    "students",
    [
        [SAGGING],
        [RIGHT, SAGGING],
        [RIGHT] * 10 + [SAGGING, AT_THE_TIP, wild, in_newtons, NO_FACE],
        [RIGHT] + [AT_THE_TIP] * 24,
        [RIGHT] + [writing(-0.125)] * 12,
    ],
)
def test_no_count_of_one_is_given(students):
    content = report_on(students).content
    (question,) = content["questions"]

    text = plain_text([*content["prose"], *question["prose"], question["flags"]])

    assert not re.search(r"(?i)\b(one|1) (candidate|script|student|of the|with the)|only one|[;:,] one ", text)


def test_errors_that_were_not_repeated_are_named_together():
    text = text_on([RIGHT] * 10 + [SAGGING] * 2 + [AT_THE_TIP, in_newtons])

    assert (
        "The other 5 marks went on scattered errors: here and there candidates put the load at the tip; "
        "or probably slipped by a power of ten in converting units."
    ) in text


def test_it_says_what_the_question_tests():
    source = CANTILEVER.replace("W: w L", "W: {is: w L, called: the total load}") + "topic: Bending moments\n"

    assert text_on([RIGHT] * 2, source=source).startswith(
        "This question was on bending moments, and asked, among other things, for the total load."
    )


@pytest.mark.parametrize(
    ("stopper", "expected"),
    [(NO_FACE, "doing as well as those who finished"), (writing(-1, None), "already doing worse")],
)
def test_it_says_how_those_who_did_not_finish_were_doing(stopper, expected):
    assert expected in text_on([RIGHT] * 6 + [stopper] * 5)


def test_advice_comes_from_the_largest_losses_that_several_shared():
    text = text_on([RIGHT] * 20 + [AT_THE_TIP] * 6 + [NO_FACE] * 5 + [WRONG_FACE] * 4)

    assert text.split("\n\n")[-1] == (
        "Advice to next year’s class: guard against the mistake “At the tip” in part (b). "
        "Those who made it were told: “It acts at mid-span.” "
        "Attempt every part: a sound method earns marks even when it starts from a wrong answer."
    )


def test_no_advice_is_drawn_from_a_part_whose_key_is_in_doubt():
    assert "Advice" not in text_on([writing(-0.125)] * 12 + [RIGHT] * 2)
