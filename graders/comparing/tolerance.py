"""How close is close enough."""

from dataclasses import dataclass

EXACT = 1e-9
# A boundary is included, and binary arithmetic must not push an answer off it.
BOUNDARY = 1 + 1e-9
# What rounding a few steps to three figures can do to a result, beyond the last digit typed.
HONEST_ROUNDING = 0.005


@dataclass(frozen=True)
class Tolerance:
    """Meeting `relative` or `absolute` (in SI) is enough. `figures` or `places` (in the part's unit) replace both."""

    relative: float = 0.01
    absolute: float = 0.0
    figures: int | None = None
    places: int | None = None
