import math
import os
import pickle
import re
import subprocess
import sys

import numpy as np
import pytest

from graders.comparing import Tolerance, expression_gap, expressions_agree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Declared, Symbols
from graders.expressions.tree import Computed
from graders.reading import read_expression, read_matrix, read_unit
from graders.units.dimensions import Dimension
from graders.units.naming import describe

UNITS = {"W": "N", "L": "m", "x": "m", "E": "Pa", "I": "m^4", "n": "1"}
SYMBOLS = Symbols(Declared(name, read_unit(unit).dimension) for name, unit in UNITS.items())


def tree(text):
    return (read_matrix if text.startswith("[") else read_expression)(text, SYMBOLS).tree


@pytest.mark.parametrize(
    ("answer", "reference", "gap"),
    [
        ("WL/2 + WL/2", "WL", 0),
        ("1.03WL", "WL", 0.03),
        ("2WL/11", "WL/2 - WL/pi", 2 / 11 / (1 / 2 - 1 / math.pi) - 1),
        ("-WL", "WL", 2),
        ("[[W, 1.2L]]", "[[W, L]]", 0.2),
        ("[[W], [L]]", "[[W, L]]", math.inf),
        ("W", "[[W]]", math.inf),
        ("W", "0", math.inf),
    ],
)
def test_the_gap_is_the_tolerance_that_would_be_needed(answer, reference, gap):
    assert expression_gap(tree(answer), tree(reference), SYMBOLS) == pytest.approx(gap, rel=1e-6)


@pytest.mark.parametrize(
    ("answer", "reference", "agrees"),
    [
        ("n^8 - 8n^7 + 28n^6 - 56n^5 + 70n^4 - 56n^3 + 28n^2 - 8n + 1", "(n - 1)^8", True),
        ("n^8 - 8n^7 + 28n^6 - 56n^5 + 71n^4 - 56n^3 + 28n^2 - 8n + 1", "(n - 1)^8", False),
        ("(L - x)^4000", "(x - L)^4000", True),
        ("(L - x)^4001", "(x - L)^4001", False),
        ("(1 + √2)^-40", "(√2 - 1)^40", True),
        ("665857 - 470832√2", "(√2 - 1)^16", True),
        ("665857 - 470832√2", "(√2 - 1)^17", False),
        ("100^300", "10^600", True),
        ("10^-500", "10^-600", False),
    ],
)
def test_where_floats_overflow_or_cancel_more_digits_decide(answer, reference, agrees):
    assert expressions_agree(tree(answer), tree(reference), SYMBOLS, Tolerance(0)) is agrees


@pytest.mark.parametrize(("answer", "agrees"), [("9L/13 - x", True), ("0.693L - x", True), ("0.71L - x", False)])
def test_a_computed_reference_takes_the_tolerance_even_where_it_passes_through_zero(answer, agrees):
    computed = Computed(lambda at: math.log(2) * at["L"] - at["x"], frozenset("Lx"))
    assert expressions_agree(tree(answer), computed, SYMBOLS, Tolerance()) is agrees


def test_evaluating_gives_nan_where_there_is_no_real_value():
    np.testing.assert_array_equal(evaluate(tree("√x/(x - 1)"), {"x": np.array([4, 1, -4])}), [2 / 3, np.nan, np.nan])
    np.testing.assert_array_equal(evaluate(tree("3"), {"x": np.zeros(2)}), [3, 3])


def test_points_keep_to_the_domain():
    points = Symbols([Declared("a"), Declared("b", real=True), Declared("c", range=(2, 5))]).points

    assert points["a"].min() > 0
    assert points["b"].min() < 0 < points["b"].max()
    assert 2 <= points["c"].min() < 2.01 and 4.99 < points["c"].max() <= 5


def test_another_process_draws_the_same_points_and_finds_the_same_symbols():
    script = (
        "import pickle, sys; from graders.expressions.symbols import Symbols; sent = pickle.load(sys.stdin.buffer);"
        "print(sent.points['W'].tolist(), sent in {Symbols(sent.declared)})"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7"}
    done = subprocess.run(
        [sys.executable, "-c", script], input=pickle.dumps(SYMBOLS), capture_output=True, env=environment
    )
    assert done.stdout.decode().strip() == f"{SYMBOLS.points['W'].tolist()} True"


@pytest.mark.parametrize(
    ("text", "description"),
    [
        ("WL^3/(EI)", "a length"),
        ("sqrt(EI/W) + 0", "a length"),
        ("I^0.25 W", "a moment"),
        ("(L^3)^0.333", "a length"),
        ("W sin(x/L)/L", "a force per length"),
        ("n^n", "a plain number"),
        ("[[W, 0], [0, 2W]]", "a force"),
        ("W^2/L", "a quantity in N^2/m"),
    ],
)
def test_a_dimension_is_found_and_named(text, description):
    assert describe(dimension_of(tree(text), SYMBOLS)) == description


@pytest.mark.parametrize("text", ["W + L", "sin(x)", "L^n", "2^L", "max(W, L)"])
def test_unlike_quantities_cannot_be_combined(text):
    with pytest.raises(Inconsistent):
        dimension_of(tree(text), SYMBOLS)


def test_without_declared_dimensions_there_is_none():
    assert dimension_of(tree("W L"), Symbols([Declared("W", Dimension(1)), Declared("L")])) is None


@pytest.mark.parametrize(
    ("reference", "rounded", "wrong"),
    [
        ("A/(1 - B/pi^2)", "A/(1 - 0.101B)", "A/(1 - 0.105B)"),
        ("A(1 - cos(pi B/(2C)))", "A(1 - cos(1.57B/C))", "1.02A(1 - cos(1.57B/C))"),
        ("A sec(pi/2 sqrt(B/C))", "A sec(1.57 sqrt(B/C))", "A sec(1.62 sqrt(B/C))"),
        ("<A - B/3>^2", "<A - 0.333B>^2", "<A - 0.35B>^2"),
        ("A^(1/3) B", "A^0.333 B", "A^0.35 B"),
        ("A^3/120 - 3AB^2/80 + 7B^3/240", "0.00833A^3 - 0.0375AB^2 + 0.0292B^3", "0.00833A^3 - 0.04AB^2 + 0.0292B^3"),
    ],
)
def test_rounded_coefficients_pass_and_wrong_ones_fail_wherever_the_points_fall(reference, rounded, wrong):
    for seed in range(60):  # each name has points of its own
        symbols = Symbols(Declared(f"{letter}_{seed}") for letter in "ABC")
        expected, *answers = (
            read_expression(re.sub("[ABC]", rf"\g<0>_{seed}", text), symbols).tree
            for text in (reference, rounded, wrong)
        )
        assert [expressions_agree(each, expected, symbols, Tolerance()) for each in answers] == [True, False], seed
