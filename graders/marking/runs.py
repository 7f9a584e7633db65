"""Run a working with any set of changes in place.

Each change owns one bit of an integer, so a run is named by a single number. A step's value is remembered under the
bits that can reach it, and a search through thousands of runs computes each distinct value once.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

Run = int
REFERENCE: Run = 0

Lookup = Callable[[str], Any]
# The flag is true while every input is the author's own, so that slow algebra may be trusted to end. It is None in
# rough runs, where nothing need be kept exact either.
Formula = Callable[[Lookup, Any], Any]

_UNKNOWN = object()


class NoValue(Exception):
    """A step has no value in this run: a division by zero, say, or an equation with no root."""

    def __init__(self, reason: str, step: str | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.step = step


class Change(NamedTuple):
    """Another formula for one step. One that `builds_on` the step may use the step's own name."""

    step: str
    formula: Formula
    builds_on: bool = False
    trusted: bool = False


class Plan:
    """A question's steps, each after those that it needs, and the changes that are known in advance.

    A name that is needed but has no formula is a datum. It can be changed just as a step can.
    """

    def __init__(
        self, formulas: Mapping[str, Formula], needs: Mapping[str, Collection[str]], changes: Sequence[Change]
    ) -> None:
        self.formulas = formulas
        self.needs = needs
        self.changes = {1 << index: change for index, change in enumerate(changes)}
        self.known: Run = (1 << len(changes)) - 1
        self.untrusted: Run = ~sum(bit for bit, change in self.changes.items() if change.trusted)
        self.data = frozenset().union(*needs.values()) - formulas.keys()
        self.upstream = {name: frozenset({name}) for name in sorted(self.data)}
        for step in formulas:
            self.upstream[step] = frozenset({step}).union(*(self.upstream[need] for need in needs[step]))
        self.on_step = dict.fromkeys(self.upstream, 0)
        for bit, change in self.changes.items():
            self.on_step[change.step] |= bit
        self.reaching = {step: sum(self.on_step[each] for each in above) for step, above in self.upstream.items()}
        self.downstream = {
            name: [step for step, above in self.upstream.items() if name in above] for name in self.upstream
        }
        self._regions = lru_cache(maxsize=256)(self._region)

    def region(self, step: str, stop_at: Collection[str]) -> tuple[set[str], set[str]]:
        """Walk up from a step: the steps passed through, and those of `stop_at` that were met."""
        passed, met = self._regions(step, self.upstream[step].intersection(stop_at))
        return set(passed), set(met)

    def _region(self, step: str, stop_at: frozenset[str]) -> tuple[frozenset[str], frozenset[str]]:
        passed, met, pending = {step}, set(), [step]
        while pending:
            for need in self.needs[pending.pop()]:
                if need in stop_at:
                    met.add(need)
                elif need not in passed and need not in self.data:
                    passed.add(need)
                    pending.append(need)
        return frozenset(passed), frozenset(met)

    def data_for(self, steps: Collection[str]) -> set[str]:
        return {need for step in steps for need in self.needs[step] if need in self.data}


class Runs:
    """The runs of a plan on one variant's values. A `fork` takes further changes and shares what is already known."""

    def __init__(self, plan: Plan, given: Mapping[str, Any], shared: dict[Any, Any] | None = None) -> None:
        self.plan = plan
        self.given = given
        self.reaching = dict(plan.reaching)
        self._on_step = dict(plan.on_step)
        self._added: dict[Run, Change] = {}
        self._shared = {} if shared is None else shared
        self._private: dict[Any, Any] = {}

    def fork(self) -> Runs:
        return Runs(self.plan, self.given, self._shared)

    def hold(self, step: str, value: Callable[[], Any]) -> Run:
        """A change that gives the step a value outright, worked out only if it is needed."""
        return self.add(Change(step, lambda _lookup, _trusted: value()))

    def add(self, *changes: Change) -> Run:
        """The run that makes these changes. A name that its step does not need is best read from the reference."""
        run, reaching = REFERENCE, self.reaching
        for change in changes:
            bit = (self.plan.known + 1) << len(self._added)
            self._added[bit] = change
            self._on_step[change.step] |= bit
            for step in self.plan.downstream[change.step]:
                reaching[step] |= bit
            run |= bit
        return run

    def value(self, name: str, run: Run = REFERENCE) -> Any:
        """Raises `NoValue`."""
        run &= self.reaching.get(name, 0)
        if not run and name not in self.plan.formulas:
            return self.given[name]
        # Most calls want a number that is known already.
        value = (self._private if run > self.plan.known else self._shared).get((name, run))
        return value if type(value) is float else self.derived(name, name, run, self._work)

    def derived(self, key: Hashable, step: str, run: Run, work: Callable[[str, Run], Any]) -> Any:
        """Remember something that depends on one step's value."""
        run &= self.reaching[step]
        memory = self._private if run > self.plan.known else self._shared
        value = memory.get((key, run), _UNKNOWN)
        if value is _UNKNOWN:
            try:
                value = work(step, run)
            except NoValue as failure:
                value = NoValue(failure.reason, failure.step or step)
            memory[key, run] = value
        if type(value) is NoValue:
            raise NoValue(value.reason, value.step)
        return value

    def changed(self, formula: Formula, lookup: Lookup) -> Any:
        """What a formula gives in a run that has a change in it which is not the author's. Raises `NoValue`."""
        return formula(lookup, False)

    def is_trusted(self, step: str, run: Run) -> bool:
        return not run & self.reaching[step] & self.plan.untrusted

    def _work(self, step: str, run: Run) -> Any:
        def lookup(name: str) -> Any:
            return self.value(name, run)

        formula = self.plan.formulas.get(step) or (lambda _lookup, _trusted: self.given[step])
        if made := run & self._on_step[step]:
            # Later changes win, so a value that is held overrides every mistake on its step.
            for bit in bits_of(made):
                change = self.plan.changes.get(bit) or self._added[bit]
                formula = _built_on(formula, change) if change.builds_on else change.formula
        return formula(lookup, self._trust(run))

    def _trust(self, run: Run) -> bool | None:
        return not run & self.plan.untrusted


class RoughRuns(Runs):
    """The same runs with every value simplified as soon as it is found, as by putting numbers for symbols.

    It shares the changes of the runs that it is made from, and leaves to them whatever slow algebra may be trusted on.
    """

    def __init__(self, exact: Runs, simplify: Callable[[Any], Any]) -> None:
        super().__init__(exact.plan, {name: simplify(value) for name, value in exact.given.items()})
        self.reaching, self._on_step, self._added = exact.reaching, exact._on_step, exact._added
        self._exact, self._simplify = exact, simplify

    def _work(self, step: str, run: Run) -> Any:
        trusted = not run & self.plan.untrusted
        return self._simplify(self._exact.value(step, run) if trusted else super()._work(step, run))

    def changed(self, formula: Formula, lookup: Lookup) -> Any:
        return self._simplify(formula(lookup, None))

    def _trust(self, run: Run) -> None:
        return None


def bits_of(run: Run) -> Iterator[Run]:
    while run:
        lowest = run & -run
        yield lowest
        run ^= lowest


def _built_on(formula: Formula, change: Change) -> Formula:
    def built(lookup: Lookup, trusted: bool) -> Any:
        so_far = formula(lookup, trusted)
        return change.formula(lambda name: so_far if name == change.step else lookup(name), trusted)

    return built
