"""How often an arbitrary wrong answer would be explained as well as this one, by a blind search.

Each value that the search tried has a weight, for how usual its error is. Wrong answers crowd near the right one, so a
match far from it is worth more. The chance is that of landing as close to any value whose match would be worth as much.
"""

from math import exp, pi, sqrt
from typing import Any

import numpy as np

from graders.comparing.tolerance import HONEST_ROUNDING
from graders.kinds.base import Answer, Kind

# Arbitrary answers, by the logarithm of their ratio to the right one: most are near, and the rest are anywhere.
NEAR, NEAR_SPREAD, FAR_SPREAD = 0.6, 0.7, 3.5
OTHER_SIGN = 0.25
# An exact formula is never taken to be a closer match than this.
FINEST = 1e-4
# Two values closer than this are one.
SAME = 1e-4


def closeness(kind: Kind, answer: Answer, value: Any, slack: float = 0.0) -> float | None:
    """How narrow a match the digits typed can vouch for, as a relative gap. None if the value does not give them."""
    gap, (finest, coarsest) = kind.gap(answer, value), kind.resolution(answer, value)
    return max(gap, finest, FINEST) if gap <= coarsest + HONEST_ROUNDING + slack else None


def crowding(ratios: Any) -> Any:
    """The density of arbitrary answers at each of these multiples of the right one."""
    distance = abs(np.log(np.where(ratios, abs(ratios), exp(10))))
    near = np.exp(-((distance / NEAR_SPREAD) ** 2) / 2) / (NEAR_SPREAD * sqrt(2 * pi))
    density = NEAR * near + (1 - NEAR) * np.exp(-distance / FAR_SPREAD) / (2 * FAR_SPREAD)
    return np.maximum(density, 1e-4) * np.where(ratios < 0, OTHER_SIGN, 1)


class Tried:
    """The ratio to the right answer, and the weight, of every value that was tried. Equal values pool their weights."""

    def __init__(self, ratios: Any, weights: Any) -> None:
        order = np.argsort(ratios)
        ratios, firsts, leader = np.asarray(ratios)[order], list[int](), 0.0
        for index, ratio in enumerate(ratios.tolist()):
            if not firsts or abs(ratio - leader) > SAME * abs(ratio):
                firsts.append(index)
                leader = ratio
        self._ratios, self._weights = ratios[firsts], np.add.reduceat(np.asarray(weights)[order], firsts)
        self._densities = crowding(self._ratios)

    def chance(self, ratio: float, width: float) -> float:
        """For a match with one of them."""
        worth = self._weights[abs(self._ratios - ratio).argmin()] / crowding(ratio) * (1 - SAME)
        return 2 * width * float(self._densities[self._weights / self._densities >= worth].sum())
