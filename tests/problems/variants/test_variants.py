import json

import pytest

from problems import QuestionError, parse_question
from problems.question import Question
from problems.variants.simulation import simulate
from tests.problems.small_questions import JOIST, edited, question

SPANS = """
parameters:
  a: {from: 100 mm, to: 106 mm, step: 1 mm, paper: 104 mm}
  b: 100 mm
working:
  x: {is: a, mistakes: {other-span: {is: b, comment: Wrong span.}}}
parts: {x: {ask: x, unit: mm}}
"""


def test_the_same_number_gives_the_same_variant_in_a_fresh_reading():
    assert Question(JOIST).variant(17).values == Question(JOIST).variant("17").values


@pytest.mark.parametrize("label", [0, -1, "1.5", "first", "", True, "²"])
def test_a_variant_is_the_paper_or_a_whole_number(label):
    with pytest.raises(ValueError, match="whole number from 1"):
        parse_question(JOIST).variant(label)


def test_a_draw_in_which_a_mistake_lands_on_the_right_answer_is_never_issued():
    issued = {question(SPANS).variant(number).values["a"] for number in range(1, 30)}
    assert issued == {"102 mm", "103 mm", "104 mm", "105 mm", "106 mm"}


def test_a_draw_in_which_two_mistakes_land_on_each_other_is_never_issued():
    source = edited(
        SPANS, "mistakes: {", "mistakes: {fixed: {is: 205 mm, comment: No.}, ", "is: b,", "is: 2 a,", "104", "106"
    )
    assert {question(source).variant(number).values["a"] for number in range(1, 30)} == {
        "100 mm",
        "105 mm",
        "106 mm",
    }


def test_constraints_may_use_steps():
    limited = parse_question(edited(JOIST, "statement:", "constraints: [stress < 20 MPa]\nstatement:"))
    for number in range(1, 20):
        w, L, d = (float(limited.variant(number).values[name].split()[0]) for name in ("w", "L", "d"))
        assert w * L**2 / 8 * 1e6 / (100 * d**2 / 6) < 20


def test_stored_values_survive_json_and_a_corrected_question():
    stored = json.loads(json.dumps(parse_question(JOIST).variant().values, sort_keys=True))
    corrected = edited(
        JOIST, "w L^2 / 8", "w L^2 / k", "  b: 100 mm", "  b: 150 mm\n  k: 10", "paper: 6 m", "paper: 7 m"
    )
    assert parse_question(corrected).restore("paper", stored).answers() == {
        "M": "43.2 kN*m",
        "Z": "1.5e6 mm^3",
        "stress": "28.8 MPa",
    }


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("  b: 100 mm", "  b: 100 mm\n  k: {one_of: [1, 2]}", "issued without it"),
        ("  b: 100 mm", "  b: 100 mm\n  k: 2 kN", "this variant has 2 m"),
    ],
)
def test_a_variant_is_not_restored_onto_parameters_that_it_never_had(old, new, words):
    stored = parse_question(JOIST).variant().values | ({"k": "2 m"} if "kN" in new else {})
    with pytest.raises(QuestionError, match=words):
        parse_question(edited(JOIST, old, new)).restore("paper", stored)


def test_every_kind_of_parameter_is_stored_as_text_and_read_back():
    kinds = question("""
        symbols: {m: kg, x: m}
        parameters:
          span: {from: 2 ft, to: 3 ft, step: 1 ft}
          ratio: 0.25
          mass: 3 m / 2
          steel: {table: UC, paper: 254x254x73}
          ends: {cases: {free: {shape: x^2, said: {text: "it's free"}}}}
        working: {y: ratio mass shape, A: steel.A}
        parts: {y: {ask: y}, A: {ask: A, unit: cm^2}}
    """)
    restored = kinds.restore("again", dict(kinds.variant().values))
    assert restored.answers() == {"y": "3 m x^2/8", "A": "93.1 cm^2"}
    assert restored.scope.fill("{span}, {ratio}, {said}") == "2 ft, 0.25, it's free"


def test_the_simulated_student_rounds_and_makes_the_chosen_mistakes():
    variant = parse_question(edited(JOIST, "paper: 6 m", "paper: 6.5 m")).variant()
    typed = simulate(variant, ["ends-clamped"])
    # 12 × 6.5²/12 = 42.25 is rounded to 42.3 before the stress is found.
    assert variant.read("M", typed["M"]).value.si == pytest.approx(42.3e3)
    assert variant.read("stress", typed["stress"]).value.si == pytest.approx(28.2e6)
    assert typed == simulate(variant, ["ends-clamped"])
    assert len({simulate(variant, seed=seed)["M"] for seed in range(20)}) > 5
