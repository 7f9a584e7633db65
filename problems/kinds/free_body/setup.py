"""What a question file says about a free-body part, and the marker's kind that follows from it."""

from typing import Annotated

import numpy as np
from pydantic import Field

from graders.errors import Unreadable
from graders.expressions.symbols import Declared, Symbols
from graders.kinds.free_body import FreeBody
from graders.kinds.free_body.body import Values
from graders.kinds.free_body.labels import Givens
from graders.reading import read_unit
from graders.units.dimensions import Unit
from problems.errors import WorkingError, did_you_mean
from problems.figures import vocabulary as v
from problems.figures.stage import Stage
from problems.formulas.language import dimension_or_none
from problems.formulas.scope import Scope
from problems.kinds.base import Asked
from problems.kinds.free_body.numbers import SAMPLES, in_numbers, sample_points, symbols_in, tidied
from problems.library.free_bodies import Body
from problems.library.scalars import typical


class FreeBodySetup(v.Entry):
    """`drawn_with` gives symbols the values that they are drawn at, and `draw` adds to the bare body."""

    show_zeros: bool = False
    units: v.Pair | None = None
    drawn_with: Annotated[dict[str, v.Formula], Field(max_length=20)] = {}
    draw: Annotated[list[v.AnyItem], Field(max_length=40)] = []


def points_for(setup: FreeBodySetup, scope: Scope) -> dict[str, Values]:
    for name in setup.drawn_with:
        if name not in scope.symbols:
            raise WorkingError(f"{name} is not one of the symbols.{did_you_mean(name, scope.symbols)}")
    return sample_points(scope.symbols, {name: Stage(scope).number(its) for name, its in setup.drawn_with.items()})


def drawing_kind(step: str, setup: FreeBodySetup, asked: Asked, scope: Scope) -> FreeBody:
    body, points = tidied(scope.lookup(step)), points_for(setup, scope)
    measured = (name for name in asked.question.parameters if name in scope.language.measures)
    values = {name: points[name] for name in sorted(symbols_in(body))}
    values |= {name: np.full(SAMPLES + 1, its) for name in measured if type(its := scope.lookup(name)) is float}
    symbols = Symbols(Declared(name, dimension_or_none(scope.language.measures[name])) for name in values)
    givens = Givens(symbols, values, SAMPLES + 1, _units(setup, body) if asked.has_measurements else None)
    return FreeBody(in_numbers(body, points), givens, setup.show_zeros)


def _units(setup: FreeBodySetup, body: Body) -> tuple[Unit, Unit]:
    greatest = max((abs(typical(body.resultant(each))) for each in body.loads), default=0)
    usual = ["kN" if greatest >= 1000 and not symbols_in(body) else "N", "m"]
    try:
        force, length = map(read_unit, setup.units or usual)
    except Unreadable as error:
        raise WorkingError(f"in its units, {error.message}") from error
    if (force.dimension, length.dimension) != (read_unit("N").dimension, read_unit("m").dimension):
        raise WorkingError("its units are one of force and one of length, as in [kN, m].")
    return force, length
