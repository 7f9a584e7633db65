"""A formula taken term by term, beside the terms that were expected."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from graders.comparing.rounding import is_approximate
from graders.comparing.tolerance import Tolerance, is_two_figure_rounding
from graders.expressions import tree
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Symbols

MOST_TERMS = 12
# No rounding moves a coefficient further than this.
ROUGHEST = 0.05
# A term that is never this share of the whole may be only what rounding has left of zero.
SLIGHT = 0.02
# No rounding to two figures moves a coefficient by as much as this.
TWO_FIGURES = 0.06


@dataclass(frozen=True)
class Term:
    """An expected term: the `multiple` of it that the answer has, and its greatest `share` of the whole."""

    node: tree.Node
    multiple: float
    share: float
    coefficient: float


def fit_terms(answer: tree.Node, expected: tree.Node, symbols: Symbols) -> list[Term]:
    """Empty unless the answer is made of the expected terms and no others. Like terms are gathered."""
    if (fitted := _fitted(answer, expected, symbols)) is None:
        return []
    nodes, coefficients, table, given = fitted
    multiples, _, rank, _ = np.linalg.lstsq(table, given)
    if rank < len(nodes) or np.abs(table @ multiples - given).max() > 1e-7:
        return []
    facts = zip(nodes, multiples, np.abs(table).max(axis=0), coefficients, strict=True)
    return [Term(node, float(multiple), float(share), float(size)) for node, multiple, share, size in facts]


class _Fit(NamedTuple):
    """The `table` of the expected terms, and what the answer has `given`, as shares of their size at each point."""

    nodes: list[tree.Node]
    coefficients: np.ndarray
    table: np.ndarray
    given: np.ndarray


def _fitted(answer: tree.Node, expected: tree.Node, symbols: Symbols) -> _Fit | None:
    nodes, table = _columns(expected, symbols)
    if not nodes:
        return None
    given, scale = _values(answer, symbols), np.abs(table).sum(axis=1)
    rows = np.isfinite(given) & np.isfinite(table).all(axis=1) & (scale > 0)
    given = given[rows] / scale[rows]
    if len(given) <= len(nodes) or not np.isfinite(given).all():
        return None
    return _Fit(nodes, table[-1], table[rows] / scale[rows, None], given)


@lru_cache(maxsize=256)
def _columns(expected: tree.Node, symbols: Symbols) -> tuple[list[tree.Node], np.ndarray]:
    nodes = _terms(expected)
    if len(nodes) > MOST_TERMS or tree.lacks_closed_form(expected) or isinstance(expected, tree.List):
        nodes = []
    columns = _gathered([(node, evaluate(node, _points(symbols))) for node in nodes])
    return [node for node, _ in columns], np.transpose([values for _, values in columns])


@lru_cache(maxsize=64)
def _values(answer: tree.Node, symbols: Symbols) -> np.ndarray:
    return evaluate(answer, _points(symbols))


@lru_cache(maxsize=256)
def _points(symbols: Symbols) -> dict[str, np.ndarray]:
    """The last has every symbol at 1, where a term is its coefficient."""
    return {name: np.append(values, 1.0) for name, values in symbols.points.items()} or {"": np.ones(3)}


def has_a_sum(node: tree.Node) -> bool:
    return any(type(each) is tree.Sum for each in tree.walk(node))


def one_is_plainly_off(answer: tree.Node, expected: tree.Node, symbols: Symbols, tolerance: Tolerance) -> bool:
    """A small term can be far out while the whole stays within the tolerance."""
    if tolerance.absolute or not is_approximate(answer) or not has_a_sum(answer):
        return False
    allowed = ROUGHEST + tolerance.relative
    return any(
        term.share > SLIGHT and abs(term.multiple - 1) > allowed for term in fit_terms(answer, expected, symbols)
    )


def are_rounded_from(answer: tree.Node, expected: tree.Node, symbols: Symbols, tolerance: Tolerance) -> bool:
    """Each coefficient is within the tolerance, or is the right one to two figures and was typed as such."""
    fitted = _fitted(answer, expected, symbols) if tolerance.relative else None
    if fitted is None or np.abs(fitted.given - fitted.table.sum(axis=1)).max() > TWO_FIGURES + tolerance.relative:
        return False
    terms = fit_terms(answer, expected, symbols)
    typed = {float(node.value) for node in tree.walk(answer) if isinstance(node, tree.Number)}

    def is_rounded(term: Term) -> bool:
        size = abs(term.coefficient)
        return any(
            np.isclose(each, term.multiple * size, 1e-7, 0) and is_two_figure_rounding(each, size) for each in typed
        )

    off = [term for term in terms if abs(term.multiple - 1) > tolerance.relative]
    return any(map(is_rounded, terms)) and all(map(is_rounded, off))


def _gathered(columns: list[tuple[tree.Node, np.ndarray]]) -> list[tuple[tree.Node, np.ndarray]]:
    gathered: list[tuple[tree.Node, np.ndarray]] = []
    with np.errstate(all="ignore"):
        for node, values in columns:
            for index, (like, others) in enumerate(gathered):
                ratios = (values / others)[np.isfinite(values / others)]
                if ratios.size and np.allclose(ratios, ratios[0], 1e-9, 0):
                    gathered[index] = like, others + values
                    break
            else:
                gathered.append((node, values))
    return [(node, values) for node, values in gathered if (np.abs(values) > 0).any()]


def _terms(node: tree.Node) -> list[tree.Node]:
    match node:
        case tree.Sum(terms):
            return [inner for term in terms for inner in _terms(term)]
        case tree.Negative(operand):
            return [tree.Negative(term) for term in _terms(operand)]
        case tree.Quotient(top, bottom):
            return [tree.Quotient(term, bottom) for term in _terms(top)]
        case tree.Power(tree.Sum() as base, tree.Number(value)) if value == 2:
            return _terms(tree.Product((base, base)))
        case tree.Product(factors):
            choices = [_terms(factor) for factor in factors]
            if math.prod(map(len, choices)) <= MOST_TERMS:
                return [tree.Product(each) for each in product(*choices)]
    return [node]
