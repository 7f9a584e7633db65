"""Each kind from its file to its mark. The values are worked by hand.

The circuit: Z = 33 + (4 + 50 − 100)j = 33 − 46j Ω, so 100∠30° V drives 1.766∠84.3° A.
The bracket: (2, 1, 0) × (3, −4, 12) = (12, −24, −11) kN m, of size 29.
"""

import math
import random
from functools import cache
from pathlib import Path

import pytest

from problems import load_question
from problems.checking.checks import check_source
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution
from problems.variants.simulation import simulate
from tests.problems.small_questions import edited, question

EXAMPLES = Path(__file__).with_name("examples")
NAMES = ("circuit", "statics", "beam")


@cache
def variant(name):
    return load_question(EXAMPLES / f"{name}.yaml").variant()


def source(name):
    return (EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8")


def outcome(mark):
    return " ".join(mark.mistakes) or mark.verdict.value, mark.marks


@pytest.mark.parametrize("name", NAMES)
def test_a_file_passes_its_check(name):
    assert check_source(source(name)) == ()


def test_the_kind_is_seen_from_the_step_where_it_can_be():
    kinds = {part.name: part.kind for name in NAMES for part in set_paper(variant(name)).parts}
    assert [kinds[part] for part in ("Z", "power", "size", "balance")] == [
        "complex",
        "quantity",
        "quantity",
        "equation",
    ]
    assert set_paper(variant("statics")).parts[0].kind == "vector"


@pytest.mark.parametrize(
    ("name", "answers", "expected"),
    [
        ("circuit", {"Z": "33 - j46 Ω", "current": "1.77∠84.3° A"}, [("correct", 4), ("correct", 4)]),
        ("circuit", {"current": "1.8∠84° A"}, [("correct", 4)]),
        ("circuit", {"Z": "33+154j Ω", "current": "0.635∠-47.9° A"}, [("capacitor-sign", 2), ("follow_through", 4)]),
        (
            "circuit",
            {"Z": "30+40j Ω", "current": "2∠-23.1° A", "power": "120 W"},
            [("incorrect", 0), ("follow_through", 4), ("follow_through", 2)],
        ),
        ("circuit", {"current": "1.766∠-95.7° A"}, [("slip-sign", 3)]),
        ("circuit", {"current": "1.766∠84.3° mA"}, [("slip-units", 3)]),
        ("circuit", {"poles": "-200 ± 400j /s"}, [("correct", 2)]),
        ("circuit", {"facts": "absorbs, leads"}, [("correct", 2)]),
        ("circuit", {"facts": "leads"}, [("lossless", 1)]),
        ("circuit", {"facts": "absorbs"}, [("incorrect", 1)]),
        ("circuit", {"facts": "leads, lags, absorbs, resonant"}, [("incorrect", 0)]),
        ("circuit", {"facts": "none"}, [("incorrect", 0)]),
        ("circuit", {"facts": "sings"}, [("invalid", 0)]),
        ("circuit", {"Z": "33+154j Ω", "facts": "lags, absorbs"}, [("capacitor-sign", 2), ("follow_through", 2)]),
        ("statics", {"M": "12i - 24j - 11k kNm", "size": "29 kNm"}, [("correct", 3), ("correct", 2)]),
        ("statics", {"M": "(-12, 24, 11) kNm", "about_z": "11 kNm"}, [("force-first", 1.5), ("follow_through", 1)]),
        ("statics", {"M": "(12, -24, 8) kNm", "size": "28 kNm"}, [("incorrect", 2), ("follow_through", 2)]),
        ("statics", {"M": "(12, 12, 12) kNm"}, [("incorrect", 0)]),
        ("statics", {"M": "(12, -24, -11) Nm"}, [("slip-units", 2)]),
        ("statics", {"direction": "(0.23, -0.31, 0.92)"}, [("correct", 1)]),
        ("statics", {"stresses": "-50, 150 MPa"}, [("correct", 4)]),
        ("statics", {"stresses": "-150, 250 MPa", "greatest": "250 MPa"}, [("diameter", 0), ("follow_through", 1)]),
        ("statics", {"stresses": "-37, 183 MPa", "greatest": "183 MPa"}, [("incorrect", 0), ("follow_through", 1)]),
        ("statics", {"stresses": "150 MPa"}, [("incorrect", 2)]),
        ("statics", {"stresses": "150, -37 MPa"}, [("incorrect", 2)]),
        ("statics", {"stresses": "150, -50, 0 MPa"}, [("incorrect", 2)]),
        ("statics", {"stresses": "150, -50, 0, 100, 50 MPa"}, [("incorrect", 0)]),
        ("statics", {"mode": "(0.618, 1)"}, [("correct", 2)]),
        ("statics", {"mode": "(1, 1.6)"}, [("correct", 2)]),
        ("statics", {"mode": "(-1.618, 1)"}, [("second-mode", 0)]),
        ("statics", {"mode": "(2, 2.9)", "ratio": "1.45"}, [("incorrect", 0), ("follow_through", 1)]),
        ("beam", {"balance": "3R_A - 2P = 0", "reaction": "2P/3"}, [("correct", 2), ("correct", 1)]),
        ("beam", {"balance": "3R_A = P", "reaction": "P/3"}, [("wrong-arm", 1), ("follow_through", 1)]),
        ("beam", {"balance": "7R_A L = 5PL", "reaction": "5P/7"}, [("incorrect", 0), ("follow_through", 1)]),
        ("beam", {"balance": "0 = 0"}, [("incorrect", 0)]),
        ("beam", {"M": "2Px/3 for x < L/3; P(L - x)/3 for x > L/3"}, [("correct", 4)]),
        ("beam", {"M": "2Px/3 for x < L/3; P(L - x)/7 for x > L/3"}, [("incorrect", 2)]),
        ("beam", {"M": "2Px/3"}, [("load-left-out", 2)]),
        ("beam", {"reaction": "5P/7", "M": "5Px/7 - P<x - L/3>"}, [("incorrect", 0), ("follow_through", 4)]),
        ("beam", {"forces": "(2P/3, P/3)", "both": "P/3, 0.667P"}, [("correct", 2), ("correct", 2)]),
        ("beam", {"reaction": "5P/7", "both": "2P/7, 5P/7"}, [("incorrect", 0), ("follow_through", 2)]),
        ("beam", {"mode": "A sin(πx/L)"}, [("correct", 2)]),
        ("beam", {"mode": "3 sin(2πx/L)"}, [("second-mode", 0)]),
        ("beam", {"mode": "Cx(L - x)", "quotient": "10/L^2"}, [("incorrect", 0), ("follow_through", 1)]),
    ],
)
def test_a_script_is_marked_as_an_examiner_would(name, answers, expected):
    marked = variant(name).mark(answers).parts
    assert [outcome(marked[part]) for part in answers] == expected


@pytest.mark.parametrize(
    ("name", "part", "typed", "said"),
    [
        ("circuit", "current", "1.766∠17° A", "The size seems right"),
        ("statics", "M", "(12, -24, 8) kNm", "the third component"),
        ("statics", "stresses", "150 MPa", "a value may be missing"),
        ("beam", "balance", "R_A L + 2PL/3 = 0", "sign"),
        ("beam", "M", "2Px/3 for x < L/3; P(L - x)/7 for x > L/3", "the second stretch"),
    ],
)
def test_a_wrong_answer_is_told_where_to_look(name, part, typed, said):
    mark = variant(name).mark({part: typed}).parts[part]
    assert said in f"{mark.comment} {mark.suggestion}"


@pytest.mark.parametrize("name", NAMES)
def test_simulated_students_are_marked_for_what_they_did(name):
    for seed in range(6):
        marked = variant(name).mark(simulate(variant(name), seed=seed))
        assert {mark.verdict for mark in marked.parts.values()} == {"correct"}, simulate(variant(name), seed=seed)
    for mistake in variant(name).question.mistakes:
        marked = variant(name).mark(simulate(variant(name), [mistake]))
        assert {id for mark in marked.parts.values() for id in mark.mistakes} == {mistake}


@pytest.mark.parametrize("name", NAMES)
def test_the_solution_shows_every_answer(name):
    assert {part for step in work_solution(variant(name)) for part in step.parts} == set(variant(name).question.parts)


def test_a_phasor_is_printed_in_the_form_that_it_was_given_in():
    statement = " ".join(set_paper(variant("circuit")).statement_html.replace("&nbsp;", " ").split())
    assert "100∠30° V" in statement and "(3 + 4j) Ω" in statement


def test_written_working_does_not_upset_the_new_kinds(caplog):
    marked = variant("statics").mark({"M": "(12, -24, 8) kNm"}, working=["Mx = 1*12 = 12", "Mz = 2*4 = 8 kNm"])
    assert (marked.parts["M"].marks, caplog.records) == (2, [])


def test_an_equation_with_measurements_is_in_the_units_of_its_symbols():
    loaded = question("""
        parameters: {w: 10 kN/m, L: 6 m}
        symbols: {R_A: kN, R_B: kN}
        working: {balance: R_A + R_B = w L}
        parts: {balance: {ask: Resolve.}}
    """).variant()
    typed = ("R_A + R_B = 60", "R_A + R_B = 60000 N", "R_A + R_B - 60 kN = 0", "R_A + R_B = 60000")
    assert [loaded.mark({"balance": text}).marks for text in typed] == [1, 1, 1, 0]
    assert "with R_A in kN and R_B in kN" in set_paper(loaded).parts[0].entry_help


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("circuit", "    kind: tick-all\n", "", "kind: tick-all"),
        ("circuit", '"absorbs"]', '"absorb"]', "Did you mean absorbs?"),
        ("circuit", "resonant:", "none:", "cannot be the id"),
        ("circuit", "abs(current)^2 real(Z)", "abs(current)^2 max(Z, R)", "a real number is wanted"),
        ("circuit", "unit: A,", "unit: V,", "gives a current"),
        ("statics", "[a, 1 m, 0]", "[a, 1 m]", "same number of components"),
        ("statics", "norm(M)", "norm(a centre a a)", "a vector is wanted"),
        ("statics", "unit_vector(F)", "a / a", "must be a list"),
        ("statics", "[1, (1 + sqrt(5)) / 2]", "[0, 0]", "zero"),
        ("statics", "sways.}", "sways., at_least: 1 + 1j}", "real number"),
        ("beam", "Find the reaction at A.,", "Find it., in_units_of: '[x]^2',", "product of names"),
        ("beam", "R_A L = 2 P L / 3", "R_A L = 2 P / 3", "cannot be compared"),
        ("beam", "reaction x - P <x - L/3>", "reaction x / 2", "the same all the way"),
        ("beam", "Take moments about B.,", "Take moments about B., kind: vector,", "an equation"),
    ],
)
def test_a_fault_in_a_file_is_put_in_the_authors_words(name, old, new, said):
    assert said in " ".join(each.message for each in check_source(edited(source(name), old, new)))


@pytest.mark.parametrize(
    ("name", "part", "form", "right"),
    [
        ("circuit", "Z", "33 - {}j ohm", 46),
        ("statics", "M", "(12, -24, {}) kNm", -11),
        ("statics", "stresses", "150, {} MPa", -50),
        ("statics", "mode", "(1, {})", 1.618),
        ("beam", "balance", "R_A = {}P", 0.667),
    ],
)
def test_an_answer_with_one_arbitrary_number_is_seldom_given_a_cause(name, part, form, right):
    chance = random.Random(1)
    numbers = (right * math.exp(chance.choice((-1, 1)) * chance.uniform(0.05, 1.2)) for _ in range(60))
    marks = [variant(name).mark({part: form.format(f"{each:.3g}")}).parts[part] for each in numbers]
    assert sum(mark.verdict == "mistake" for mark in marks) <= 3
