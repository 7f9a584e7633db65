"""A sketch part of a question file: its stations, its curve and the frame that the student draws in."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag

from graders.kinds.base import Spot
from graders.kinds.sketch import Curve, Station
from graders.kinds.sketch.curve import check_stations
from graders.kinds.sketch.kind import Sketch
from graders.kinds.sketch.wording import Convention, Diagram
from problems.errors import WorkingError
from problems.figures import Scope
from problems.figures import vocabulary as v
from problems.figures.annotations import places_of, support_of
from problems.figures.pad import Post, draw_pad, draw_sketch, pad_frame
from problems.figures.placing import label_faults
from problems.figures.stage import Stage
from problems.format.schema import Keys
from problems.formulas import scope as values
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register

Function = Callable[[np.ndarray], np.ndarray]
Word = Annotated[str, Field(min_length=1, max_length=30)]
Load = Annotated[
    Annotated[v.Force, Tag("force")] | Annotated[v.Spread, Tag("spread")] | Annotated[v.Moment, Tag("moment")],
    Discriminator(
        v.first_word, custom_error_type="load", custom_error_message="a load starts with force, spread or moment"
    ),
]
SAME_PLACE = 1e-6


class StationSetup(v.Entry):
    at: v.Formula
    support: v.Formula = "none"
    hinge: bool = False
    when: v.Formula | None = None


def _spelt_out(station: Any) -> Any:
    return station if isinstance(station, Mapping | StationSetup) else {"at": station}


StationEntry = Annotated[StationSetup, BeforeValidator(_spelt_out, json_schema_input_type=StationSetup | str | float)]


class SketchSetup(v.Entry):
    """The beam that a diagram is sketched over, and its sign convention."""

    variable: str = "x"
    shows: Diagram = "other"
    stations: Annotated[dict[Word, StationEntry], Field(min_length=2, max_length=12)]
    loads: Annotated[list[Load], Field(max_length=12)] = []
    positive: Word = "positive"
    negative: Word = "negative"
    positive_side: Literal["above", "below"] = "above"

    @property
    def convention(self) -> Convention:
        return Convention(self.positive, self.negative, self.positive_side)


class SketchKeys(Keys):
    sketch: SketchSetup | None = None


@register
class SketchPart(PartKind):
    name = "sketch"
    own_keys = SketchKeys
    implied_by = ("sketch",)
    widget = "sketch"
    is_drawn = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.setup: SketchSetup = self.needed("sketch")

    def check_dimensions(self) -> None:
        self.require(None)

    def marked(self, scope: values.Scope) -> Marked:
        def present(value: Any, _: bool) -> Curve:
            return sketch_curve(self.setup, scope, scope.function_of(value, self.setup.variable))

        return Marked(sketch_kind(self.setup, scope), present, lambda curve: curve)

    def widget_settings(self, scope: values.Scope) -> dict[str, Any]:
        return {"sketch": sketch_frame(self.setup, scope)}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str:
        return cls.ringed(settings, text, ())

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
        return f"<figure>{draw_sketch(settings['sketch'], text, spots)}</figure>"

    def faults(self, scope: values.Scope) -> Iterator[tuple[str, str]]:
        curve = scope.function_of(scope.lookup(self.asked.step), self.setup.variable)
        return (("sketch", fault) for fault in sketch_faults(self.setup, scope, curve))

    def solution(self, scope: values.Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return "", (draw_sketch(sketch_frame(self.setup, scope), answer),)


def sketch_kind(setup: SketchSetup, scope: Scope) -> Sketch:
    return Sketch(_stations(setup, _stage(setup, scope)), setup.convention, setup.shows)


def sketch_curve(setup: SketchSetup, scope: Scope, function: Function) -> Curve:
    try:
        return Curve.of(function, _stations(setup, _stage(setup, scope)))
    except ValueError as error:
        raise WorkingError(str(error)) from error


def sketch_frame(setup: SketchSetup, scope: Scope) -> dict[str, Any]:
    """What the widget and `draw_sketch` need. It is made without the curve, so cannot give it away."""
    stage = _stage(setup, scope)
    stations = _stations(setup, stage)
    pad = draw_pad(list(_posts(setup, stage)), _loads(setup, stage), setup.convention, stage)
    return pad_frame(pad, stations, setup.convention)


def sketch_faults(setup: SketchSetup, scope: Scope, function: Function) -> list[str]:
    """Why the part could not be drawn, or marked fairly."""
    try:
        stage = _stage(setup, scope)
        curve = sketch_curve(setup, scope, function)
        faults = list(label_faults(draw_pad(list(_posts(setup, stage)), _loads(setup, stage), setup.convention, stage)))
    except WorkingError as error:
        return [str(error)]
    for left, right in curve.unnamed_breaks():
        faults.append(f"the curve jumps or kinks between {left.name} and {right.name}: add a station there")
    return faults


def _stage(setup: SketchSetup, scope: Scope) -> Stage:
    return Stage(scope, {name: station.at for name, station in setup.stations.items()})


def _loads(setup: SketchSetup, stage: Stage) -> list[v.Symbol]:
    return [load for load in setup.loads if stage.holds(load.when)]


def _posts(setup: SketchSetup, stage: Stage) -> Iterator[Post]:
    for name, station in setup.stations.items():
        if stage.holds(station.when):
            yield Post(name, stage.number(station.at), support_of(station.support, stage), station.hinge)


def _stations(setup: SketchSetup, stage: Stage) -> tuple[Station, ...]:
    """The named ones, and one wherever else a load starts, stops or acts."""
    stations = [Station(post.name, post.at, post.support == "clamp") for post in _posts(setup, stage)]
    _check(stations)
    start, end = stations[0].at, stations[-1].at
    near = SAME_PLACE * (end - start)
    for load in _loads(setup, stage):
        for index, (at, _, _) in enumerate(places_of(load, stage)):
            if not start - near <= at <= end + near:
                raise WorkingError(f"a load lies off the beam, which runs from {stations[0].name} to the last station")
            if all(abs(at - station.at) > near for station in stations):
                stations.append(Station(_load_station(load, index), float(at)))
    return _check(sorted(stations, key=lambda station: station.at))


def _load_station(load: v.Symbol, index: int) -> str:
    if isinstance(load, v.Spread):
        return ("the start of the load", "the end of the load")[index]
    return "the couple" if isinstance(load, v.Moment) else "the load"


def _check(stations: list[Station]) -> tuple[Station, ...]:
    try:
        check_stations(stations)
    except ValueError as error:
        raise WorkingError(str(error)) from error
    return tuple(stations)
