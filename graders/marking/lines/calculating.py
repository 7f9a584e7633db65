"""Lines as they are typed: how each is read, and the value of one that ends in an equals sign.

Nothing here knows a right answer, so it may be used in an exam.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from math import isfinite

import numpy as np

from graders.expressions import tree
from graders.expressions.dimension_check import DimensionCheck, Inconsistent
from graders.marking.lines.evaluating import Points, Unjudged, value_of
from graders.marking.lines.links import Link
from graders.marking.lines.names import Names
from graders.marking.lines.page import Line, Written, read_page
from graders.reading.functions import TAKE_ANGLES
from graders.units.dimensions import DIMENSIONLESS, Dimension, Unit
from graders.units.printing import format_quantity

UsualUnit = Callable[[Dimension, float], Unit]


@dataclass(frozen=True)
class ReadLine:
    """`result` is for a line that ends in "=", unless there is a `problem`. `value` can go in an answer box."""

    read_as: str | None
    latex: str
    result: str | None = None
    problem: str = ""
    value: str | None = None


def read_lines(
    texts: Sequence[str], symbols: Collection[str], usual_unit: UsualUnit, decimal_mark: str, calculate: bool
) -> list[ReadLine]:
    calculator = _Calculator(usual_unit, decimal_mark)
    with np.errstate(all="ignore"):
        return [
            calculator.read(line, number, calculate)
            for number, line in enumerate(read_page(texts, Names(symbols), decimal_mark))
        ]


class _Calculator:
    def __init__(self, usual_unit: UsualUnit, decimal_mark: str) -> None:
        self.usual_unit, self.decimal_mark = usual_unit, decimal_mark
        self.values: dict[str, np.float64] = {}
        self.dimensions: dict[str, Dimension] = {}

    def read(self, line: Line, number: int, calculate: bool) -> ReadLine:
        result, problem, value = None, "", None
        for written in line.written:
            links = [link for link in written.links if link is None or link.line <= number]
            last = links[-1] if links else None
            try:
                result, problem = self._work(written, last), ""
            except Unjudged as error:
                result, problem = None, str(error) or "That cannot be worked out."
            value = last.piece.text if last else None
        if not line.plain.rstrip().endswith("="):
            return ReadLine(line.read_as, line.latex, value=value)
        if not calculate:
            return ReadLine(line.read_as, line.latex)
        return ReadLine(
            line.read_as, line.latex, result, problem or ("" if result else "That cannot be read as a sum."), result
        )

    def _work(self, written: Written, link: Link | None) -> str:
        try:
            si, dimension = self._measure(link)
        except Unjudged:
            if written.binds:
                self.values.pop(written.label, None)
            raise
        if written.binds:
            self.values[written.label], self.dimensions[written.label] = np.float64(si), dimension
        assert link
        unit = link.unit if link.unit and link.unit.dimension == dimension else self.usual_unit(dimension, si)
        return format_quantity(si, unit).replace("*", " ").replace(".", self.decimal_mark)

    def _measure(self, link: Link | None) -> tuple[float, Dimension]:
        if link is None:
            raise Unjudged("That cannot be read as a sum.")
        for node in tree.walk(link.node):
            takes_angle = isinstance(node, tree.Call) and node.name in TAKE_ANGLES
            if takes_angle and isinstance(angle := tree.children(node)[0], tree.Number) and angle.value > 7:
                raise Unjudged("Give the angle its unit, as in sin(30°).")
        si = float(np.ravel(value_of(link.node, {}, self._lookup))[0])
        if any(
            isinstance(node, tree.Call) and node.name in ("integral", "diff", "at") for node in tree.walk(link.node)
        ):
            dimension = None
            if any(self.dimensions.get(name, DIMENSIONLESS) != DIMENSIONLESS for name in tree.names_in(link.node)):
                raise Unjudged("An integral is worked out only in plain numbers.")
        else:
            try:
                dimension = DimensionCheck(self.dimensions).number(link.node)
            except Inconsistent as error:
                raise Unjudged(f"The units do not agree: {error.message}.") from None
        dimension = dimension or DIMENSIONLESS
        if (link.unit and dimension != link.unit.dimension) or (link.unit and dimension == DIMENSIONLESS):
            si, dimension = si * link.unit.factor, dimension * link.unit.dimension
        if not isfinite(si):
            raise Unjudged("That has no value: check for a division by zero, or the root of a negative number.")
        return si, dimension

    def _lookup(self, name: str, points: Points) -> np.float64:
        if name in points:
            return points[name]
        if name not in self.values:
            raise Unjudged(f"{name} has no value yet. Give it one on a line above.")
        return self.values[name]
