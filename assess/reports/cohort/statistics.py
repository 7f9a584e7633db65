"""Classical item analysis. A table has a row for each script and a column for each item."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

# With fewer scripts than this, no percentage, correlation or generalisation is offered.
ENOUGH_SCRIPTS = 10
# Fewer candidates than this are reported, but nothing is concluded from them.
HANDFUL = 5
# A variance below this is what rounding leaves of none.
FLAT = 1e-12


def discrimination(table: ArrayLike, item: int) -> float | None:
    """The correlation of an item with the total of the others; None where either does not vary."""
    marks = np.asarray(table, dtype=float)
    own = marks[:, item]
    rest = marks.sum(axis=1) - own
    return float(np.corrcoef(own, rest)[0, 1]) if min(own.var(), rest.var()) > FLAT else None


def cronbach_alpha(table: ArrayLike) -> float | None:
    marks = np.asarray(table, dtype=float)
    items, spread = marks.shape[1], marks.sum(axis=1).var()
    return float(items / (items - 1) * (1 - marks.var(axis=0).sum() / spread)) if items > 1 and spread > FLAT else None


def chance_of_correlation_below(correlation: float, scripts: int) -> float:
    """One-sided, by Student's t."""
    from scipy.special import stdtr  # Large, and only the process that writes reports needs it.

    freedom = scripts - 2
    return float(stdtr(freedom, correlation * np.sqrt(freedom / max(1 - correlation**2, FLAT))))


def histogram(marks: Sequence[float], out_of: float, bands: int = 10) -> list[int]:
    """A band holds its lower end, and the last holds full marks too."""
    places = (np.asarray(marks, dtype=float) / out_of * bands + 1e-9).astype(int)
    return [int(count) for count in np.bincount(places.clip(0, bands - 1), minlength=bands)]
