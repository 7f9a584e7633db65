"""Comparing expressions by their values at seeded points: in floats, and with mpmath where floats cannot tell."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from graders.comparing.curves import Lines, a_step_is_misplaced, lines_for, steps_in
from graders.comparing.rounding import is_approximate, is_rounding_of, may_be_rounded, with_steps_of
from graders.comparing.tolerance import BOUNDARY, EXACT, Tolerance
from graders.expressions.precise import OutOfReach, precise_value
from graders.expressions.sampling import PlainSampler, TermSampler, size_of
from graders.expressions.symbols import Samples, Symbols
from graders.expressions.tree import List, Node, lacks_closed_form, walk

ROUNDING = 2e-15  # of a float, relative to the size of the terms behind it
SMALLEST = 1e-280  # below this a float may have lost digits to underflow
ENOUGH_POINTS = 12
# The precise pass looks at fewer points of a longer answer, so that its time is bounded.
PRECISE_POINTS = 6
PRECISE_NODES = 240
DIGITS = 30
MOST_DIGITS = 350
# Where terms cancel, a curve may be out by this many times the tolerance of its own peak.
OF_THE_PEAK = 2.85
# No rounding to three figures moves a formula by more than this many times the tolerance of its terms.
ROUNDING_REACH = 2.5
FAR = 0.2
USUAL = Tolerance().relative


class _Sampled:
    """A tree's values at a set of points, with a bound on their rounding error."""

    def __init__(self, tree: Node, symbols: Symbols, points: Mapping[str, Samples]) -> None:
        self.tree, self.symbols, self.points = tree, symbols, points
        self._allowed: dict[float, Samples] = {}
        self.strained = False  # whether a float overflowed or underflowed on the way
        with np.errstate(divide="ignore", invalid="ignore", over="call", under="call", call=self._note_strain):
            sampler = PlainSampler(points)
            sized = sampler.sample(tree)
            self.stepped = sampler.met_a_step
            self.values = self._spread(sized[0])
            self.noise = self._spread(size_of(sized)) * ROUNDING

    def _note_strain(self, kind: str, flag: int) -> None:
        self.strained = True

    def _spread(self, values: Any) -> Samples:
        return values if values.ndim else np.full(len(next(iter(self.points.values()), [0])), values)

    @cached_property
    def scale(self) -> Samples:
        """What a relative tolerance is a share of: the terms, shrunk to the value itself where they cancel least.

        It is NaN at points where floats give no value.
        """
        values = abs(self.values)
        terms = self._spread(size_of(TermSampler(self.points).sample(self.tree)))
        shares = (values / terms)[values > SMALLEST]
        scale = np.fmax(terms * min(shares[np.isfinite(shares)].max(initial=0.0), 1.0), values)
        return np.where(np.isfinite(values + self.noise + scale), scale, np.nan)

    def allowed(self, relative: float) -> Samples:
        """Remembered, since a reference meets every answer at the same two or three tolerances."""
        if (allowed := self._allowed.get(relative)) is None:
            allowed = self.scale * (relative * BOUNDARY)
            if len(self._allowed) < 4:
                self._allowed[relative] = allowed
        return allowed

    @cached_property
    def doubt(self) -> Samples:
        return self.noise + SMALLEST

    @cached_property
    def glance(self) -> tuple[float, float, float, Samples] | None:
        """Its value, doubt and scale at the first point, and what it leaves of the exact tolerance at every point.

        None unless it is smooth, and of a size at which sums with it cannot overflow.
        """
        with np.errstate(all="ignore"):
            if self.stepped or self.strained or not np.all(self.scale + self.noise < 1 / SMALLEST):
                return None
            return self.values.item(0), self.doubt.item(0), self.scale.item(0), self.allowed(EXACT) - self.doubt

    @cached_property
    def approximate(self) -> bool:
        return is_approximate(self.tree)

    @cached_property
    def is_curve(self) -> bool:
        """Whether its terms cancel anywhere, so that its size is not theirs."""
        return bool(np.any(self.scale > 1.01 * abs(self.values)))

    @cached_property
    def lines(self) -> list[Lines]:
        return lines_for(self.tree, self.steps, self.symbols)

    @cached_property
    def steps(self) -> list[Node]:
        return steps_in(self.tree) if self.stepped else []

    @cached_property
    def where_real(self) -> "_Sampled":
        """Itself, or if it is real at too few of the usual points, the same tree at spare points where it is."""
        if not self.points or np.count_nonzero(~np.isnan(self.values)) >= ENOUGH_POINTS:
            return self
        spare = _Sampled(self.tree, self.symbols, self.symbols.spare_points)
        chosen = np.flatnonzero(~np.isnan(spare.values))
        if not chosen.size:
            return self
        chosen = chosen[:: max(chosen.size // 64, 1)]
        return _Sampled(self.tree, self.symbols, {name: at[chosen] for name, at in spare.points.items()})

    def precisely(self, index: int, digits: int) -> Any | None:
        return precise_value(self.tree, {name: float(at[index]) for name, at in self.points.items()}, digits)


class _Kept:
    """By identity, which is far quicker than hashing a tree. An entry holds its tree and points, so no id is reused."""

    def __init__(self, most: int) -> None:
        self.most = most
        self.entries: dict[tuple[int, int], _Sampled] = {}

    def sampled(self, tree: Node, symbols: Symbols, points: Mapping[str, Samples]) -> _Sampled:
        key = id(tree), id(points)
        if (sampled := self.entries.get(key)) is None:
            sampled = _references.entries.get(key) or _answers.entries.get(key) or _Sampled(tree, symbols, points)
            if len(self.entries) >= self.most:
                self.entries.clear()
            self.entries[key] = sampled
        return sampled


# An answer is not wanted after its own script, and keeping many makes work for the garbage collector.
_references, _answers = _Kept(512), _Kept(32)


def expressions_agree(answer: Node, reference: Node, symbols: Symbols, tolerance: Tolerance) -> bool:
    """The tolerance applies only where either side holds a decimal or a computed value; matrices go entry by entry."""
    if type(answer) is not List and type(reference) is not List:
        return _entries_agree(answer, reference, symbols, tolerance)
    pairs = _entries(answer, reference)
    return pairs is not None and all(_entries_agree(*pair, symbols, tolerance) for pair in pairs)


def expression_gap(answer: Node, reference: Node, symbols: Symbols) -> float:
    """The smallest relative tolerance at which the two would agree, were it to apply; infinite if there is none."""
    pairs = _entries(answer, reference)
    if pairs is None:
        return math.inf
    with np.errstate(all="ignore"):
        return max((_gap(*_both(*pair, symbols)) for pair in pairs), default=0.0)


def value_fault(tree: Node, symbols: Symbols) -> str | None:
    """Why an expression has a real value nowhere, if so."""
    sampled = _answers.sampled(tree, symbols, symbols.points)
    if math.isfinite(sampled.values.item(0)) or np.isfinite(sampled.where_real.values).any():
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
    expected = _references.sampled(reference, symbols, symbols.points).where_real
    return _answers.sampled(answer, symbols, expected.points), expected


def _entries_agree(answer: Node, reference: Node, symbols: Symbols, tolerance: Tolerance) -> bool:
    given, expected = _both(answer, reference, symbols)
    relative = tolerance.relative if tolerance.figures is None else 5 * 10.0**-tolerance.figures
    relative = relative if relative > EXACT else EXACT
    if (verdict := _at_a_glance(given, expected, ROUNDING_REACH * relative, tolerance.absolute)) is not None:
        return verdict
    with np.errstate(all="ignore"):
        return _agree(given, expected, relative, tolerance.absolute)


def _at_a_glance(answer: _Sampled, reference: _Sampled, reach: float, absolute: float) -> bool | None:
    """Most answers are far out at the very first point, or are the same at all of them. None for the others."""
    if answer.stepped or answer.strained or not (glance := reference.glance):
        return None
    expected, doubt, scale, spare = glance
    least = abs(answer.values.item(0) - expected) - (answer.noise.item(0) + doubt)
    if least > scale * (reach * BOUNDARY) and least > absolute * BOUNDARY:
        return False
    same = abs(answer.values - reference.values) <= spare - answer.noise
    return True if np.count_nonzero(same) == same.size else None


def _agree(answer: _Sampled, reference: _Sampled, relative: float, absolute: float) -> bool:
    room = min(relative / USUAL, 1.0)
    stepped = answer.stepped or reference.stepped
    typed = answer
    if stepped and relative > EXACT:
        answer = _steps_aligned(answer, reference, room)
    pair = _Pair(answer, reference)
    if pair.within(EXACT, 0.0) and not (stepped and _differ_at_a_step(answer, reference)):
        return True
    if relative <= EXACT and not absolute:
        return False
    if pair.is_far_out(relative, absolute) if stepped else not pair.within(ROUNDING_REACH * relative, absolute):
        return False
    return _nearly_agree(pair, typed, relative, absolute, room)


def _nearly_agree(pair: "_Pair", typed: _Sampled, relative: float, absolute: float, room: float) -> bool:
    """Within the tolerance, or only rounded. `typed` is the answer before its steps were aligned."""
    answer, reference = pair.answer, pair.reference
    approximate, rounded = reference.approximate or typed.approximate, may_be_rounded(typed.tree)
    if not (approximate or rounded) or a_step_is_misplaced(answer.steps, reference.steps, answer.symbols, relative):
        return False
    along = _along_lines(answer, reference) if answer.stepped or reference.stepped or reference.is_curve else []
    if approximate and pair.within(relative, absolute) and all(each.is_close(relative, absolute) for each in along):
        return True
    if not rounded or not all(each.is_within_reach(relative) for each in along):
        return False
    points = {
        name: np.concatenate([at, *(each.lines.points[name] for each in along)]) for name, at in answer.points.items()
    }
    return is_rounding_of(answer.tree, reference.tree, points, room)


def _steps_aligned(answer: _Sampled, reference: _Sampled, room: float) -> _Sampled:
    tree = with_steps_of(reference.tree, answer.tree, answer.symbols, room)
    return answer if tree is answer.tree else _Sampled(tree, answer.symbols, answer.points)


def _differ_at_a_step(answer: _Sampled, reference: _Sampled) -> bool:
    return not all(each.is_close(EXACT, 0.0) for each in _along_lines(answer, reference))


def _along_lines(answer: _Sampled, reference: _Sampled) -> list["_Curves"]:
    if lacks_closed_form(reference.tree):
        return []
    others = [step for step in answer.steps if step not in reference.steps]
    every = lines_for(reference.tree, reference.steps + others, reference.symbols) if others else reference.lines
    return [_Curves(answer, reference, lines) for lines in every]


class _Curves:
    """Two formulas along lines. A point at which either has no value says nothing here."""

    def __init__(self, answer: _Sampled, reference: _Sampled, lines: Lines) -> None:
        self.lines = lines
        self.reference = _Sampled(reference.tree, reference.symbols, lines.points)
        pair = _Pair(_Sampled(answer.tree, answer.symbols, lines.points), self.reference)
        # A number that was worked out in floats has some error of its own.
        self.gap = pair.gap - 1e3 * pair.doubt
        self.peaks = lines.peaks(self.reference.values)

    def is_close(self, relative: float, absolute: float) -> bool:
        """Against the curve's own size: its terms may be far larger."""
        return not np.any(self.gap > np.maximum(OF_THE_PEAK * relative * self.peaks, absolute * BOUNDARY))

    def is_within_reach(self, relative: float) -> bool:
        terms = self.lines.peaks(self.reference.noise / ROUNDING)
        return not np.any(self.gap > ROUNDING_REACH * relative * terms)

    @property
    def share_of_peak(self) -> float:
        return float(np.fmax.reduce(self.gap / self.peaks, initial=0.0))


def _gap(answer: _Sampled, reference: _Sampled) -> float:
    if not (answer.stepped or reference.stepped):
        return _gap_at_points(answer, reference)
    answer = _steps_aligned(answer, reference, 1.0)
    if (gap := _gap_at_points(answer, reference)) > FAR:
        return gap
    return max([gap, *(each.share_of_peak / OF_THE_PEAK for each in _along_lines(answer, reference))])


def _gap_at_points(answer: _Sampled, reference: _Sampled) -> float:
    pair = _Pair(answer, reference)
    if pair.within(EXACT, 0.0):
        return 0.0
    gap = float(np.fmax.reduce(pair.least / reference.scale, initial=0.0))
    return gap if EXACT / 2 < gap < math.inf and pair.within(gap * 1.001, 0.0) else math.inf


class _Pair:
    """The least and the most that two expressions may differ by at each point, given the rounding of floats."""

    def __init__(self, answer: _Sampled, reference: _Sampled) -> None:
        self.answer, self.reference = answer, reference
        self.strained = answer.strained or reference.strained
        self.gap, self.doubt = abs(answer.values - reference.values), answer.noise + reference.doubt

    @property
    def least(self) -> Samples:
        return self.gap - self.doubt

    def within(self, relative: float, absolute: float) -> bool:
        allowed = self.reference.allowed(relative)
        if absolute:
            allowed = np.maximum(allowed, absolute * BOUNDARY)
        settled = self.gap + self.doubt <= allowed
        count = np.count_nonzero(settled)
        if count == settled.size:
            return True
        wrong = self.least > allowed
        if not self.strained and np.count_nonzero(wrong):
            return False
        return _precisely_within(
            self.answer, self.reference, self._doubtful(wrong, settled), relative, absolute, agreed=bool(count)
        )

    def is_far_out(self, relative: float, absolute: float) -> bool:
        """Beyond any rounding of either's terms. The reference may have no terms at all along one stretch."""
        terms = (self.answer.noise + self.reference.noise) / ROUNDING
        return bool(np.any(self.least > np.maximum(ROUNDING_REACH * relative * terms, absolute * BOUNDARY)))

    def _doubtful(self, wrong: Any, settled: Any) -> Any:
        """The points worth a precise look, the likeliest to differ first."""
        expected = self.reference.values
        # Real on one side only: a root or logarithm of a negative number, unless it is just an overflow.
        lopsided = np.isfinite(self.answer.values) != np.isfinite(expected)
        suspect = np.flatnonzero(wrong if self.strained else lopsided)
        if np.count_nonzero(settled) >= ENOUGH_POINTS:
            return suspect
        rest = np.flatnonzero(~settled)
        return np.concatenate([suspect[:2], rest[np.argsort(np.isnan(expected[rest]), kind="stable")]])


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
        if abs(given.imag) > EXACT * abs(given) and not answer.symbols.domain_is_stated:
            return None  # ln(L - x) takes x to be less than L, and nothing says that it is not
        scale = float(reference.scale[index])
        trusted = scale > 1e3 * reference.doubt[index]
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
    terms = (answer.noise[index] + reference.noise[index]) / ROUNDING
    lost = terms / (reference.scale[index] or 1.0)
    return min(DIGITS + int(math.log10(lost)), MOST_DIGITS) if 1 < lost < math.inf else DIGITS
