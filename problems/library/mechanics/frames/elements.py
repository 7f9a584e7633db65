"""What a structure is made of.

A step's `structure` is read into calls of these functions, which checks its dimensions. Their names have spaces, so
that they read well in a message and no formula can call them. Joints and members go by their place in its lists.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from problems.errors import WorkingError
from problems.library.arithmetic import each, elementary, is_scalar
from problems.library.mechanics.exactness import require_positive, size_of
from problems.library.registry import ANY, Measure, function
from problems.library.scalars import Scalar
from problems.library.vectors import unit_vector

Pair = tuple[Scalar, Scalar]
WAYS = {"right": (1, 0), "up": (0, 1), "left": (-1, 0), "down": (0, -1)}
SUPPORTS = {
    **dict.fromkeys(("pin", "pinned"), "pin"),
    **dict.fromkeys(("roller", "simple", "prop"), "roller"),
    **dict.fromkeys(("clamp", "clamped", "fixed"), "clamp"),
    **dict.fromkeys(("guide", "guided"), "guide"),
    "spring": "spring",
}


@dataclass(frozen=True)
class Element:
    NUMBERS: ClassVar[tuple[str, ...]]

    def scalars(self) -> Iterator[Scalar]:
        for value in self._numbers().values():
            yield from value if isinstance(value, tuple) else [value]

    def changed(self, change: Any) -> Self:
        return replace(self, **{name: each(value, change) for name, value in self._numbers().items()})

    def _numbers(self) -> dict[str, Any]:
        return {name: value for name in self.NUMBERS if (value := getattr(self, name)) is not None}


@dataclass(frozen=True)
class Joint(Element):
    NUMBERS = ("place",)

    name: str
    written: tuple[str, ...]  # each coordinate and its unit as the author gave them, for the figure's dimensions
    place: Pair


@dataclass(frozen=True)
class Member(Element):
    """A bar carries only a force along itself. `pinned` is for its start and its end."""

    NUMBERS = ("EA", "EI", "Mp", "Np")

    name: str
    start: int
    end: int
    is_bar: bool
    pinned: tuple[bool, bool]
    label: str
    EA: Scalar = None
    EI: Scalar = None
    Mp: Scalar = None
    Np: Scalar = None


@dataclass(frozen=True)
class Support(Element):
    """`ground` is the direction in which it lies from the joint. A pin or a clamp has one only for its figure."""

    NUMBERS = ("ground", "settles", "stiffness")

    kind: str
    joint: int
    ground: Pair | None = None
    settles: Scalar = 0
    stiffness: Scalar = None


@dataclass(frozen=True)
class Load(Element):
    """On a joint, or on a member at a distance `start` from the joint `origin`."""

    NUMBERS = ("size", "way", "start", "end", "last")

    kind: str
    label: str
    size: Scalar = None
    way: Pair | None = None  # for a force or a spread load, None is square to the member
    start: Scalar = 0
    end: Scalar = None
    last: Scalar = None
    projected: bool = False
    clockwise: bool = True
    joint: int | None = None
    member: int | None = None
    origin: int = 0
    written: tuple[str, ...] = ()  # labels for those of `start` and `end` that the author gave

    @property
    def couple(self) -> Scalar:
        """Clockwise."""
        return self.size if self.clockwise else -self.size


def way_of(direction: Any) -> Pair:
    """A unit vector, from a word, an angle or two components."""
    if isinstance(direction, str) and direction in WAYS:
        return WAYS[direction]
    if is_scalar(direction):
        return elementary("cos", direction), elementary("sin", direction)
    if not isinstance(direction, tuple) or len(direction) != 2 or not all(map(is_scalar, direction)):
        raise WorkingError('a direction is "up", "down", "left", "right", an angle, or two components')
    if not any(size_of(component, "a direction") for component in direction):
        raise WorkingError("a direction cannot be [0, 0]")
    across, up = unit_vector(direction)
    return across, up


@dataclass(frozen=True)
class Direction:
    way: Pair | None


@function(Direction, name="a direction", angle="1", components=ANY, word=str)
def direction(angle: Scalar = None, components: Any = None, word: str | None = None) -> Direction:
    return Direction(None if word == "square" else way_of(word or components or angle))


@function(Joint, name="a joint", called=str, written=str, across="m", up="m")
def joint(called: str, written: tuple[str, ...], across: Scalar, up: Scalar) -> Joint:
    return Joint(called, written, (across, up))


@function(Member, name="a member", called=str, ends="1", kinds=str, label=str, EA="N", EI="N*m^2", Mp="N*m", Np="N")
def member(
    called: str,
    ends: Pair,
    kinds: tuple[str, str],
    label: str,
    EA: Scalar = None,
    EI: Scalar = None,
    Mp: Scalar = None,
    Np: Scalar = None,
) -> Member:
    """Each of its `kinds` of end is "bar", "pinned" or "rigid"."""
    for what, value in (("EA", EA), ("EI", EI), ("Mp", Mp), ("Np", Np)):
        if value is not None:
            require_positive(value, f"{what} of {called}")
    pinned = kinds[0] != "rigid", kinds[1] != "rigid"
    return Member(called, int(ends[0]), int(ends[1]), "bar" in kinds, pinned, label, EA, EI, Mp, Np)


@function(Support, name="a support", kind=str, at="1", ground=Direction, settles="m", stiffness="N/m")
def support(
    kind: str, at: Scalar, ground: Direction | None = None, settles: Scalar = 0, stiffness: Scalar = None
) -> Support:
    if kind not in SUPPORTS:
        raise WorkingError(f"“{kind}” is not a support: use {', '.join(dict.fromkeys(SUPPORTS.values()))}")
    if (kind == "spring") != (stiffness is not None):
        raise WorkingError("a spring needs its stiffness, and no other support has one")
    if stiffness is not None:
        require_positive(stiffness, "a spring's stiffness")
    return Support(SUPPORTS[kind], int(at), ground.way if ground else None, settles, stiffness)


_PLACED: dict[str, Measure] = {"label": str, "along": "1", "written": str}


def _placed(load: Load, joint: Scalar, along: Pair | None, written: tuple[str, ...] = ()) -> Load:
    """`along` is the member, and the joint from which distances are measured."""
    if along is None:
        return replace(load, joint=int(joint))
    return replace(load, member=int(along[0]), origin=int(along[1]), written=written)


@function(Load, name="a force", **_PLACED, force="N", towards=Direction, joint="1", at="m")
def force(
    label: str,
    force: Scalar,
    towards: Direction,
    joint: Scalar = None,
    along: Pair | None = None,
    written: tuple[str, ...] = (),
    at: Scalar = 0,
) -> Load:
    return _placed(Load("force", label, force, towards.way, at), joint, along, written)


@function(Load, name="a moment", **_PLACED, moment="N*m", sense=str, joint="1", at="m")
def moment(
    label: str,
    moment: Scalar,
    sense: str,
    joint: Scalar = None,
    along: Pair | None = None,
    written: tuple[str, ...] = (),
    at: Scalar = 0,
) -> Load:
    load = Load("moment", label, moment, start=at, clockwise=sense == "clockwise")
    return _placed(load, joint, along, written)


@function(
    Load, name="a spread load", **_PLACED, spread="N/m", last="N/m", towards=Direction, per=str, start="m", end="m"
)
def spread(
    label: str,
    spread: Scalar,
    last: Scalar,
    towards: Direction,
    per: str,
    along: Pair,
    written: tuple[str, ...],
    start: Scalar = 0,
    end: Scalar = None,
) -> Load:
    return _placed(
        Load("spread", label, spread, towards.way, start, end, last, per == "projection"), None, along, written
    )


@function(Load, name="a change of length", label=str, lengthens="m", along="1")
def change_of_length(label: str, lengthens: Scalar, along: Pair) -> Load:
    return _placed(Load("lengthens", label, lengthens), None, along)
