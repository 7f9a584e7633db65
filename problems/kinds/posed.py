"""A variant whose symbols are drawn at values that the author chooses."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from problems.formulas.scope import Scope
from problems.library.arithmetic import each


@dataclass(frozen=True)
class Posed:
    """For a figure. Its labels keep their symbols."""

    scope: Scope
    values: Mapping[str, float]

    def value(self, formula: str) -> Any:
        return self._in_numbers.value(formula)

    def curve(self, formula: str, variable: str, points: np.ndarray) -> np.ndarray:
        others = {name: value for name, value in self.values.items() if name != variable}
        return Posed(self.scope, others)._in_numbers.curve(formula, variable, points)

    def fill(self, template: str) -> str:
        return self.scope.fill(template)

    def markdown(self, template: str) -> str:
        return self.scope.markdown(template)

    @cached_property
    def _in_numbers(self) -> Scope:
        numbers = {self.scope.symbols[name]: value for name, value in self.values.items()}

        def posed(value: Any) -> Any:
            return value.subs(numbers) if hasattr(value, "subs") else value

        return replace(self.scope, lookup=lambda name: each(self.scope.lookup(name), posed))
