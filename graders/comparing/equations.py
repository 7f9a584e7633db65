"""Two equations are the same if each holds wherever the other does. The solutions are found along seeded lines."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from graders.expressions.sampling import Sampler, TermSampler, size_of
from graders.expressions.symbols import POINTS_IN_BAND, Declared, Samples, Symbols
from graders.expressions.tree import Condition, Negative, Node, Sum, names_in

EXACT = 1e-8
MOST_VARIABLES = 8
# Solutions kept on each line: the nearest to zero, since a wave has no end of them.
MOST_ON_A_LINE = 4
_LINES = np.r_[:8, POINTS_IN_BAND : POINTS_IN_BAND + 3, 2 * POINTS_IN_BAND : 2 * POINTS_IN_BAND + 3]
_SIZES = np.concatenate([np.geomspace(1e-13, 0.02, 40), np.geomspace(0.021, 30, 700), np.geomspace(33, 1e13, 40)])
_NARROWINGS, _CUTS = 13, np.linspace(0, 1, 17)


@dataclass(frozen=True, eq=False)
class Solutions:
    points: Mapping[str, Samples]
    count: int


def residual(equation: Node) -> Node:
    assert isinstance(equation, Condition)
    return Sum((equation.left, Negative(equation.right)))


def equation_gap(answer: Node, reference: Node, symbols: Symbols) -> float:
    """The most by which either fails to balance at a solution of the other, as a share of one side."""
    typed, wanted = residual(answer), residual(reference)
    with np.errstate(all="ignore"):
        if _is_a_multiple(typed, wanted, symbols):
            return 0.0
        if always_holds(answer, symbols):
            return math.inf
        # Where positive symbols give no solution, as in A + B = 0, they may be negative.
        signed = not _solutions(wanted, symbols, False).count
        right = _solutions(wanted, symbols, signed)
        if not right.count or (gap := _imbalance(typed, right)) > 0.5:
            return gap if right.count else math.inf
        own = _solutions(typed, symbols, signed)
        # One that only touches zero, as a square does, shows no solutions of its own.
        return max(gap, _imbalance(wanted, own)) if own.count else gap if gap <= EXACT else math.inf


def always_holds(equation: Node, symbols: Symbols) -> bool:
    with np.errstate(all="ignore"):
        sized = Sampler(symbols.points).sample(residual(equation))
        return not np.any(abs(sized[0]) > 1e-12 * size_of(sized))


def _is_a_multiple(one: Node, other: Node, symbols: Symbols) -> bool:
    (first, _), (second, size) = (Sampler(symbols.points).sample(each) for each in (one, other))
    ratios = np.atleast_1d(first / second)[np.atleast_1d(abs(second) > 1e-4 * size)]
    return bool(ratios.size and ratios[0] and np.ptp(ratios) <= 1e-10 * abs(ratios[0]))


def _imbalance(node: Node, solutions: Solutions) -> float:
    """A solution at which the other equation has no value says nothing, as long as some do."""
    sized = Sampler(solutions.points).sample(node)
    exact = abs(sized[0]) <= EXACT * size_of(sized)
    # Like terms are gathered, or a large one on both sides would hide anything. That needs other points too.
    wider = {name: np.concatenate([at, at * (1.1 + 0.13 * n)]) for n, (name, at) in enumerate(solutions.points.items())}
    terms = np.broadcast_to(size_of(TermSampler(wider).sample(_flat(node))), 2 * solutions.count)[: solutions.count]
    shares = np.where(exact & (abs(sized[0]) <= 1e-4 * terms) | (sized[0] == 0), 0.0, 2 * abs(sized[0]) / terms)
    return float(np.nanmax(shares)) if np.count_nonzero(np.isfinite(shares)) * 4 >= solutions.count else math.inf


def _flat(node: Node) -> Node:
    def terms(each: Node) -> list[Node]:
        if isinstance(each, Negative):
            return [Negative(term) for term in terms(each.operand)]
        return [term for inner in each.terms for term in terms(inner)] if isinstance(each, Sum) else [each]

    return Sum(tuple(terms(node)))


@lru_cache(maxsize=256)
def _solutions(node: Node, symbols: Symbols, signed: bool) -> Solutions:
    used = [each for each in symbols.declared if each.name in names_in(node)]
    found = [_along(node, variable, symbols, signed) for variable in used[:MOST_VARIABLES]]
    points = {name: np.concatenate([each[name] for each in found] or [np.empty(0)]) for name in sorted(symbols.names)}
    return Solutions(points, len(next(iter(points.values()), ())))


def _along(node: Node, variable: Declared, symbols: Symbols, signed: bool) -> dict[str, Samples]:
    def values(rows: Mapping[str, Samples], at: Samples) -> Samples:
        points = {**{name: each[:, None] for name, each in rows.items()}, variable.name: at}
        return np.broadcast_to(Sampler(points).sample(node)[0], (len(rows[variable.name]), len(at[0])))

    rows = {name: each[_LINES] for name, each in symbols.points.items()}
    grid = np.concatenate([-_SIZES[::-1], _SIZES]) if signed or variable.real else _SIZES
    if variable.range and not signed:
        grid = np.linspace(*variable.range, 202)[1:-1] * (1 + 1e-7)
    on_grid = values(rows, grid[None, :])
    crosses = (on_grid[:, :-1] > 0) != (on_grid[:, 1:] > 0)
    crosses &= np.isfinite(on_grid[:, :-1] + on_grid[:, 1:]) & _is_plain(node, rows, variable.name, grid)
    outwards = np.argsort(abs(grid[1:]))
    crosses[:, outwards] &= np.cumsum(crosses[:, outwards], axis=1) <= 2 * MOST_ON_A_LINE
    line, place = np.nonzero(crosses)
    rows = {name: each[line] for name, each in rows.items()}
    if not len(line):
        return rows
    low, high, each = grid[place], grid[place + 1], np.arange(len(line))
    for _ in range(_NARROWINGS):
        cuts = low[:, None] + (high - low)[:, None] * _CUTS
        above = values(rows, cuts) > 0
        first = np.argmax(above[:, :-1] != above[:, 1:], axis=1)
        low, high = cuts[each, first], cuts[each, first + 1]
    # The sign changes at a pole too, but there the values grow as the ends close in.
    at_ends = np.maximum(abs(on_grid[line, place]), abs(on_grid[line, place + 1]))
    is_root = abs(values(rows, low[:, None])[:, 0]) <= 1e-7 * at_ends
    return {name: each[is_root] for name, each in {**rows, variable.name: low}.items()}


def _is_plain(node: Node, rows: Mapping[str, Samples], variable: str, grid: Samples) -> Samples:
    """Whether a change of sign between two points is more than the rounding of floats."""
    sized = Sampler({**{name: each[:, None] for name, each in rows.items()}, variable: grid[None, :]}).sample(node)
    clear = np.broadcast_to(abs(sized[0]) > 1e-10 * size_of(sized), (len(rows[variable]), len(grid)))
    return clear[:, :-1] | clear[:, 1:]
