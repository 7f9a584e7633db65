"""A variant as it is set for a student. Nothing here holds a reference answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from graders.expressions.printing import symbol_latex
from problems.errors import WorkingError
from problems.format.schema import TableKeys
from problems.formulas.scope import Scope
from problems.model.parts import Part
from problems.rendering.figures import figures_of
from problems.typesetting.prose import render_prose
from problems.variants.variant import Variant

MOST_ROWS = 100


@dataclass(frozen=True)
class PaperPart:
    """`settings` is for the widget of the part's kind."""

    name: str
    label: str
    kind: str
    marks: float
    ask_html: str
    hints_html: tuple[str, ...]
    entry_help: str
    settings: dict[str, Any]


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
        figures=figures_of(keys, variant),
        hints_html=_prose(keys.hints, scope),
        parts=tuple(_set_part(part, scope) for part in variant.question.parts.values()),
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


def _set_part(part: Part, scope: Scope) -> PaperPart:
    return PaperPart(
        name=part.name,
        label=part.label,
        kind=part.kind.name,
        marks=part.marks,
        ask_html=render_prose(scope.markdown(part.keys.ask)),
        hints_html=_prose(part.keys.hints, scope),
        entry_help=part.kind.help(),
        settings={"show_that": True} if part.keys.show_that else part.kind.widget_settings(scope),
    )
