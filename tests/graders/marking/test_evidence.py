"""How the rest of a script bears on one answer. The joist has M = 54 kN m, Z = 1.5e6 mm³ and 36 MPa."""

import pytest

from problems import bank
from tests.problems.small_questions import CANTILEVER, JOIST, edited, mark, question

# Four answers that have nothing to do with each other: 21, 55, 221 and 437 m².
UNRELATED = """
parameters: {a: 3 m, b: 7 m, c: 5 m, d: 11 m, e: 13 m, f: 17 m, g: 19 m, h: 23 m}
working:
  p: {is: a b, mistakes: {too-large: {is: 1.37 p, credit: 50%, comment: Too large.}}}
  q: c d
  r: e f
  s: g h
parts: {p: {ask: p, unit: m^2}, q: {ask: q, unit: m^2}, r: {ask: r, unit: m^2}, s: {ask: s, unit: m^2}}
"""


@pytest.mark.parametrize(("typed", "verdict"), [("28.9 m^2", "incorrect"), ("28.77 m^2", "mistake")])
def test_among_many_unexplained_answers_only_a_close_match_is_believed(typed, verdict):
    variant = question(UNRELATED).variant()
    assert variant.mark({"p": typed}).parts["p"].verdict == "mistake"
    others = {"q": "71.93 m^2", "r": "163.7 m^2", "s": "613.3 m^2"}
    assert variant.mark({"p": typed, **others}).parts["p"].verdict == verdict


def test_wrong_answers_that_are_explained_cast_no_doubt_on_another():
    typed = {"p": "28.9 m^2", "q": "-55 m^2", "r": "-221 m^2", "s": "-437 m^2"}
    assert question(UNRELATED).variant().mark(typed).parts["p"].mistakes == ("too-large",)


def test_wrong_choices_cast_no_doubt_on_a_number():
    source = """
    working:
      p: {is: 21 m^2, mistakes: {too-large: {is: 1.37 p, comment: Too large.}}}
      q: '"a"'
      r: '"a"'
      s: '"a"'
    parts:
      p: {ask: p, unit: m^2}
      q: {ask: q, choices: &two {a: One, b: Other}}
      r: {ask: r, choices: *two}
      s: {ask: s, choices: *two}
    """
    typed = {"p": "28.9 m^2", "q": "b", "r": "b", "s": "b"}
    assert question(source).variant().mark(typed).parts["p"].mistakes == ("too-large",)


def test_two_figures_that_a_mistake_also_gives_earn_that_mistakes_credit():
    # The right stress is 36.47 MPa and the mistaken one 35.56 MPa.
    stress = mark(edited(JOIST, "b: 100 mm", "b: 98.7 mm", "1.35 stress", "0.975 stress"), stress="36 MPa")["stress"]
    assert (stress.verdict, stress.marks) == ("incorrect", 3.2)
    assert stress.comment.startswith("Two figures cannot tell")


def test_two_figures_far_from_the_right_answer_are_not_said_to_be_near_it():
    stress = mark(edited(JOIST, "b: 100 mm", "b: 98.3 mm"), stress="24 MPa")["stress"]  # Clamped ends give 24.42.
    assert "Two figures" not in stress.comment


def test_a_mistake_that_a_right_answer_rules_out_is_mentioned_but_not_named():
    stress = mark(JOIST, M="54 kNm", stress="24 MPa")["stress"]
    assert stress.mistakes == ()
    assert "if you clamped the ends, although your right answers show no such error" in stress.comment


def test_a_right_answer_that_turns_a_listed_mistake_into_a_slip_lowers_no_mark():
    source = edited(JOIST, "is: w L^2 / 12, credit: 50%", "is: -M, credit: 90%")
    alone, beside = mark(source, stress="-36 MPa")["stress"], mark(source, M="54 kNm", stress="-36 MPa")["stress"]
    assert (alone.mistakes, beside.mistakes) == (("ends-clamped",), ("slip-sign",))
    assert alone.marks == beside.marks == 3.6
    assert beside.comment.startswith("This looks like a slip of sign")


def test_a_suggestion_is_made_from_the_students_own_earlier_answer():
    # From this moment, v = W(1.7 L x² − x³/6)/EI.
    deflection = mark(CANTILEVER, M="W(3.4L - x)", v="W(1.7 L x^2 - 0.713 x^3)/EI")["v"]
    assert "look again at the one in x³" in deflection.suggestion


def test_a_match_that_may_be_luck_is_only_suggested():
    root = bank()["propped-strut"].variant(7).mark({"alphaL": "2.47"}).parts["alphaL"]  # 4.943 for 4.493, halved
    assert (root.marks, root.comment) == (0, "This is not right.")
    assert root.suggestion.startswith("It may be that two digits change places")


def test_a_matrix_with_half_of_its_entries_right_earns_just_half():
    source = "symbols: {k: 1}\nworking: {K: '[[k, 2 k], [3 k, 4 k]]'}\nparts: {K: {ask: K, marks: 4}}"
    assert question(source).variant().mark({"K": "[k, 2k; 7.31k, 9.17k]"}).marks == 2


def test_two_mistakes_are_found_from_one_answer():
    assert mark(JOIST, stress="32.4 MPa")["stress"].mistakes == ("ends-clamped", "factored")  # 1.35 × 24 MPa


def test_an_answer_follows_from_the_sum_of_two_wrong_ones_that_its_step_does_not_use():
    source = """
    parameters: {a: 3 m, b: 7 m, c: 5 m, d: 11 m}
    working: {p: a b, q: c d, total: a b + c d}
    parts: {p: {ask: p, unit: m^2}, q: {ask: q, unit: m^2}, total: {ask: total, unit: m^2}}
    """
    total = question(source).variant().mark({"p": "26.37 m^2", "q": "71.93 m^2", "total": "98.30 m^2"}).parts["total"]
    assert total.comment.startswith("This follows from your answers to (a) and (b)")
