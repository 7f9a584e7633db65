"""Which of a question's values are temperatures and which are differences of two.

The working counts degrees from the zero of the scale that each is given in. That is sound only if every answer would be
the same in kelvin, and a trial in kelvin shows whether it is.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from graders.expressions import tree
from graders.units.dimensions import TEMPERATURE
from graders.units.printing import pretty_unit
from graders.units.scales import ZEROS, names_a_difference
from problems.format.schema import QuestionKeys
from problems.formulas.building import number
from problems.formulas.language import Language
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical
from problems.model.trial import Trial

# 273 may stand for 273.15.
ROUGHLY = 0.25
_PROBE = 10.0
_BEFORE_A_DIFFERENCE = (
    r"(?:\bby|\bthrough|(?:rise|change|difference|drop|increase|decrease|fall|range)s? (?:\w+ ){0,3}(?:of|is))"
)
_AFTER_A_DIFFERENCE = r"(?:above|below|warmer|cooler|hotter|colder|higher|lower|(?:temperature )?(?:rise|drop|change))"


@dataclass(frozen=True)
class Temperatures:
    keys: QuestionKeys
    language: Language
    trial: Trial

    def is_temperature(self, part: str) -> bool:
        """Whether the part asks for a temperature, and not a difference."""
        keys = self.keys.parts[part]
        step, unit = keys.step or part, self.language.units.get(keys.step or part)
        if unit is None or unit.text not in ZEROS:
            return False
        if (said := getattr(keys, "difference", None)) is not None:
            return not said
        data = self._data(step)
        rise = _gap(self.trial.changed(dict.fromkeys(data, _PROBE)).value(step), self.trial.value(step))
        if data and min(abs(rise), abs(rise - _PROBE)) < 1e-6:
            return rise > 1
        return not names_a_difference(f"{step} {keys.ask}")

    def fault(self, part: str) -> str | None:
        step = self.keys.parts[part].step or part
        unit, plain = self.language.units.get(step), self.trial.value(step)
        zero = ZEROS[unit.text] if unit and self.is_temperature(part) else 0.0
        shifts = {name: each for name, each in self._data(step).items() if each}
        if not is_scalar(plain) or not (shifts or zero or any(self._written_on_a_scale(step))):
            return None
        if not shifts and getattr(self.keys.parts[part], "difference", None) is False:
            return None
        allowed = 2 * ROUGHLY if self.language.measures[step] == TEMPERATURE else 0.003 * abs(typical(plain))
        gaps = (_gap(trial.value(step), plain) for trial in self._in_kelvin(step, shifts))
        if any(abs(gap - zero) <= allowed for gap in gaps):
            return None
        if shifts:
            name = min(shifts)
            scale, added = ("°C", "273.15 K") if shifts[name] == ZEROS["degC"] else ("°F", "459.67 °F")
            return (
                f"its answer depends on where the {scale} scale starts. If {name} is a temperature, use "
                f"({name} + {added}) where the absolute temperature is meant, and take {added} from a result that is "
                f"asked for in {scale}. If {name} is a difference of two temperatures, give it “difference: true”."
            )
        return (
            f"it is unclear whether the answer is a temperature in {pretty_unit(unit.text if unit else '')} or a "
            "difference of two. Take 273.15 K from an absolute temperature, or give the part “difference: true”."
        )

    def is_on_a_scale(self, parameter: str) -> bool:
        """A range may step in kelvin between two temperatures in °C."""
        keys = self.keys.parameters.get(parameter)
        return not (keys and keys.from_) and not self._is_a_difference(parameter)

    def _data(self, step: str) -> dict[str, float]:
        """The parameters behind a step that are temperatures, each with the zero of its scale."""
        units = {
            name: self.trial.parameters[name].unit
            for name in self.trial.names_behind(step)
            if name in self.trial.parameters
        }
        scales = {name: ZEROS[unit.text] for name, unit in units.items() if unit and unit.text in ZEROS}
        return {name: zero for name, zero in scales.items() if not self._is_a_difference(name)}

    def _is_a_difference(self, name: str) -> bool:
        keys = self.keys.parameters.get(name)
        if keys and keys.difference is not None:
            return keys.difference
        words = " ".join([self.keys.statement, *(part.ask for part in self.keys.parts.values())])
        said = re.search(rf"(?i){_BEFORE_A_DIFFERENCE}\s+\{{{name}\}}|\{{{name}\}}\s+{_AFTER_A_DIFFERENCE}", words)
        is_worked_out = keys and keys.is_ and tree.names_in(self.language.parse(keys.is_))
        return bool(
            said or is_worked_out or names_a_difference(f"{name} {keys and keys.symbol}") or self._only_expands(name)
        )

    def _only_expands(self, name: str) -> bool:
        """It is used only as in α ΔT."""
        per_degree = {each for each, measured in self.language.measures.items() if measured == TEMPERATURE**-1}
        nodes = (node for step in self.trial.steps.values() for node in tree.walk(step.formula.tree))
        users = [node for node in nodes if tree.Symbol(name) in tree.children(node)]
        return bool(users) and all(
            isinstance(each, tree.Product) and tree.names_in(each) & per_degree for each in users
        )

    def _written_on_a_scale(self, step: str) -> Iterator[tree.Node]:
        steps = (self.trial.steps[name] for name in self.trial.names_behind(step) if name in self.trial.steps)
        return (node for each in steps for node in tree.walk(each.formula.tree) if _degrees(node) is not None)

    def _in_kelvin(self, step: str, shifts: dict[str, float]) -> Iterator[Trial]:
        """Without the author's own conversions. A value in °C within a formula may be meant either way."""
        values = {name: self.trial.value(name) for name in self._data(step) if name not in shifts}
        conversions = {name: -typical(value) for name, value in values.items() if value and _is_a_zero(typical(value))}
        for moved in (shifts, shifts | conversions):
            for on_a_scale in (False, True):
                yield self.trial.changed(moved, partial(_absolute, on_a_scale=on_a_scale))
        yield self.trial.changed(shifts)


def _gap(one: Any, other: Any) -> float:
    return typical(one) - typical(other) if is_scalar(one) and is_scalar(other) else math.inf


def _is_a_zero(kelvin: float) -> bool:
    return any(zero and abs(kelvin - zero) <= ROUGHLY for zero in ZEROS.values())


def _degrees(node: tree.Node) -> tuple[float, float] | None:
    """A number with a unit of temperature: its size in kelvin, and the zero of its scale."""
    match node:
        case tree.Product((tree.Number(value), tree.Unit(text, factor))) if text in ZEROS:
            return float(value) * factor, ZEROS[text]
    return None


def _absolute(node: tree.Node, on_a_scale: bool) -> tree.Node:
    if written := _degrees(node):
        size, zero = written
        return number(0) if _is_a_zero(size) else tree.Sum((node, tree.Unit("K", zero * on_a_scale, TEMPERATURE)))
    return tree.with_children(node, tuple(_absolute(child, on_a_scale) for child in tree.children(node)))
