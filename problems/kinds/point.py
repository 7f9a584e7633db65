"""A part that asks for a point, judged by eye on a figure."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from graders.kinds.point import NAMES, Boundary, Point
from problems.errors import WorkingError
from problems.figures import figure_faults
from problems.figures import vocabulary as v
from problems.figures.board import board_frame
from problems.figures.drawing import compose_figure
from problems.figures.stage import Stage
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked
from problems.kinds.placing import PlacingPart, numbers_in
from problems.kinds.registry import register

FORM = "a point, as [x, y]"
# The longer side of the frame, in units. Outside these, two decimal places are too few, or the numbers too long.
SIZES = (2, 10_000)


class Side(v.Entry):
    """An upright line at `x`, or a level one at `y`."""

    of: Annotated[str, Field(min_length=1, max_length=60)]
    x: v.Formula | None = None
    y: v.Formula | None = None

    @model_validator(mode="after")
    def _is_one_line(self) -> Self:
        if (self.x is None) == (self.y is None):
            raise ValueError("give either x or y")
        return self


class PointSetup(v.Entry):
    figure: v.Figure
    corners: Annotated[list[v.Pair], Field(min_length=2, max_length=2)]
    unit: v.Formula
    within: v.Formula
    sides: Annotated[list[Side], Field(max_length=4)] = []

    @model_validator(mode="after")
    def _is_to_one_scale(self) -> Self:
        if self.figure.view != "flat" or (self.figure.plot and not self.figure.plot.same_scale):
            raise ValueError("a point needs a flat figure, with one scale for both axes")
        return self

    @property
    def framed(self) -> v.Figure:
        (left, bottom), (right, top) = self.corners
        corners = [[left, bottom], [right, bottom], [right, top], [left, top]]
        frame = v.Polygon.model_validate({"polygon": corners, "style": "dotted", "fill": "none"})
        return self.figure.model_copy(update={"draw": [*self.figure.draw, frame]})


class PointKeys(Keys):
    point: PointSetup | None = None


@register
class PointPart(PlacingPart):
    name = "point"
    own_keys = PointKeys
    implied_by = ("point",)

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.setup: PointSetup = self.needed("point")

    def marked(self, scope: Scope) -> Marked:
        stage = Stage(scope)
        unit, (low, high) = stage.length(self.setup.unit), self._corners(stage)
        boundaries = tuple(
            Boundary(stage.number(side.x or side.y or "") / unit * way, way, side.of)
            for side in self.setup.sides
            for way in [1 if side.x else 1j]
        )
        kind = Point(stage.length(self.setup.within) / unit, (complex(*low), complex(*high)), boundaries)
        return Marked(kind, lambda value, _: complex(*numbers_in(value, 2, FORM)) / unit, lambda point: point)

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        stage, (scene, alt) = Stage(scope), compose_figure(self.setup.framed, scope)
        unit = self.setup.unit
        alt = f"{alt} Places are measured from the origin, in units of {unit}."
        return {"board": board_frame(scene, alt, stage.length(unit), self._corners(stage), NAMES)}

    def help(self) -> str:
        return "Mark the point within the dotted frame"

    def faults(self, scope: Scope) -> Iterator[tuple[str, str]]:
        yield from (("point", fault) for fault in figure_faults(self.setup.framed, scope))

    def _corners(self, stage: Stage) -> np.ndarray:
        corners = np.sort([stage.place(corner)[:2] for corner in self.setup.corners], axis=0)
        corners /= stage.length(self.setup.unit)
        if not SIZES[0] <= np.ptp(corners, axis=0).max() <= SIZES[1]:
            raise WorkingError(f"the frame must be from {SIZES[0]} to {SIZES[1]} units across; choose another unit")
        return corners
