"""Random expressions and quantities, spelt by this file's own printers and valued by Python's own arithmetic."""

import contextlib
import math
import re
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from graders.compare import compare
from graders.errors import Unreadable
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Declared, Symbols
from graders.reading import read_expression, read_formula, read_quantity, read_unit

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)

POINT = {"W": 1.3, "L": 0.7, "E": 2.1, "q0": 1.7, "alpha": 0.4, "sigma_y": 1.1}
SYMBOLS = Symbols(map(Declared, POINT))
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
STYLES = ("calculator", "python", "spaced", "pasted", "latex")
NAMES = {
    "q0": ("q0", "q0", "q_0", "q₀", "q_{0}"),
    "alpha": ("alpha", "alpha", "alpha", "α", r"\alpha "),
    "sigma_y": ("sigma_y", "sigma_y", "sigmay", "σ_y", r"\sigma_{y}"),
    "pi": ("pi", "pi", "pi", "π", r"\pi "),
}
# Each form in each of STYLES, and its value. {0} is an operand bracketed as need be; {2} and {3} are the two bare.
FORMS = {
    "add": (("{0}+{1}", "{0} + {1}", "{0} + {1}", "{0}＋{1}", "{0}+{1}"), lambda a, b: a + b),
    "take": (("{0}-{1}", "{0} - {1}", "{0} - {1}", "{0} − {1}", "{0}-{1}"), lambda a, b: a - b),
    "times": (("{0}*{1}", "{0} * {1}", "{0} ({3})", "{0}·{1}", r"{0}\cdot {1}"), lambda a, b: a * b),
    "beside": (("{0}*W", "{0}*W", "{0} W", "{0}W", r"{0}\,W"), lambda a, b: a * POINT["W"]),
    "over": (("{0}/{1}", "{0} / {1}", "{0} / {1}", "{0}÷{1}", r"\frac{{{2}}}{{{3}}}"), lambda a, b: a / b),
    "under": (
        ("{0}/(4*E*L)", "{0}/4/E/L", "{0} / (4 E L)", "({2})L/4EL²", r"\dfrac{{{2}}}{{4EL}}"),
        lambda a, b: a / (4 * POINT["E"] * POINT["L"]),
    ),
    "square": (("{0}^2", "{0}**2", "{0} ^ 2", "{0}²", "{0}^{{2}}"), lambda a, b: a**2),
    "invert": (("{0}^-1", "{0}**(-1)", "{0}^(-1)", "{0}⁻¹", "{0}^{{-1}}"), lambda a, b: 1 / a),
    "root": (("sqrt({2})", "{0}**(1/2)", "sqrt ({2})", "√{0}", r"\sqrt{{{2}}}"), lambda a, b: math.sqrt(a)),
    "size": (("abs({2})", "abs({2})", "|{0}|", "∣{0}∣", r"\left|{0}\right|"), lambda a, b: abs(a)),
    "sine": (
        ("sin({2})^2", "sin({2})**2", "sin^2 {0}", "sin²{0}", r"\sin^{{2}}\left({2}\right)"),
        lambda a, b: math.sin(a) ** 2,
    ),
}


@dataclass
class Spelt:
    texts: tuple[str, ...]
    value: float
    simple: bool = True

    def operand(self, style):
        return self.texts[style] if self.simple else f"({self.texts[style]})"


def combine(form, one, other):
    templates, work = FORMS[form]
    if form == "sine" and re.search(r"\d\d|^[5-9][\d.]*$", one.texts[0]):
        return one  # a bare angle of that size may be in degrees
    try:
        value = work(one.value, other.value)
    except (ZeroDivisionError, ValueError):
        return one
    if not 1e-3 < abs(value) < 1e3:
        return one
    texts = [
        template.format(one.operand(style), other.operand(style), one.texts[style], other.texts[style])
        for style, template in enumerate(templates)
    ]
    return Spelt(tuple(texts), value, simple=False)


leaves = st.one_of(
    st.sampled_from([Spelt(NAMES.get(name, (name,) * 5), at) for name, at in {**POINT, "pi": math.pi}.items()]),
    st.integers(2, 99).map(lambda n: Spelt((str(n),) * 5, n)),
    st.integers(2, 99).map(lambda n: Spelt((f"{n}.5", f"{n}5e-1", f"{n},5", f"{n}½", f"{n}{{,}}5"), n + 0.5)),
)
expressions = st.recursive(
    leaves, lambda inner: st.builds(combine, st.sampled_from(sorted(FORMS)), inner, inner), max_leaves=8
)


@seeded
@given(expressions)
def test_any_expression_in_any_spelling_reads_back_equal(spelt):
    for text in (*spelt.texts, spelt.texts[0].translate(FULL_WIDTH)):
        expression = read_expression(text, SYMBOLS)
        value = evaluate(expression.tree, {name: np.array([at]) for name, at in POINT.items()})

        assert value[0] == pytest.approx(spelt.value, rel=1e-7), text
        for form in (text, expression.read_as, expression.latex):
            assert compare(spelt.texts[0], form, symbols=list(POINT), tolerance=0).verdict == "equal", form


@seeded
@given(expressions, st.sampled_from(["1.02*({})", "-({})", "1001*({})/1000", "({})*L", "{}+alpha"]), st.integers(0, 4))
def test_a_perturbed_expression_does_not(spelt, change, style):
    assume("." not in spelt.texts[0] or "1001" not in change)
    assert compare(spelt.texts[0], change.format(spelt.texts[style]), symbols=list(POINT)).verdict == "different"


@st.composite
def numbers(draw):
    digits, power = draw(st.integers(1001, 9999)), draw(st.integers(-12, 12))
    mantissa = f"{digits // 100}{draw(st.sampled_from('.,'))}{digits % 100:02}"
    tens = [
        "e{}",
        "E{:+03}",
        "*10^{}",
        " x 10^({})",
        ".10^{}" if abs(power) > 2 else "e{}",
        r"\times10^{{{}}}",
        "×10{r}",
    ]
    scaled = mantissa + draw(st.sampled_from(tens)).format(power, r=str(power).translate(RAISED))
    grouped = f"{digits * 1000:,}".replace(",", draw(st.sampled_from(", '\u00a0\u202f")))
    text, value = draw(st.sampled_from([(scaled, digits / 100 * 10.0**power), (grouped, digits * 1000)]))
    sign = draw(st.sampled_from(["", "+", "-", "−", "– "]))
    return sign + text, value if sign in ("", "+") else -value


@seeded
@given(
    numbers(),
    st.sampled_from([("N", 1), ("kN", 1e3), ("KN", 1e3), ("MN", 1e6), ("kip", 4448.2216152605)]),
    st.sampled_from(["", " ", "*", ".", "·", "-"]),
    st.sampled_from([("m", 1), ("mm", 1e-3), ("cm", 1e-2), ("ft", 0.3048)]),
    st.sampled_from(["{} {}", "{}{}", "M = {} {}", "≈{} [{}]", " {}\u00a0{}."]),
)
def test_any_quantity_in_any_spelling_has_its_value(number, force, joint, length, frame):
    text = frame.format(number[0], force[0] + joint + length[0])
    expected = number[1] * force[1] * length[1]

    assert read_quantity(text, read_unit("kN*m")).si == pytest.approx(expected, rel=1e-12, abs=0), text


PIECES = [*"0123456789+-*/^()[]{}|<>,.;=_'\"%°√²½\\ eEWLx", "sin", "log", "kN", "mm", "q0", r"\frac", " up", "10^"]


@settings(seeded, max_examples=500)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_arbitrary_text_gets_a_verdict_and_never_raises(text):
    comparisons = [
        compare("12 kN", text, words={"positive": "up", "negative": "down"}),
        compare("0.5", text),
        compare("W*L", text, symbols={"W": "N", "L": "m", "x": "m", "q0": "N/m"}),
        compare("[[W, L]]", text),
    ]
    with contextlib.suppress(Unreadable):
        read_formula(text, POINT, {"f"})

    for comparison in comparisons:
        assert comparison.message if comparison.verdict == "invalid" else comparison.read_as
