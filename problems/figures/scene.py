"""A figure at one scale: where the structure's coordinates fall on the page."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from problems.figures.canvas import Canvas
from problems.figures.glyphs import RIGHT, UP, unit
from problems.figures.lettering import Lettering, letter
from problems.figures.placing import crossings
from problems.figures.stage import Stage
from problems.figures.vocabulary import Place

SIDES = {"above": UP, "below": -UP, "left": -RIGHT, "right": RIGHT}
CHOSEN_SIDE = 4.0  # How much harder a label holds to a side that its author chose.


@dataclass(frozen=True)
class Scene:
    stage: Stage
    canvas: Canvas
    window: np.ndarray  # The corners of what is shown, after projection.
    scale: np.ndarray  # Pixels to a unit, across and up.
    members: Sequence[np.ndarray]
    starts: list[tuple[np.ndarray, np.ndarray]] = field(default_factory=list)  # Each support's place and reach.
    supports: list[np.ndarray] = field(default_factory=list)  # The segments that they are drawn with.

    def pixels(self, points: np.ndarray) -> np.ndarray:
        return (points @ self.stage.projection.T - self.window[0]) * self.scale

    def at(self, place: Place) -> np.ndarray:
        return self.pixels(self.stage.place(place))

    def heading(self, direction: np.ndarray) -> np.ndarray:
        return unit(self.stage.projection @ direction)

    def lettering(self, label: str) -> Lettering:
        return letter(self.stage.scope.markdown(label))

    def label(
        self,
        text: str,
        anchors: np.ndarray,
        towards: np.ndarray,
        side: str | None,
        gap: float = 5.0,
        leader: bool = False,
    ) -> None:
        if side:
            towards = unit(np.sum([SIDES[word] for word in side.split()], axis=0))
        self.canvas.label(self.lettering(text), anchors, towards, gap, CHOSEN_SIDE if side else 1.0, leader)

    def outwards(self, at: np.ndarray) -> np.ndarray:
        """Away from the middle of the figure, and upwards if in doubt."""
        size = (self.window[1] - self.window[0]) * self.scale
        return unit((at - size / 2) / max(size.max(), 1.0) + 0.25 * UP)

    def off_the_end(self, place: np.ndarray) -> np.ndarray | None:
        """The direction in which the member that ends here would carry on; None at a joint or within a member."""
        here = self.pixels(place) + np.array([[-0.5], [0.5]])
        lines = [self.pixels(line) for line in self.members]
        touching = [bool(crossings(here[None], np.stack([line[:-1], line[1:]], axis=1)).any()) for line in lines]
        if sum(touching) != 1:
            return None
        line = self.members[touching.index(True)]
        for end, before in ((line[0], line[1]), (line[-1], line[-2])):
            if np.linalg.norm(self.pixels(end) - self.pixels(place)) < 0.5 and (end != before).any():
                return (end - before) / np.linalg.norm(end - before)
        return None
