"""What becomes of a number that is miscopied, or converted by the wrong power of ten."""

from functools import cache
from itertools import pairwise

from graders.units.dimensions import DIMENSIONLESS, Dimension

# Values that are remembered, and used in place of the one that a question gives: Young's modulus for steel and for
# aluminium, steel's yield stress, and gravity. All are in SI.
FROM_MEMORY = {
    Dimension(1, -2): ((200e9, 205e9, 210e9), (69e9, 70e9, 71e9), (235e6, 250e6, 275e6, 355e6)),
    Dimension(0, 1, -2): ((9.8, 9.81, 10.0),),
}
# For each digit, those that may be written in its place. The ones next door are the most usual.
_IN_PLACE_OF = {
    str(right): [(str(wrong), 0.4 if abs(wrong - right) == 1 else 0.08) for wrong in range(10) if wrong != right]
    for right in range(10)
}


def miscopied(digits: str) -> list[tuple[str, float]]:
    """Each with how usual it is. `digits` may have a decimal point."""
    places = [index for index, char in enumerate(digits) if char.isdigit()]
    figures = places[next((n for n, index in enumerate(places) if digits[index] != "0"), 0) :]
    found = [(exchanged(digits, one, other), 1.5) for one, other in pairwise(figures)]
    for index in figures[:3]:
        before, after = digits[:index], digits[index + 1 :]
        found += [(before + digit + after, weight) for digit, weight in _IN_PLACE_OF[digits[index]]]
    return found


def exchanged(digits: str, one: int, other: int) -> str:
    chars = list(digits)
    chars[one], chars[other] = chars[other], chars[one]
    return "".join(chars)


@cache
def powers_of_ten(dimension: Dimension) -> tuple[tuple[int, float], ...]:
    """Each with how usual it is: most usual where millimetres, centimetres, or a prefix of force would give it."""
    if dimension == DIMENSIONLESS:
        usual, others = {3, 2}, {1}
    else:
        length = abs(int(dimension.length))
        usual = {length, 2 * length, 3 * length} if not dimension.force else {3, 6, 3 * length}
        others = {1, 2, 3, 4, 6, 9}
    powers = sorted((usual | others) - {0})
    return tuple((sign * power, 2.0 if power in usual else 0.7) for power in powers for sign in (1, -1))
