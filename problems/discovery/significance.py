"""How often chance alone would let a change reproduce as many answers as it does.

If a change has nothing to do with the wrong answers, their gaps from its values are spread smoothly, and the number
of near misses says how many direct hits to expect. Students who had the same numbers may have copied, or may all have
made some other mistake, so each set of numbers counts once.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from scipy.special import bdtrc

# Relative gaps that count as a hit, for students who keep more figures or fewer. The best is taken, and paid for.
WINDOWS = (0.002, 0.005, 0.01)
# Near misses are counted out to each of these, and the most crowded stands.
SHOULDERS = (0.04, 0.12, 0.4)
LEAST_DENSITY = 0.7


@dataclass(frozen=True)
class Shot:
    """One distinct answer. `numbers` names its variant, and `target` what it should have been."""

    numbers: Hashable
    target: Hashable
    gap: float
    fits: bool


def chance_of(shots: Sequence[Shot]) -> float:
    """An upper estimate of the probability of so many hits, for one change chosen in advance."""
    density = _density(shots)
    tries = Counter(shot.numbers for shot in shots).values()
    chances = []
    for window in WINDOWS:
        hits = [shot for shot in shots if shot.fits and shot.gap <= window]
        independent = min(len({shot.numbers for shot in hits}), len({shot.target for shot in hits}))
        each = sum(min(1.0, count * density * window) for count in tries) / len(tries)
        # In its upper tail, the binomial of the mean bounds a sum of unequal trials (Hoeffding, 1956).
        chances.append(float(bdtrc(independent - 1, len(tries), each)) if independent > 1 else 1.0)
    return min(1.0, len(WINDOWS) * min(chances))


def _density(shots: Sequence[Shot]) -> float:
    """The share of answers for each unit of gap, close to the change's values."""
    misses = [shot.gap for shot in shots if not shot.fits]
    crowding = (sum(gap <= shoulder for gap in misses) / shoulder / len(shots) for shoulder in SHOULDERS)
    return max(LEAST_DENSITY, *crowding)
