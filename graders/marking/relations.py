"""Follow-through by a right route that the working does not take.

A later answer follows if it stands to earlier ones as the right answers do in every variant. Such relations are found
in two ways: as short sums and products, and by solving for one wrong value further up the working.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import combinations, compress, product
from math import exp, inf, isclose, isfinite, log
from typing import Any

import numpy as np

from graders.marking import luck
from graders.marking.findings import Finding
from graders.marking.marks import Verdict
from graders.marking.own_working import Error, OwnAnswers, OwnWorking
from graders.marking.runs import REFERENCE, NoValue, Run
from graders.marking.sweep import are_close
from graders.marking.working import Part

# The greatest chance of a coincidence that is accepted.
DOUBT_FOR_A_RELATION, DOUBT_FOR_A_SOLVED_VALUE = 0.03, 0.015
# Bounds on the search: the earlier answers that are looked at, and those that are solved from.
MOST_EARLIER, MOST_SOLVED_FROM = 5, 2
MOST_TRIES = 7
_PROBE = 1.125
# A value is looked at properly only if it is this close to the answer.
_NEAR = 0.1


@dataclass(frozen=True)
class _Earlier:
    part: Part
    typed: float
    right: float
    resolution: float


class Relations:
    def __init__(self, script: OwnAnswers) -> None:
        self.script = script
        self._solved: dict[tuple[str, str], Run | None] = {}
        self._simple: dict[Part, Finding | None] = {}
        self._above: dict[Part, list[_Earlier]] = {}

    def simple(self, part: Part, own: OwnWorking) -> Finding | None:
        """Such as RA + RB + RC = 0, or MB = RA L1."""
        right = self.script.number(part, REFERENCE) if part.kind.calculated else None
        if not right or not self.script.typed_number(part) or own.trivial:
            return None
        if part not in self._simple:
            earlier = self._earlier(part)
            self._simple[part] = self._sum(part, right, earlier) or self._product(part, earlier) if earlier else None
        return self._simple[part]

    def _sum(self, part: Part, right: float, earlier: Sequence[_Earlier]) -> Finding | None:
        ways, table = _sums_of(len(earlier))
        with np.errstate(all="ignore"):
            totals = abs(right + table @ [each.typed - each.right for each in earlier])
            near = are_close(totals, abs(self.script.typed_number(part) or 0), _NEAR * 1.01)
        for places, signs in compress(ways, near):
            chosen = [earlier[place] for place in places]
            moved = sum(sign * (each.typed - each.right) for sign, each in zip(signs, chosen, strict=True))
            slack = sum(abs(each.typed * each.resolution) for each in chosen) / (abs(right + moved) or 1)
            doubt = self._doubt(part, 1 + moved / right, slack) * len(earlier)
            if doubt <= 1 and self._is_a_sum(part, chosen, signs):
                return Finding(Verdict.FOLLOW_THROUGH, None, tuple(each.part for each in chosen), doubt=doubt)
        return None

    def _product(self, part: Part, earlier: Sequence[_Earlier]) -> Finding | None:
        for each, power in product(earlier, (1, -1)):
            doubt = self._doubt(part, (each.typed / each.right) ** power, each.resolution) * len(earlier)
            if doubt <= 1 and self._is_a_product(part, each.part, power):
                return Finding(Verdict.FOLLOW_THROUGH, None, (each.part,), doubt=doubt)
        return None

    def solved(self, part: Part, own: OwnWorking, sources: Sequence[Part]) -> Finding | None:
        """One wrong datum or hidden step, solved for from an earlier answer, gives this one too."""
        script = self.script
        if not sources or not part.kind.calculated:
            return None
        right, typed = script.number(part, REFERENCE), script.typed_number(part)
        if not right or not typed or own.trivial:
            return None
        usable = [each for each in self._earlier(part) if each.part in sources][:MOST_SOLVED_FROM]
        tried, fits = [], []
        for each in usable:
            for change in self._changes(each, part):
                run = own.starts[0].run(change)
                if (number := script.number(part, run)) is None or isclose(number, right, rel_tol=1e-3):
                    continue
                tried.append(number / right)
                outcome = part.outcome(script.runs, run) if isclose(number, typed, rel_tol=_NEAR) else None
                width = outcome and luck.closeness(part.kind, script.answers[part.name], outcome, each.resolution)
                if width:
                    fits.append((width, number / right, each.part, change, run))
        for width, ratio, source, change, run in sorted(fits, key=lambda fit: fit[0]):
            if (doubt := luck.Tried(tried, [1.0] * len(tried)).chance(ratio, width) / DOUBT_FOR_A_SOLVED_VALUE) <= 1:
                return Finding(Verdict.FOLLOW_THROUGH, run, (source,), errors=(Error(source, change),), doubt=doubt)
        return None

    def _earlier(self, part: Part) -> list[_Earlier]:
        """The wrong answers that have been marked, and that this one does not merely repeat."""
        if part not in self._above:
            self._above[part] = self._find_earlier(part)
        return self._above[part]

    def _find_earlier(self, part: Part) -> list[_Earlier]:
        script, found = self.script, []
        for other in (each.part for each in script.carried.values() if not each.right):
            typed, right = script.typed_number(other), script.number(other, REFERENCE)
            if typed and right and isfinite(typed / right) and typed != script.typed_number(part):
                finest, _ = other.kind.resolution(script.answers[other.name], script.reference(other))
                found.append(_Earlier(other, typed, right, finest))
        return [each for each in found if each.part.name not in script.guessed][:MOST_EARLIER]

    def _doubt(self, part: Part, factor: float, slack: float) -> float:
        """That the answer is this multiple of the right one only by luck. Infinite if it is not that multiple."""
        script = self.script
        typed, right = script.typed_number(part) or 0.0, script.number(part, REFERENCE) or 0.0
        if not isfinite(factor) or not isclose(abs(typed), abs(right * factor), rel_tol=_NEAR):
            return inf
        screen = script.screen(part)
        if screen.is_sharp and screen.rules_out(right * factor, screen.leeway + min(slack, 0.01)):
            return inf
        value = part.kind.scaled(script.reference(part), factor)
        width = luck.closeness(part.kind, script.answers[part.name], value, min(slack, 0.01))
        return inf if width is None else 2 * width * float(luck.crowding(factor)) / DOUBT_FOR_A_RELATION

    def _is_a_sum(self, part: Part, chosen: Sequence[_Earlier], signs: Sequence[int]) -> bool:
        """What is left over must be nothing, or one or two other values of the working."""
        own, others = self._values[part.step], [self._values[each.part.step] for each in chosen]
        besides = self._besides(own, *others)
        known = np.vstack([(0.0, 0.0), besides, -besides])
        with np.errstate(all="ignore"):
            left = np.subtract(own, np.dot(signs, others))
            return _for_some_pair(known, lambda one, two, at: abs(left[at] - one - two) <= 1e-9 * abs(own[at]))

    def _is_a_product(self, part: Part, earlier: Part, power: int) -> bool:
        """The factor must be made of no more than two other values of the working, and perhaps a 2."""
        own, other = self._values[part.step], self._values[earlier.step]
        if not all((*own, *other)):
            return False
        sizes = abs(self._besides(own, other))
        sizes = sizes[sizes.all(axis=1)]

        def times(twice: float, one: Any, two: Any, at: int) -> Any:
            return are_close(twice * one * two, abs(own[at] / other[at] ** power), 1e-9)

        with np.errstate(all="ignore"):
            known = np.vstack([(1.0, 1.0), sizes, 1 / sizes])
            return any(_for_some_pair(known, partial(times, twice)) for twice in (1, 2, 0.5))

    def _besides(self, *values: tuple[float, float]) -> Any:
        """A step that only renames one of these values would make any relation hold."""
        every = np.array(list(self._values.values()))
        return every[~are_close(abs(every[:, 1:]), [abs(value[1]) for value in values], 1e-9).any(axis=1)]

    @cached_property
    def _values(self) -> dict[str, tuple[float, float]]:
        """Each datum and step: in this variant, and with every datum moved. Chance agreements fail in the second."""
        runs, variations = self.script.runs, self.script.working.variations
        nudges = (variations.scaled(name, 1 + (index + 2) / 256) for index, name in enumerate(sorted(runs.plan.data)))
        moved = runs.add(*filter(None, nudges))

        def number(name: str, run: Run) -> float:
            try:
                value = variations.number(self.script.rough.value(name, run))
            except NoValue:
                value = None
            return float("nan") if value is None else value

        values = {name: (number(name, REFERENCE), number(name, moved)) for name in runs.plan.upstream}
        sizes = (part.step for part in self.script.answered if part.kind.sign_is_free)
        return values | {step: (abs(values[step][0]), abs(values[step][1])) for step in sizes}

    def _changes(self, earlier: _Earlier, part: Part) -> Iterator[Run]:
        plan, source = self.script.runs.plan, earlier.part
        steps = self.script.entered[source.name].starts[0].steps
        for name in sorted((steps | plan.data_for(steps)) & plan.upstream[part.step] - {source.step}):
            if (source.name, name) not in self._solved:
                self._solved[source.name, name] = self._solve(earlier, name)
            if change := self._solved[source.name, name]:
                yield change

    def _solve(self, earlier: _Earlier, name: str) -> Run | None:
        """The multiple of a datum or step that gives an earlier answer: as a power of it at first, then by secants."""
        script, source = self.script, earlier.part
        start = script.entered[source.name].starts[0]
        points = [(1.0, script.number(source, start.run()) or 0.0)]
        factor = _PROBE
        for _ in range(MOST_TRIES):
            change = script.working.variations.scaled(name, factor)
            run = script.runs.add(change) if change else REFERENCE
            number = script.number(source, start.run(run))
            if number is None or isclose(number, points[-1][1], rel_tol=1e-9):
                return None
            if isclose(number, earlier.typed, rel_tol=1e-5):
                outcome = source.outcome(script.runs, start.run(run))
                return (
                    run
                    if outcome is not None and source.kind.gap(script.answers[source.name], outcome) < 0.01
                    else None
                )
            points.append((factor, number))
            if not 1e-15 < abs(factor := _next_guess(*points[-2:], target=earlier.typed)) < 1e15:
                return None
        return None


@cache
def _sums_of(count: int) -> tuple[list[tuple[tuple[int, ...], tuple[int, ...]]], Any]:
    """Each way to add or take away up to three of so many values: as places and signs, and as a row of a table."""
    ways = [
        way for size in (1, 2, 3) for way in product(combinations(range(count), size), product((1, -1), repeat=size))
    ]
    table = np.zeros((len(ways), count))
    for row, (places, signs) in zip(table, ways, strict=True):
        row[list(places)] = signs
    return ways, table


def _for_some_pair(known: Any, holds: Callable[[Any, Any, int], Any]) -> bool:
    """Whether two different rows, or the first taken twice, pass a test in both of their columns."""
    one, two = holds(known[:, None, 0], known[None, :, 0], 0).nonzero()
    return bool((holds(known[one, 1], known[two, 1], 1) & ((one != two) | (one == 0))).any())


def _next_guess(before: tuple[float, float], last: tuple[float, float], *, target: float) -> float:
    (x0, y0), (x1, y1) = before, last
    if x0 * x1 > 0 and y0 * y1 > 0 and target * y1 > 0 and x0 != x1:
        exponent = log(target / y1) * log(x1 / x0) / log(y1 / y0)
        return x1 * exp(max(min(exponent, 40), -40))
    return x1 + (target - y1) * (x1 - x0) / (y1 - y0)
