"""A truss or a frame, or a part of one, as a free body."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_uppercase

from problems.errors import WorkingError
from problems.library import free_bodies as body
from problems.library.mechanics.exactness import listed
from problems.library.mechanics.frames.analysis import Structure
from problems.library.mechanics.frames.elements import Load, Member, Pair
from problems.library.mechanics.frames.results import joint_named
from problems.library.mechanics.plane import TOUCHING, along, reach, spot
from problems.library.registry import function
from problems.library.scalars import Scalar, typical

_A_NAME = re.compile(r"\{([A-Za-z]\w*)\}|\$([A-Za-z]\w*)\$")


@function(body.Body, structure=Structure, joints=str)
def free_body_of(structure: Structure, joints: tuple[str, ...] = ()) -> body.Body:
    """The part that has these joints. A bar that leaves it is cut short, and any other member at the joint."""
    kept = {joint_named(structure, name) for name in listed(joints)} or set(range(len(structure.joints)))
    part = _Part(structure, kept)
    contacts = [*part.supports(), *part.cuts()]
    loads = part.joined([action for load in structure.loads for action in part.actions(load)])
    if not part.members:
        raise WorkingError("the free body has no member: name both ends of at least one")
    return body.free_body(tuple(part.places.values()), tuple(contacts), tuple(loads), tuple(map(tuple, part.members)))


class _Part:
    def __init__(self, structure: Structure, kept: set[int]) -> None:
        self.structure, self.kept = structure, kept
        self.names = [joint.name for joint in structure.joints]
        self.places: dict[str, body.Place] = {}
        for index in sorted(kept):
            self._add(self.names[index], structure.joints[index].place)
        whole = [member for member in structure.members if {member.start, member.end} <= kept]
        self.members = [[self.names[member.start], self.names[member.end]] for member in whole]

    def supports(self) -> Iterator[body.Contact]:
        for support in (each for each in self.structure.supports if each.joint in self.kept):
            turns_freely = support.joint not in self.structure.layout.turning
            kind = {"clamp": "pin", "guide": "roller"}.get(support.kind, support.kind) if turns_freely else support.kind
            across, up = self.structure.layout.ground_of(support)
            line = None if kind in ("pin", "clamp") else self._given((-across, -up))
            yield body.held(self.names[support.joint], kind, line)

    def cuts(self) -> Iterator[body.Contact]:
        bending: dict[int, list[Member]] = {}
        for index, member in enumerate(self.structure.members):
            if len(inside := self.kept & {member.start, member.end}) == 1:
                if member.is_bar:
                    yield self._cut_bar(index, min(inside))
                else:
                    bending.setdefault(min(inside), []).append(member)
        for joint, members in bending.items():
            is_rigid = any(not member.pinned[member.end == joint] for member in members)
            yield body.held(self.names[joint], "cut" if is_rigid else "hinge", "right")

    def actions(self, load: Load) -> Iterator[body.Action]:
        member = None if load.member is None else self.structure.members[load.member]
        if load.kind == "lengthens" or not ({member.start, member.end} if member else {load.joint}) <= self.kept:
            return
        give, found = self.structure.arithmetic.give, _A_NAME.fullmatch(load.label)
        called, at = (found[1] or found[2]) if found else "", self._place_of(load, load.start)
        if load.kind == "moment":
            yield body.couple_at(at, give(load.size), "clockwise" if load.clockwise else "anticlockwise", called)
            return
        heading = self._heading(load.member, load.origin) if load.member is not None else (1, 0)
        way = load.way or (heading[1], -heading[0])
        if load.kind == "force":
            yield body.force_at(at, give(load.size), self._given(way), called)
            return
        share = heading[0] * way[1] - heading[1] * way[0] if load.projected else 1
        first, last = (give(size * (share if typical(share) > 0 else -share)) for size in (load.size, load.last))
        same = abs(abs(typical(share)) - 1) < TOUCHING
        yield body.spread_over(
            at, self._place_of(load, load.end), first, self._given(way), called if same else "", last
        )

    def joined(self, actions: list[body.Action]) -> list[body.Action]:
        """An even load that runs straight on past a joint is one load, with one resultant."""
        found: list[body.Action] = []
        for action in actions:
            if found and self._carries_on(found[-1], action):
                found[-1] = replace(found[-1], to=action.to)
            else:
                found.append(action)
        return found

    def _carries_on(self, one: body.Action, other: body.Action) -> bool:
        if one.to != other.at or other.to is None or one.towards is None or other.towards is None:
            return False
        start, middle, end = (self._spot(name) for name in (one.at, other.at, other.to))
        even = all(math.isclose(typical(each), typical(one.size)) for each in (one.last, other.size, other.last))
        return even and abs(spot(one.towards) - spot(other.towards)) < TOUCHING and bool(along(middle, start, end))

    def _spot(self, name: str) -> complex:
        return spot((self.places[name].x, self.places[name].y))

    def _cut_bar(self, index: int, joint: int) -> body.Contact:
        name, line = self.structure.members[index].name[:8], self.structure.layout.lines[index]
        self._add(name, self._along(joint, self._heading(index, joint), 2 * line.length / 5))
        self.members.append([self.names[joint], name])
        return body.held(name, "bar", names=(f"F_{name}",))

    def _heading(self, member: int, joint: int) -> Pair:
        across, up = self.structure.layout.lines[member].along
        return (across, up) if self.structure.members[member].start == joint else (-across, -up)

    def _along(self, joint: int, heading: Pair, distance: Scalar) -> Sequence[Scalar]:
        ends = zip(self.structure.joints[joint].place, heading, strict=True)
        return [self.structure.arithmetic.total([start, distance * part]) for start, part in ends]

    def _place_of(self, load: Load, distance: Scalar) -> str:
        """A load between joints is given a letter that no joint has."""
        if load.member is None:
            return self.names[load.joint or 0]
        distance = self.structure.layout.lines[load.member].length if distance is None else distance
        place = self._along(load.origin, self._heading(load.member, load.origin), distance)
        near = TOUCHING * reach(self.structure.layout.spots)
        for name in self.places:
            if abs(self._spot(name) - spot((place[0], place[1]))) <= near:
                return name
        free = (letter + mark for mark in ("", "'") for letter in ascii_uppercase)
        self._add(name := next(each for each in free if each not in (*self.names, *self.places)), place)
        return name

    def _add(self, name: str, place: Sequence[Scalar]) -> None:
        self.places[name] = body.place(name, *self._given(place))

    def _given(self, values: Sequence[Scalar]) -> tuple[Scalar, ...]:
        arithmetic = self.structure.arithmetic
        return tuple(arithmetic.give(arithmetic.take(value)) for value in values)
