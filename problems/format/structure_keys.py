"""The keys of a step's `structure`. Its supports and loads take the words of the figure vocabulary."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from problems.figures.vocabulary import Entry, Formula, Pair, Text

MOST_JOINTS = 30
MOST_MEMBERS = 60
MOST_LOADS = 30
LOADS = ("force", "moment", "spread", "lengthens")
# The keys that each kind of load may have beside its first, its place and its label.
_OF_A_LOAD = {
    "force": {"towards", "at"},
    "moment": {"sense", "at"},
    "spread": {"towards", "start", "end", "rises_to", "per"},
    "lengthens": set(),
}


def _short_for(key: str, model: Any) -> Any:
    def expand(value: Any) -> Any:
        return {key: value} if isinstance(value, str) else value

    return Annotated[model, BeforeValidator(expand, json_schema_input_type=model | str)]


def _list_of(item: Any, most: int) -> Any:
    def listed(value: Any) -> Any:
        return value if isinstance(value, list) else [] if value is None else [value]

    return Annotated[
        list[item], Field(max_length=most), BeforeValidator(listed, json_schema_input_type=list[item] | item)
    ]


Names: Any = _list_of(str, MOST_JOINTS)


class PropertyKeys(Entry):
    EA: Formula | None = Field(None, description="Axial stiffness. Without it, a member that bends does not stretch")
    EI: Formula | None = Field(None, description="Bending stiffness")
    Mp: Formula | None = Field(None, description="The plastic moment")
    Np: Formula | None = Field(None, description="The force at which a bar yields")


class BarKeys(Entry):
    bar: str = Field(description="The joints that it runs through, such as AB or ABCD")
    EA: Formula | None = None
    Np: Formula | None = None
    label: Text = ""


class MemberKeys(Entry):
    member: str = Field(description="The joints that it runs through, such as AB or ABCD")
    pinned_at: Names = Field([], description="Joints at which this member alone is free to turn")
    EA: Formula | None = None
    EI: Formula | None = None
    Mp: Formula | None = None
    label: Text = ""


class SupportKeys(Entry):
    support: Formula = Field(description="pin, roller, clamp, guide or spring, or a formula that gives one")
    ground: Formula | Pair | None = Field(None, description="The direction in which the ground lies")
    settles: Formula | None = Field(None, description="How far the ground moves down")
    stiffness: Formula | None = Field(None, description="Of a spring")


class LoadKeys(Entry):
    force: Formula | None = None
    moment: Formula | None = None
    spread: Formula | None = Field(None, description="A force per length")
    lengthens: Formula | None = Field(None, description="A member's free change of length, from heat or lack of fit")
    at: Formula | None = Field(None, description="A joint; or with “along”, a distance from that member's first joint")
    along: str | None = Field(None, description="The member that it is on")
    towards: Formula | Pair = Field("down", description="A direction, or “square” to the member")
    sense: Literal["clockwise", "anticlockwise"] = "anticlockwise"
    start: Formula | None = Field(None, alias="from")
    end: Formula | None = Field(None, alias="to")
    rises_to: Formula | None = Field(None, description="The force per length at its far end")
    per: Literal["length", "projection"] = Field("length", description="Snow is per length of the member's projection")
    label: Text | None = Field(None, description="For the figure; by default its value")

    @property
    def kind(self) -> str:
        return next(kind for kind in LOADS if getattr(self, kind) is not None)

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        if sum(getattr(self, kind) is not None for kind in LOADS) != 1:
            raise ValueError(f"each load starts with one of: {', '.join(LOADS)}")
        if stray := sorted(self.model_fields_set - _OF_A_LOAD[self.kind] - {self.kind, "along", "label"}):
            raise ValueError(f"“{type(self).model_fields[stray[0]].alias or stray[0]}” does not go with “{self.kind}”")
        needed = "at" if "at" in _OF_A_LOAD[self.kind] else "along"
        if getattr(self, needed) is None:
            raise ValueError(f"“{self.kind}” needs “{needed}”, to say where it is")
        return self


Bars: Any = _list_of(_short_for("bar", BarKeys), MOST_MEMBERS)
Members: Any = _list_of(_short_for("member", MemberKeys), MOST_MEMBERS)
Support: Any = _short_for("support", SupportKeys)
Loads: Any = _list_of(LoadKeys, MOST_LOADS)


class StructureKeys(PropertyKeys):
    like: str | None = Field(None, description="Another structure, from which the keys not given here are taken")
    joints: dict[str, Pair] = Field({}, max_length=MOST_JOINTS, description="Each name and its place, [x, y]")
    bars: Bars = Field([], description="Pinned at both ends, as in a truss")
    members: Members = Field([], description="Rigidly joined, as in a frame")
    hinges: Names = Field([], description="Joints at which every member is free to turn")
    supports: dict[str, Support] = Field({}, max_length=MOST_JOINTS, description="By joint")
    loads: Loads = []
