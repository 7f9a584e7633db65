"""The value of a line at a few points, with its integrals and derivatives done numerically.

Arrays end in two axes: one for the alternatives that are being tried at once, and one for the points.
"""

from collections.abc import Callable, Mapping
from functools import cache
from math import prod
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.sampling import Evaluator

Points = Mapping[str, Any]
Lookup = Callable[[str, Points], Any]

LARGEST_ARRAY = 200_000
_STEP = 0.01
_STENCIL = np.array([-2.0, -1.0, 1.0, 2.0]), np.array([1.0, -8.0, 8.0, -1.0]) / 12


class Unjudged(Exception):
    """It has a name with no value, or would take too long to work out."""


def value_of(node: tree.Node, points: Points, lookup: Lookup) -> Any:
    """Use under `np.errstate(all="ignore")`. Raises `Unjudged`."""
    return _LineEvaluator(points, lookup).value(node)


class _LineEvaluator(Evaluator):
    def __init__(self, points: Points, lookup: Lookup) -> None:
        self.points, self.lookup = points, lookup

    def symbol(self, name: str) -> Any:
        return self.lookup(name, self.points)

    def call(self, node: tree.Call) -> Any:
        if node.name not in ("integral", "diff", "at"):
            return super().call(node)
        body, variable, *rest = node.arguments
        assert isinstance(variable, tree.Symbol)
        return getattr(self, f"_{node.name}")(body, variable.name, *rest)

    def _at(self, body: tree.Node, variable: str, place: tree.Node) -> Any:
        return self._with(body, variable, np.atleast_2d(self.value(place)))

    def _integral(self, body: tree.Node, variable: str, low: tree.Node, high: tree.Node) -> Any:
        start, end = self.value(low), self.value(high)
        nodes, weights = map(self._in_front, _gauss_rule())
        return np.sum(self._with(body, variable, start + (end - start) * nodes) * weights, axis=0) * (end - start)

    def _diff(self, body: tree.Node, variable: str, order: tree.Node | None = None) -> Any:
        times = 1 if order is None else order.value if isinstance(order, tree.Number) else 0
        if variable not in self.points or times not in (1, 2, 3, 4):
            raise Unjudged
        for _ in range(int(times) - 1):
            body = tree.Call("diff", (body, tree.Symbol(variable)))
        shifts, weights = map(self._in_front, _STENCIL)
        return np.sum(self._with(body, variable, self.points[variable] + _STEP * shifts) * weights, axis=0) / _STEP

    def _in_front(self, values: Any) -> Any:
        depth = max((np.ndim(each) for each in self.points.values()), default=2)
        return values.reshape(-1, *[1] * max(depth, 2))

    def _with(self, body: tree.Node, variable: str, values: Any) -> Any:
        points = {**self.points, variable: values}
        if prod(np.broadcast_shapes(*set(map(np.shape, points.values())))) > LARGEST_ARRAY / 64:
            raise Unjudged
        return _LineEvaluator(points, self.lookup).value(body)


@cache
def _gauss_rule() -> tuple[Any, Any]:
    """Six panels put an edge at each half and third of a span, where kinks usually are."""
    nodes, weights = np.polynomial.legendre.leggauss(4)
    return ((np.arange(6)[:, None] + (nodes + 1) / 2) / 6).ravel(), np.tile(weights / 12, 6)
