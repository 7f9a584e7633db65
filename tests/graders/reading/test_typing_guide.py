"""The guide's examples are what the reader really does."""

import re
from importlib.resources import files

import pytest

from graders.compare import compare
from graders.comparing import Tolerance
from graders.errors import Unreadable
from graders.expressions.symbols import Declared, Symbols
from graders.kinds.complex import Complex
from graders.kinds.equation import Equation
from graders.kinds.expression import Expression
from graders.kinds.quantity import Quantity
from graders.kinds.set import Set
from graders.kinds.vector import Vector
from graders.reading import SenseWords, read_expression, read_matrix, read_quantity, read_unit

GUIDE = files("assess").joinpath("guide/typing.md").read_text(encoding="utf-8")
SYMBOLS = Symbols(Declared(name) for name in ("W", "L", "E", "I", "q0", "delta", "alpha", "x", "s", "c"))
READERS = {
    "Numbers and units": read_quantity,
    "Directions": lambda text: read_quantity(text, words=SenseWords("sagging", "hogging")),
    "Expressions": lambda text: read_expression(text, SYMBOLS),
    "Matrices": lambda text: read_matrix(text, SYMBOLS),
    "Formulas in pieces": Expression(SYMBOLS, None, Tolerance()).read,
    "Complex numbers": Complex(read_unit("ohm"), Tolerance()).read,
    "Vectors": Vector(Quantity(read_unit("kN"), Tolerance())).read,
    "Several values": Set(Quantity(read_unit("MPa"), Tolerance())).read,
    "Equations": Equation(SYMBOLS, None, Tolerance()).read,
}


def examples(heading):
    section = GUIDE.split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (`.*) \| (.*) \|$", section, re.MULTILINE)
    assert rows
    return [(typed, result.strip("`")) for spellings, result in rows for typed in re.findall(r"`(.+?)`", spellings)]


def test_every_section_of_the_guide_is_tried():
    assert re.findall(r"^## (.*)", GUIDE, re.MULTILINE) == [*READERS, "What is sent back"]


@pytest.mark.parametrize(("heading", "typed", "reading"), [(h, *each) for h in READERS for each in examples(h)])
def test_an_example_is_read_as_the_guide_says(heading, typed, reading):
    assert READERS[heading](typed).read_as == reading


@pytest.mark.parametrize("typed", [typed for typed, _ in examples("What is sent back")])
def test_what_the_guide_says_is_sent_back_is(typed):
    with pytest.raises(Unreadable):
        read_quantity(typed, read_unit("kN*m"))


@pytest.mark.parametrize(("typed", "verdict"), [("0.318WL", "equal"), ("7WL/22", "different")])
def test_decimals_are_rounded_and_fractions_exact_as_the_guide_says(typed, verdict):
    assert f"`{typed}`" in GUIDE
    assert compare("W*L/pi", typed, symbols=["W", "L"]).verdict == verdict
