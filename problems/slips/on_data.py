"""Slips in taking a datum from the question."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from math import isclose
from typing import Any

import sympy

from graders.marking.runs import Change, NoValue
from graders.marking.working import Suspect
from graders.units.dimensions import DIMENSIONLESS, LENGTH, Unit
from graders.units.printing import format_quantity
from problems.errors import WorkingError
from problems.formulas.display import GIVEN_FIGURES, usual_unit
from problems.formulas.language import dimension_or_none
from problems.formulas.unit_system import system_of
from problems.library.arithmetic import is_scalar
from problems.model.question import ParsedQuestion
from problems.slips.catalogue import BUILT_IN, CLAUSES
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
        yield from datum.in_symbols() if isinstance(value, sympy.Expr) else datum.in_numbers()


class _Datum:
    def __init__(self, name: str, question: ParsedQuestion, given: Mapping[str, Any], on_paper: Any) -> None:
        self.on_paper = on_paper
        self.name, self.question, self.given, self.value = name, question, given, given[name]
        self.parameter = question.parameters[name]
        self.dimension = dimension_or_none(self.parameter.measured) or DIMENSIONLESS

    def in_numbers(self) -> Iterator[Suspect]:
        shown = self._shown(self.value)
        for power, weight in powers_of_ten(self.dimension):
            clause = f"the {shown} is converted with the wrong power of ten"
            suspect = self._suspect("slip-units", self.value * 10.0**power, clause, weight, f"units {power}")
            yield replace(suspect, unplaced=CLAUSES["slip-units"])
        weights: dict[float, float] = {}
        for other, weight in self._other_numbers():
            if other and not isclose(other, self.value):
                key = float(f"{other:.10g}")
                weights[key] = weights.get(key, 0) + weight
        for other, weight in weights.items():
            yield self._suspect(
                "slip-copying", other, f"{self._shown(other)} is used for the question's {shown}", weight
            )
        yield from self._exchanged()
        if self.dimension == LENGTH:
            known = halves_and_wholes(self.name, "diameter" in self.question.keys.statement, 0.6)
            for factor in (2, 0.5):
                clause = CLAUSES[known.id]
                suspect = self._suspect(known.id, self.value * factor, f"{clause}, in the {shown}", known.weight)
                yield replace(suspect, unplaced=clause)

    def in_symbols(self) -> Iterator[Suspect]:
        multiple, rest = self.value.as_coeff_Mul()
        if abs(multiple) != 1:
            clause = "a multiple that the question gives is left out"
            yield self._suspect("slip-copying", rest * sympy.sign(multiple), clause, 4)
        for other in dict.fromkeys(self._usual_values()):
            if is_scalar(other) and other not in (0, self.value, rest):
                yield self._suspect("slip-copying", other, "one of the question's data is misread", 1)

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
        if parameter.count <= FEW_VALUES or isinstance(self.value, sympy.Expr):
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
                clause = f"the {self._shown(self.value)} and the {self._shown(value)} are read the wrong way round"
                changes = (_fixed(self.name, value), _fixed(other, self.value))
                yield Suspect(BUILT_IN["slip-copying"], changes[0], clause, 0.25, also=changes[1:])

    def _shown(self, value: float) -> str:
        return format_quantity(value, self._unit, 6, pretty=True)

    @property
    def _unit(self) -> Unit:
        unit = system_of(self.given.__getitem__).shown_in(self.name, self.parameter.unit, self.dimension, self.value)
        return unit or usual_unit(self.dimension, self.value)

    def _suspect(self, id: str, value: Any, clause: str, weight: float, habit: str = "") -> Suspect:
        return Suspect(BUILT_IN[id], _fixed(self.name, value), clause, weight, habit, plain=bool(habit))


def _fixed(name: str, value: Any) -> Change:
    return Change(name, lambda _lookup, _trusted: value)
