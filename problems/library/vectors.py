"""Vectors, which are lists of their components."""

from collections.abc import Mapping
from typing import Any

from graders.units.dimensions import Dimension
from problems.errors import WorkingError
from problems.library.arithmetic import elementary, is_scalar, over, times, total
from problems.library.general import like
from problems.library.registry import ANY, function
from problems.library.scalars import Scalar

Vector = tuple[Scalar, ...]


def _multiplied(dimensions: Mapping[str, Dimension]) -> Dimension:
    return dimensions["a"] * dimensions["b"]


def _vectors(*given: Any) -> None:
    if not all(type(each) is tuple and each and all(map(is_scalar, each)) for each in given):
        raise WorkingError("a vector is wanted, such as [3, -4, 12] kN")
    if len({len(each) for each in given}) > 1:
        raise WorkingError("the vectors must have the same number of components")


@function(_multiplied, a=ANY, b=ANY)
def dot(a: Vector, b: Vector) -> Scalar:
    _vectors(a, b)
    return times(a, b)


@function(_multiplied, a=ANY, b=ANY)
def cross(a: Vector, b: Vector) -> Vector | Scalar:
    """Of two vectors in a plane, the one component that is normal to it."""
    _vectors(a, b)
    if len(a) not in (2, 3):
        raise WorkingError("cross needs vectors of two or three components")

    def minor(one: int, other: int) -> Scalar:
        return total([a[one] * b[other], -a[other] * b[one]])

    return minor(0, 1) if len(a) == 2 else (minor(1, 2), minor(2, 0), minor(0, 1))


@function(like("a"), a=ANY)
def norm(a: Vector) -> Scalar:
    return elementary("sqrt", dot(a, a))


@function("1", a=ANY)
def unit_vector(a: Vector) -> Vector:
    return over(a, norm(a))
