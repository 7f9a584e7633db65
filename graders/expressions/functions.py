"""The elementary functions. Each evaluator, the printer and the dimension check read this one table."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import numpy as np


class Measures(Enum):
    """What a function does to the dimension of its argument."""

    NEEDS_A_NUMBER = auto()
    KEEPS_IT = auto()
    HALVES_IT = auto()
    DROPS_IT = auto()


@dataclass(frozen=True)
class Function:
    """mpmath and SymPy know it by its own name, unless `in_sympy` builds it from the module."""

    name: str
    on_arrays: Callable[..., Any]
    # None where the working has a function of its own by this name, which chooses among its values.
    on_floats: Callable[[float], float] | None
    latex: str = ""
    measures: Measures = Measures.NEEDS_A_NUMBER
    takes_angle: bool = False
    # It may be given a huge argument without taking mpmath for ever.
    grows_slowly: bool = False
    in_sympy: Callable[[Any, Any], Any] | None = None


def _usual(name: str, latex: str = "", **facts: Any) -> Function:
    return Function(name, getattr(np, name), getattr(math, name), latex, **facts)


def _reciprocal(name: str, of: str) -> Function:
    on_arrays, on_floats = getattr(np, of), getattr(math, of)
    return Function(name, lambda x: 1 / on_arrays(x), lambda x: 1 / on_floats(x), f"\\{name}", takes_angle=True)


_ALL = (
    *(_usual(name, f"\\{name}", takes_angle=True) for name in ("sin", "cos", "tan")),
    _reciprocal("sec", "cos"),
    _reciprocal("csc", "sin"),
    _reciprocal("cot", "tan"),
    *(_usual(name, f"\\{name}") for name in ("sinh", "cosh", "tanh", "exp")),
    *(_usual(f"a{name}", rf"\arc{name}", grows_slowly=name == "tan") for name in ("sin", "cos", "tan")),
    *(_usual(f"a{name}", grows_slowly=name != "tanh") for name in ("sinh", "cosh", "tanh")),
    _usual("sqrt", measures=Measures.HALVES_IT, grows_slowly=True),
    # log(a) - log(b) is sound, whatever a and b measure.
    _usual("log", r"\ln", measures=Measures.DROPS_IT, grows_slowly=True),
    _usual(
        "log10",
        r"\log_{10}",
        measures=Measures.DROPS_IT,
        grows_slowly=True,
        in_sympy=lambda sympy, x: sympy.log(x) / sympy.log(10),
    ),
    Function("abs", np.abs, abs, measures=Measures.KEEPS_IT, in_sympy=lambda sympy, x: sympy.Abs(x)),
    Function("sign", np.sign, None, measures=Measures.DROPS_IT, grows_slowly=True),
    Function("min", np.minimum, None, r"\min", Measures.KEEPS_IT),
    Function("max", np.maximum, None, r"\max", Measures.KEEPS_IT),
)
FUNCTIONS = {function.name: function for function in _ALL}
