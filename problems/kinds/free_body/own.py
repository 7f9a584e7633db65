"""The body that a student's own diagram shows, from which later parts follow through."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from graders.expressions import tree
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.settling import Position, Settled
from problems.formulas.scope import Scope
from problems.formulas.symbolic import from_answer
from problems.kinds.free_body.numbers import UNLETTERED
from problems.library.arithmetic import times, total
from problems.library.deferred import sympy
from problems.library.free_bodies import Action, Body, Contact, Pair, Place, direction
from problems.library.scalars import Scalar, is_symbolic, typical


def own_body(diagram: Diagram, body: Body, scope: Scope) -> Body:
    return _Own(diagram, body, scope).built() if diagram.faults else body


@dataclass
class _Own:
    diagram: Diagram
    body: Body
    scope: Scope
    added: dict[Position, Place] = field(default_factory=dict)

    def built(self) -> Body:
        loads, contacts = tuple(self._loads()), tuple(self._contacts())
        return replace(self.body, places=(*self.body.places, *self.added.values()), contacts=contacts, loads=loads)

    def _loads(self) -> Iterator[Action]:
        diagram = self.diagram
        for given, load in zip(self.body.loads, diagram.body.loads, strict=True):
            arrows = diagram.loads.get(load, [])
            if load not in diagram.altered:
                yield given
            elif len(arrows) > 1:
                yield from (given, self._as_drawn(arrows[-1], given))
            else:
                yield from (self._as_drawn(arrow, given) for arrow in arrows)
        for arrow in diagram.unknowns:
            if (size := self._known_size(arrow)) is not None:
                yield self._as_drawn(arrow, Action("", "", size))

    def _contacts(self) -> Iterator[Contact]:
        for arrow in self.diagram.unknowns:
            if self._known_size(arrow) is None:
                forces = (self._direction(arrow),) if arrow.form == "force" else ()
                yield Contact("support", self._name(arrow.at), forces, not forces, (arrow.label.name or "R",))

    def _known_size(self, arrow: Settled) -> Scalar | None:
        """An arrow that is wrongly labelled with a size is, to the student, a load."""
        if arrow not in self.diagram.assumed and (self.diagram.unknowns[arrow] or arrow.label.name):
            return None
        for given, load in zip(self.body.loads, self.diagram.body.loads, strict=True):
            if arrow.label.name and any(
                each.label.name == arrow.label.name for each in self.diagram.loads.get(load, ())
            ):
                return _size_of(self.body.resultant(given))
        return self._labelled(arrow)

    def _labelled(self, arrow: Settled) -> Scalar | None:
        label = arrow.label
        if label.size is None:
            return None
        if label.formula is not None and tree.names_in(label.formula) <= self.scope.symbols.keys():
            return from_answer(label.formula, self.scope.symbols)
        return float(label.size[0])

    def _as_drawn(self, arrow: Settled, given: Action) -> Action:
        at, size = self._name(arrow.at), self._labelled(arrow)
        if arrow.form == "spread":
            last = given.last if size is None else size
            first = (given.size if size is None and given.size != given.last else 0) if arrow.arrow.grows else last
            return Action(given.name, at, first, self._direction(arrow), self._name(arrow.to), last)
        if size is None and given.to is not None and arrow.arrow.label == given.name:
            size = given.last  # The resultant has been labelled with the load on each unit of length.
        size = _size_of(self.body.resultant(given)) if size is None else size
        if arrow.form == "couple":
            return Action(given.name, at, size if arrow.arrow.way.real > 0 else -size)
        return Action(given.name, at, size, self._direction(arrow))

    def _name(self, position: Position | None) -> str:
        position = position or Position(0, 0)
        start, end = self.body.places[position.start], self.body.places[position.end]
        if position.place is not None and start.name:
            return start.name
        exact = is_symbolic(start.x, start.y, end.x, end.y)
        share = sympy.Rational(position.share) if exact else float(position.share)
        x, y = total([times(1 - share, (start.x, start.y)), times(share, (end.x, end.y))])
        return self.added.setdefault(position, Place(f"{UNLETTERED}{len(self.added)}", x, y)).name

    def _direction(self, arrow: Settled) -> Pair:
        """The body's lines are in the order in which the marker lists them."""
        body, places = self.body, self.body.places
        given = [way for each in body.contacts for way in each.forces]
        given += [each.towards for each in body.loads if each.towards is not None]
        runs = [(places[end].x - places[start].x, places[end].y - places[start].y) for start, end in body.members]
        x, y = direction([(1, 0), *given, *runs][arrow.line])
        cos, sin = (
            round(each) if abs(each - round(each)) < 1e-9 else each for each in (arrow.turn.real, arrow.turn.imag)
        )
        return x * cos - y * sin, x * sin + y * cos


def _size_of(value: Scalar) -> Scalar:
    return -value if typical(value) < 0 else value
