import json
from pathlib import Path

import pytest

from problems import bank
from tests.problems.small_questions import CANTILEVER, JOIST, edited, mark, question

SCRIPTS = [json.loads(line) for line in Path(__file__).with_name("scripts.jsonl").read_text("utf-8").splitlines()]
# Reactions of 7 kN and 3 kN, each from its own moment equation; the moment under the load is 21 kN m.
BEAM = """
parameters: {W: 10 kN, a: 3 m, b: 7 m}
working:
  L: a + b
  RA: W b / L
  RB: W a / L
  M: W a b / L
parts:
  RA: {ask: A, unit: kN, marks: 2}
  RB: {ask: B, unit: kN, marks: 2}
  M: {ask: M, unit: kN m, marks: 2}
"""


def verdicts(source, **answers):
    return [each.verdict for each in question(source).variant().mark(answers).parts.values() if each.read_as]


@pytest.mark.parametrize("script", SCRIPTS, ids=[script["question"] for script in SCRIPTS])
def test_model_written_scripts_get_a_fair_examiners_marks(script):
    marked = bank()[script["question"]].variant(script["variant"]).mark(script["answers"])
    assert script.get("at_least", 0) <= marked.marks <= script.get("at_most", marked.out_of)
    for name, expected in script["expect"].items():
        assert marked.parts[name].verdict in expected.get("verdict", marked.parts[name].verdict)
        assert expected.get("says", "") in marked.parts[name].comment.lower()


def test_a_listed_mistake_is_charged_once_in_parts_that_do_not_depend_on_each_other():
    marks = bank()["principal-axes"].variant().mark({"Ixx": "5.649e9 mm^4", "Iyy": "2.503e9 mm^4"}).parts
    assert (marks["Ixx"].mistakes, marks["Iyy"].verdict, marks["Iyy"].marks) == (
        ("parallel-axis-sign",),
        "follow_through",
        2,
    )


def test_two_choices_that_change_places_are_one_mistake():
    marks = bank()["shallow-arch"].variant().mark({"strut_kind": "limit-point", "arch_kind": "bifurcation"}).parts
    assert (marks["strut_kind"].mistakes, marks["arch_kind"].verdict) == (("instabilities-confused",), "follow_through")


def test_a_habit_with_units_is_charged_once_on_whichever_steps_it_falls():
    marks = mark(JOIST, M="54 N m", Z="1500 mm^3")
    assert (marks["M"].mistakes, marks["Z"].verdict) == (("slip-units",), "follow_through")


def test_an_error_is_charged_in_the_first_part_of_the_paper_whatever_the_order_of_the_working():
    marks = bank()["support-settlement"].variant().mark({"RA": "66.67 N", "RB": "-116.7 N"}).parts
    assert (marks["RA"].mistakes, marks["RA"].marks, marks["RB"].marks) == (("slip-units",), 1, 3)


def test_follow_through_goes_by_equilibrium_and_by_moments_with_no_word_from_the_author():
    assert verdicts(BEAM, RA="6.07 kN", RB="3.93 kN", M="18.21 kNm") == ["incorrect", *["follow_through"] * 2]


def test_a_relation_that_holds_in_this_variant_alone_gives_no_follow_through():
    # Here M happens to equal RA × RB, in kilonewtons and metres.
    assert verdicts(BEAM, RA="6.23 kN", RB="4.47 kN", M="27.85 kNm")[2] == "incorrect"


def test_one_wrong_hidden_value_is_solved_for_from_one_answer_and_confirmed_by_a_second():
    source = """
    parameters: {a: 3 m, b: 7 m, c: 2 m}
    working: {h: sqrt(a^2 + b^2), x: h^2 / c + a, y: sqrt(h c) + b}
    parts: {x: {ask: x, unit: m}, y: {ask: y, unit: m}}
    """
    assert verdicts(source, x="85.82 m", y="12.074 m") == ["incorrect", "follow_through"]  # h = 12.87 m
    assert verdicts(source, x="85.82 m", y="12.9 m") == ["incorrect", "incorrect"]


@pytest.mark.parametrize(
    ("edit", "typed", "verdict"),
    [
        ((), "36 MPa", "correct"),
        ((), "35 MPa", "incorrect"),
        (("unit: MPa,", "unit: MPa, figures: 3,"), "36 MPa", "incorrect"),
        (("1.35 stress", "0.979 stress"), "36 MPa", "mistake"),
    ],
)
def test_two_figures_are_enough_unless_more_are_asked_for_or_a_mistake_rounds_to_the_same(edit, typed, verdict):
    # With b = 98.7 mm the stress is 36.47 MPa.
    source = edited(JOIST, "b: 100 mm", "b: 98.7 mm", *edit)
    assert mark(source, stress=typed)["stress"].verdict == verdict


def test_a_formulas_coefficient_may_have_two_figures():
    variant = bank()["thin-walled-channel"].variant()
    assert variant.mark({"I1": "26 b^3 t"}).parts["I1"].comment == "Correct to two figures. Three are usual."
    assert variant.mark({"I1": "25 b^3 t"}).parts["I1"].verdict != "correct"


def test_a_small_term_cannot_hide_inside_the_tolerance():
    assert mark(CANTILEVER, v="W(0.5 L x^2 - 0.167 x^3)/EI")["v"].verdict == "correct"
    source = edited(CANTILEVER, "range: [0, 1]", "range: [0, 0.15]")
    assert mark(source, v="W(0.5 L x^2 - 0.19 x^3)/EI")["v"].verdict != "correct"


def test_a_matrix_earns_credit_for_its_right_entries_but_not_for_guesses():
    def marks(typed):
        return bank()["frame-buckling"].variant().mark({"K": typed}).marks

    assert marks("[s+4, sc; sc, 2.7s+1.3]") == 5  # Two of three different entries, out of 8, in half marks.
    assert marks("[sc, sc; sc, sc]") == marks("[0, 0; 0, 0]") == 0


@pytest.mark.parametrize(
    ("answers", "part", "words"),
    [
        ({"Z": "1.5 mm^3", "stress": "36e6 MPa"}, "stress", "no material could carry"),
        ({"M": "500 kNm"}, "M", "so high"),
    ],
)
def test_an_impossible_answer_is_called_impossible(answers, part, words):
    comment = mark(edited(JOIST, "unit: kN m,", "unit: kN m, at_most: w L^2 / 2,"), **answers)[part].comment
    assert "impossible" in comment
    assert words in comment


def test_a_product_of_inertia_may_be_negative_without_being_impossible():
    assert "impossible" not in bank()["principal-axes"].variant().mark({"Ixy": "-78.4e6 mm^4"}).parts["Ixy"].comment


def test_one_number_given_for_everything_earns_nothing():
    variant = bank()["welded-beam-shear"].variant()
    assert variant.mark(dict.fromkeys(variant.question.parts, "123 kN")).marks == 0


def test_formulas_that_begin_with_the_same_number_are_not_a_guess():
    source = """
    symbols: {W: N, L: m, EI: N m^2}
    working: {R: W, M: R L, v: M L^2 / (3 EI)}
    parts: {R: {ask: R}, M: {ask: M}, v: {ask: v}}
    """
    assert verdicts(source, R="7W", M="7WL", v="7WL^3/(3EI)")[1:] == ["follow_through"] * 2


def test_equal_answers_that_one_listed_mistake_gives_are_not_a_guess():
    # A straight clamped beam of span 2R under 3W has the moment 3WR/4 at its middle and at its ends.
    marks = bank()["semicircular-beam"].variant(2).mark(dict.fromkeys(("M", "M_mid", "T"), "3WR/4")).parts
    assert (marks["M"].mistakes, marks["M_mid"].verdict) == (("straight-beam",), "follow_through")
    assert "the end moment of a straight clamped beam" in marks["M"].comment


def test_a_zero_earns_nothing_by_way_of_two_mistakes_that_cancel_everything():
    assert bank()["cranked-cantilever"].variant(1).mark({"M": "0"}).marks == 0


def test_a_comments_mathematics_is_given_both_as_plain_text_and_for_typesetting():
    source = edited(JOIST, "The joist has been laid flat.", r"'Use $\frac{b d^2}{6}$ here.'")
    modulus = mark(source, Z="0.5e6 mm^3")["Z"]
    assert modulus.comment == "Use (b d²)/6 here."
    assert modulus.typeset == ("Use ", r"\frac{b d^2}{6}", " here.")
