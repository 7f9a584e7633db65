"""What `compare` hands to a kind, and what it gets back."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal

from graders.errors import Unreadable
from graders.reading import SenseWords, read_quantity
from graders.units.quantity import Quantity


class BadComparison(ValueError):
    """The reference or a setting cannot be used. A response that cannot be read is a verdict, not an error."""


@dataclass(frozen=True)
class Comparison:
    """`read_as` is None if the response is invalid. `message` is empty if there is nothing to add."""

    verdict: Literal["equal", "different", "invalid"]
    read_as: str | None
    message: str = ""


@dataclass(frozen=True)
class Settings:
    """The keywords of `compare`. A kind checks those of the last three that it uses."""

    tolerance: float
    real: bool
    words: SenseWords | None
    decimal_mark: str
    absolute: Any
    symbols: Any
    ranges: Any


@contextmanager
def as_a_setting(fault: str) -> Iterator[None]:
    """Text that cannot be read in this block is the caller's, and not the student's."""
    try:
        yield
    except Unreadable as error:
        raise BadComparison(f"{fault}: {error.message}") from error


def absolute_tolerance(absolute: Any, reference: Quantity | None) -> float:
    """In SI. A bare number is in the unit of the reference."""
    if absolute is None:
        return 0.0
    require(isinstance(absolute, str) or is_number(absolute), 'absolute must be a number or text such as "0.5 kN"')
    with as_a_setting("the absolute tolerance cannot be used"):
        given = read_quantity(str(absolute))
        if reference and given.unit.text:
            given = read_quantity(str(absolute), reference.unit)
    require(given.si >= 0, "the absolute tolerance cannot be negative")
    return given.si * (reference.unit.factor if reference and not given.unit.text else 1.0)


def is_number(value: Any) -> bool:
    return (
        isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300 and math.isfinite(value)
    )


def require(holds: bool, message: str) -> None:
    if not holds:
        raise BadComparison(message)
