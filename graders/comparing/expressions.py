"""Comparing expressions by their values at seeded points: in floats, and with mpmath where floats cannot tell."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from graders.comparing.precise import OutOfReach, precise_value
from graders.comparing.sampling import Sampler, TermSampler, size_of
from graders.comparing.tolerance import BOUNDARY, EXACT, Tolerance
from graders.symbols import Samples, Symbols
from graders.tree import Computed, List, Node, Number, walk

ROUNDING = 2e-15  # of a float, relative to the size of the terms behind it
SMALLEST = 1e-280  # below this a float may have lost digits to underflow
ENOUGH_POINTS = 12
# The precise pass looks at fewer points of a longer answer, so that its time is bounded.
PRECISE_POINTS = 6
PRECISE_NODES = 240
DIGITS = 30
MOST_DIGITS = 350


class _Sampled:
    """A tree's values at a set of points. Two are equal if they hold the very same tree, which is quick to check."""

    def __init__(self, tree: Node, symbols: Symbols, points: Mapping[str, Samples]) -> None:
        self.tree, self.symbols, self.points = tree, symbols, points

    def __hash__(self) -> int:
        return id(self.tree)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Sampled) and self.tree is other.tree and self.points is other.points

    def _spread(self, values: Any) -> Samples:
        if values.ndim:
            return values
        return np.full(len(next(iter(self.points.values()), [0])), values)

    @cached_property
    def floats(self) -> tuple[Samples, Samples]:
        """The values, and a bound on their rounding error."""
        sized = Sampler(self.points).sample(self.tree)
        return self._spread(sized[0]), self._spread(size_of(sized) * ROUNDING)

    @cached_property
    def scale(self) -> Samples:
        """What a relative tolerance is a share of: the terms, shrunk to the value itself where they cancel least."""
        values = abs(self.floats[0])
        terms = self._spread(size_of(TermSampler(self.points).sample(self.tree)))
        shares = (values / terms)[values > SMALLEST]
        shares = shares[np.isfinite(shares)]
        return np.fmax(terms * min(shares.max(initial=0.0), 1.0), values)

    @cached_property
    def usable(self) -> Any:
        values, noise = self.floats
        return np.isfinite(values) & np.isfinite(noise) & np.isfinite(self.scale)

    @cached_property
    def approximate(self) -> bool:
        return any(type(each) is Computed or (type(each) is Number and each.figures) for each in walk(self.tree))

    @cached_property
    def where_real(self) -> "_Sampled":
        """Itself, or if it is real at too few of the usual points, the same tree at spare points where it is."""
        if not self.points or np.count_nonzero(~np.isnan(self.floats[0])) >= ENOUGH_POINTS:
            return self
        spare = _Sampled(self.tree, self.symbols, self.symbols.spare_points)
        chosen = np.flatnonzero(~np.isnan(spare.floats[0]))
        if not chosen.size:
            return self
        chosen = chosen[:: max(chosen.size // 64, 1)]
        return _Sampled(self.tree, self.symbols, {name: at[chosen] for name, at in spare.points.items()})

    def precisely(self, index: int, digits: int) -> Any | None:
        return precise_value(self.tree, {name: float(at[index]) for name, at in self.points.items()}, digits)


@lru_cache(maxsize=512)
def _kept(sampled: _Sampled) -> _Sampled:
    return sampled


def _sampled(tree: Node, symbols: Symbols, points: Mapping[str, Samples] | None = None) -> _Sampled:
    return _kept(_Sampled(tree, symbols, symbols.points if points is None else points))


def expressions_agree(answer: Node, reference: Node, symbols: Symbols, tolerance: Tolerance) -> bool:
    """The tolerance applies only where either side holds a decimal or a computed value; matrices go entry by entry."""
    pairs = _entries(answer, reference)
    with np.errstate(all="ignore"):
        return pairs is not None and all(_agree(*_both(*pair, symbols), tolerance) for pair in pairs)


def expression_gap(answer: Node, reference: Node, symbols: Symbols) -> float:
    """The smallest relative tolerance at which the two would agree, were it to apply; infinite if there is none."""
    pairs = _entries(answer, reference)
    if pairs is None:
        return math.inf
    with np.errstate(all="ignore"):
        return max((_gap(*_both(*pair, symbols)) for pair in pairs), default=0.0)


def value_fault(tree: Node, symbols: Symbols) -> str | None:
    """Why an expression has a real value nowhere, if so."""
    with np.errstate(all="ignore"):
        sampled = _sampled(tree, symbols)
        if math.isfinite(sampled.floats[0][0]) or np.isfinite(sampled.where_real.floats[0]).any():
            return None
    try:
        value = sampled.where_real.precisely(0, DIGITS)
    except OutOfReach:
        return "That is too large to work out. Check the powers."
    if value is None:
        return "That has no value: it divides by zero, or takes a function where it is not defined."
    if abs(value.imag) > EXACT * abs(value):
        return "That is not a real number. Check the signs under roots and logarithms."
    return None


def _entries(answer: Node, reference: Node) -> list[tuple[Node, Node]] | None:
    if not isinstance(answer, List) and not isinstance(reference, List):
        return [(answer, reference)]
    if not isinstance(answer, List) or not isinstance(reference, List) or len(answer.items) != len(reference.items):
        return None
    pairs = []
    for inner in map(_entries, answer.items, reference.items):
        if inner is None:
            return None
        pairs += inner
    return pairs


def _both(answer: Node, reference: Node, symbols: Symbols) -> tuple[_Sampled, _Sampled]:
    expected = _sampled(reference, symbols).where_real
    return _sampled(answer, symbols, expected.points), expected


def _agree(answer: _Sampled, reference: _Sampled, tolerance: Tolerance) -> bool:
    relative = tolerance.relative if tolerance.figures is None else 5 * 10.0**-tolerance.figures
    if relative > EXACT or tolerance.absolute:
        if not _within(answer, reference, max(relative, EXACT), tolerance.absolute):
            return False
        if reference.approximate or answer.approximate:
            return True
    return _within(answer, reference, EXACT, 0.0)


def _gap(answer: _Sampled, reference: _Sampled) -> float:
    if _within(answer, reference, EXACT, 0.0):
        return 0.0
    (given, noise), (expected, expected_noise) = answer.floats, reference.floats
    excess = abs(given - expected) - noise - expected_noise
    gaps = (excess / reference.scale)[reference.usable & (excess > SMALLEST)]
    gap = float(gaps.max(initial=0.0))
    return gap if EXACT / 2 < gap < math.inf and _within(answer, reference, gap * 1.001, 0.0) else math.inf


def _within(answer: _Sampled, reference: _Sampled, relative: float, absolute: float) -> bool:
    (given, noise), (expected, expected_noise) = answer.floats, reference.floats
    allowed = reference.scale * (relative * BOUNDARY)
    if absolute:
        allowed = np.maximum(allowed, absolute * BOUNDARY)
    margin = allowed - abs(given - expected)
    doubt = noise + expected_noise + SMALLEST
    if (margin < -doubt)[reference.usable].any() and np.isfinite(given[margin < -doubt]).any():
        return False
    settled = (margin >= doubt) & reference.usable
    count = np.count_nonzero(settled)
    if count == settled.size:
        return True
    # One side real and the other not: either a root of a negative number or an overflow, which floats cannot tell.
    lopsided = np.isfinite(given) != np.isfinite(expected)
    doubtful = np.flatnonzero(lopsided)
    if count < ENOUGH_POINTS:
        rest = np.flatnonzero(~settled & ~lopsided)
        doubtful = np.concatenate([doubtful[:2], rest[np.argsort(np.isnan(expected[rest]), kind="stable")]])
    return _precisely_within(answer, reference, doubtful, relative, absolute, agreed=count > 0)


def _precisely_within(
    answer: _Sampled, reference: _Sampled, doubtful: Any, relative: float, absolute: float, agreed: bool
) -> bool:
    if not doubtful.size:
        return agreed
    nodes = sum(1 for side in (answer, reference) for _ in walk(side.tree))
    count = max(1, min(PRECISE_POINTS, PRECISE_NODES // nodes))
    # Half from the front, where the likeliest are, and half from all over.
    chosen = dict.fromkeys([*doubtful[: (count + 1) // 2], *doubtful[:: -max(doubtful.size // 3, 1)]])
    for index in list(chosen)[:count]:
        verdict = _agree_at(answer, reference, int(index), relative, absolute)
        if verdict is False:
            return False
        agreed = agreed or verdict is True
    return agreed


def _agree_at(answer: _Sampled, reference: _Sampled, index: int, relative: float, absolute: float) -> bool | None:
    """None where the point says nothing, because the reference has no real value there."""
    digits = _digits_needed(answer, reference, index)
    try:
        expected = reference.precisely(index, digits)
        if expected is None or abs(expected.imag) > EXACT * abs(expected):
            return None
        given = answer.precisely(index, digits)
        if given is None:
            return False
        scale = float(reference.scale[index]) if reference.usable[index] else 0.0
        trusted = scale > 1e3 * reference.floats[1][index] + SMALLEST
        gap = abs(given - expected)
        if gap <= max(relative * max(abs(expected), scale if trusted else 0.0), absolute) * BOUNDARY:
            return True
        # Both may be zero but for rounding. If so the gap closes as digits are added.
        given, expected = answer.precisely(index, digits + DIGITS), reference.precisely(index, digits + DIGITS)
    except OutOfReach:
        return None
    return given is not None and expected is not None and bool(abs(given - expected) < gap * 1e-15)


def _digits_needed(answer: _Sampled, reference: _Sampled, index: int) -> int:
    """Enough that adding and taking away a huge term hides nothing."""
    terms = (answer.floats[1][index] + reference.floats[1][index]) / ROUNDING
    lost = terms / (reference.scale[index] or 1.0)
    return min(DIGITS + int(math.log10(lost)), MOST_DIGITS) if 1 < lost < math.inf else DIGITS
