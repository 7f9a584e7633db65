"""A part that asks for Mohr's circle."""

from typing import Any

import numpy as np

from graders.kinds.mohr import NAMES, Ends, Mohr
from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.figures.board import board_frame
from problems.figures.drawing import compose_figure
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked
from problems.kinds.placing import PlacingPart, numbers_in
from problems.kinds.registry import register

FORM = "three values, as [Ixx, Iyy, Ixy]"


class MohrSetup(v.Entry):
    """The axes' labels. `signed` is false where the values along the axis cannot be negative."""

    along: v.Text
    up: v.Text
    signed: bool = True


class MohrKeys(Keys):
    mohr: MohrSetup | None = None


@register
class MohrPart(PlacingPart):
    name = "mohr"
    own_keys = MohrKeys
    implied_by = ("mohr",)

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.setup: MohrSetup = self.needed("mohr")

    def marked(self, scope: Scope) -> Marked:
        def present(value: Any, _: bool) -> Ends:
            xx, yy, xy = numbers_in(value, 3, FORM)
            if not (xx or yy or xy):
                raise WorkingError("all three values are zero, so there is no circle")
            return complex(xx, xy), complex(yy, -xy)

        return Marked(Mohr(), present, lambda ends: ends)

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        """The grid has no numbers: they would give the answer's size away, and might not hold the student's own."""
        corners = np.array([[-9, -8], [9, 8]] if self.setup.signed else [[-1, -5], [11, 5]])
        scene, alt = compose_figure(self._grid(corners), scope)
        return {"board": board_frame(scene, alt, 1.0, corners, NAMES)}

    def help(self) -> str:
        return "Place X and Y, to any one scale. The circle is drawn on them as a diameter"

    def _grid(self, corners: np.ndarray) -> v.Figure:
        (left, bottom), (right, top) = corners.tolist()
        lines = [[[x, bottom], [x, top]] for x in range(left, right + 1) if x]
        lines += [[[left, y], [right, y]] for y in range(bottom, top + 1) if y]
        return v.Figure.model_validate(
            {
                "alt": "Axes for Mohr's circle, on a square grid. Places are counted in squares from the origin.",
                "size": "tall",
                "plot": {"x": {"label": self.setup.along}, "y": {"label": self.setup.up}, "same_scale": True},
                "draw": [{"line": line, "style": "dotted"} for line in lines],
            }
        )
