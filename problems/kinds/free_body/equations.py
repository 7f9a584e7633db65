"""A part that asks for a body's equations of equilibrium, or for its unknowns, in the student's own names."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.kinds.free_body import Equilibrium as EquilibriumKind
from graders.kinds.free_body.equations import Wanted
from graders.kinds.free_body.labels import Givens, name_in
from graders.phrases import listed
from graders.units.printing import pretty_unit
from problems.errors import WorkingError
from problems.formulas.scope import Scope
from problems.formulas.symbolic import tidy, to_tree
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.free_body.numbers import in_numbers, tidied
from problems.kinds.free_body.setup import FreeBodySetup, drawing_kind, points_for
from problems.kinds.registry import register
from problems.library.arithmetic import times
from problems.library.deferred import ours, sympy
from problems.library.free_bodies import Body, Equilibrium, couple_on, reaction_on
from problems.library.scalars import Scalar, sample, typical
from problems.typesetting.prose import render_math

FIGURES = 4


@register
class EquilibriumPart(PartKind):
    name = "equilibrium"
    widget = "equations"
    # Its names mean nothing without the diagram.
    is_drawn = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        bodies = sorted(name for name in tree.names_in(asked.formula) if asked.language.measures[name] is Body)
        self.step = bodies[0] if len(bodies) == 1 else ""
        parts = asked.question.parts
        self.part = next((name for name, keys in parts.items() if (keys.step or name) == self.step), None)
        self.setup: FreeBodySetup = (self.part and getattr(parts[self.part], "free_body", None)) or FreeBodySetup()

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 9 if asked.measured is Equilibrium else 0

    def check_dimensions(self) -> None:
        self.require(Equilibrium)
        if not self.step:
            raise WorkingError("give the free body a step of its own, and use its name here.")
        if self.part and self.asked.question.parts[self.part].optional and not self.keys.optional:
            raise WorkingError(f"it is written from the diagram in part {self.part}, so must be optional if that is.")

    def marked(self, scope: Scope) -> Marked:
        drawing, points = drawing_kind(self.step, self.setup, self.asked, scope), points_for(self.setup, scope)

        def present(value: Any, _: bool) -> Wanted:
            body = tidied(value.body)
            only = _only(value, {name: values[0] for name, values in points.items()})
            return Wanted(in_numbers(body, points), partial(_written, value, drawing.givens), only, value.solved)

        return Marked(EquilibriumKind(drawing, self.part), present, lambda value: value)

    def help(self) -> str:
        return "Put “;” between equations, as in P + Q = 3 R; 2 P = R" if not self._is_solved else "As in P = 3; Q = -2"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        drawing = drawing_kind(self.step, self.setup, self.asked, scope)
        units = [pretty_unit(unit.text) for unit in drawing.givens.units or ()]
        terms = "Use the names and senses on your diagram."
        if not self.part:
            unknowns = [each.split(": ") for each in drawing.write(drawing.body).split("; ")[len(drawing.body.loads) :]]
            terms = f"Use {listed([f'{name} for the ' + words.replace(' from ', ' at ') for words, name in unknowns])}."
        return {"terms": f"{terms} Work in {listed(units)}." if units else terms}

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        givens = drawing_kind(self.step, self.setup, self.asked, scope).givens
        lines = (
            rf"{heading}{to_latex(node)}" + (rf"\,\text{{{pretty_unit(unit)}}}" if unit else "")
            for heading, node, unit in _model(scope.lookup(self.asked.step), givens)
        )
        return "".join(render_math(line, block=True) for line in lines), ()

    @property
    def _is_solved(self) -> bool:
        return isinstance(self.asked.formula, tree.Call) and self.asked.formula.name == "unknowns_of"


def _only(value: Equilibrium, point: dict[str, float]) -> np.ndarray | None:
    if value.along is not None:
        return np.array([*(sample(each, point) for each in value.along), 0], dtype=float)
    if value.about is not None:
        x, y = (sample(each, point) for each in value.body.where(value.about))
        return np.array([y, -x, 1], dtype=float)
    return None


def _written(value: Equilibrium, givens: Givens) -> str:
    return "; ".join(f"{to_text(node)} {unit}".strip() for _, node, unit in _model(value, givens))


def _model(value: Equilibrium, givens: Givens) -> Iterator[tuple[str, tree.Node, str]]:
    """Each equation, with a heading in LaTeX and perhaps a unit."""
    body = tidied(value.body)
    names = [name_in(name) for each in body.contacts for name in each.names]
    factors = [_factor("force" if way else "couple", givens) for _, way in body.unknowns()]
    if value.solved:
        for name, factor, (at, way) in zip(names, factors, body.unknowns(), strict=True):
            size = (reaction_on(body, at, way) if way else couple_on(body, at)) / factor
            unit = givens.unit_of("force" if way else "couple").text.replace("*", " ") if givens.units else ""
            yield "", tree.Condition("=", tree.Symbol(name), _as_tree(size)), unit * (not givens.symbols or size != 0)
        return
    about = value.about or _best_centre(body)
    for heading, weights in _sums(value, about):
        scale = _factor("couple" if weights[2] else "force", givens)
        multiples = [times(weights, body.wrench(at, way, about)) for at, way in body.unknowns()]
        terms = [(each * factor / scale, name) for each, factor, name in zip(multiples, factors, names, strict=True)]
        nodes = [_as_tree(each * ours.Unknown(name, positive=False, place=-1)) for each, name in terms if typical(each)]
        loads = [-times(weights, replace(body, loads=(load,)).loading(about)) / scale for load in body.loads]
        if nodes:
            yield (
                heading,
                tree.Condition("=", _sum(nodes), _sum([_as_tree(each) for each in loads if typical(each)])),
                "",
            )


def _sum(terms: list[tree.Node]) -> tree.Node:
    return tree.Sum(tuple(terms)) if terms[1:] else terms[0] if terms else _as_tree(0)


def _sums(value: Equilibrium, about: str) -> list[tuple[str, tuple[Scalar, ...]]]:
    moments = (rf"\text{{Moments about {about}:}}\quad ", (0, 0, 1))
    if value.along is not None:
        return [("", (*value.along, 0))]
    forces = [(r"\text{Horizontally:}\quad ", (1, 0, 0)), (r"\text{Vertically:}\quad ", (0, 1, 0))]
    return [moments] if value.about else [*forces, moments]


def _best_centre(body: Body) -> str:
    """The place through which most of the unknown forces pass."""
    return max(body.contacts, key=lambda each: len(each.forces)).at if body.contacts else ""


def _factor(form: str, givens: Givens) -> Scalar:
    return givens.unit_of(form).factor if givens.units else sympy.Integer(1)


def _as_tree(value: Scalar) -> tree.Node:
    value = sympy.S(value)
    whole = {each: sympy.Integer(round(each)) for each in value.atoms(sympy.Float) if abs(each - round(each)) < 1e-9}
    return tree.rounded(to_tree(tidy(value.xreplace(whole)), in_order=True), FIGURES)
