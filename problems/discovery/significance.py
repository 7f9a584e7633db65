"""How often chance alone would let a change reproduce as many answers as it does.

If a change has nothing to do with the wrong answers, their gaps from its values are spread smoothly, and the number
of near misses says how many direct hits to expect. Students who had the same numbers may have copied, or may all have
made some other mistake, so each set of numbers counts once; and so does each right answer that several sets share.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from operator import attrgetter

# Relative gaps that count as a hit, for students who keep more figures or fewer. The best is taken, and paid for.
WINDOWS = (0.002, 0.005, 0.01)
# Near misses are counted out to each of these, and the most crowded stands.
SHOULDERS = (0.02, 0.05, 0.15, 0.4)
# Inside about this gap an answer fits, so there can be no misses.
FITTING = 0.007
LEAST_DENSITY = 0.7


@dataclass(frozen=True)
class Shot:
    """One distinct answer to a part. `numbers` names its variant, and `target` is what it should have been."""

    part: str
    numbers: Hashable
    target: Hashable
    gap: float
    fits: bool


def chance_of(shots: Sequence[Shot]) -> float:
    """An upper estimate of the probability of so many hits, for one change chosen in advance.

    A change may show in one part, or be spread thinly over all that it reaches. Each view is taken, and paid for.
    """
    if _is_a_band(shots):
        return 1.0
    parts = {shot.part for shot in shots}
    views = [shots, *([shot for shot in shots if shot.part == part] for part in parts if len(parts) > 1)]
    chances = (
        max(_tail(view, window, attrgetter(once_for_each)) for once_for_each in ("numbers", "target"))
        for view in views
        for window in WINDOWS
    )
    return min(1.0, len(views) * len(WINDOWS) * min(chances))


def _is_a_band(shots: Sequence[Shot]) -> bool:
    """Answers that are all out by a similar amount crowd round a value without agreeing on it."""
    close_misses = sum(not shot.fits and shot.gap <= SHOULDERS[0] for shot in shots)
    return close_misses - 1 > sum(shot.fits for shot in shots) / 2


def _tail(shots: Sequence[Shot], window: float, unit: Callable[[Shot], Hashable]) -> float:
    from scipy.special import bdtrc  # Here, since only a report needs it and every process would hold it.

    hits = len({unit(shot) for shot in shots if shot.fits and shot.gap <= window})
    if hits < 2:
        return 1.0
    tries, density = Counter(map(unit, shots)).values(), _density(shots)
    each = sum(min(1.0, count * density * window) for count in tries) / len(tries)
    # In its upper tail, the binomial of the mean bounds a sum of unequal trials (Hoeffding, 1956).
    return float(bdtrc(hits - 1, len(tries), each))


def _density(shots: Sequence[Shot]) -> float:
    """The share of answers for each unit of gap, close to the change's values."""
    misses = [shot.gap for shot in shots if not shot.fits]
    # The nearest miss is let off: it is as likely to be a hit that was carelessly rounded.
    crowding = ((sum(gap <= out_to for gap in misses) - 1) / (out_to - FITTING) / len(shots) for out_to in SHOULDERS)
    return max(LEAST_DENSITY, *crowding)
