"""Slips in taking a datum from the question."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from math import isclose
from typing import Any

from graders.marking.runs import NoValue
from graders.marking.working import Suspect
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
from problems.slips.patterns import halves_and_wholes

# A parameter with no more values than this is a list of usual ones, any of which may be remembered.
FEW_VALUES = 4


def suspects_on_datum(
    name: str, question: ParsedQuestion, given: Mapping[str, Any], on_paper: Any
) -> Iterator[Suspect]:
    value = given[name]
    if is_scalar(value) and value != 0:
        datum = _Datum(name, question, given, on_paper)
        yield from datum.in_symbols() if is_symbolic(value) else datum.in_numbers()


class _Datum:
    def __init__(self, name: str, question: ParsedQuestion, given: Mapping[str, Any], on_paper: Any) -> None:
        self.on_paper = on_paper
        self.name, self.question, self.given, self.value = name, question, given, given[name]
        self.parameter = question.parameters[name]
        self.dimension = dimension_or_none(self.parameter.measured) or DIMENSIONLESS

    def in_numbers(self) -> Iterator[Suspect]:
        name, value = self.name, self.value
        words, unplaced = (
            partial(self._said, "the {} is converted with the wrong power of ten", value),
            CLAUSES["slip-units"],
        )
        for power, weight in powers_of_ten(self.dimension):
            change = fixed(name, value * 10.0**power)
            yield Suspect(BUILT_IN["slip-units"], change, words, weight, f"units {power}", True, unplaced=unplaced)
        weights: dict[float, float] = {}
        for other, weight in self._other_numbers():
            if other and not isclose(other, value):
                key = float(f"{other:.10g}")
                weights[key] = weights.get(key, 0) + weight
        for other, weight in weights.items():
            yield self._miscopied(other, partial(self._said, "{} is used for the question's {}", other, value), weight)
        yield from self._exchanged()
        if self.dimension == LENGTH:
            known = halves_and_wholes(name, "diameter" in self.question.keys.statement, 0.6)
            unplaced = CLAUSES[known.id]
            words = partial(self._said, unplaced + ", in the {}", value)
            for factor in (2, 0.5):
                yield Suspect(BUILT_IN[known.id], fixed(name, value * factor), words, known.weight, unplaced=unplaced)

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

    def _exchanged(self) -> Iterator[Suspect]:
        for other in sorted(self.question.planned.plan.data - {self.name}):
            value = self.given[other]
            if (
                self.question.parameters[other].measured == self.dimension
                and type(value) is float
                and value != self.value
            ):
                words = partial(self._said, "the {} and the {} are read the wrong way round", self.value, value)
                yield self._miscopied(value, words, 0.25)._replace(also=(fixed(other, self.value),))

    def _said(self, clause: str, *values: float) -> str:
        return clause.format(*(format_quantity(value, self._unit, 6, pretty=True) for value in values))

    @property
    def _unit(self) -> Unit:
        unit = system_of(self.given.__getitem__).shown_in(self.name, self.parameter.unit, self.dimension, self.value)
        return unit or usual_unit(self.dimension, self.value)

    def _miscopied(self, value: Any, words: str | Callable[[], str], weight: float) -> Suspect:
        return Suspect(BUILT_IN["slip-copying"], fixed(self.name, value), words, weight)
