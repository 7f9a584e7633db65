"""One slip in each of many formulas. How far out it is, is found here with NumPy alone."""

import random
import re
from dataclasses import dataclass
from fractions import Fraction
from importlib.resources import files

import numpy as np
import pytest

from graders.compare import compare
from graders.expressions.printing import to_text
from graders.marking.runs import REFERENCE
from problems import load_question

TOLERANCE = 0.01
NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?(?:e-?\d+)?")
IN_NUMPY = {
    name: getattr(np, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "pi", "sinh", "cosh", "abs", "array")
}
IN_NUMPY |= {"ln": np.log, "bracket": lambda inside, power: np.where(inside > 0, np.abs(inside) ** power, 0.0)}


@dataclass
class Formula:
    """`at` gives each symbol's values: many along the beam for x, and one for any other."""

    text: str
    at: dict
    ranges: dict | None

    def values(self, text):
        code = re.sub(r"<([^<>]+)>(?:\^(\d))?", lambda found: f"bracket({found[1]}, {found[2] or 1})", text)
        code = re.sub(r"(?<=[\w)]) (?=[\w(])", "*", code).replace("^", "**")
        code = code.replace("[[", "array([[").replace("]]", "]])")
        with np.errstate(all="ignore"):
            return np.array(eval(code, IN_NUMPY | self.at), dtype=float)

    def share_of_peak(self, text):
        right = self.values(self.text)
        return np.abs(self.values(text) - right).max() / np.abs(right).max()

    def verdict(self, text):
        return compare(self.text, text, symbols=list(self.at), ranges=self.ranges, kind="expression").verdict


def summed(terms, write):
    return " + ".join(f"{write(size)}*{shape}" for size, shape in terms if size).replace("+ -", "- ")


def exactly(size):
    return f"{size.numerator}/{size.denominator}"


def to_three_figures(size):
    return np.format_float_positional(float(size), 3, unique=False, fractional=False, trim="-")


def beam(chance, in_symbols):
    """The shear, moment, slope or deflection of a pinned or built-in span, under loads and couples."""
    span = 1 if in_symbols else chance.choice((4, 5, 6, 8, 10, 12))
    factorials = (1, 1, 2, 6, 24)
    loads = [
        (
            Fraction(chance.randint(1, 9) * (1 if in_symbols else 5)),
            Fraction(span * place, 12),
            chance.choice((2, 3, 3, 4)),
        )
        for place in chance.sample(range(1, 12), chance.randint(1, 3))
    ]

    def at_end(order):
        return sum(size * (span - at) ** (power - order) / factorials[power - order] for size, at, power in loads)

    if chance.random() < 0.5:
        shear = -at_end(2) / span
        ends = [(shear, 0, 3), (-(at_end(0) + shear * span**3 / 6) / span, 0, 1)]
    else:
        shear = 12 * at_end(0) / span**3 - 6 * at_end(1) / span**2
        ends = [(shear, 0, 3), (-(at_end(1) + shear * span**2 / 2) / span, 0, 2)]
    order = chance.choice((0, 0, 0, 1, 2, 3))
    terms = [(size / factorials[n - order], Fraction(at), n - order) for size, at, n in (*ends, *loads) if n >= order]

    def written(write):
        def shape(at, power):
            place = f"{write(at)}*L" if in_symbols else write(at)
            return (f"<x - {place}>^{power}" if at else f"x^{power}") + (f"*P*L^{4 - power}" if in_symbols else "")

        return summed([(size, shape(at, power)) for size, at, power in terms], write)

    at = {"x": np.linspace(0, span, 601)[1:] - 1e-4} | ({"L": 1.0, "P": 1.0} if in_symbols else {})
    ranges = {"x": [0, 1], "L": [1, 1.2]} if in_symbols else {"x": [0, span]}
    return Formula(written(exactly), at, chance.choice((ranges, None))), written(to_three_figures)


def other_curve(chance):
    shapes = chance.choice(
        (
            ("x", "x^2", "x^3", "x^4", "x^5"),
            ("1", "cos(x)", "sin(x)", "x", "cos(2*x)"),
            ("1", "exp(-x)", "x*exp(-x)", "exp(-2*x)*sin(x)"),
            ("1", "1/(1 + x)", "x/(1 + x^2)", "sqrt(x)", "ln(1 + x)"),
            ("1", "x", "cosh(x)", "sinh(x)"),
        )
    )
    terms = [
        (Fraction(chance.choice((1, -1)) * chance.randint(1, 40), chance.choice((3, 7, 12, 16))), f"W*{shape}")
        for shape in chance.sample(shapes, chance.randint(2, 4))
    ]
    at = {"x": np.linspace(0, 2, 201), "W": 1.0}
    return Formula(summed(terms, exactly), at, {"x": [0, 2]}), summed(terms, to_three_figures)


def slipped(text, chance):
    """A number changed, a sign reversed, a term left out or a power miscounted."""
    signs, powers = (list(re.finditer(pattern, text)) for pattern in (r" [-+] ", r"(?<=\^)[1-5]"))
    way = chance.random()
    if way < 0.1 and signs:
        found = chance.choice(signs)
        new = chance.choice((" + " if "-" in found[0] else " - ", " + 0*"))
    elif way < 0.2 and powers:
        found = chance.choice(powers)
        new = str(int(found[0]) + 1)
    elif numbers := list(NUMBER.finditer(text)):
        found = chance.choice(numbers)
        new = f"{float(found[0]) * chance.choice((0.5, 0.9, 0.97, 0.99, 1.01, 1.02, 1.04, 1.1, 2)):.6g}"
    else:
        return f"1.04*({text})"
    return chance.choice(("{}", "1.0*({})")).format(text[: found.start()] + new + text[found.end() :])


def wrongly_accepted(formula, chance):
    """With whether the slip was large enough to count."""
    slip = slipped(formula.text, chance)
    counts = bool(formula.share_of_peak(slip) > 3 * TOLERANCE)
    return counts, [(formula.text, slip, formula.ranges)] if counts and formula.verdict(slip) == "equal" else []


@pytest.mark.parametrize(
    "make",
    [lambda chance: beam(chance, False), lambda chance: beam(chance, True), other_curve],
    ids=("numbers", "symbols", "others"),
)
def test_no_slip_is_accepted_and_every_right_rounding_is(make):
    chance, counted, accepted, refused = random.Random(16), 0, [], []
    for _ in range(700):
        formula, rounded = make(chance)
        if not formula.text or np.abs(formula.values(formula.text)).max() < 1e-9:
            continue
        counts, wrong = wrongly_accepted(formula, chance)
        counted, accepted = counted + counts, accepted + wrong
        refused += [(formula.text, rounded, formula.ranges)] if formula.verdict(rounded) != "equal" else []
    assert (accepted, refused) == ([], [])
    assert counted > 350


def bank_formulas():
    for path in sorted(files("problems").joinpath("bank").iterdir(), key=str):
        variant = load_question(path.name.removesuffix(".yaml")).variant()
        for name, part in variant.question.parts.items():
            if part.kind.name in ("expression", "matrix") and not part.keys.show_that:
                marked = variant.working.parts[name]
                yield marked.kind, marked.expected(variant.runs, REFERENCE)


def test_no_slip_in_a_formula_of_the_bank_is_accepted_and_its_rounding_is():
    chance, counted, accepted, refused = random.Random(16), 0, [], []
    for kind, expected in bank_formulas():
        at = {each.name: sum(each.range or (1, 1 + n / 7)) / 2 for n, each in enumerate(kind.symbols.declared)}
        at |= {
            each.name: np.linspace(*each.range, 101)
            for each in kind.symbols.declared
            if each.name == "x" and each.range
        }
        formula = Formula(to_text(expected), at, None)
        for slip in (slipped(formula.text, chance) for _ in range(8)):
            slip = re.sub(r"^(1\.04?)\*\((\[.*)\)$", r"\1*\2", slip)
            if formula.share_of_peak(slip) > 3 * TOLERANCE:
                counted += 1
                accepted += [(formula.text, slip)] if kind.accepts(kind.read(slip), expected) else []
        rounded = NUMBER.sub(
            lambda found: to_three_figures(float(found[0])) if "." in found[0] else found[0], formula.text
        )
        rounded = re.sub(r"\bpi\b", "(3.14)", rounded)
        refused += [] if kind.accepts(kind.read(rounded), expected) else [(formula.text, rounded)]
    assert (accepted, refused) == ([], [])
    assert counted > 150
