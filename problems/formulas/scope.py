"""A variant's values, as figures and words look them up."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graders.errors import Unreadable
from graders.marking.runs import Lookup, NoValue
from problems.errors import WorkingError
from problems.formulas.compiling import COMPILED, for_sympy, is_compiled
from problems.formulas.language import Language
from problems.formulas.templates import Template
from problems.library.arithmetic import Equation, each, is_scalar, scalar
from problems.library.brackets import Sometimes
from problems.library.scalars import Variable, sample, typical


@dataclass(frozen=True)
class Scope:
    """Every fault is raised as a `WorkingError`."""

    language: Language
    symbols: Mapping[str, Variable]
    lookup: Lookup
    template: Callable[[str], Template]

    @property
    def is_compiled(self) -> bool:
        return is_compiled(self.lookup)

    def in_sympy(self) -> "Scope":
        """The same values, with none of them `Terms`."""
        return replace(self, lookup=lambda name: name != COMPILED and for_sympy(self.lookup(name)))

    def value(self, formula: str) -> Any:
        """Symbols stand at their typical values."""
        return each(self._exact(formula), _plain)

    def curve(self, formula: str, variable: str, points: np.ndarray) -> np.ndarray:
        return self.function_of(self._exact(formula), variable)(points)

    def function_of(self, value: Any, variable: str) -> Callable[[np.ndarray], np.ndarray]:
        if variable not in self.symbols:
            raise WorkingError(f"{variable} is not one of the question's symbols")
        return lambda points: np.broadcast_to(sample(scalar(value), {variable: points}), points.shape).astype(float)

    def fill(self, template: str) -> str:
        return self._attempt(template, lambda: self.template(template).plain(self.lookup))

    def markdown(self, template: str) -> str:
        return self._attempt(template, lambda: self.template(template).markdown(self.lookup))

    def _exact(self, formula: str) -> Any:
        return self._attempt(formula, lambda: self.language.formula(formula).value(self.lookup))

    def _attempt(self, text: str, work: Callable[[], Any]) -> Any:
        try:
            return work()
        except (Unreadable, NoValue) as error:
            raise WorkingError(f"in “{text[:40]}”, {error}") from error


def _plain(value: Any) -> Any:
    return typical(value) if is_scalar(value) else bool(value) if isinstance(value, Equation | Sometimes) else value
