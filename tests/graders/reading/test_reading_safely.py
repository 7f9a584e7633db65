"""Limits, the places that errors point at, and that typed text is never run."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import graders
from graders.errors import Unreadable
from graders.expressions.symbols import Declared, Symbols
from graders.reading import read_expression, read_matrix, read_quantity, read_unit

SYMBOLS = Symbols(map(Declared, ("W", "L", "x")))


def expression(text):
    return read_expression(text, SYMBOLS)


def matrix(text):
    return read_matrix(text, SYMBOLS)


def moment(text):
    return read_quantity(text, read_unit("kN*m"))


@pytest.mark.parametrize(
    ("read", "marked", "advice"),
    [
        (expression, "WL²/▸K", "Use L, W, x"),
        (expression, "M = ½W▸(L² − x", r"Add a “\)”"),
        (expression, "WL³▸)", "closes nothing"),
        (expression, "WL/4 ▸+", "missing after"),
        (expression, r"\frac{W\cdot L^{2}}{4} + ▸K", "not one of the symbols"),
        (expression, "W ▸sqr(L)", "Did you mean sqrt"),
        (expression, "W▸L2", r"Write L\^2 or 2\*L"),
        (matrix, "[[W, L], [L, 2▸K]]", "not one of the symbols"),
        (moment, "１２ ▸kilonewtn m", "Did you mean kilonewton"),
        (moment, "1000 ▸or 2000 kNm", "one answer"),
        (moment, "M = ▸1.2.3 kNm", "one decimal point"),
    ],
)
def test_an_error_points_at_the_place_as_typed_and_suggests_the_mend(read, marked, advice):
    with pytest.raises(Unreadable, match=advice) as caught:
        read(marked.replace("▸", ""))
    assert caught.value.position == marked.index("▸")


@pytest.mark.parametrize(
    ("read", "within", "beyond", "limit"),
    [
        (expression, "x+" * 499 + "10", "x+" * 499 + "100", "1000 characters"),
        (expression, "(" * 30 + "x" + ")" * 30, "(" * 31 + "x" + ")" * 31, "30 levels"),
        (expression, "x" + "/x" * 30, "x" + "/x" * 31, "30 levels"),
        (expression, "1^" * 30 + "1", "1^" * 31 + "1", "30 levels"),
        (expression, "7" * 100, "7" * 101, "100 digits"),
        (expression, "1e299", "1e301", "300"),
        (matrix, "[" + "1," * 99 + "1]", "[" + "1," * 100 + "1]", "100 entries"),
    ],
    ids=lambda each: each[:12] if isinstance(each, str) else "",
)
def test_each_limit_is_where_it_is_said_to_be(read, within, beyond, limit):
    assert read(within).read_as
    with pytest.raises(Unreadable, match=limit):
        read(beyond)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("9^9^9^9", "too large"),
        ("exp(exp(exp(9)))", "too large"),
        ("W/(L-L)", "divides by zero"),
        ("ln(0)", "no value"),
        ("sqrt(-W)", "not a real number"),
        ("asin(2)", "not a real number"),
    ],
)
def test_an_answer_with_no_real_value_is_refused_with_the_cause(text, cause):
    with pytest.raises(Unreadable, match=cause):
        expression(text)


def test_no_grader_names_anything_that_runs_text():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in Path(graders.__file__).parent.rglob("*.py")]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    called = {node.id for node in nodes if isinstance(node, ast.Name)}
    reached = {node.attr for node in nodes if isinstance(node, ast.Attribute)}

    assert "read_expression" in called
    assert not called & {"eval", "exec", "compile", "__import__"}
    assert not (called | reached) & {"sympify", "parse_expr", "lambdify"}


def test_comparing_loads_no_algebra_or_unit_library():
    script = (
        "import sys; from graders.compare import compare; compare('1 kN', '1 blob'); compare('x', 'x^x^x^x');"
        "print(sorted({'graders', 'sympy', 'pint', 'django'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "['graders']\n"
