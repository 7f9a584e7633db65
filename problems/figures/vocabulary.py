"""What a question file may say about a figure. Each item is named by its first word."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, WithJsonSchema, model_validator

MAX_ITEMS = 120
MAX_POINTS = 200


def _as_text(value: Any) -> Any:
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def _as_label(value: Any) -> Any:
    if isinstance(value, Mapping):
        raise ValueError('a label that starts with { needs quotation marks, as in "{L}"')
    return "" if value is None else _as_text(value)


Formula = Annotated[
    str,
    Field(min_length=1),
    BeforeValidator(_as_text),
    # The editor renames a parameter in whatever has this format.
    WithJsonSchema({"type": ["string", "number"], "format": "formula"}),
]
Text = Annotated[str, Field(max_length=200), BeforeValidator(_as_label, json_schema_input_type=str | float | None)]
Pair = Annotated[list[Formula], Field(min_length=2, max_length=2)]
# A named point, [x, y], [x, y, z], or one formula that gives such a list or a distance along the x axis.
Place = Formula | Annotated[list[Formula], Field(min_length=2, max_length=3)]
Path = Formula | Annotated[list[Place], Field(min_length=2, max_length=MAX_POINTS)]
Ends = Annotated[list[Place], Field(min_length=2, max_length=2)]
# up, down, left or right; an angle; or components.
Direction = Place
Side = Literal["above", "below", "left", "right", "above left", "above right", "below left", "below right"]
Style = Literal["thick", "solid", "thin", "dashed", "dotted", "centre"]
Fill = Literal["none", "white", "light", "dark", "hatched"]


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Item(Entry):
    when: Formula | None = None
    accent: bool = False


class Shape(Item):
    """Drawn to scale."""

    style: Style = "solid"
    label: Text = ""
    side: Side | None = None


class Member(Shape):
    member: Path
    style: Style = "thick"


class Line(Shape):
    line: Path
    style: Style = "thin"
    smooth: bool = False
    arrow: bool = False


class Arc(Shape):
    arc: Place
    radius: Formula
    start: Formula = Field(alias="from")
    end: Formula = Field(alias="to")
    style: Style = "thick"


class Bent(Shape):
    bent: Ends
    turns: Pair
    style: Style = "dashed"


class Curve(Shape):
    curve: Formula
    over: str = "x"
    start: Formula = Field("0", alias="from")
    end: Formula = Field(alias="to")
    x: Formula | None = None
    along: Ends | None = None
    peak: Formula | None = None
    fill: Fill = "none"


class Area(Shape):
    fill: Fill = "light"


class Polygon(Area):
    polygon: Path


class Rectangle(Area):
    rectangle: Place
    width: Formula
    depth: Formula
    wall: Formula | None = None
    turn: Formula = "0"


class Circle(Area):
    circle: Place
    radius: Formula
    wall: Formula | None = None


class ISection(Area):
    i_section: Place
    width: Formula
    depth: Formula
    web: Formula
    flange: Formula
    hole: Formula | None = None
    turn: Formula = "0"


class Pulley(Area):
    pulley: Place
    radius: Formula
    held_from: Place | None = None


class Rope(Shape):
    rope: Path


class Symbol(Item):
    """Drawn at one size, whatever the scale."""

    side: Side | None = None


class Support(Symbol):
    support: Formula
    at: Place
    ground: Direction | None = None
    label: Text = ""


class Hinge(Symbol):
    hinge: Place
    label: Text = ""


class Link(Symbol):
    """Joins two places."""

    label: Text = ""

    @property
    def ends(self) -> list[Place]:
        return getattr(self, str(first_word(self)))


class Spring(Link):
    spring: Ends


class Damper(Link):
    damper: Ends


class Dot(Symbol):
    dot: Place
    label: Text = ""
    guides: bool = False


class Letters(Symbol):
    letters: Annotated[list[str], Field(max_length=MAX_ITEMS)]


class Caption(Symbol):
    text: Text
    at: Place


class Note(Symbol):
    note: Text
    at: Place


class Force(Symbol):
    force: Text
    at: Place
    towards: Direction = "down"
    pull: bool = False


class Spread(Symbol):
    spread: Text
    start: Place = Field(alias="from")
    end: Place = Field(alias="to")
    heights: Pair = ["1", "1"]
    towards: Direction = "down"


class Moment(Symbol):
    moment: Text
    at: Place
    sense: Literal["clockwise", "anticlockwise"] = "anticlockwise"
    about: Direction | None = None


class Angle(Symbol):
    angle: Text
    at: Place
    start: Direction = Field("right", alias="from")
    end: Direction = Field(alias="to")


class Axes(Symbol):
    axes: Annotated[list[Text], Field(min_length=1, max_length=3)]
    at: Place = "0"
    towards: Annotated[list[Direction], Field(min_length=1, max_length=3)] | None = None
    turn: Formula = "0"
    length: Formula | None = None

    @model_validator(mode="after")
    def _one_direction_each(self) -> Self:
        if self.towards and len(self.towards) != len(self.axes):
            raise ValueError("towards needs one direction for each axis")
        return self


class Dimension(Item):
    dimension: Text
    start: Place = Field(alias="from")
    end: Place = Field(alias="to")
    side: Literal["above", "below", "left", "right"] | None = None
    aligned: bool = False


class Structure(Item):
    """Stands for the items that draw a step's truss or frame."""

    structure: Formula
    shows: Literal["loads", "reactions", "forces", "moment", "shear", "deflection", "collapse"] = "loads"
    without: list[Literal["members", "supports", "loads", "letters", "dimensions"]] = []
    unit: Formula | None = None


WORDS = (
    *("member", "line", "arc", "bent", "curve", "polygon", "rectangle", "circle", "i_section", "support", "hinge"),
    *("dot", "letters", "text", "note", "force", "spread", "moment", "angle", "axes", "dimension"),
    *("spring", "damper", "pulley", "rope", "structure"),
)


def first_word(item: Any) -> str | None:
    keys = item if isinstance(item, Mapping) else getattr(type(item), "model_fields", ())
    return next((key for key in keys if key in WORDS), None)


AnyItem = Annotated[
    Annotated[Member, Tag("member")]
    | Annotated[Structure, Tag("structure")]
    | Annotated[Line, Tag("line")]
    | Annotated[Arc, Tag("arc")]
    | Annotated[Bent, Tag("bent")]
    | Annotated[Curve, Tag("curve")]
    | Annotated[Polygon, Tag("polygon")]
    | Annotated[Rectangle, Tag("rectangle")]
    | Annotated[Circle, Tag("circle")]
    | Annotated[ISection, Tag("i_section")]
    | Annotated[Support, Tag("support")]
    | Annotated[Hinge, Tag("hinge")]
    | Annotated[Spring, Tag("spring")]
    | Annotated[Damper, Tag("damper")]
    | Annotated[Pulley, Tag("pulley")]
    | Annotated[Rope, Tag("rope")]
    | Annotated[Dot, Tag("dot")]
    | Annotated[Letters, Tag("letters")]
    | Annotated[Caption, Tag("text")]
    | Annotated[Note, Tag("note")]
    | Annotated[Force, Tag("force")]
    | Annotated[Spread, Tag("spread")]
    | Annotated[Moment, Tag("moment")]
    | Annotated[Angle, Tag("angle")]
    | Annotated[Axes, Tag("axes")]
    | Annotated[Dimension, Tag("dimension")],
    Discriminator(
        first_word,
        custom_error_type="figure_item",
        custom_error_message=f"each thing to draw starts with one of: {', '.join(WORDS)}",
    ),
]


class Tick(Entry):
    at: Formula
    label: Text


class Axis(Entry):
    label: Text = ""
    unit: Formula | None = None
    ticks: Annotated[list[Tick], Field(max_length=20)] = []
    start: Formula | None = Field(None, alias="from")
    end: Formula | None = Field(None, alias="to")


class Plot(Entry):
    x: Axis = Axis.model_validate({})
    y: Axis = Axis.model_validate({})
    same_scale: bool = False


class Figure(Entry):
    """One drawing. `alt` says what it shows to someone who cannot see it."""

    alt: Annotated[str, Field(min_length=1, max_length=2000, pattern=r"\S")]
    view: Literal["flat", "oblique", "isometric"] = "flat"
    size: Literal["small", "normal", "tall"] = "normal"
    plot: Plot | None = None
    points: Annotated[dict[str, Place], Field(max_length=MAX_POINTS)] = {}
    draw: Annotated[list[AnyItem], Field(min_length=1, max_length=MAX_ITEMS)]

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        if self.plot and self.view != "flat":
            raise ValueError("a plot is always flat: leave out view")
        has_joints = any(isinstance(item, Structure) for item in self.draw)
        for item in self.draw:
            for name in item.letters if isinstance(item, Letters) else ():
                if name not in self.points and not has_joints:
                    raise ValueError(f"letters names {name}, which is not one of the figure's points")
        return self
