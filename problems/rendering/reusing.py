"""A piece of a paper is drawn once for all the variants that agree in the parameters that it depends on."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeVar

from problems.formulas.scope import Scope
from problems.formulas.unit_system import system_of
from problems.model.question import ParsedQuestion
from problems.variants.variant import Variant

T = TypeVar("T")


@dataclass
class _Piece:
    """`parameters` has every one that the piece has been seen to depend on, in any variant."""

    parameters: frozenset[str] = frozenset()


def reused(name: Hashable, variant: Variant, make: Callable[[Scope], T]) -> T:
    """What `make` gives for this variant's scope. It is shared, so must not be changed. `name` says which piece."""
    question = variant.question.as_written
    piece, values, system = _piece(question, name), variant.values, repr(system_of(variant.runs.value))

    def place_for(parameters: frozenset[str]) -> list[T]:
        return _place(question, name, system, frozenset((each, values[each]) for each in parameters))

    if kept := place_for(piece.parameters):
        return kept[0]
    read: set[str] = set()

    def lookup(step: str) -> Any:
        read.update(variant.runs.plan.upstream.get(step, [step]))
        return variant.runs.value(step)

    made = make(replace(variant.scope, lookup=lookup))
    piece.parameters = parameters = piece.parameters | (read & values.keys())
    place_for(parameters)[:] = [made]
    return made


@lru_cache(maxsize=256)
def _piece(question: ParsedQuestion, name: Hashable) -> _Piece:
    return _Piece()


@lru_cache(maxsize=128)
def _place(question: ParsedQuestion, name: Hashable, system: str, values: frozenset[tuple[str, str]]) -> list[Any]:
    """Empty until the piece has been made from these values."""
    return []
