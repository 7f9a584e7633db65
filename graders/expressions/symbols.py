"""The symbols that an answer may use, and the seeded points at which expressions in them are compared."""

import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from graders.units.dimensions import Dimension

Samples = NDArray[np.float64]

# Each band of points lies within so many powers of ten of 1. In the wide ones each term gets a turn to dominate.
BANDS = (0.3, 0.8, 1.6, 3.5)
POINTS_IN_BAND = 16
SPARE_POINTS_IN_BAND = 512

_SPELT = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_SPELT.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
GREEK_NAMES = {letter: name for name, letter in GREEK.items()}


@dataclass(frozen=True)
class Declared:
    """A symbol is positive unless it is `real` or its `range` says otherwise."""

    name: str
    dimension: Dimension | None = None
    real: bool = False
    range: tuple[float, float] | None = None


class Symbols:
    def __init__(self, declared: Iterable[Declared] = ()) -> None:
        self.declared = tuple(declared)
        self.dimensions = {each.name: each.dimension for each in self.declared}
        self.names = frozenset(self.dimensions)
        self.domain_is_stated = any(each.real or each.range for each in self.declared)
        self._hash = hash(self.declared)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Symbols) and self.declared == other.declared

    def __repr__(self) -> str:
        return f"Symbols({self.declared!r})"

    def __reduce__(self) -> tuple[type, tuple[tuple[Declared, ...]]]:
        return Symbols, (self.declared,)  # the hash of a name differs from one process to the next

    @cached_property
    def points(self) -> Mapping[str, Samples]:
        return {each.name: _draw(each, POINTS_IN_BAND) for each in self.declared}

    @cached_property
    def spare_points(self) -> Mapping[str, Samples]:
        """Many more, for an expression that is real in only a corner of the domain."""
        return {each.name: _draw(each, SPARE_POINTS_IN_BAND) for each in self.declared}


@lru_cache(maxsize=1024)
def _draw(symbol: Declared, count: int) -> Samples:
    # Seeded by the name alone, and using only `random()`, whose sequence Python keeps from release to release.
    draw = random.Random(symbol.name).random
    values: list[float] = []
    for band in BANDS:
        strata = sorted(range(count), key=lambda _: draw())
        values += [_place(symbol, (stratum + draw()) / count, band, stratum) for stratum in strata]
    points = np.array(values)
    points.flags.writeable = False
    return points


def _place(symbol: Declared, share: float, band: float, stratum: int) -> float:
    if symbol.range is None:
        size = 10 ** (band * (2 * share - 1))
        return -size if symbol.real and stratum % 2 else size
    low, high = symbol.range
    if band == BANDS[-1]:
        share = share**3 / (share**3 + (1 - share) ** 3)  # crowd the ends, where terms vanish
    elif band == BANDS[-2] and low > 0:
        return float(low * (high / low) ** share)
    return low + (high - low) * share
