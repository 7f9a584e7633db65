"""SymPy takes half a second and 35 MB to import, and a numerical question never needs it."""

import sys
from importlib import import_module
from typing import Any


class Deferred:
    """Stands for a module, which is imported when one of its names is first used."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        # Tools that inspect a module's names, such as doctest, ask each for the likes of `__wrapped__`.
        if name.startswith("_"):
            raise AttributeError(name)
        found = getattr(import_module(self._module), name)
        setattr(self, name, found)
        return found


sympy = Deferred("sympy")
ours = Deferred("problems.library.own_expressions")


def is_sympy(value: Any) -> bool:
    """Whether it is a SymPy expression, which nothing can be until SymPy has been imported."""
    return "sympy" in sys.modules and isinstance(value, sympy.Expr)
