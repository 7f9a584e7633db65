"""A variant as it is set for a student. Nothing here holds a reference answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from graders.expressions.printing import symbol_latex
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS
from graders.units.naming import describe
from graders.units.printing import pretty_unit
from problems.errors import WorkingError
from problems.figures import draw_figure
from problems.format.schema import TableKeys
from problems.formulas.scope import Scope
from problems.kinds.sketch import sketch_frame
from problems.model.parameters import table_named
from problems.model.parts import Part
from problems.typesetting.prose import render_inline, render_prose
from problems.variants.variant import Variant

MOST_ROWS = 100
_COLUMNS = {
    "A": ("Area", "cm^2"),
    "I_major": ("I major", "cm^4"),
    "I_minor": ("I minor", "cm^4"),
    "web": ("Web", "mm"),
    "flange": ("Flange", "mm"),
    "wall": ("Wall", "mm"),
}


@dataclass(frozen=True)
class Choice:
    id: str
    html: str


@dataclass(frozen=True)
class Table:
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class PaperPart:
    name: str
    label: str
    kind: str
    marks: float
    ask_html: str
    hints_html: tuple[str, ...]
    entry_help: str
    choices: tuple[Choice, ...] = ()
    table: Table | None = None
    shape: tuple[int, int] | None = None
    sketch: dict[str, Any] | None = None


@dataclass(frozen=True)
class Paper:
    title: str
    statement_html: str
    figures: tuple[str, ...]
    hints_html: tuple[str, ...]
    parts: tuple[PaperPart, ...]


def set_paper(variant: Variant) -> Paper:
    keys, scope = variant.question.keys, variant.scope
    statement = "\n\n".join([scope.markdown(keys.statement), *(tabulate(table, scope) for table in keys.tables)])
    return Paper(
        title=keys.title,
        statement_html=render_prose(statement),
        figures=tuple(draw_figure(figure, scope) for figure in keys.figure),
        hints_html=_prose(keys.hints, scope),
        parts=tuple(_set_part(part, variant) for part in variant.question.parts.values()),
    )


def tabulate(table: TableKeys, scope: Scope) -> str:
    """A Markdown table of values, folded into two banks so that it is half as long."""
    count = (table.to - table.from_) / table.step + 1 + 1e-9
    if not 1 <= count <= MOST_ROWS:
        raise WorkingError(f"a table has from 1 to {MOST_ROWS} rows.")
    points = table.from_ + table.step * np.arange(int(count))
    places = next((places for places in range(8) if np.allclose(points, points.round(places), 0, 1e-10)), 8)
    columns = [scope.curve(formula, table.over, points) for formula in table.columns.values()]
    rows = [
        [f"**{_cell(point, places)}**", *(_cell(column[index], table.places) for column in columns)]
        for index, point in enumerate(points)
    ]
    headings = [f"${symbol_latex(table.over)}$", *table.columns]
    half = (len(rows) + 1) // 2
    rows.append([""] * len(headings))
    lines = [headings * 2, ["--:"] * 2 * len(headings), *(rows[index] + rows[half + index] for index in range(half))]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _cell(value: float, places: int) -> str:
    return f"{round(value, places) + 0:.{places}f}".replace("-", "−") if abs(value) < 1e9 else "∞"


def _prose(texts: Iterable[str], scope: Scope) -> tuple[str, ...]:
    return tuple(render_prose(scope.markdown(text)) for text in texts)


def _set_part(part: Part, variant: Variant) -> PaperPart:
    keys, scope = part.keys, variant.scope
    return PaperPart(
        name=part.name,
        label=part.label,
        kind=part.kind.name,
        marks=part.marks,
        ask_html=render_prose(scope.markdown(keys.ask)),
        hints_html=_prose(keys.hints, scope),
        entry_help=_entry_help(part),
        choices=tuple(Choice(id, render_inline(scope.markdown(words))) for id, words in (keys.choices or {}).items()),
        table=_sections(keys.table) if keys.table else None,
        shape=getattr(variant.working.parts[part.name].kind, "shape", None) if part.kind.name == "matrix" else None,
        sketch=sketch_frame(keys.sketch, scope) if keys.sketch else None,
    )


def _sections(name: str) -> Table:
    table = table_named(name)
    shown = {field: (words, read_unit(unit)) for field, (words, unit) in _COLUMNS.items() if field in table.fields}
    headings = (f"{words} ({pretty_unit(unit.text)})" for words, unit in shown.values())
    rows = (
        (row.designation, *(f"{getattr(row, field) / unit.factor:.10g}" for field, (_, unit) in shown.items()))
        for row in table.rows
    )
    return Table((f"{table.name} section", *headings), tuple(rows))


def _entry_help(part: Part) -> str:
    names = [symbol.name for symbol in part.symbols.declared]
    in_terms = f" in {', '.join(names)}" if names else ""
    if part.kind.name == "matrix":
        return f"A number or an expression{in_terms} for each entry"
    if part.kind.name == "expression":
        return "An exact number or a decimal" if not names else f"An expression{in_terms}"
    if part.kind.name == "section":
        return "Its designation, from the table"
    return "; ".join(filter(None, _about_a_quantity(part))) if part.kind.name == "quantity" else ""


def _about_a_quantity(part: Part) -> list[str | None]:
    keys, unit = part.keys, part.unit
    plain = {"": "A number", "%": "A percentage", "rad": "An angle, in radians"}.get(
        unit.text, "An angle, with its unit"
    )
    return [
        plain if unit.dimension == DIMENSIONLESS else f"{describe(unit.dimension).capitalize()}, with its unit",
        f"{keys.words.positive} is positive" if keys.words else None,
        "its size is enough" if keys.sign == "either" else None,
        f"to {keys.figures} significant figures" if keys.figures else None,
        f"to {keys.places} decimal places of {pretty_unit(unit.text) or 'a unit'}" if keys.places is not None else None,
    ]
