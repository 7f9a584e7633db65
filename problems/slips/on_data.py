"""Slips in taking a datum from the question."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from math import isclose
from typing import Any

import numpy as np

from graders.marking.runs import Lookup, NoValue
from graders.marking.working import Suspect, Suspects
from graders.units.dimensions import DIMENSIONLESS, LENGTH, Unit
from graders.units.printing import format_quantity
from problems.errors import WorkingError
from problems.formulas.display import GIVEN_FIGURES, usual_unit
from problems.formulas.language import dimension_or_none
from problems.formulas.unit_system import system_of
from problems.library.arithmetic import is_scalar, without_multiple
from problems.library.scalars import is_symbolic
from problems.model.question import ParsedQuestion
from problems.slips.catalogue import BUILT_IN, CLAUSES
from problems.slips.changes import fixed
from problems.slips.digits import FROM_MEMORY, miscopied, powers_of_ten
from problems.slips.groups import Listed
from problems.slips.patterns import halves_and_wholes

# A parameter with no more values than this is a list of usual ones, any of which may be remembered.
FEW_VALUES = 4
_SLIPS = frozenset(id for id, mistake in BUILT_IN.items() if mistake.is_slip)

# A wrong value for a number: the error's id, the value, its weight, its habit, and the datum that it was taken from.
# Each variant has hundreds of its own, so they are plain tuples.
_Misreading = tuple[str, float, float, str, str]


def suspects_on_datum(name: str, question: ParsedQuestion, given: Mapping[str, Any], on_paper: Any) -> Suspects:
    value = given[name]
    if not is_scalar(value) or value == 0:
        return Listed(name, ())
    datum = _Datum(name, question, given, on_paper)
    return Listed(name, datum.in_symbols()) if is_symbolic(value) else _Misreadings(datum)


class _Misreadings:
    """See `graders.marking.working.Suspects`. A whole suspect is made only for the few that a search looks into."""

    def __init__(self, datum: "_Datum") -> None:
        self.name, self._datum, self._every = datum.name, datum, datum.in_numbers()
        self._made: dict[int, Suspect] = {}
        ids, values, weights, habits, others = zip(*self._every, strict=True)
        self.habits: Sequence[str] = habits
        self.weights, self._values = np.array(weights), np.array(values)
        self.plain, self.several = (np.fromiter(map(bool, each), bool) for each in (habits, others))
        self.slips = np.fromiter(map(_SLIPS.__contains__, ids), bool)

    def __len__(self) -> int:
        return len(self._every)

    def __iter__(self) -> Iterator[Suspect]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: int) -> Suspect:
        if index not in self._made:
            self._made[index] = self._datum.suspect(*self._every[index])
        return self._made[index]

    def values(self, _lookup: Lookup) -> Any:
        return self._values

    @property
    def in_copying(self) -> Suspects:
        return Listed(self.name, ())


class _Datum:
    def __init__(self, name: str, question: ParsedQuestion, given: Mapping[str, Any], on_paper: Any) -> None:
        self.on_paper = on_paper
        self.name, self.question, self.given, self.value = name, question, given, given[name]
        self.parameter = question.parameters[name]
        self.dimension = dimension_or_none(self.parameter.measured) or DIMENSIONLESS

    def in_numbers(self) -> list[_Misreading]:
        value = self.value
        found = [
            ("slip-units", value * 10.0**power, weight, f"units {power}", "")
            for power, weight in powers_of_ten(self.dimension)
        ]
        weights: dict[float, float] = {}
        for other, weight in self._other_numbers():
            if other and not isclose(other, value):
                key = float(f"{other:.10g}")
                weights[key] = weights.get(key, 0) + weight
        found += [("slip-copying", other, weight, "", "") for other, weight in weights.items()]
        found += [("slip-copying", self.given[other], 0.25, "", other) for other in self._alike()]
        if self.dimension == LENGTH:
            known = halves_and_wholes(self.name, "diameter" in self.question.keys.statement, 0.6)
            found += [(known.id, value * factor, known.weight, "", "") for factor in (2, 0.5)]
        return found

    def suspect(self, id: str, value: float, weight: float, habit: str, other: str) -> Suspect:
        if other:
            words = partial(self._said, "the {} and the {} are read the wrong way round", self.value, value)
            return self._miscopied(value, words, weight)._replace(also=(fixed(other, self.value),))
        if id == "slip-copying":
            return self._miscopied(
                value, partial(self._said, "{} is used for the question's {}", value, self.value), weight
            )
        clause = "the {} is converted with the wrong power of ten" if habit else CLAUSES[id] + ", in the {}"
        words = partial(self._said, clause, self.value)
        return Suspect(BUILT_IN[id], fixed(self.name, value), words, weight, habit, bool(habit), unplaced=CLAUSES[id])

    def in_symbols(self) -> Iterator[Suspect]:
        rest, sign = without_multiple(self.value)
        if self.value != rest * sign:
            clause = "a multiple that the question gives is left out"
            yield self._miscopied(rest * sign, clause, 4)
        for other in dict.fromkeys(self._usual_values()):
            if is_scalar(other) and other not in (0, self.value, rest):
                yield self._miscopied(other, "one of the question's data is misread", 1)

    def _other_numbers(self) -> Iterator[tuple[float, float]]:
        unit = self._unit
        if digits := re.match(r"-?([\d.]+)", format_quantity(self.value, unit, GIVEN_FIGURES)):
            yield from ((self.value * float(text) / float(digits[1]), weight) for text, weight in miscopied(digits[1]))
        yield from ((float(other), 1.5) for other in self._usual_values())
        for family in FROM_MEMORY.get(self.dimension, ()):
            if family[0] * 0.95 <= self.value <= family[-1] * 1.05:
                yield from ((other, 2.0) for other in family)

    def _usual_values(self) -> Iterator[Any]:
        """The paper's, which a textbook may have too, and the others of a short list."""
        parameter, lookup = self.parameter, self.given.__getitem__
        if parameter.count <= FEW_VALUES or is_symbolic(self.value):
            yield self.on_paper
        if 1 < parameter.count <= FEW_VALUES:
            with suppress(NoValue, WorkingError):
                yield from (parameter.option(index, lookup) for index in range(parameter.count))

    def _alike(self) -> Iterator[str]:
        """The other data that it may have changed places with."""
        for other in sorted(self.question.planned.plan.data - {self.name}):
            value = self.given[other]
            if (
                type(value) is float
                and value != self.value
                and self.question.parameters[other].measured == self.dimension
            ):
                yield other

    def _said(self, clause: str, *values: float) -> str:
        return clause.format(*(format_quantity(value, self._unit, 6, pretty=True) for value in values))

    @property
    def _unit(self) -> Unit:
        unit = system_of(self.given.__getitem__).shown_in(self.name, self.parameter.unit, self.dimension, self.value)
        return unit or usual_unit(self.dimension, self.value)

    def _miscopied(self, value: Any, words: str | Callable[[], str], weight: float) -> Suspect:
        return Suspect(BUILT_IN["slip-copying"], fixed(self.name, value), words, weight)
