"""A simulated student, for tests, benchmarks and the demonstration course."""

import random
import re
from collections.abc import Collection
from typing import Any

import sympy

from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.expressions.tree import rounded
from graders.marking.runs import Run
from graders.reading import read_unit
from graders.units.printing import format_number, pretty_unit
from problems.errors import did_you_mean
from problems.formulas.symbolic import decimal_form, tidy, to_tree
from problems.model.parts import Part
from problems.variants.variant import Variant

FIGURES = 3

_SAME_THING = (
    ("mm", "cm", "m"),
    ("N", "kN"),
    ("kN m", "N m", "N mm"),
    ("MPa", "N/mm^2"),
    ("mm^2", "cm^2"),
    ("mm^3", "cm^3"),
    ("mm^4", "cm^4", "m^4"),
    ("N/mm", "kN/m", "N/cm"),
)


def simulate(variant: Variant, mistakes: Collection[str] = (), seed: int = 0) -> dict[str, str]:
    """What a student types who makes these mistakes and rounds every step to three figures.

    A part that the mistakes leave with no answer is left out.
    """
    known = variant.question.mistakes
    for id in mistakes:
        if id not in known:
            raise ValueError(f"{variant.question.id} has no mistake {id!r}.{did_you_mean(id, known)}")
    run = sum(known[id].everywhere for id in set(mistakes)) | variant.question.planned.rounding[FIGURES]
    chance = random.Random(f"{variant.question.id} {variant.label} {seed}")
    typed = {name: _typed(part, variant, run, chance) for name, part in variant.question.parts.items()}
    return {name: text for name, text in typed.items() if text}


def _typed(part: Part, variant: Variant, run: Run, chance: random.Random) -> str:
    marking = variant.working.parts[part.name]
    expected = marking.outcome(variant.runs, run)
    if expected is None:
        return ""
    if part.kind.name == "quantity" and part.keys.figures is None and part.keys.places is None:
        return type_quantity(expected, part, chance)
    if part.kind.name == "expression":
        return _type_expression(variant.runs.value(part.step, run), expected, chance)
    return marking.kind.write(expected)


def type_quantity(si: float, part: Part, chance: random.Random) -> str:
    """A value to three figures, in one of the ways that people type it."""
    alike = next((texts for texts in _SAME_THING if read_unit(texts[0]).dimension == part.unit.dimension), ())
    unit = read_unit(chance.choice(alike)) if alike and chance.random() < 0.3 else part.unit
    word = ""
    if part.keys.words and chance.random() < 0.4:
        word = chance.choice((" {}", " ({})")).format(part.keys.words.positive if si >= 0 else part.keys.words.negative)
        si = abs(si)
    number = format_number(si / unit.factor, FIGURES)
    number = number.replace("e", chance.choice(("e", "E", "×10^", " x 10^", "*10^"))).replace("-", chance.choice("-−"))
    spelt = chance.choice(
        (unit.text.replace("*", " "), unit.text.replace("*", "").replace("^", ""), pretty_unit(unit.text))
    )
    lead = chance.choice(("", "", "", "", "≈ ", "= "))
    return f"{lead}{number}{chance.choice(('', ' ', ' '))}{spelt}{word}".strip()


def _type_expression(value: Any, expected: tree.Node, chance: random.Random) -> str:
    node = expected
    if isinstance(value, sympy.Expr) and tree.names_in(expected) and chance.random() < 0.25:
        node = to_tree(decimal_form(sympy.expand(tidy(value))), in_order=True)
    node = rounded(node, FIGURES)
    text = to_text(node)
    raised = re.sub(r"\^([2345])(?![\d.])", lambda power: "²³⁴⁵"[int(power[1]) - 2], text)
    return chance.choice(
        (
            text,
            text.replace("^", "**"),
            re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text),
            re.sub(r"\bpi\b", "π", raised).replace("sqrt", "√").replace(" - ", " − "),
            to_latex(node),
        )
    )
