"""How a Python function is offered to question files, with the dimensions that it takes and gives."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from graders.units.dimensions import Dimension

F = TypeVar("F", bound=Callable[..., Any])

# What an argument or a result is:
#   a unit such as "N*m" or "1"   a scalar of that dimension, or lists of them to any depth
#   `str`, `bool`                 a quoted word; a condition
#   any other class               an instance, or a list of them. Its `UNITS` gives a `Measure` for each field
#                                 that a formula may read after a dot
#   ANY                           a scalar of any dimension, or lists of them
Measure = str | type
ANY = "any"

# Works out a result's dimension from those of the scalar arguments, by name. A bare zero is left out.
Rule = Callable[[Mapping[str, Dimension]], Dimension]


@dataclass(frozen=True)
class Function:
    name: str
    call: Callable[..., Any]
    takes: Mapping[str, Measure]
    gives: Measure | Rule
    signature: inspect.Signature


FUNCTIONS: dict[str, Function] = {}
# What does a function's work on `Terms`. Any other function is given them as SymPy expressions.
FOR_TERMS: dict[Callable[..., Any], Callable[..., Any]] = {}


def function(gives: Measure | Rule, /, name: str | None = None, **takes: Measure) -> Callable[[F], F]:
    """Offer a pure function. Scalars are floats in SI units or SymPy expressions, and lists are tuples."""

    def register(call: F) -> F:
        signature = inspect.signature(call)
        if set(takes) != set(signature.parameters):
            raise TypeError(f"{call.__name__} must give a measure for each of its arguments")
        offered = name or call.__name__
        FUNCTIONS[offered] = Function(offered, call, takes, gives, signature)
        return call

    return register


def for_terms(original: Callable[..., Any]) -> Callable[[F], F]:
    """Offer a function in place of another, wherever an argument is `Terms`. It may raise `NeedsSymPy`."""

    def register(call: F) -> F:
        FOR_TERMS[original] = call
        return call

    return register


def takes_terms(call: F) -> F:
    """The function can be given `Terms` as they are."""
    return for_terms(call)(call)
