"""A formula as a curve along one of its symbols: its steps, and lines of points that fall on both sides of each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from graders.expressions.sampling import STEPPED, evaluate
from graders.expressions.symbols import POINTS_IN_BAND, Declared, Samples, Symbols
from graders.expressions.tree import Call, Negative, Node, Number, Sum, Symbol, names_in, walk

# The names that a position, a time or an angle usually has, the likeliest first.
COORDINATES = ("x", "z", "y", "s", "t", "r", "theta", "phi", "xi", "eta")
MOST_STEPS = 12
MOST_VARIABLES = 3
_SHARES = np.linspace(0, 1, 41)[1:] - 1e-7
_AROUND_A_STEP = np.array([0.5, 0.9, 1 - 1e-6, 1 + 1e-6, 1.1, 1.25, 1.5, 2])
_LINES = np.r_[: POINTS_IN_BAND // 2, POINTS_IN_BAND : 4 * POINTS_IN_BAND : 6]


@dataclass(frozen=True)
class Lines:
    """Rows of points, along each of which only `variable` changes. `along` has its values, in rising order."""

    variable: Declared
    along: Samples
    others: Mapping[str, Samples]

    @cached_property
    def points(self) -> Mapping[str, Samples]:
        spread = {name: np.repeat(values, len(self.along[0])) for name, values in self.others.items()}
        return {**spread, self.variable.name: self.along.ravel()}

    def peaks(self, values: Samples) -> Samples:
        """The curve's greatest size, for each point. With no range its end is unknown, so it is the greatest so far."""
        sizes = np.nan_to_num(abs(values), posinf=0).reshape(self.along.shape)
        if self.variable.range:
            return np.repeat(sizes.max(axis=1), len(sizes[0]))
        outwards = np.argsort(abs(self.along), axis=1)
        peaks = np.empty_like(sizes)
        np.put_along_axis(peaks, outwards, np.maximum.accumulate(np.take_along_axis(sizes, outwards, 1), axis=1), 1)
        return peaks.ravel()


def steps_in(node: Node) -> list[Node]:
    """For each place where the formula changes, something that is zero there."""
    return [each for each in dict.fromkeys(_steps(node)) if names_in(each)][:MOST_STEPS]


def _steps(node: Node) -> Iterator[Node]:
    for call in walk(node):
        if not isinstance(call, Call) or call.name not in STEPPED:
            continue
        if call.name != "sign":
            for one, other in combinations(call.arguments[:4], 2):
                yield one if isinstance(other, Number) and not other.value else Sum((one, Negative(other)))
        elif not isinstance(call.arguments[0], Call):
            yield call.arguments[0]


def a_step_is_misplaced(typed: list[Node], wanted: list[Node], symbols: Symbols, relative: float) -> bool:
    """Each has a step that the other lacks. The curve may hardly show it, but the load is in the wrong place."""

    def is_among(step: Node, others: list[Node]) -> bool:
        if step in others:
            return True
        name = variable_of(step, symbols) or ""
        places = (_where_zero(each, name, symbols.points) for each in others if name in names_in(each))
        return any(np.allclose(each, _where_zero(step, name, symbols.points), relative, 0) for each in places)

    return not all(is_among(step, wanted) for step in typed) and not all(is_among(step, typed) for step in wanted)


def variable_of(node: Node, symbols: Symbols) -> str | None:
    """The symbol that a formula is likeliest to be a function of."""
    names = names_in(node)
    ranged = (each.name for each in symbols.declared if each.range)
    written = (each.name for each in walk(node) if isinstance(each, Symbol))
    return next((name for name in (*COORDINATES, *ranged, *written) if name in names), None)


def lines_for(reference: Node, steps: list[Node], symbols: Symbols) -> list[Lines]:
    """Along the reference's coordinate, or else whatever changes its shape; and across every step."""
    shaping = [name for name in sorted(names_in(reference)) if not _only_scales(reference, name, symbols)]
    named = [name for name in COORDINATES if name in shaping][:1] or shaping
    crossing = [variable_of(step, symbols) for step in steps]
    chosen = list(dict.fromkeys([*crossing, *named]))[:MOST_VARIABLES]
    return [_lines(each, steps, symbols) for each in symbols.declared if each.name in chosen]


def _only_scales(node: Node, name: str, symbols: Symbols) -> bool:
    points = symbols.points
    ratios = evaluate(node, {**points, name: points[name] * 0.7}) / evaluate(node, points)
    ratios = ratios[np.isfinite(ratios)]
    return not ratios.size or bool(np.ptp(ratios) <= 1e-7 * abs(ratios[0]))


def _lines(variable: Declared, steps: list[Node], symbols: Symbols) -> Lines:
    base = {name: values[_LINES] for name, values in symbols.points.items()}
    own = base[variable.name][:, None]
    places = [_where_zero(step, variable.name, base) for step in steps if variable.name in names_in(step)]
    around = [place[:, None] * _AROUND_A_STEP for place in places]
    if variable.range:
        low, high = variable.range
        even = np.broadcast_to(low + (high - low) * _SHARES, (len(own), len(_SHARES)))
    else:
        low, high = -np.inf if variable.real else 0, np.inf
        even = 2 * own * _SHARES
    along = np.concatenate([even, *around], axis=1)
    along = np.sort(np.where((low < along) & (along < high), along, own), axis=1)
    return Lines(variable, along, {name: values for name, values in base.items() if name != variable.name})


def _where_zero(node: Node, name: str, base: Mapping[str, Samples]) -> Any:
    """By secants. One is enough for the usual x − a."""
    before, last = base[name], base[name] * 1.5
    was = evaluate(node, base)
    for _ in range(8):
        now = evaluate(node, {**base, name: last})
        move = np.nan_to_num(now * (last - before) / (now - was), posinf=0, neginf=0)
        before, last, was = last, last - move, now
        if np.all(abs(move) <= 1e-9 * abs(last)):
            break
    return last
