"""Equations of equilibrium, or the values of the unknowns, in the names and senses of the student's own diagram."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, register
from graders.kinds.free_body.body import Body, Values
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.kind import FreeBody
from graders.kinds.free_body.statements import Statement, named_unknowns, read_statements, with_names_from
from graders.kinds.free_body.statics import TOLERANCE, Statics, rank
from graders.phrases import listed

FAULTS_NAMED = 2


@dataclass(frozen=True, eq=False)
class Wanted:
    """All of a body's equations, or `only` the one with these multiples of ΣX, ΣY and ΣM. `model` writes them."""

    body: Body
    model: Callable[[], str]
    only: Values | None = None
    solved: bool = False


@dataclass(frozen=True, eq=False)
class _Checked:
    statements: list[Statement]
    statics: Statics
    wanted: Wanted

    @cached_property
    def counted(self) -> list[Statement]:
        """Arithmetic on the way is not marked, and it is harmless to say that a force which is not drawn is zero."""
        return [each for each in self.statements if not _says_nothing(each)]

    @cached_property
    def right(self) -> list[Statement]:
        return [each for each in self.counted if self._is_true(each) and self._is_asked_for(each)]

    @cached_property
    def needed(self) -> int:
        equations = self.statics.scaled(self.statics.equations())
        if self.wanted.solved:
            each_alone = np.eye(len(self.statics.wrenches))
            return sum(rank(np.vstack([equations, row])) == rank(equations) for row in each_alone)
        return rank(equations) if self.wanted.only is None else 1

    @cached_property
    def given(self) -> int:
        rows = np.array([self.statics.rows(each.multiples)[0] for each in self.right])
        return min(rank(self.statics.scaled(rows), 2 * TOLERANCE), self.needed) if self.right else 0

    @property
    def share(self) -> float:
        wrong = len(self.counted) - len(self.right)
        return self.given / max(self.needed, self.given + wrong, 1)

    def faults(self) -> Iterator[str]:
        if not named_unknowns(self.statics.diagram):
            yield "No unknown on your diagram has a name of its own. Name them there, and use those names here."
            return
        for each in self.counted:
            if each not in self.right:
                yield self._fault_in(each)
        if len(self.right) == len(self.counted) and self.given < self.needed:
            if self.wanted.solved:
                found = {name for each in self.right for name in each.multiples}
                yield f"You have not found {listed([name for name in self.statics.wrenches if name not in found])}."
            elif len(self.right) > self.given:
                yield "These are true, but one follows from the others, so there are too few."
            else:
                yield "This is true as far as it goes, but the body has more equations of equilibrium."

    def _is_true(self, statement: Statement) -> bool:
        sound = statement.is_linear and bool(statement.multiples)
        return sound and self.statics.holds(statement.multiples, statement.constant)

    def _is_asked_for(self, statement: Statement) -> bool:
        if self.wanted.solved or self.wanted.only is None:
            return len(statement.multiples) == 1 or not self.wanted.solved
        asked = np.array([each[0] @ self.wanted.only for each in self.statics.wrenches.values()])
        rows = self.statics.scaled(np.array([self.statics.rows(statement.multiples)[0], asked]))
        return bool(asked.any()) and rank(rows / np.linalg.norm(rows, axis=1, keepdims=True), 2 * TOLERANCE) == 1

    def _fault_in(self, statement: Statement) -> str:
        it, multiples = f"“{statement.text}”", statement.multiples
        if statement.stray:
            return f"{it} has {statement.stray[0]} in it, which is not on your diagram."
        if self._is_true(statement):
            return (
                f"{it} is true, but it is not {'solved' if self.wanted.solved else 'the equation that is asked for'}."
            )
        for name in multiples if statement.is_linear else ():
            if self.statics.holds({**multiples, name: -multiples[name]}, statement.constant):
                return f"In {it}, look again at the sign of {name}: it must go with the arrow that you drew."
        if statement.is_linear and multiples and self.statics.holds(multiples, -statement.constant):
            return f"In {it}, look again at the sign of the loads."
        for factor in (1e3, 1e-3) if statement.is_linear and self.statics.givens.units else ():
            if self.statics.holds(multiples, factor * statement.constant):
                return f"In {it}, look again at the units."
        if self.wanted.solved:
            return f"{it} does not follow from your diagram."
        return f"{it} does not follow from your diagram: check each arrow's term, its sign and its lever arm."


def _says_nothing(statement: Statement) -> bool:
    is_zero = statement.is_linear and bool(np.all(abs(statement.constant) < 1e-9))
    if not statement.multiples:
        return statement.is_linear
    return is_zero and len(statement.multiples) == 1 and statement.multiples.keys() <= set(statement.stray)


@register
@dataclass(frozen=True, eq=False)
class Equilibrium(Kind):
    """`part` is the one in which the diagram is drawn. Without a diagram, the names are those of the model."""

    name = "equilibrium"

    drawing: FreeBody
    part: str | None = None

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        return self._read(text, self._model, decimal_mark)

    def read_beside(self, script: Mapping[str, str], text: str, decimal_mark: str = ".") -> Answer:
        try:
            diagram = self.drawing.carried(self.drawing.read(script.get(self.part or "", ""), decimal_mark))
        except Unreadable:
            return self._without_a_diagram(text, decimal_mark)
        return self._read(text, diagram, decimal_mark)

    def accepts(self, answer: Answer, expected: Wanted) -> bool:
        return self._checked(answer, expected).share == 1

    def write(self, expected: Wanted) -> str:
        return expected.model()

    def slip(self, answer: Answer, expected: Wanted) -> str | None:
        return " ".join(list(dict.fromkeys(self._checked(answer, expected).faults()))[:FAULTS_NAMED]) or None

    def share_right(self, answer: Answer, expected: Wanted) -> float:
        share = self._checked(answer, expected).share
        return share if share < 1 else 0.0

    @cached_property
    def _model(self) -> Diagram:
        return self.drawing.carried(self.drawing.read(self.drawing.write(self.drawing.body)))

    def _without_a_diagram(self, text: str, decimal_mark: str) -> Answer:
        answer = self.read(text, decimal_mark)
        if stray := [name for each in answer.value[1] if not _says_nothing(each) for name in each.stray]:
            names = listed(list(named_unknowns(self._model)))
            advice = "Draw the free-body diagram first, and name it there." if self.part else f"Use {names}."
            raise Unreadable(f"“{stray[0]}” is not known. {advice}")
        return answer

    def _read(self, text: str, diagram: Diagram, decimal_mark: str) -> Answer:
        diagram = with_names_from(text, diagram)
        statements = read_statements(text, diagram, self.drawing.givens, decimal_mark)
        latex = r";\quad ".join(each.latex for each in statements)
        return Answer((diagram, statements), "; ".join(each.text for each in statements), latex)

    def _checked(self, answer: Answer, expected: Wanted) -> _Checked:
        diagram, statements = answer.value
        statics, force = Statics(diagram, expected.body, self.drawing.givens), self.drawing.givens.unit_of("force")
        # The equations are as true in newtons throughout.
        in_newtons = [replace(each, constant=each.constant / force.factor) for each in statements]
        readings = [statements, in_newtons] if force.text == "kN" and not expected.solved else [statements]
        return max((_Checked(each, statics, expected) for each in readings), key=lambda checked: checked.share)
