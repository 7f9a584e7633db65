"""The loads on one member, which is taken as simply supported, and as held along its length at its start."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from problems.errors import WorkingError
from problems.library.mechanics import beams
from problems.library.mechanics.diagrams import reaction, slope
from problems.library.mechanics.exactness import Arithmetic, shown
from problems.library.mechanics.frames.elements import Load, Member
from problems.library.mechanics.frames.equilibrium import Line
from problems.library.mechanics.plane import TOUCHING
from problems.library.scalars import Scalar, typical


@dataclass(frozen=True)
class Span:
    """`across` are the loads as a beam feels them. `along` are their components towards the member's end."""

    arithmetic: Arithmetic
    length: Scalar
    across: tuple[beams.Load, ...] = ()
    along: tuple[beams.Load, ...] = ()

    @cached_property
    def simple(self) -> beams.Beam:
        return self.between(0, 0, self.arithmetic.take(1))

    def between(self, first: Scalar, last: Scalar, EI: Scalar, sinks: tuple[Scalar, Scalar] = (0, 0)) -> beams.Beam:
        """As a beam, with sagging moments at its ends."""
        zero = self.arithmetic.take(0)
        supports = beams.pin(zero, sinks[0]), beams.roller(self.length, sinks[1])
        ends = [beams.couple(size, at) for size, at in ((first, zero), (-last, self.length)) if size != 0]
        return beams.beam(self.length, supports, (*self.across, *ends), EI)

    def reversed(self) -> "Span":
        """The loads across it, with the page turned upside down."""
        return Span(self.arithmetic, self.length, tuple(map(self._turned, self.across)))

    def _turned(self, load: beams.Load) -> beams.Load:
        if load.end is not None:
            return beams.linear_load(-load.last, -load.first, self.length - load.end, self.length - load.start)
        return replace(load, start=self.length - load.start, first=load.first if load.kind == "couple" else -load.first)

    @cached_property
    def shears(self) -> tuple[Scalar, Scalar]:
        """What it bears down with on its two joints."""
        return (reaction(self.simple, 0), reaction(self.simple, self.length)) if self.across else (0, 0)

    @cached_property
    def turns(self) -> tuple[Scalar, Scalar]:
        """EI times the rotations of its ends, each in the sense that a sagging moment gives."""
        return (slope(self.simple, 0), -slope(self.simple, self.length)) if self.across else (0, 0)

    @cached_property
    def stretch(self) -> Scalar:
        """EA times its extension, which is the first moment of the loads along it."""
        return sum(
            load.first * load.start
            if load.end is None
            else (load.end - load.start)
            * (load.first * (2 * load.start + load.end) + load.last * (load.start + 2 * load.end))
            / 6
            for load in self.along
        )

    def beyond(self, at: Scalar) -> Scalar:
        """The loads along it past a section, which add to the tension there."""
        total, here = 0, typical(at) + TOUCHING * typical(self.length)
        for load in self.along:
            if load.end is None:
                total += load.first if typical(load.start) > here else 0
            elif typical(load.end) > here:
                start = load.start if typical(load.start) > here else at
                first = load.first + (load.last - load.first) * (start - load.start) / (load.end - load.start)
                total += (first + load.last) * (load.end - start) / 2
        return total

    @property
    def places(self) -> list[Scalar]:
        return [self.length, *(place for load in self.along for place in (load.start, load.end))]

    @property
    def is_smooth(self) -> bool:
        """Whether every load along it covers its whole length."""
        return all(load.start == 0 and load.end == self.length for load in self.along)

    @cached_property
    def pull(self) -> Scalar:
        """All of the loads along it."""
        return self.beyond(-self.length) if self.along else 0


def span_of(arithmetic: Arithmetic, member: Member, line: Line, loads: Sequence[Load]) -> Span:
    across: list[beams.Load] = []
    along: list[beams.Load] = []
    for load in loads:
        start, end = load.start, line.length if load.end is None else load.end
        first, last, way = load.size, load.last, load.way or line.below
        _check_on(member.name, line, load, end)
        if load.origin != member.start:
            way = load.way or (-way[0], -way[1])
            start, end = line.length - end, line.length - start
            start, first, last = (start, last, first) if load.kind == "spread" else (end, first, last)
        if load.kind == "moment":
            across.append(beams.couple(load.couple, start))
            continue
        down, on = (arithmetic.total([way[0] * axis[0], way[1] * axis[1]]) for axis in (line.below, line.along))
        if load.projected:
            share = down if typical(down) > 0 else -down
            down, on = down * share, on * share
        for found, part in ((across, down), (along, on)):
            if part != 0 and load.kind == "force":
                found.append(beams.point_load(part * first, start))
            elif part != 0:
                found.append(beams.linear_load(part * first, part * last, start, end))
    return Span(arithmetic, line.length, tuple(across), tuple(along))


def _check_on(name: str, line: Line, load: Load, end: Scalar) -> None:
    first, last = (typical(place) / typical(line.length) for place in (load.start, end))
    if not -TOUCHING <= first <= 1 + TOUCHING or last > 1 + TOUCHING:
        raise WorkingError(f"a load is off the end of {name}, which is {shown(line.length)} long")
    if load.kind == "spread" and last <= first + TOUCHING:
        raise WorkingError(f"a spread load on {name} must end further along it than it starts")
    if load.kind == "moment" and not TOUCHING < first < 1 - TOUCHING:
        raise WorkingError(f"a moment at an end of {name} must be put at the joint")
