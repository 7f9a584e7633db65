"""Whether an answer is the reference with its numbers rightly rounded, however much its terms then cancel."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

import numpy as np

from graders.comparing.curves import steps_in
from graders.expressions.sampling import Sampler, size_of
from graders.expressions.symbols import Samples, Symbols
from graders.expressions.tree import (
    Computed,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Symbol,
    children,
    renamed,
    walk,
    with_children,
)

USUAL_FIGURES = 3
MOST_NUMBERS = 30
_TRIES = 4
_NUDGE = 1e-4
_CLOSE, _FAR = 1e-6, 0.02


def is_rounding_of(answer: Node, reference: Node, points: Mapping[str, Samples], room: float) -> bool:
    """Whether numbers that round to those typed would make the two the same. `room` scales how far they may move."""
    numbers = list(rounded_numbers(answer))
    if not 0 < len(numbers) <= MOST_NUMBERS:
        return False
    typed = np.array([float(each.value) for each in numbers])
    leeway = room * np.array([_leeway(each) for each in numbers])

    def values(moves: Samples) -> Samples:
        new = (Number(Fraction(each), 15) for each in typed + moves * leeway)
        return np.atleast_1d(Sampler(points).sample(_with_numbers(answer, new))[0])

    wanted = Sampler(points).sample(reference)
    weights = 1 / (size_of(wanted) + size_of(Sampler(points).sample(answer)))
    moves = np.zeros(len(numbers))
    for _ in range(_TRIES):
        now = values(moves)
        gaps = _finite((wanted[0] - now) * weights)
        if abs(gaps).max() <= _CLOSE:
            return bool(np.isfinite(now - wanted[0]).any())
        if abs(gaps).max() > _FAR:
            return False
        slopes = _finite(np.stack([(values(moves + each) - now) * weights for each in _NUDGE * np.eye(len(moves))], 1))
        # A number that is already at its limit leaves the rest of the work to the others.
        free = (abs(moves) < 1) | (moves * (gaps @ slopes) < 0)
        moves = np.clip(moves + np.linalg.lstsq(slopes * free / _NUDGE, gaps, rcond=1e-7)[0], -1, 1)
    return False


def with_steps_of(reference: Node, answer: Node, symbols: Symbols, room: float) -> Node:
    """The answer, with each step whose place is only rounded moved to where the reference has it."""
    rounded = [step for step in steps_in(answer) if may_be_rounded(step)]
    wanted = steps_in(reference) if rounded else []
    moved = {
        step: other
        for step in rounded
        if step not in wanted
        for other in wanted
        if is_rounding_of(step, other, symbols.points, room)
    }
    return renamed(answer, moved) if moved else answer


def may_be_rounded(node: Node) -> bool:
    """It has a decimal; or a whole number of two figures or more, and no fraction to show that it is meant exactly."""
    if is_approximate(node):
        return True
    fractions = (each for each in walk(node) if isinstance(each, Quotient) and len(list(_coefficients(each))) > 1)
    return any(each.value >= 10 for each in rounded_numbers(node)) and not any(fractions)


def rounded_numbers(node: Node) -> Iterator[Number]:
    """In the order written. Whole powers and the numbers of a fraction are exact."""
    if isinstance(node, Number):
        yield from [node] if node.value else []
    else:
        for child, exact in _children(node):
            yield from () if exact else rounded_numbers(child)


def _children(node: Node) -> Iterator[tuple[Node, bool]]:
    """Each with whether it is to be left as it is."""
    several = isinstance(node, Product | Quotient) and sum(1 for _ in _coefficients(node)) > 1
    for index, child in enumerate(children(node)):
        if several:
            yield child, not is_approximate(child)
        else:
            yield child, isinstance(node, Power) and index == 1 and not is_approximate(child)


def is_approximate(node: Node) -> bool:
    if type(node) is Number:
        return node.figures is not None
    return type(node) is not Symbol and (type(node) is Computed or any(map(is_approximate, children(node))))


def _coefficients(node: Node) -> Iterator[Number]:
    if isinstance(node, Number):
        yield node
    elif isinstance(node, Product | Quotient | Negative):
        for child in children(node):
            yield from _coefficients(child)


def _with_numbers(node: Node, new: Iterator[Number]) -> Node:
    if isinstance(node, Number):
        return next(new) if node.value else node
    return with_children(node, tuple(child if exact else _with_numbers(child, new) for child, exact in _children(node)))


def _leeway(number: Number) -> float:
    """Half a unit in the third figure. Further figures may be a unit or two out, from rounding on the way."""
    first = math.floor(math.log10(number.value) + 1e-12)
    figures = number.figures or len(str(number.value.numerator).rstrip("0"))
    return 10.0 ** (first + 1) * (0.501 * 10.0**-USUAL_FIGURES if figures <= USUAL_FIGURES else 2 * 10.0**-figures)


def _finite(values: Samples) -> Samples:
    return np.nan_to_num(values, posinf=0, neginf=0)
