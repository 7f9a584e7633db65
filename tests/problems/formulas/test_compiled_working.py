"""Marking works with `Terms`. SymPy, given the same formulas, says what they should come to."""

import subprocess
import sys
from types import FrameType
from typing import Any

import numpy as np
import pytest

from graders.marking.runs import NoValue
from problems import bank
from problems.formulas.compiling import COMPILED
from problems.formulas.language import Language
from problems.library.own_expressions import Unknown
from problems.library.scalars import sample
from problems.library.terms.algebra import Terms
from problems.library.terms.converting import in_sympy

SYMBOLS = {"a": Unknown("a", 1.1), "x": Unknown("x", 0.7, place=1), "r": Unknown("r", -0.4, False, 2)}
POINTS = {"a": np.array([0.9, 2.3, 5.0]), "x": np.array([1.7, 0.2, 3.1]), "r": np.array([-2.0, 0.6, -0.1])}


def worked(text: str, compiled: bool, trusted: bool = True) -> Any:
    language = Language(symbolic=True)
    values = {**{name: each.terms for name, each in SYMBOLS.items()}, COMPILED: True} if compiled else SYMBOLS
    return language.of_tree(language.parse(text, SYMBOLS), checked=False).value(values.__getitem__, trusted)


@pytest.mark.parametrize("trusted", [True, False])
@pytest.mark.parametrize(
    "text",
    [
        "(a + x) (a - x) / (2 a) - 3 (a + x) / 4 + 0.25 a",
        "sqrt(8 a^2 / 3) sqrt(6) + (27 x)^(1/3)",
        "sqrt(r^2) + sqrt(a / r^4) + abs(-3 a r) + abs(r)^2",
        "sqrt(-a r) sqrt(x - r)^3",
        "sin(-x) + cos(-2 r) tan(a x) + cos(pi / 3)",
        "at(x^2 sin(x) / (a + x), x, pi / 2)",
        "diff(sqrt(a + x^2) cos(a x) + tanh(x) / x, x, 2)",
        "diff((a - x)^3 x, x, 2)",
        "integrate((a - x)^2 x, x, r, a)",
        "solve(a x + 2 = r x, x)",
        "solve(3 x^2 = a^2, x)",
        "if(x < a, x^2, a x)",
        "det(inverse([[a, x], [r, 2]]))",
    ],
)
def test_a_formula_has_the_value_that_sympy_gives_it(text, trusted):
    terms, wanted = worked(text, True, trusted), sample(worked(text, False, trusted), POINTS)
    assert type(terms) is Terms
    np.testing.assert_allclose(sample(terms, POINTS), wanted, rtol=1e-12)
    np.testing.assert_allclose(sample(in_sympy(terms), POINTS), wanted, rtol=1e-12)


def test_what_terms_cannot_hold_is_left_to_sympy():
    assert worked("a exp(x) + x^a", True) == worked("a exp(x) + x^a", False)


@pytest.mark.parametrize("text", ["a / (x - x)", "sqrt(-a)", "solve(x^2 + a = 0, x)", "diff(a x, 2 x)"])
def test_a_formula_with_no_value_has_none_when_compiled(text):
    with pytest.raises(NoValue):
        worked(text, True)


def test_an_answer_whose_square_overflows_a_float_is_still_followed_through():
    marked = bank()["thin-walled-channel"].variant().mark({"Ixy": "-4e200 b^3 t", "I1": "4e200 b^3 t"})
    assert marked.parts["I1"].verdict == "follow_through"


def test_an_answer_that_leads_beyond_any_float_does_not_stop_the_marking():
    marked = bank()["thin-walled-channel"].variant().mark({"ys": "1e250 b", "Ixx": "7 b^3 t"})
    assert marked.parts["Ixx"].marks == 0


@pytest.mark.parametrize(
    ("id", "values"),
    [
        ("thin-walled-channel", {"h": "=13 b", "lower": "=11 b", "upper": "=5 b"}),
        ("frame-stiffness", {"level": "=7 l", "rise": "=5 l/4"}),
        ("cranked-cantilever", {"AB": "=7 L"}),
        ("hexagon-section", {"per_side": "=sqrt(3)", "k": "=7"}),
    ],
)
def test_marking_a_new_variant_calls_no_sympy(id, values):
    question, called = bank()[id], set()
    paper = question.variant()
    wrong = {
        part: f"1.37 ({text})" if question.parts[part].kind.name == "expression" else text
        for part, text in paper.answers().items()
    }
    paper.mark(wrong)
    unseen = question.restore("unseen", paper.values | values)

    def note(frame: FrameType, event: str, _: Any) -> None:
        if event == "call" and frame.f_globals.get("__name__", "").startswith("sympy"):
            called.add(frame.f_code.co_qualname)

    before = sys.getprofile()
    sys.setprofile(note)
    try:
        marked = unseen.mark(wrong)
    finally:
        sys.setprofile(before)
    assert called == set()
    assert marked.marks < marked.out_of


def test_marking_a_numerical_question_imports_neither_sympy_nor_scipy():
    program = (
        "import sys; from problems import bank;"
        "paper = bank()['principal-axes'].variant();"
        "paper.mark({part: f'7{text}' for part, text in paper.answers().items()});"
        "print(sorted({'sympy', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "[]\n"
