"""What becomes of a number that is miscopied, or converted by the wrong power of ten."""

from collections.abc import Iterator
from itertools import pairwise

from graders.units.dimensions import DIMENSIONLESS, Dimension

# Values that are remembered, and used in place of the one that a question gives: Young's modulus for steel and for
# aluminium, steel's yield stress, and gravity. All are in SI.
FROM_MEMORY = {
    Dimension(1, -2): ((200e9, 205e9, 210e9), (69e9, 70e9, 71e9), (235e6, 250e6, 275e6, 355e6)),
    Dimension(0, 1, -2): ((9.8, 9.81, 10.0),),
}


def miscopied(digits: str) -> Iterator[tuple[str, float]]:
    """Each with how usual it is. `digits` may have a decimal point."""
    places = [index for index, char in enumerate(digits) if char.isdigit()]
    figures = places[next((n for n, index in enumerate(places) if digits[index] != "0"), 0) :]
    for one, other in pairwise(figures):
        yield exchanged(digits, one, other), 1.5
    for index in figures[:3]:
        for digit in "0123456789":
            next_door = abs(int(digit) - int(digits[index])) == 1
            yield digits[:index] + digit + digits[index + 1 :], 0.4 if next_door else 0.08


def exchanged(digits: str, one: int, other: int) -> str:
    chars = list(digits)
    chars[one], chars[other] = chars[other], chars[one]
    return "".join(chars)


def powers_of_ten(dimension: Dimension) -> Iterator[tuple[int, float]]:
    """Each with how usual it is: most usual where millimetres, centimetres, or a prefix of force would give it."""
    if dimension == DIMENSIONLESS:
        usual, others = {3, 2}, {1}
    else:
        length = abs(int(dimension.length))
        usual = {length, 2 * length, 3 * length} if not dimension.force else {3, 6, 3 * length}
        others = {1, 2, 3, 4, 6, 9}
    for power in sorted((usual | others) - {0}):
        for sign in (1, -1):
            yield sign * power, 2.0 if power in usual else 0.7
