"""The flexibility of a tapered beam as a polynomial, which Macaulay's method can integrate."""

from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from problems.errors import WorkingError
from problems.library.deferred import ours, sympy
from problems.library.scalars import Scalar, Variable, sample

_DEGREES = (4, 8, 12, 16, 20)
_CLOSE = 1e-4


@lru_cache(maxsize=256)
def taper_of(EI: Scalar, x: Variable, length: float) -> tuple[float, tuple[float, ...]]:
    """EI at the left end; and the coefficients, in the share of the length, of that over EI, less one."""
    if not isinstance(x, ours.Unknown):
        raise WorkingError("tapers_with must be one of the question's symbols")
    if EI is None or isinstance(EI, tuple) or getattr(EI, "free_symbols", set()) - {x}:
        raise WorkingError(f"a tapered beam's EI must be one formula, with no symbol but {x}")

    def stiffness(shares: np.ndarray) -> np.ndarray:
        return np.broadcast_to(sample(sympy.S(EI), {x.name: shares * length}), shares.shape)

    shares = np.linspace(0, 1, 201)
    if not (stiffness(shares) > 0).all():
        raise WorkingError("EI must be greater than zero all along the beam")
    first = float(stiffness(shares)[0])
    for degree in _DEGREES:
        fitted = Chebyshev.interpolate(lambda at: first / stiffness(at), degree, (0, 1)).convert(kind=Polynomial)
        if abs(fitted(shares) * stiffness(shares) / first - 1).max() < _CLOSE:
            return first, tuple((fitted - 1).coef.tolist())
    raise WorkingError("EI changes too sharply for a taper; give it in steps, with changes_at")
