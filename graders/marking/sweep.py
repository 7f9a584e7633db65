"""Run a working for hundreds of suspects at once.

Each suspect has a place in a row, and each step has a row of values. A step of plain arithmetic is worked out by NumPy
for every place together. Any other step is worked out once for each distinct set of inputs.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import accumulate, chain, compress
from math import isfinite, nan
from typing import Any

import numpy as np

from graders.marking.own_working import OwnAnswers, Start
from graders.marking.runs import Change, Lookup, NoValue, Run
from graders.marking.working import NOT_A_FLOAT, Suspect, Suspects

# An array while every value is a float, and otherwise a list. NaN stands for no value in both.
Row = Any
# An array of floats, or of flags, with an entry for each suspect.
Numbers = Any
Flags = Any


class Places:
    """The suspects on several data and steps, end to end."""

    def __init__(self, groups: Sequence[Suspects]) -> None:
        self.groups = {each.name: each for each in groups if each}
        self._names = list(self.groups)
        self._sizes = np.array([len(each) for each in self.groups.values()], int)
        self._ends = list(accumulate(map(len, self.groups.values()), initial=0))
        self.of = dict(zip(self.groups, map(slice, self._ends, self._ends[1:]), strict=True))
        self.count = self._ends[-1]

    def __getitem__(self, place: int) -> Suspect:
        index = bisect_right(self._ends, place) - 1
        return self.groups[self._names[index]][place - self._ends[index]]

    @cached_property
    def several(self) -> Flags:
        """The suspects that make more than one change."""
        return self.joined(lambda group: group.several)

    def having(self, flags: Flags) -> set[str]:
        """The data and steps that have a suspect among these."""
        return set(compress(self._names, np.logical_or.reduceat(flags, self._ends[:-1])))

    def joined(self, of_a_group: Callable[[Suspects], Any]) -> Any:
        return np.concatenate([of_a_group(each) for each in self.groups.values()])

    def on(self, test: Callable[[str], bool]) -> Flags:
        """The suspects whose datum or step passes the test."""
        return np.fromiter(map(test, self.groups), bool).repeat(self._sizes)


def numbers_for(step: str, start: Start, places: Places, wanted: Flags, script: OwnAnswers) -> Numbers:
    """What each wanted suspect gives for a step, as `Variations.number` has it. NaN where it gives nothing."""
    # A sweep takes a right answer to be the reference's own value.
    row = _Sweep(start, places, wanted, script).row(step) if all(each.exact for each in start.right) else None
    if isinstance(row, np.ndarray):
        return row
    number, chosen = script.working.variations.number, wanted.nonzero()[0].tolist()
    if row is None:
        runs = [start.run(script.making(places[place])) for place in chosen]
        row = _put([nan] * places.count, chosen, [_or_nan(script.rough.value, step, run) for run in runs])
    found = {key: number(value) for key, value in {id(row[place]): row[place] for place in chosen}.items()}
    return np.array([found.get(id(value)) for value in row], float)


def are_close(numbers: Numbers, others: Any, relative: float) -> Flags:
    """As `math.isclose`."""
    gaps = abs(numbers - others)
    return (gaps <= relative * np.maximum(abs(numbers), np.abs(others))) & (gaps < np.inf)


class _Sweep:
    """Only the `wanted` places of a row mean anything."""

    def __init__(self, start: Start, places: Places, wanted: Flags, script: OwnAnswers) -> None:
        self.start, self.places, self.wanted, self.script = start, places, wanted, script
        self.runs, self.run = script.rough, start.run()
        # By datum or step, the changes of the suspects that make several, each with its place.
        self._scattered: dict[str, list[tuple[int, Change]]] = {}
        for place in (wanted & places.several).nonzero()[0].tolist():
            suspect = places[place]
            for change in (suspect.change, *suspect.also):
                self._scattered.setdefault(change.step, []).append((place, change))
        self._single = wanted & ~places.several
        self._suspected = places.having(self._single)
        self.changed = self._suspected | self._scattered.keys()
        self._rows: dict[str, Row] = {}
        # The steps that a suspect further up can reach. Each name comes first in its own list.
        downstream = self.runs.plan.downstream
        self._reached = start.steps.intersection(chain.from_iterable(downstream[name][1:] for name in self.changed))

    def row(self, name: str) -> Row:
        if name not in self._rows:
            row = self._passed_on(name) if name in self._reached else self._unchanged(name)
            if name in self._suspected:
                row = self._with_own_suspects(name, row)
            self._rows[name] = self._with_scattered_changes(name, row) if name in self._scattered else row
        return self._rows[name]

    def _varies(self, name: str) -> bool:
        return name in self.changed or name in self._reached

    def _usual(self, name: str) -> Any:
        return _or_nan(self.runs.value, name, self.run)

    def _unchanged(self, name: str) -> Row:
        value = self._usual(name)
        return np.full(self.places.count, value) if type(value) is float else [value] * self.places.count

    def _passed_on(self, step: str) -> Row:
        formula = self.script.working.variations.in_bulk(step)
        row = formula.on_rows(lambda name: self.row(name) if self._varies(name) else self._usual(name))
        if row is not None and self.runs is self.script.runs:
            return np.full(self.places.count, row, float)
        # Where no suspect reaches, a formula keeps its exact value, which floats may fail to find.
        if row is not None and type(usual := self._usual(step)) is float:
            return np.where(self._reaching(step), row, usual)
        chosen = (self._reaching(step) & self.wanted).nonzero()[0].tolist()
        return _put(self._unchanged(step), chosen, self._one_by_one(step, formula.names, chosen))

    def _reaching(self, step: str) -> Flags:
        above = self.runs.plan.upstream[step] - {step}
        reaching = self.places.on(above.__contains__)
        for name in above & self._scattered.keys():
            reaching[[place for place, _ in self._scattered[name]]] = True
        return reaching

    def _one_by_one(self, step: str, names: Sequence[str], chosen: list[int]) -> list[Any]:
        """The script remembers each result, so that a structure is not analysed again for its next part."""
        usual = {name: self._usual(name) for name in names if not self._varies(name)}
        rows = {name: _taken(self.row(name), chosen) for name in names if name not in usual}
        if not rows:
            return [self._usual(step)] * len(chosen)
        memory = self.script.worked.setdefault((step, *rows, *map(_key, usual.values())), {})
        formula, results = self.runs.plan.formulas[step], []
        keys = zip(*(map(_key, row) for row in rows.values()), strict=True)
        for key, inputs in zip(keys, zip(*rows.values(), strict=True), strict=True):
            if key not in memory:
                given = usual | dict(zip(rows, inputs, strict=True))
                # The inputs are kept too, since a key may be the identity of one.
                memory[key] = _or_nan(self.runs.changed, formula, self._lookup(given)), given
            results.append(memory[key][0])
        return results

    def _lookup(self, given: dict[str, Any]) -> Lookup:
        def lookup(name: str) -> Any:
            value = given[name] if name in given else self.runs.value(name, self.run)
            if type(value) is float and not isfinite(value):
                raise NoValue("an earlier step has no value")
            return value

        return lookup

    def _with_own_suspects(self, name: str, row: Row) -> Row:
        suspects, span = self.places.groups[name], self.places.of[name]

        def at_once(_name: str, run: Run) -> Numbers:
            return suspects.values(partial(self.runs.value, run=run))

        values = self.runs.derived(suspects, name, self.run, at_once)
        if isinstance(row, np.ndarray):
            np.copyto(row[span], values, where=self._single[span])
        else:
            chosen = self._single[span].nonzero()[0]
            row = _put(row, (span.start + chosen).tolist(), values[chosen].tolist())
        left = (self._single[span] & (values == NOT_A_FLOAT)).nonzero()[0].tolist()
        if not left:
            return row
        lookup = partial(self.runs.value, run=self.run & self.runs.reaching[name])
        worked = [_or_nan(self.runs.changed, suspects[index].change.formula, lookup) for index in left]
        return _put(row, [span.start + index for index in left], worked)

    def _with_scattered_changes(self, name: str, row: Row) -> Row:
        """Such a change uses no value but that of its own datum or step."""
        chosen = [place for place, _ in self._scattered[name]]
        made = zip(self._scattered[name], _taken(row, chosen), strict=True)
        worked = [
            _or_nan(self.runs.changed, change.formula, self._lookup({name: value})) for (_, change), value in made
        ]
        return _put(row, chosen, worked)


def _or_nan(work: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return work(*arguments)
    except NoValue:
        return nan


def _key(value: Any) -> Any:
    return (value if value == value else None) if type(value) is float else (id(value),)


def _taken(row: Row, places: list[int]) -> list[Any]:
    return row[places].tolist() if isinstance(row, np.ndarray) else [row[place] for place in places]


def _put(row: Row, places: list[int], values: list[Any]) -> Row:
    if isinstance(row, np.ndarray) and set(map(type, values)) <= {float}:
        row[places] = values
        return row
    entries = row.tolist() if isinstance(row, np.ndarray) else row
    for place, value in zip(places, values, strict=True):
        entries[place] = value
    return entries
