"""A parameter's value as the text that is stored with an issued variant.

A measurement is stored as it reads ("15 m"), words after a quote mark, and a formula after an equals sign.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.units.printing import format_complex, format_quantity
from problems.errors import WorkingError
from problems.formulas.compiling import COMPILED
from problems.formulas.display import GIVEN_FIGURES, is_measurement, usual_unit
from problems.formulas.language import Formula, Language, dimension_or_none
from problems.formulas.measures import Measured
from problems.formulas.symbolic import tidy, to_tree
from problems.library.arithmetic import is_scalar
from problems.library.scalars import Variable, typical
from problems.library.tables import Row

WORDS, FORMULA = "'", "="


def write_stored(value: Any, measured: Measured, unit: tree.Unit | None, figures: int | None = None) -> str:
    if isinstance(value, str):
        return WORDS + value
    if isinstance(value, Row):
        return f'{FORMULA}steel_section("{value.table}", "{value.designation}")'
    if type(value) is tuple:
        if any(isinstance(entry, str | Row) for entry in value):
            raise WorkingError("a list among the parameters can hold only numbers and formulas.")
        entries = (write_stored(entry, measured, unit, figures).removeprefix(FORMULA) for entry in value)
        return f"{FORMULA}[{', '.join(entries)}]"
    if type(value) is complex:
        return format_complex(
            value, unit or usual_unit(dimension_or_none(measured), abs(value)), figures or GIVEN_FIGURES
        )
    if not is_scalar(value):
        raise WorkingError("a parameter is a number, a formula, words or a steel section; build this in the working.")
    if is_measurement(value, unit) or figures:
        unit = unit or usual_unit(dimension_or_none(measured), typical(value))
        return format_quantity(typical(value), unit, figures or GIVEN_FIGURES)
    return FORMULA + to_text(to_tree(tidy(value), in_order=True))


@lru_cache(maxsize=16_384)
def read_stored(text: str, language: Language, unknowns: tuple[Variable, ...]) -> tuple[Any, Measured]:
    return _read(text, language, {unknown.name: unknown for unknown in unknowns})


def compiled_values(texts: Mapping[str, str], language: Language, unknowns: Mapping[str, Variable]) -> dict[str, Any]:
    """A variant's symbols and stored values, with `Terms` for SymPy's expressions."""
    symbols = (*((name, unknown.terms) for name, unknown in unknowns.items()), (COMPILED, True))
    return dict(symbols) | {name: _read_compiled(text, language, symbols) for name, text in texts.items()}


@lru_cache(maxsize=4096)
def _read_compiled(text: str, language: Language, symbols: tuple[tuple[str, Any], ...]) -> Any:
    return _read(text, language, dict(symbols))[0]


def _read(text: str, language: Language, symbols: Mapping[str, Any]) -> tuple[Any, Measured]:
    if text.startswith(WORDS):
        return text.removeprefix(WORDS), str
    node = language.parse(text.removeprefix(FORMULA), symbols.keys() - {COMPILED} if text.startswith(FORMULA) else ())
    formula = as_given(node, language)
    return formula.value(symbols.__getitem__), formula.measured


def as_given(node: tree.Node, language: Language) -> Formula:
    """A parameter's decimals are exact: a span of 1.5 L is three halves of L."""
    return language.of_tree(_exactly(node))


def _exactly(node: tree.Node) -> tree.Node:
    if isinstance(node, tree.Number):
        return replace(node, figures=None)
    return tree.with_children(node, tuple(map(_exactly, tree.children(node))))
