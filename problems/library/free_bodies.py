"""A body drawn free of its supports, and its statics. x is to the right, y is up, and moments are anticlockwise."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from problems.errors import WorkingError, did_you_mean
from problems.library.arithmetic import elementary, is_scalar, over, times, total
from problems.library.mechanics.exactness import Arithmetic, listed, size_of
from problems.library.registry import function
from problems.library.scalars import Scalar, typical

Pair = tuple[Scalar, Scalar]
# The sums of the forces along x and y, and of their moments.
Wrench = tuple[Scalar, Scalar, Scalar]

WAYS = {"right": (1, 0), "up": (0, 1), "left": (-1, 0), "down": (0, -1)}
SENSES = {"anticlockwise": 1, "clockwise": -1}
# How many forces each can give, and whether a couple.
GIVES = {
    **dict.fromkeys(("pin", "hinge", "rough surface"), (2, False)),
    **dict.fromkeys(("roller", "smooth surface", "bar", "cable", "spring"), (1, False)),
    **dict.fromkeys(("clamp", "cut"), (2, True)),
    "guide": (1, True),
    "rotational spring": (0, True),
    "free": (0, False),
}
MOST_PLACES = 60
MOST_ACTIONS = 16


@dataclass(frozen=True)
class Place:
    """One with no name only shapes a member."""

    name: str
    x: Scalar
    y: Scalar


@dataclass(frozen=True)
class Contact:
    """A support or a cut. `forces` are unit vectors, and `names` are for those and then the couple."""

    kind: str
    at: str
    forces: tuple[Pair, ...]
    couple: bool
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Action:
    """A load. A couple has no `towards`. A spread load runs on `to` another place, where it is `last`."""

    name: str
    at: str
    size: Scalar
    towards: Pair | None = None
    to: str | None = None
    last: Scalar = None


@dataclass(frozen=True)
class Body:
    """Each member joins two of the `places`, by their numbers."""

    places: tuple[Place, ...]
    members: tuple[tuple[int, int], ...]
    contacts: tuple[Contact, ...]
    loads: tuple[Action, ...]

    def where(self, name: str) -> Pair:
        for place in self.places:
            if name and place.name == name:
                return place.x, place.y
        raise WorkingError(f"the body has no place {name}.{did_you_mean(name, [each.name for each in self.places])}")

    def between(self, start: str, end: str) -> Pair:
        return total([self.where(end), times(-1, self.where(start))])

    def resultant(self, load: Action) -> Scalar:
        if load.to is None:
            return load.size
        return over((load.size + load.last) * _length(self.between(load.at, load.to)), 2)

    def wrench(self, at: str, towards: Pair | None, about: str) -> Wrench:
        """Of a unit force, or for None a unit couple."""
        if towards is None:
            return 0, 0, 1
        x, y = self.between(about, at)
        return *towards, total([x * towards[1], -y * towards[0]])

    def loading(self, about: str) -> Wrench:
        return total([(0, 0, 0), *(wrench for load in self.loads for wrench in self._wrenches(load, about))])

    def unknowns(self) -> list[tuple[str, Pair | None]]:
        return [(each.at, way) for each in self.contacts for way in (*each.forces, *[None] * each.couple)]

    def _wrenches(self, load: Action, about: str) -> Iterator[Wrench]:
        if load.to is None:
            yield times(load.size, self.wrench(load.at, load.towards, about))
            return
        length = _length(self.between(load.at, load.to))
        for at, near, far in ((load.at, load.size, load.last), (load.to, load.last, load.size)):
            yield times(over((2 * near + far) * length, 6), self.wrench(at, load.towards, about))


@dataclass(frozen=True)
class Equilibrium:
    """All of a body's equations, or the one `about` a place or `along` a direction. `solved` asks for the unknowns."""

    body: Body
    about: str | None = None
    along: Pair | None = None
    solved: bool = False


@function(Place, called=str, x="m", y="m")
def place(called: str, x: Scalar, y: Scalar = 0) -> Place:
    if not re.fullmatch(r"([A-Za-z][A-Za-z0-9']{0,7})?", called):
        raise WorkingError(f"“{called}” cannot name a place: use a letter, and up to seven more letters or digits")
    for each in (x, y):
        size_of(each, f"each coordinate of {called or 'a place'}")
    return Place(called, x, y)


@function(Contact, at=str, by=str, along=object, names=str)
def held(at: str, by: str, along: Any = None, names: tuple[str, ...] = ()) -> Contact:
    """`along` is the line of its force, or of the first of its two. A cut, bar or cable follows its member."""
    if by not in GIVES:
        raise WorkingError(f"“{by}” is not a support: use {', '.join(GIVES)}")
    count, couple = GIVES[by]
    if along is None and by in ("cut", "bar", "cable"):
        return Contact(by, at, (), couple, listed(names))
    x, y = direction(("right" if count == 2 else "up") if along is None else along)
    return Contact(by, at, ((x, y), (-y, x))[:count], couple, listed(names))


@function(Action, at=str, size="N", towards=object, called=str)
def force_at(at: str, size: Scalar, towards: Any = "down", called: str = "") -> Action:
    return Action(called, at, size, direction(towards))


@function(Action, at=str, size="N*m", sense=str, called=str)
def couple_at(at: str, size: Scalar, sense: str = "anticlockwise", called: str = "") -> Action:
    return Action(called, at, _sense(sense) * size)


@function(Action, start=str, end=str, size="N/m", towards=object, called=str, last="N/m")
def spread_over(
    start: str, end: str, size: Scalar, towards: Any = "down", called: str = "", last: Scalar = None
) -> Action:
    last = size if last is None else last
    if size_of(size, "a spread load") * size_of(last, "a spread load") < 0:
        raise WorkingError("a spread load must not change its sign; give it as two")
    return Action(called, start, size, direction(towards), end, last)


@function(Body, places=Place, supports=Contact, loads=Action, members=str)
def free_body(
    places: tuple[Place, ...],
    supports: tuple[Contact, ...],
    loads: tuple[Action, ...] = (),
    members: tuple[tuple[str, ...], ...] = (),
) -> Body:
    """Each member lists the places that it runs through. With none, one runs through them all in order."""
    places, supports, loads = listed(places), listed(supports), listed(loads)
    if not 2 <= len(places) <= MOST_PLACES or max(len(supports), len(loads)) > MOST_ACTIONS:
        raise WorkingError(f"a body has 2 to {MOST_PLACES} places, and at most {MOST_ACTIONS} supports and loads")
    names = [each.name for each in places if each.name]
    if len(set(names)) < len(names):
        raise WorkingError("two places of the body have the same name")
    bare = Body(places, (), (), ())
    for name in [*(each.at for each in supports), *(end for load in loads for end in (load.at, load.to or load.at))]:
        bare.where(name)
    if any(load.to == load.at for load in loads):
        raise WorkingError("a spread load needs two different places")
    bare = replace(bare, members=_members(bare, members))
    contacts = tuple(_along_its_member(each, bare) for each in supports if each.kind != "free")
    return replace(bare, contacts=contacts, loads=tuple(each for each in loads if typical(bare.resultant(each))))


@function("N", body=Body, at=str, towards=object)
def reaction_on(body: Body, at: str, towards: Any = "up") -> Scalar:
    """The component of the force that the support or cut at a place gives to the body."""
    way = direction(towards)
    return _found(body, at, [times(way, each) if each and here == at else 0 for here, each in body.unknowns()])


@function("N*m", body=Body, at=str, sense=str)
def couple_on(body: Body, at: str, sense: str = "anticlockwise") -> Scalar:
    return _found(body, at, [_sense(sense) * (here == at and not way) for here, way in body.unknowns()])


@function(bool, body=Body, at=str, towards=object)
def is_held(body: Body, at: str, towards: Any) -> bool:
    """For working that goes another way if a student's diagram leaves a reaction out."""
    body.where(at)
    ways = [way for here, way in body.unknowns() if here == at]
    if towards in SENSES:
        return None in ways
    return any(abs(typical(times(direction(towards), way))) > 1e-9 for way in ways if way)


@function(Equilibrium, body=Body, about=str, along=object)
def equilibrium(body: Body, about: str | None = None, along: Any = None) -> Equilibrium:
    if about is not None and along is not None:
        raise WorkingError("give about or along, but not both")
    if about is not None:
        body.where(about)
    return Equilibrium(body, about, None if along is None else direction(along))


@function(Equilibrium, body=Body)
def unknowns_of(body: Body) -> Equilibrium:
    return Equilibrium(body, solved=True)


def direction(way: Any) -> Pair:
    """A unit vector, from a word, an angle anticlockwise from x, or two components."""
    if isinstance(way, str) and way in WAYS:
        return WAYS[way]
    if is_scalar(way):
        return elementary("cos", way), elementary("sin", way)
    if type(way) is not tuple or len(way) != 2 or not all(map(is_scalar, way)) or not any(map(typical, way)):
        raise WorkingError('a direction is "up", "down", "left" or "right", an angle such as 30 deg, or [x, y]')
    return over(way, _length(way))


def _sense(word: str) -> int:
    if word not in SENSES:
        raise WorkingError('a sense is "clockwise" or "anticlockwise"')
    return SENSES[word]


def _length(run: Pair) -> Scalar:
    x, y = run
    if x == 0 or y == 0:
        return x + y if typical(x + y) > 0 else -(x + y)
    return elementary("sqrt", x * x + y * y)


def _members(body: Body, paths: Any) -> tuple[tuple[int, int], ...]:
    names, paths = [each.name for each in body.places], listed(paths)
    paths = [paths] if paths and all(isinstance(each, str) for each in paths) else paths
    if not all(type(path) is tuple and len(path) > 1 for path in paths):
        raise WorkingError('each member is a list of two or more places, as in [["A", "B"], ["B", "C"]]')
    numbered = [[names.index(name) for name in path if body.where(name)] for path in paths]
    members = tuple(pair for path in numbered or [list(range(len(names)))] for pair in pairwise(path))
    spots = [complex(typical(each.x), typical(each.y)) for each in body.places]
    if any(spots[one] == spots[other] for one, other in members):
        raise WorkingError("a member of the body has no length")
    return members


def _along_its_member(contact: Contact, body: Body) -> Contact:
    """Tension is positive."""
    if contact.forces or contact.kind not in ("cut", "bar", "cable"):
        return contact
    here = [each.name for each in body.places].index(contact.at)
    others = [body.places[sum(member) - here] for member in body.members if here in member]
    if len(others) != 1:
        raise WorkingError(f"give the {contact.kind} at {contact.at} its direction, with along=")
    x, y = body.where(contact.at)
    x, y = direction((x - others[0].x, y - others[0].y))
    return replace(contact, forces=((x, y), (y, -x))[: GIVES[contact.kind][0]])


def _found(body: Body, at: str, wanted: Sequence[Scalar]) -> Scalar:
    """A sum of multiples of the unknowns, from the fewest equations that give it.

    A student's diagram may not be in equilibrium in some direction, and its other reactions must still be found.
    """
    body.where(at)
    if not any(map(typical, wanted)):
        return 0
    about = next((here for here, _ in body.unknowns() if here != at), at)
    columns = [body.wrench(here, way, about) for here, way in body.unknowns()]
    numbers = np.array(
        [[typical(each) for each in (*column, one)] for column, one in zip(columns, wanted, strict=True)]
    )
    numbers /= np.maximum(np.abs(numbers).max(axis=0), 1e-300)
    for rows in (list(each) for count in (1, 2, 3) for each in combinations((2, 1, 0), count)):
        if _rank(numbers[:, rows]) == _rank(numbers[:, [*rows, 3]]) == len(rows):
            choices = combinations(range(len(columns)), len(rows))
            chosen = next(each for each in choices if _rank(numbers[np.ix_(each, rows)]) == len(rows))
            system = [[*(columns[index][row] for row in rows), wanted[index]] for index in chosen]
            return _weighed(system, [body.loading(about)[row] for row in rows])
    raise WorkingError(f"equilibrium alone does not give the reaction at {at}")


def _rank(matrix: np.ndarray) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=1e-9))


def _weighed(system: list[list[Scalar]], loads: list[Scalar]) -> Scalar:
    """Minus the loads, each times the multiple of its equation that the system gives."""
    arithmetic = Arithmetic.of([*loads, *(entry for row in system for entry in row)])
    rows = [[arithmetic.take(entry) for entry in row] for row in system]
    multiples = arithmetic.solve(rows)
    terms = (-multiple * arithmetic.take(load) for multiple, load in zip(multiples, loads, strict=True))
    return arithmetic.give(arithmetic.total(terms))
