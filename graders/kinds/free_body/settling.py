"""From an arrow as a hand drew it, to the place and the direction that were meant."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from graders.kinds.free_body.body import ALIGNED, Body, Values, angle_between
from graders.kinds.free_body.labels import Label
from graders.kinds.free_body.notation import Arrow

# In the units of the text: how near to a lettered place or a member counts as on it.
NEAR = 6.0
# An arrow may stop this far short of the place that it points at.
SHORT = 16.0
_SHARES = sorted({Fraction(top, bottom) for bottom in (2, 3, 4, 6) for top in range(bottom + 1)})


@dataclass(frozen=True)
class Position:
    """A `share` of the way from one of the body's places to another."""

    start: int
    end: int
    share: Fraction = Fraction(0)

    @property
    def place(self) -> int | None:
        return self.start if self.start == self.end else None

    def on(self, body: Body) -> Values:
        return body.places[self.start] + float(self.share) * (body.places[self.end] - body.places[self.start])


@dataclass(frozen=True, eq=False)
class Settled:
    """`at` is None for an arrow that is off the body. Its direction is one of the body's `lines`, times `turn`."""

    arrow: Arrow
    label: Label
    at: Position | None
    to: Position | None
    line: int
    turn: complex

    @property
    def form(self) -> str:
        return self.arrow.form

    @property
    def place(self) -> int | None:
        return self.at.place if self.at else None

    @property
    def way(self) -> complex:
        """As a load. A label such as -W turns the arrow round."""
        return -self.arrow.way if self.label.size is not None and self.label.size[0] < 0 else self.arrow.way

    def direction(self, body: Body) -> Values:
        return body.lines[self.line] * self.turn

    def wrench(self, body: Body) -> Values:
        at = self.at.on(body) if self.at else body.places[0]
        if self.form == "couple":
            return body.wrench(at, None) * self.arrow.way.real
        return body.wrench(at, self.direction(body))


def settle(arrow: Arrow, label: Label, body: Body) -> Settled:
    at = _pointed_at(arrow, body) or _position(arrow.at, body, NEAR if arrow.form == "force" else 1.5 * NEAR)
    to = _position(arrow.to, body, 1.5 * NEAR) if arrow.form == "spread" else None
    return Settled(arrow, label, at, to, *_line(arrow.way, body))


def nearest_on(start: complex, end: complex, spot: complex) -> tuple[float, float]:
    """How far a spot is from a member, and the share of the way along it at which it is nearest."""
    share = min(max(((spot - start) / (end - start)).real, 0.0), 1.0)
    return abs(start + share * (end - start) - spot), share


def _position(spot: complex, body: Body, near: float) -> Position | None:
    lettered = [(abs(its - spot), index) for index, its in enumerate(body.spots) if body.names[index]]
    if lettered and min(lettered)[0] <= near:
        return Position(min(lettered)[1], min(lettered)[1])
    reaches = [(*nearest_on(body.spots[start], body.spots[end], spot), start, end) for start, end in body.members]
    distance, share, start, end = min(reaches)
    if distance > SHORT:
        return None
    return Position(start, end, min(_SHARES, key=lambda each: abs(each - share)))


def _pointed_at(arrow: Arrow, body: Body) -> Position | None:
    """The lettered place on the line of a force that stands clear of the body."""
    clear = all(nearest_on(body.spots[start], body.spots[end], arrow.at)[0] > NEAR / 2 for start, end in body.members)
    if arrow.form != "force" or not clear:
        return None
    offsets = [((spot - arrow.at) / arrow.way, index) for index, spot in enumerate(body.spots) if body.names[index]]
    ahead = [(abs(off), index) for off, index in offsets if abs(off.imag) <= NEAR and abs(off.real) <= SHORT]
    return Position(min(ahead)[1], min(ahead)[1]) if ahead else None


def _line(way: complex, body: Body) -> tuple[int, complex]:
    """A little favour goes to the axes and the given directions, which come first, over those of the members."""
    first_member = len(body.lines) - len(body.members)
    offers = [
        (angle_between(way, line[0] * turn) + 0.25 * ALIGNED * (index >= first_member), index, quarter)
        for index, line in enumerate(body.lines)
        for quarter, turn in enumerate((1, 1j, -1, -1j))
    ]
    angle, index, quarter = min(offers, key=lambda offer: (round(offer[0], 6), offer[1]))
    if angle > ALIGNED:
        step = np.radians(15)
        return 0, complex(np.exp(1j * step * round(np.angle(way) / step)))
    return index, 1j**quarter
