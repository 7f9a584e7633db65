"""The working run once, on each parameter's first value, for what cannot be seen in its formulas alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from graders.expressions import tree
from graders.marking.runs import NoValue
from problems.errors import WorkingError
from problems.formulas.language import Formula
from problems.library.scalars import Variable
from problems.model.parameters import Parameter
from problems.model.steps import Step


@dataclass(frozen=True)
class Trial:
    """No slow algebra is done. `shifts` are added to parameters, and `rewrite` is applied to each step's formula."""

    symbols: Mapping[str, Variable]
    parameters: Mapping[str, Parameter]
    steps: Mapping[str, Step]
    shifts: Mapping[str, float] = field(default_factory=dict)
    rewrite: Callable[[tree.Node], tree.Node] | None = None
    _known: dict[str, Any] = field(default_factory=dict, init=False)

    def value(self, name: str) -> Any | None:
        """None if it has none. Working a variant will say why."""
        try:
            return self._value(name)
        except (NoValue, WorkingError):
            return None

    def names_behind(self, name: str) -> set[str]:
        """Itself, and every step, parameter and symbol that its right formula comes from."""
        found, pending = set(), [name]
        while pending:
            found.add(each := pending.pop())
            pending += self.steps[each].formula.names - found if each in self.steps else ()
        return found

    def changed(self, shifts: Mapping[str, float], rewrite: Callable[[tree.Node], tree.Node] | None = None) -> "Trial":
        return replace(self, shifts=shifts, rewrite=rewrite)

    def _value(self, name: str) -> Any:
        if name not in self._known:
            self._known[name] = self._work(name)
        return self._known[name]

    def _work(self, name: str) -> Any:
        if name in self.symbols:
            return self.symbols[name]
        if parameter := self.parameters.get(name):
            value = parameter.paper.value(self._value) if parameter.paper else parameter.option(0, self._value)
            return value + self.shifts[name] if name in self.shifts else value
        if name not in self.steps:
            raise NoValue("it could not be read")
        formula = self.steps[name].formula
        if self.rewrite:
            formula = Formula(self.rewrite(formula.tree), None, formula.exact)
        return formula.value(self._value, trusted=False)
