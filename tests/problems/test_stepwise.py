"""The values are worked by hand in `tests/stepped.py`."""

import pytest

from problems import parse_question
from problems.stepwise.asking import mark_step
from problems.stepwise.ladder import told_by
from problems.stepwise.showing import lead_html
from tests.stepped import STEPPED


def changed(old, new):
    assert old in STEPPED
    return parse_question(STEPPED.replace(old, new)).variant()


@pytest.mark.parametrize("printed", ["{stress}", "{6 P L / (b d^2)}", "{push}", "{A}"])
def test_words_that_print_an_answer_or_the_steps_own_value_are_left_out(printed):
    variant = changed("The section is a rectangle.", f"It comes to {printed}")
    assert lead_html(variant, "A", ["stress", "shear"]) == ""


def test_words_that_print_only_data_are_kept():
    assert "wide" in lead_html(changed("The section is a rectangle.", "It is {b} wide."), "A", ["stress", "shear"])


def test_a_step_gives_away_an_answer_that_is_a_piece_of_its_formula():
    assert told_by(changed("is: P L,", "is: (P + Q) L - Q L,"), "M") == {"shear"}


def test_the_sign_of_a_step_matters_only_if_a_listed_mistake_changes_it():
    assert mark_step(parse_question(STEPPED).variant(), "A", "-4000 mm^2", {}).verdict == "correct"
    assert mark_step(changed("0.37 b d", "-b d"), "A", "-4000 mm^2", {}).mistakes == ("perimeter-strip",)
