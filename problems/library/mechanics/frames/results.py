"""What a structure does: its reactions, the forces and moments in its members, and the movements of its joints."""

from typing import Any

from problems.errors import WorkingError, did_you_mean
from problems.library.mechanics import beams
from problems.library.mechanics.diagrams import slope
from problems.library.mechanics.exactness import Arithmetic, shown, size_of
from problems.library.mechanics.frames.analysis import Structure
from problems.library.mechanics.frames.elements import Pair, way_of
from problems.library.mechanics.frames.equilibrium import END, FIXING, START, TENSION
from problems.library.mechanics.plane import TOUCHING
from problems.library.registry import function
from problems.library.scalars import Scalar, typical


@function("N", structure=Structure, joint=str, towards=object)
def support_force(structure: Structure, joint: str, towards: Any = "up") -> Scalar:
    index, unknowns = _support(structure, joint), zip(structure.layout.unknowns, structure.forces, strict=True)
    shares = [(unknown.way, size) for unknown, size in unknowns if unknown.way and unknown.owner == index]
    return _component(structure, tuple(sum(size * way[axis] for way, size in shares) for axis in (0, 1)), towards)


@function("N*m", structure=Structure, joint=str)
def support_moment(structure: Structure, joint: str) -> Scalar:
    """The clockwise couple that a support puts on the structure."""
    if (column := structure.layout.columns.get((FIXING, _support(structure, joint)))) is None:
        raise WorkingError(f"the support at {joint} gives no moment")
    return _given(structure, -structure.forces[column] * structure.layout.arm)


@function("N", structure=Structure, member=str, at="m")
def member_force(structure: Structure, member: str, at: Scalar = None) -> Scalar:
    index, backwards = _member(structure, member)
    span = structure.spans[index]
    if at is None and span.along:
        raise WorkingError(f"the force in {member} changes along it: say where, as in at=0")
    if at is not None and not -TOUCHING <= size_of(at, "the distance") / typical(span.length) <= 1 + TOUCHING:
        raise WorkingError(f"{shown(at)} is off {member}, which is {shown(span.length)} long")
    if _symbols(at).difference(*map(_symbols, span.places)) and not span.is_smooth:
        raise WorkingError(f"no one formula gives the force all along {member}: ask for it at a place")
    beyond = span.beyond(span.length - at if backwards else at) if span.along else 0
    return _given(structure, structure.forces[structure.layout.columns[TENSION, index]], beyond)


@function("N", structure=Structure)
def member_forces(structure: Structure) -> tuple[Scalar, ...]:
    """Half way along each."""
    halves = (span.length / 2 for span in structure.spans)
    return tuple(member_force(structure, each.name, at) for each, at in zip(structure.members, halves, strict=True))


@function(beams.Beam, structure=Structure, member=str)
def member_beam(structure: Structure, member: str) -> beams.Beam:
    """Seen with its first joint on the left. Its deflection includes the movement of its ends."""
    index, backwards = _member(structure, member)
    own, layout, span = structure.members[index], structure.layout, structure.spans[index]
    moments = [_end_moment(structure, index, kind) for kind in (START, END)]
    EI, sinks = None, [0, 0]
    if structure.has_stiffness:
        # A bar stays straight, whatever its EI.
        EI = own.EI or own.EA * span.length**2
        sinks = [
            _component(structure, _moved(structure, end), layout.lines[index].below) for end in (own.start, own.end)
        ]
    if backwards:
        span, moments, sinks = span.reversed(), [-each for each in moments[::-1]], [-each for each in sinks[::-1]]
    return span.between(moments[0], moments[1], EI, (sinks[0], sinks[1]))


@function("m", structure=Structure, joint=str, towards=object)
def joint_movement(structure: Structure, joint: str, towards: Any = "down") -> Scalar:
    return _component(structure, _moved(structure, joint_named(structure, joint)), towards)


@function("1", structure=Structure, joint=str)
def joint_rotation(structure: Structure, joint: str) -> Scalar:
    """Clockwise."""
    index = joint_named(structure, joint)
    if index in structure.layout.turning:
        return _given(structure, -structure.movements[structure.layout.turning[index]] / structure.layout.arm)
    meeting = [member for member in structure.members if index in (member.start, member.end)]
    if len(meeting) > 1:
        raise WorkingError(f"the members turn separately at {joint}: ask for the slope of one, with member_beam")
    beam = member_beam(structure, meeting[0].name)
    return slope(beam, 0 if meeting[0].start == index else beam.length)


@function("m", structure=Structure, joint=str)
def joint_place(structure: Structure, joint: str) -> tuple[Scalar, ...]:
    return tuple(map(structure.arithmetic.give, structure.joints[joint_named(structure, joint)].place))


def joint_named(structure: Structure, name: str) -> int:
    names = [joint.name for joint in structure.joints]
    if name not in names:
        raise WorkingError(f"the structure has no joint {name}.{did_you_mean(str(name), names)}")
    return names.index(name)


def _support(structure: Structure, joint: str) -> int:
    held = [support.joint for support in structure.supports]
    if (index := joint_named(structure, joint)) not in held:
        raise WorkingError(f"there is no support at {joint}")
    return held.index(index)


def _member(structure: Structure, name: str) -> tuple[int, bool]:
    """Its place in the list, and whether it is named from its end to its start."""
    for index, member in enumerate(structure.members):
        ends = structure.joints[member.start].name, structure.joints[member.end].name
        for backwards, order in ((False, ends), (True, ends[::-1])):
            if name in ("".join(order), "-".join(order)):
                return index, backwards
    names = ", ".join(member.name for member in structure.members)
    raise WorkingError(f"the structure has no member {name}: its members are {names}")


def _end_moment(structure: Structure, index: int, kind: str) -> Scalar:
    column = structure.layout.columns.get((kind, index))
    return 0 if column is None else _given(structure, structure.forces[column] * structure.layout.arm)


def _moved(structure: Structure, joint: int) -> Pair:
    return structure.movements[2 * joint], structure.movements[2 * joint + 1]


def _component(structure: Structure, vector: tuple[Scalar, ...], towards: Any) -> Scalar:
    return _given(structure, *(size * part for size, part in zip(vector, way_of(towards), strict=True)))


def _symbols(value: Scalar) -> set[Any]:
    return getattr(value, "free_symbols", set())


def _given(structure: Structure, *terms: Scalar) -> Scalar:
    arithmetic = structure.arithmetic
    if arithmetic is Arithmetic.EXACT or any(map(_symbols, terms)):
        arithmetic = Arithmetic.of([*terms, arithmetic.take(0)])
    return arithmetic.give(arithmetic.total(map(arithmetic.take, terms)))
