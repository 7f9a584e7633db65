"""How often an arbitrary wrong answer would be explained as well as this one, by a blind search.

Each value that the search tried has a weight, for how usual its error is. Wrong answers crowd near the right one, so a
match far from it is worth more. The chance is that of landing as close to any value whose match would be worth as much.
"""

from collections.abc import Iterable
from math import exp, log, pi, sqrt
from typing import Any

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


def crowding(ratio: float) -> float:
    """The density of arbitrary answers at this multiple of the right one."""
    distance = abs(log(abs(ratio))) if ratio else 10.0
    near = exp(-((distance / NEAR_SPREAD) ** 2) / 2) / (NEAR_SPREAD * sqrt(2 * pi))
    density = NEAR * near + (1 - NEAR) * exp(-distance / FAR_SPREAD) / (2 * FAR_SPREAD)
    return max(density, 1e-4) * (OTHER_SIGN if ratio < 0 else 1)


def chance(ratio: float, width: float, tried: Iterable[tuple[float, float]]) -> float:
    """`tried` has the ratio to the right answer, and the weight, of every value that was tried, this one included."""
    groups: list[list[float]] = []
    for each, weight in sorted(tried):
        if groups and abs(each - groups[-1][0]) <= SAME * abs(each):
            groups[-1][1] += weight
        else:
            groups.append([each, weight])
    _, own_weight = min(groups, key=lambda group: abs(group[0] - ratio))
    worth = own_weight / crowding(ratio) * (1 - SAME)
    return 2 * width * sum(density for each, weight in groups if weight / (density := crowding(each)) >= worth)
