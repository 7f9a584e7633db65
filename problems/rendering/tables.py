"""Tables of values, in Markdown."""

import numpy as np

from graders.expressions.printing import symbol_latex
from problems.errors import WorkingError
from problems.format.schema import TableKeys, TrialsKeys
from problems.formulas.scope import Scope

MOST_ROWS = 100


def tabulate(table: TableKeys, scope: Scope) -> str:
    """Folded into two banks, so that it is half as long."""
    headings, rows = [f"${symbol_latex(table.over)}$", *table.columns], _rows(table, scope)
    half = (len(rows) + 1) // 2
    rows.append([""] * len(headings))
    return _markdown(headings * 2, [rows[index] + rows[half + index] for index in range(half)])


def trials(table: TrialsKeys, scope: Scope) -> str:
    """The table of a step in the solution."""
    text = _markdown([f"${symbol_latex(table.over)}$", *map(scope.markdown, table.columns)], _rows(table, scope))
    return f"{text}\n\n{_interpolation(table, scope)}" if table.interpolate else text


def _interpolation(table: TrialsKeys, scope: Scope) -> str:
    points = _points(table, scope)
    values = scope.curve([*table.columns.values()][-1], table.over, points).round(table.places)
    if not (crossings := np.flatnonzero((values[:-1] != 0) & (values[:-1] * values[1:] <= 0))).size:
        raise WorkingError("its last column does not change sign, so there is nothing to interpolate.")
    (low, high), (before, after) = (each[crossings[0] :][:2] for each in (points, np.abs(values)))
    share = rf"\frac{{{before:.{table.places}f}}}{{{before:.{table.places}f} + {after:.{table.places}f}}}"
    estimate = low + (high - low) * before / (before + after)
    return (
        f"The sign changes between {low:g} and {high:g}. A straight line between those rows gives\n\n"
        rf"$${symbol_latex(table.over)} \approx {low:g} + {high - low:g} \times {share} = {estimate:#.3g}$$"
        "\n\nCloser trials would give"
    )


def _rows(table: TableKeys, scope: Scope) -> list[list[str]]:
    points = _points(table, scope)
    places = next((places for places in range(8) if np.allclose(points, points.round(places), 0, 1e-10)), 8)
    columns = [scope.curve(formula, table.over, points) for formula in table.columns.values()]
    return [
        [f"**{_cell(point, places)}**", *(_cell(column[index], table.places) for column in columns)]
        for index, point in enumerate(points)
    ]


def _markdown(headings: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [headings, ["--:"] * len(headings), *rows])


def _points(table: TableKeys, scope: Scope) -> np.ndarray:
    first, last, step = limits = [scope.value(formula) for formula in (table.from_, table.to, table.step)]
    if any(type(each) not in (int, float) for each in limits) or step <= 0:
        raise WorkingError("a table’s from, to and step must be numbers, and its step more than zero.")
    count = (last - first) / step + 1 + 1e-9
    if not 1 <= count <= MOST_ROWS:
        raise WorkingError(f"a table has from 1 to {MOST_ROWS} rows.")
    return first + step * np.arange(int(count))


def _cell(value: float, places: int) -> str:
    return f"{round(value, places) + 0:.{places}f}".replace("-", "−") if abs(value) < 1e9 else "∞"
