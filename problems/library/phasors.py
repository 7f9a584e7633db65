"""Complex numbers. `j` is the square root of −1, unless the question gives that name to something else."""

import cmath
from typing import Any

from problems.library.arithmetic import as_complex
from problems.library.general import like
from problems.library.registry import ANY, function


@function(like("size"), size=ANY, angle="1")
def polar(size: Any, angle: Any) -> complex:
    return as_complex(size) * cmath.exp(1j * as_complex(angle))


@function(like("z"), z=ANY)
def real(z: Any) -> float:
    return as_complex(z).real


@function(like("z"), z=ANY)
def imag(z: Any) -> float:
    return as_complex(z).imag


@function(like("z"), z=ANY)
def conj(z: Any) -> complex:
    return as_complex(z).conjugate()


@function("1", z=ANY)
def arg(z: Any) -> float:
    return cmath.phase(as_complex(z))
