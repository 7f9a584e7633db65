"""A part that asks for a graph, sketched on given axes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any

from pydantic import Field

from graders.kinds.base import Spot
from graders.kinds.graph import Graph
from graders.kinds.sketch import Curve, Station
from graders.kinds.sketch.curve import check_stations
from graders.kinds.sketch.wording import Convention
from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.figures.canvas import Canvas
from problems.figures.lettering import letter
from problems.figures.pad import draw_axes_pad, draw_sketch, pad_frame
from problems.figures.placing import label_faults
from problems.figures.stage import Stage
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.kinds.sketch import SketchPart

CONVENTION = Convention(axis="axis")


class GraphSetup(v.Entry):
    """The first and last `ticks` are the ends of the graph."""

    variable: str = "x"
    along: v.Text
    up: v.Text
    ticks: Annotated[list[v.Tick], Field(min_length=2, max_length=12)]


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
        kind = Graph(self._stations(scope), CONVENTION)
        return Marked(kind, lambda value, _: self._curve(value, kind.stations, scope), lambda curve: curve)

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        stations = self._stations(scope)
        along, up = (_plain(label, scope) for label in (self.setup.along, self.setup.up))
        alt = f"Axes for {up} against {along}, from {stations[0].name} to {stations[-1].name}."
        return {"sketch": pad_frame(self._pad(scope), stations, CONVENTION) | {"alt": alt}}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str:
        return SketchPart.shown(settings, text)

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
        return SketchPart.ringed(settings, text, spots)

    def faults(self, scope: Scope) -> Iterator[tuple[str, str]]:
        yield from (("graph", fault) for fault in label_faults(self._pad(scope)))
        for left, right in self._curve(scope.lookup(self.asked.step), self._stations(scope), scope).unnamed_breaks():
            yield "graph", f"the curve jumps or kinks between {left.name} and {right.name}: add a tick there"

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return "", (draw_sketch(self.widget_settings(scope)["sketch"], answer),)

    def _stations(self, scope: Scope) -> tuple[Station, ...]:
        stations = tuple(Station(_plain(tick.label, scope), Stage(scope).number(tick.at)) for tick in self.setup.ticks)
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

    def _pad(self, scope: Scope) -> Canvas:
        labels = [self.setup.along, self.setup.up, *(tick.label for tick in self.setup.ticks)]
        along, up, *ticks = (letter(scope.markdown(label)) for label in labels)
        return draw_axes_pad([station.at for station in self._stations(scope)], ticks, along, up)


def _plain(label: str, scope: Scope) -> str:
    return "".join(letter(scope.markdown(label)).plain.replace("\N{NO-BREAK SPACE}", " ").split("\N{THIN SPACE}"))
