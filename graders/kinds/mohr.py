"""Mohr's circle, drawn to any scale through the points X and Y. `expected` is those two points, each as x + iy.

Books plot the shear of X upwards or downwards, so the mirror image is as right as the circle itself.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.placed import read_points, write_points

Ends = tuple[complex, complex]
NAMES = ("X", "Y")
# In squares of the grid.
WRITTEN_SIZE = 8.0
SMALLEST = 2.0
FURTHEST = 20.0
SHAKE = 0.25


@dataclass(frozen=True)
class Fault:
    """`points` are the numbers of those to blame, and `report` can follow "Twelve candidates"."""

    id: str
    points: tuple[int, ...]
    comment: str
    report: str


ONE_SIDE = Fault(
    "one-side",
    (0, 1),
    "The centre of your circle is off the axis. X and Y are the ends of a diameter: one is as far above the axis as "
    "the other is below.",
    "drew a circle whose centre was off the axis",
)
SWAPPED = Fault(
    "swapped", (0, 1), "X and Y have changed places; look again at which has the greater value.", "exchanged X and Y"
)
SIGN = Fault(
    "sign",
    (0, 1),
    "The circle is on the wrong side of the origin; look again at the signs of your values.",
    "drew the circle on the wrong side of the origin",
)
HEIGHT = Fault(
    "height",
    (0, 1),
    "The heights of X and Y are out of proportion to their places along the axis. Use one scale for both axes.",
    "drew X and Y at the wrong height",
)
ALONG = Fault(
    "along",
    (0, 1),
    "The places of X and Y along the axis are out of proportion. Measure both from the origin.",
    "misplaced X and Y along the axis",
)


@register
@dataclass(frozen=True)
class Mohr(Kind):
    name = "mohr"
    few_answers = True

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        x, y = read_points(text, NAMES)
        if _size((x, y)) > FURTHEST:
            raise Unreadable("The circle runs off the grid. Draw it smaller: the scale does not matter.")
        if _size((x, y)) < SMALLEST:
            raise Unreadable("The circle is too small to mark. Draw it larger: the scale does not matter.")
        return Answer((x, y), write_points((x, y), NAMES))

    def accepts(self, answer: Answer, expected: Ends) -> bool:
        return _fault(answer.value, expected) is None

    def write(self, expected: Ends) -> str:
        return write_points(_to_size(expected), NAMES)

    def confusable(self, one: Ends, other: Ends) -> bool:
        return _fault(_to_size(one), other) is None

    def fault(self, answer: Answer, expected: Ends) -> str | None:
        """Only what is wrong whatever the student's values are."""
        return ONE_SIDE.comment if _is_off_the_axis(answer.value) else None

    def slip(self, answer: Answer, expected: Ends) -> str | None:
        fault = _fault(answer.value, expected)
        return fault.comment if fault and fault is not ONE_SIDE else None

    def locate(self, answer: Answer, expected: Ends) -> str:
        return fault.report if (fault := _fault(answer.value, expected)) else ""

    def spots(self, answer: Answer, expected: Ends) -> tuple[Spot, ...]:
        fault = _fault(answer.value, expected)
        return tuple((answer.value[index].real, answer.value[index].imag) for index in (fault.points if fault else ()))

    def share_right(self, answer: Answer, expected: Ends) -> float:
        """Half, for a drawing that one change would put right."""
        fault, (x, y) = _fault(answer.value, expected), answer.value
        if fault is ONE_SIDE:
            return 0.5 * any(_fault(mended, expected) is None for mended in ((x, y.conjugate()), (x.conjugate(), y)))
        return 0.5 if fault in (SWAPPED, SIGN) else 0.0


def _fault(drawn: Ends, true: Ends) -> Fault | None:
    x, y = drawn
    if _is_off_the_axis(drawn):
        return ONE_SIDE
    if _matches(drawn, true):
        return None
    if _matches((y, x), true):
        return SWAPPED
    if _matches((-x, -y), true):
        return SIGN
    along = [complex(point.real) for point in drawn], [complex(point.real) for point in true]
    return HEIGHT if _is_within(*along, _allowed(drawn)) else ALONG


def _is_off_the_axis(drawn: Ends) -> bool:
    return abs(sum(drawn).imag) / 2 > _allowed(drawn)


def _matches(drawn: Ends, true: Ends) -> bool:
    return any(_is_within(drawn, each, _allowed(drawn)) for each in _either_way_up(true))


def _either_way_up(ends: Ends) -> Iterator[Ends]:
    yield ends
    yield ends[0].conjugate(), ends[1].conjugate()


def _is_within(drawn: Sequence[complex], true: Sequence[complex], allowed: float) -> bool:
    """At the scale that fits best."""
    pairs = list(zip(drawn, true, strict=True))
    scale = sum((one * other.conjugate()).real for one, other in pairs) / (sum(abs(each) ** 2 for each in true) or 1.0)
    return all(abs(one - max(scale, 0.0) * other) <= allowed for one, other in pairs)


def _allowed(drawn: Ends) -> float:
    """A small circle far from the origin must still have its diameter at the right slope."""
    return SHAKE + min(0.06 * _size(drawn), 0.1 * abs(drawn[0] - drawn[1]))


def _size(ends: Ends) -> float:
    """How far the circle reaches from the origin."""
    return abs(ends[0] + ends[1]) / 2 + abs(ends[0] - ends[1]) / 2


def _to_size(ends: Ends) -> Ends:
    scale = WRITTEN_SIZE / (_size(ends) or 1.0)
    return ends[0] * scale, ends[1] * scale
