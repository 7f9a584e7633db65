"""The equations of equilibrium at a structure's joints, and every set of forces that satisfies them.

The unknowns are each member's tension and end moments, and the reactions. Moments are divided by a length, `arm`, so
that all are forces, and floats lose no accuracy.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from problems.errors import WorkingError
from problems.library.mechanics.exactness import Arithmetic
from problems.library.mechanics.frames import matrices
from problems.library.mechanics.frames.elements import WAYS, Joint, Member, Pair, Support
from problems.library.mechanics.frames.mechanisms import refuse_mechanism
from problems.library.mechanics.plane import TOUCHING, along, reach, spot
from problems.library.scalars import Scalar

TENSION, START, END, REACTION, FIXING = "tension", "start", "end", "reaction", "fixing"


class Unknown(NamedTuple):
    """`owner` is a member, or for a reaction a support. A reaction acts on its joint along `way`."""

    kind: str
    owner: int
    way: Pair | None = None


class Line(NamedTuple):
    length: Scalar
    along: Pair

    @property
    def below(self) -> Pair:
        """Down, for someone who sees the member with its start on their left."""
        return self.along[1], -self.along[0]


@dataclass(frozen=True, eq=False)
class Layout:
    """Joint n has rows 2n and 2n + 1. After them come the joints that turn as one piece, anticlockwise."""

    arithmetic: Arithmetic
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]

    @cached_property
    def spots(self) -> list[complex]:
        return [spot(joint.place) for joint in self.joints]

    @cached_property
    def lines(self) -> list[Line]:
        return [self._line(self.joints[member.start].place, self.joints[member.end].place) for member in self.members]

    @cached_property
    def arm(self) -> Scalar:
        return max(line.length for line in self.lines) if self.arithmetic is Arithmetic.FLOAT else self.lines[0].length

    @cached_property
    def turning(self) -> dict[int, int]:
        """The row of each joint that has one for moments."""
        rigid = {member.start for member in self.members if not member.pinned[0]}
        rigid |= {member.end for member in self.members if not member.pinned[1]}
        return {joint: 2 * len(self.joints) + index for index, joint in enumerate(sorted(rigid))}

    @cached_property
    def unknowns(self) -> list[Unknown]:
        found = [unknown for index in range(len(self.supports)) for unknown in self._reactions(index)]
        for index, member in enumerate(self.members):
            ends = (kind for kind, pinned in zip((START, END), member.pinned, strict=True) if not pinned)
            found += [Unknown(kind, index) for kind in (TENSION, *ends)]
        return found

    @cached_property
    def columns(self) -> dict[tuple[str, int], int]:
        """Of the members' unknowns."""
        return {(unknown.kind, unknown.owner): column for column, unknown in enumerate(self.unknowns)}

    @cached_property
    def matrix(self) -> np.ndarray:
        """What a unit of each unknown puts on the joints."""
        matrix = matrices.zeros(self.arithmetic, 2 * len(self.joints) + len(self.turning), len(self.unknowns))
        for column, unknown in enumerate(self.unknowns):
            for row, value in self._entries(unknown):
                matrix[row, column] = self.arithmetic.take(value)
        return matrix

    def _line(self, start: Pair, end: Pair) -> Line:
        total = self.arithmetic.total
        across, up = total([end[0], -start[0]]), total([end[1], -start[1]])
        length = self.arithmetic.length(across, up)
        return Line(length, (across / length, up / length))

    def _reactions(self, index: int) -> Iterator[Unknown]:
        support = self.supports[index]
        if support.kind in ("pin", "clamp"):
            yield from (Unknown(REACTION, index, WAYS[way]) for way in ("right", "up"))
        else:
            across, up = self.ground_of(support)
            yield Unknown(REACTION, index, (-across, -up))
        if support.kind in ("clamp", "guide") and support.joint in self.turning:
            yield Unknown(FIXING, index)

    def ground_of(self, support: Support) -> Pair:
        """A guide sits square to the member that ends at it, as it does in a figure."""
        if support.ground is None and support.kind == "guide":
            for member, line in zip(self.members, self.lines, strict=True):
                if support.joint in (member.start, member.end):
                    return line.along if member.end == support.joint else (-line.along[0], -line.along[1])
        return support.ground or WAYS["down"]

    def _entries(self, unknown: Unknown) -> Iterator[tuple[int, Scalar]]:
        if unknown.way:
            yield from enumerate(unknown.way, 2 * self.supports[unknown.owner].joint)
            return
        if unknown.kind == FIXING:
            yield self.turning[self.supports[unknown.owner].joint], 1
            return
        member, line = self.members[unknown.owner], self.lines[unknown.owner]
        on_start = line.along
        if unknown.kind != TENSION:
            joint, sign = (member.start, 1) if unknown.kind == START else (member.end, -1)
            yield self.turning[joint], sign
            shear = -sign * self.arm / line.length
            on_start = shear * line.below[0], shear * line.below[1]
        yield from enumerate(on_start, 2 * member.start)
        yield from enumerate((-on_start[0], -on_start[1]), 2 * member.end)


@dataclass(frozen=True, eq=False)
class Statics:
    """Any forces in equilibrium with loads P are `carrying` @ P, plus some mixture of the states of self-stress.

    The `rigid` states strain nothing, since they run only through firm supports and members that do not stretch.
    """

    layout: Layout
    carrying: np.ndarray
    elastic: np.ndarray
    rigid: np.ndarray

    @property
    def redundancy(self) -> int:
        return int(self.elastic.shape[1] + self.rigid.shape[1])


@lru_cache(maxsize=256)
def statics_of(
    arithmetic: Arithmetic, joints: tuple[Joint, ...], members: tuple[Member, ...], supports: tuple[Support, ...]
) -> Statics:
    layout = Layout(arithmetic, joints, members, supports)
    _check_joints(layout)
    matrix = layout.matrix
    firm = [column for column, unknown in enumerate(layout.unknowns) if _is_firm(unknown, layout)]
    others = [column for column in range(matrix.shape[1]) if column not in firm]
    numbers = matrices.in_floats(matrix)
    primary = matrices.independent(numbers, [firm, others])
    if len(primary) < len(matrix):
        names, held = [joint.name for joint in joints], sum(each.kind in (REACTION, FIXING) for each in layout.unknowns)
        refuse_mechanism(numbers, len(primary), held, names, layout.spots)
    carrying = matrices.zeros(arithmetic, *matrix.T.shape)
    carrying[primary] = -matrices.inverse(matrix[:, primary])

    def states(columns: list[int]) -> np.ndarray:
        redundant = [column for column in columns if column not in primary]
        found = matrices.product(carrying, matrix[:, redundant])
        found[redundant, range(len(redundant))] = arithmetic.take(1)
        return found

    return Statics(layout, carrying, states(others), states(firm))


def _is_firm(unknown: Unknown, layout: Layout) -> bool:
    if unknown.kind == TENSION:
        return layout.members[unknown.owner].EA is None and not layout.members[unknown.owner].is_bar
    return unknown.kind in (REACTION, FIXING) and (not unknown.way or layout.supports[unknown.owner].stiffness is None)


def _check_joints(layout: Layout) -> None:
    spots, joints, near = layout.spots, layout.joints, TOUCHING * reach(layout.spots)
    for index, place in enumerate(spots):
        for other in range(index):
            if abs(place - spots[other]) <= near:
                raise WorkingError(f"the joints {joints[other].name} and {joints[index].name} are in the same place")
    for member in layout.members:
        for index, place in enumerate(spots):
            if index not in (member.start, member.end) and along(place, spots[member.start], spots[member.end]):
                path = "-".join(joints[each].name for each in (member.start, index, member.end))
                raise WorkingError(f"{joints[index].name} lies on {member.name} but is not joined to it: write {path}")
