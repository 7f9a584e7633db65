"""A point judged by eye on a figure. `expected` is x + iy, in the figure's own unit."""

from dataclasses import dataclass

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.placed import read_points, write_points

NAMES = ("",)
# A point on the right side of everything keeps half the marks, up to this many times the distance allowed.
NEARLY = 2.5


@dataclass(frozen=True)
class Boundary:
    """A line through `at` that the point must not cross. `across` is 1 for an upright line, and i for a level one."""

    at: complex
    across: complex
    name: str

    def side(self, point: complex) -> float:
        return ((point - self.at) / self.across).real

    def in_words(self, point: complex) -> str:
        if not (side := self.side(point)):
            return f"in line with {self.name}"
        sides = ("to the left of", "to the right of") if self.across == 1 else ("below", "above")
        return f"{sides[side > 0]} {self.name}"


@register
@dataclass(frozen=True)
class Point(Kind):
    name = "point"
    few_answers = True

    within: float
    corners: tuple[complex, complex]
    boundaries: tuple[Boundary, ...] = ()

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        (point,) = read_points(text, NAMES)
        if not self.has_room_for(point):
            raise Unreadable("The point is off the figure. Keep it within the frame.")
        return Answer(point, self.write(point))

    def has_room_for(self, point: complex) -> bool:
        low, high = (corner + sign * (0.01 + 0.01j) for corner, sign in zip(self.corners, (-1, 1), strict=True))
        return low.real <= point.real <= high.real and low.imag <= point.imag <= high.imag

    def accepts(self, answer: Answer, expected: complex) -> bool:
        return self._is_near(answer.value, expected)

    def write(self, expected: complex) -> str:
        return write_points([expected], NAMES)

    def confusable(self, one: complex, other: complex) -> bool:
        return self._is_near(one, other)

    def misfit(self, answer: Answer, expected: complex, slack: float = 0.0) -> float:
        return abs(answer.value - expected) / self.within if self.accepts(answer, expected) else float("inf")

    def fault(self, answer: Answer, expected: complex) -> str | None:
        if crossed := self._crossed(answer.value, expected):
            where = " and ".join(boundary.in_words(answer.value) for boundary in crossed)
            return f"Your point is {where}; look again at which side it lies on."
        if self.accepts(answer, expected):
            return None
        sides = " and ".join(boundary.in_words(answer.value) for boundary in self._that_bind(expected))
        return f"Your point is rightly {sides}, but it is too far from its place." if sides else "Not close enough."

    def locate(self, answer: Answer, expected: complex) -> str:
        crossed = self._crossed(answer.value, expected)
        return f"put the point {crossed[0].in_words(answer.value)}" if crossed else ""

    def spots(self, answer: Answer, expected: complex) -> tuple[Spot, ...]:
        return ((answer.value.real, answer.value.imag),)

    def share_right(self, answer: Answer, expected: complex) -> float:
        on_every_side = self._that_bind(expected) and not self._crossed(answer.value, expected)
        return 0.5 if on_every_side and self.within < abs(answer.value - expected) <= NEARLY * self.within else 0.0

    def _is_near(self, point: complex, expected: complex) -> bool:
        return abs(point - expected) <= self.within and not self._crossed(point, expected)

    def _that_bind(self, expected: complex) -> list[Boundary]:
        """No eye can tell the side of a line that the point all but lies on."""
        return [each for each in self.boundaries if abs(each.side(expected)) > self.within / 2]

    def _crossed(self, point: complex, expected: complex) -> list[Boundary]:
        return [each for each in self._that_bind(expected) if each.side(point) * each.side(expected) <= 0]
