"""A part that asks for a graph, sketched on given axes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from graders.kinds.base import Spot
from graders.kinds.curves import Curves
from graders.kinds.curves.lines import ACROSS, Line
from graders.kinds.graph import Graph
from graders.kinds.sketch import Curve, Station
from graders.kinds.sketch.curve import check_stations, edges_of
from graders.kinds.sketch.notation import HIGHEST
from graders.kinds.sketch.trace import PIXELS_ACROSS
from graders.kinds.sketch.wording import Convention
from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.figures.canvas import Canvas
from problems.figures.curves import draw_curves
from problems.figures.lettering import letter
from problems.figures.pad import draw_axes_pad, draw_sketch, pad_frame
from problems.figures.placing import label_faults
from problems.figures.stage import Stage
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register

CONVENTION = Convention(axis="axis")
HEADROOM = 1.25
CurveName = Annotated[str, Field(max_length=20, pattern=r"^[^\s:|]([^:|\n]*[^\s:|])?$")]


class GraphSetup(v.Entry):
    """The first and last `ticks` are the ends of the graph. With `curves`, the step gives a formula for each."""

    variable: str = "x"
    along: v.Text
    up: v.Text
    ticks: Annotated[list[v.Tick], Field(min_length=2, max_length=12)]
    curves: Annotated[list[CurveName], Field(min_length=2, max_length=4)] | None = None
    top: v.Formula | None = None
    signed: bool = True

    @model_validator(mode="after")
    def _has_curves_for_its_keys(self) -> Self:
        if not self.curves and (self.top or not self.signed):
            raise ValueError("top and signed are for a graph of several curves")
        if self.curves and len({name.casefold() for name in self.curves}) < len(self.curves):
            raise ValueError("two curves have the same name")
        return self


class GraphKeys(Keys):
    graph: GraphSetup | None = None


@register
class GraphPart(PartKind):
    name = "graph"
    own_keys = GraphKeys
    implied_by = ("graph",)
    widget = "sketch"
    is_drawn = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.setup: GraphSetup = self.needed("graph")

    def check_dimensions(self) -> None:
        self.require(None)

    def marked(self, scope: Scope) -> Marked:
        if self.setup.curves:
            stations = self._stations(scope)
            ticks = tuple((round(at), each.name) for at, each in zip(edges_of(stations), stations, strict=True))
            curves = Curves(tuple(self.setup.curves), ticks)
            return Marked(curves, lambda value, _: self._lines(value, scope), lambda lines: lines)
        kind = Graph(self._stations(scope), CONVENTION)
        return Marked(kind, lambda value, _: self._curve(value, kind.stations, scope), lambda curve: curve)

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        stations = self._stations(scope)
        along, up = (_plain(label, scope) for label in (self.setup.along, self.setup.up))
        alt = f"Axes for {up} against {along}, from {stations[0].name} to {stations[-1].name}."
        frame = pad_frame(self._pad(scope), stations, CONVENTION) | {"alt": alt}
        if self.setup.curves:
            stretch = 1 if self.setup.signed else 2
            frame |= {
                "curves": self.setup.curves,
                "stretch": stretch,
                "transform": f"scale({PIXELS_ACROSS} -{stretch})",
            }
        return {"sketch": frame}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str:
        return cls.ringed(settings, text, ())

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
        return f"<figure>{_drawn(settings['sketch'], text, spots)}</figure>"

    def faults(self, scope: Scope) -> Iterator[tuple[str, str]]:
        yield from (("graph", fault) for fault in label_faults(self._pad(scope)))
        if self.setup.curves:
            return
        for left, right in self._curve(scope.lookup(self.asked.step), self._stations(scope), scope).unnamed_breaks():
            yield "graph", f"the curve jumps or kinks between {left.name} and {right.name}: add a tick there"

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return "", (_drawn(self.widget_settings(scope)["sketch"], answer, ()),)

    def _stations(self, scope: Scope) -> tuple[Station, ...]:
        unlabelled = {0: "the left-hand end", len(self.setup.ticks) - 1: "the right-hand end"}
        stations = tuple(
            Station(_plain(tick.label, scope) or unlabelled.get(index, "the dotted line"), Stage(scope).number(tick.at))
            for index, tick in enumerate(self.setup.ticks)
        )
        try:
            check_stations(stations)
        except ValueError as error:
            raise WorkingError(str(error)) from error
        return stations

    def _curve(self, value: Any, stations: Sequence[Station], scope: Scope) -> Curve:
        try:
            return Curve.of(scope.function_of(value, self.setup.variable), stations)
        except ValueError as error:
            raise WorkingError(str(error)) from error

    def _lines(self, value: Any, scope: Scope) -> tuple[Line, ...]:
        names, stations = self.setup.curves or [], self._stations(scope)
        if type(value) is not tuple or len(value) != len(names):
            raise WorkingError(f"the step must give a list of {len(names)} formulas, one for each curve")
        places = np.interp(np.clip(ACROSS, 1e-4, 100 - 1e-4), [0, 100], [stations[0].at, stations[-1].at])
        rows = np.array([scope.function_of(formula, self.setup.variable)(places) for formula in value])
        top = Stage(scope).length(self.setup.top) if self.setup.top else HEADROOM * np.abs(rows).max()
        if np.isnan(rows).any() or not 0 < top < np.inf or (not self.setup.signed and rows.min() < -1e-9 * top):
            raise WorkingError("each curve needs a value all the way across, and one that fits on the axes")
        lines = tuple(Line(HIGHEST * np.clip(row / top, -1, 1)) for row in rows)
        for name, line in zip(names, lines, strict=True):
            if not len(line.seen) or np.abs(line.whole[line.seen]).max() < 0.15 * HIGHEST:
                raise WorkingError(f"too little of the curve for {name} shows; give the graph another top")
        return lines

    def _pad(self, scope: Scope) -> Canvas:
        labels = [self.setup.along, self.setup.up, *(tick.label for tick in self.setup.ticks)]
        along, up, *ticks = (letter(scope.markdown(label)) for label in labels)
        return draw_axes_pad([station.at for station in self._stations(scope)], ticks, along, up, self.setup.signed)


def _drawn(frame: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
    return (draw_curves if "curves" in frame else draw_sketch)(frame, text, spots)


def _plain(label: str, scope: Scope) -> str:
    return "".join(letter(scope.markdown(label)).plain.replace("\N{NO-BREAK SPACE}", " ").split("\N{THIN SPACE}"))
