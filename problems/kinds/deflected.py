"""A part that asks for the buckled or deflected shape of a strut or a frame."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from graders.kinds.base import Spot
from graders.kinds.deflected import Bent, Deflected, Frame, Joint
from graders.kinds.deflected.features import HOLDS_SLOPE
from graders.kinds.deflected.kind import to_size
from graders.kinds.turns import SHARES
from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.figures.annotations import support_of
from problems.figures.deflected import SIZE, draw_shape, shape_frame
from problems.figures.stage import Stage
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.library.mechanics.exactness import listed

SHORTEST_SPAN = 15.0
# Of the greatest deflection or slope. The author's formulas must agree with each other this closely.
AGREES = 0.05
NUDGE = 1e-4


class JointKeys(v.Entry):
    at: v.Place
    support: v.Formula = "none"
    ground: v.Direction | None = None
    hinge: bool = False


def _as_keys(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"at": value}


class DeflectedSetup(v.Entry):
    """The step gives a formula for each member: how far it moves to its left, at `variable` from its first joint."""

    joints: Annotated[
        dict[
            Annotated[str, Field(pattern=r"^[A-Za-z]\w{0,7}$")],
            Annotated[JointKeys, BeforeValidator(_as_keys, json_schema_input_type=JointKeys | v.Place)],
        ],
        Field(min_length=2, max_length=12),
    ]
    members: Annotated[list[Annotated[list[str], Field(min_length=2, max_length=12)]], Field(max_length=12)] = []
    loads: Annotated[list[v.AnyItem], Field(max_length=20)] = []
    buckled: bool = False
    variable: str = "x"

    @model_validator(mode="after")
    def _joins_its_joints(self) -> Self:
        if stray := {name for member in self.runs for name in member} ^ self.joints.keys():
            raise ValueError(f"{min(stray)} must be one of the joints, and on a member")
        return self

    @property
    def runs(self) -> list[list[str]]:
        return self.members or [list(self.joints)]


class DeflectedKeys(Keys):
    deflected: DeflectedSetup | None = None


@register
class DeflectedPart(PartKind):
    name = "deflected"
    own_keys = DeflectedKeys
    implied_by = ("deflected",)
    widget = "bending"
    is_drawn = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.setup: DeflectedSetup = self.needed("deflected")

    def check_dimensions(self) -> None:
        self.require(None)

    def marked(self, scope: Scope) -> Marked:
        kind = Deflected(self._frame(scope), self.setup.buckled)
        return Marked(kind, lambda value, _: self._bent(value, kind.frame, scope), lambda bent: bent)

    def help(self) -> str:
        either = "; it may buckle to either side" if self.setup.buckled else ""
        return f"Draw the shape over the structure, much exaggerated{either}"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        frame, stage = self._frame(scope), Stage(scope)
        points = {name: keys.at for name, keys in self.setup.joints.items()}
        supports = [
            v.Support(support=joint.support, at=joint.name, ground=keys.ground)
            for joint, keys in zip(frame.joints, self.setup.joints.values(), strict=True)
        ]
        return {"bending": shape_frame(frame, points, [*supports, *self.setup.loads], stage)}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str:
        return cls.ringed(settings, text, ())

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
        return f"<figure>{draw_shape(settings['bending'], text, spots)}</figure>"

    def faults(self, scope: Scope) -> Iterator[tuple[str, str]]:
        frame, value = self._frame(scope), scope.lookup(self.asked.step)
        offsets = self._offsets(value, scope, np.array([0, NUDGE, 1 - NUDGE, 1]))
        bent = self._bent(value, frame, scope)
        slopes = np.diff(offsets)[:, ::2] / NUDGE / frame.lengths[:, None] / bent.steepest
        for number, joint in enumerate(frame.joints):
            ends = list(frame.ends_at(number))
            moved = [bent.lines[end] - joint.at for end in ends]
            if any(abs(one - other) > AGREES * bent.peak for one, other in combinations(moved, 2)):
                yield "deflected", f"the members' formulas pull them apart at {joint.name}"
            elif (
                joint.support in ("pin", "clamp", "sleeve")
                and max(abs(bent.offsets[end]) for end in ends) > AGREES * bent.peak
            ):
                yield "deflected", f"the shape leaves the support at {joint.name}"
            elif not joint.hinge and joint.support in HOLDS_SLOPE and max(abs(slopes[end]) for end in ends) > AGREES:
                yield "deflected", f"the shape rotates at {joint.name}, where its support does not let it"
            elif not joint.hinge and np.ptp([slopes[end] for end in ends]) > AGREES:
                yield "deflected", f"the members turn through different angles at {joint.name}; check their signs"

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        dots = to_size(self._bent(scope.lookup(self.asked.step), self._frame(scope), scope)).contraflexure()
        words = "<p>Each open circle is a point of contraflexure.</p>" if dots else ""
        return words, (draw_shape(self.widget_settings(scope)["bending"], answer, dots=dots),)

    def _places(self, scope: Scope) -> dict[str, complex]:
        stage = Stage(scope)
        return {name: complex(*stage.place(keys.at)[:2]) for name, keys in self.setup.joints.items()}

    def _frame(self, scope: Scope) -> Frame:
        names, places = list(self.setup.joints), np.array(list(self._places(scope).values()))
        size = max(np.ptp(places.real), np.ptp(places.imag)) or 1.0
        spots = (places - complex(places.real.min(), places.imag.min())) * SIZE / size
        joints = (
            Joint(name, complex(spot), support_of(keys.support, Stage(scope)), keys.hinge)
            for (name, keys), spot in zip(self.setup.joints.items(), spots, strict=True)
        )
        spans = ((names.index(start), names.index(end)) for run in self.setup.runs for start, end in pairwise(run))
        frame = Frame(tuple(joints), tuple(spans))
        if frame.lengths.min() < SHORTEST_SPAN:
            short = frame.between(int(frame.lengths.argmin()))
            raise WorkingError(f"the span {short} is too short to draw on: it must be {SHORTEST_SPAN:g}% of the whole")
        return frame

    def _bent(self, value: Any, frame: Frame, scope: Scope) -> Bent:
        offsets = self._offsets(value, scope, SHARES)
        if not offsets.any():
            raise WorkingError("the shape is zero everywhere")
        return Bent(frame, offsets)

    def _offsets(self, value: Any, scope: Scope, shares: np.ndarray) -> np.ndarray:
        places, rows = self._places(scope), []
        if len(listed(value)) != len(self.setup.runs):
            raise WorkingError(f"the step must give one formula for each of the {len(self.setup.runs)} members")
        for formula, run in zip(listed(value), self.setup.runs, strict=True):
            steps = np.diff([places[name] for name in run])
            if abs(steps.sum()) < (1 - 1e-6) * abs(steps).sum():
                raise WorkingError(f"the member through {', '.join(run)} is not straight; list it as two")
            curve = scope.function_of(formula, self.setup.variable)
            inside = np.clip(shares, 1e-9, 1 - 1e-9)
            rows += [curve(start + inside * (end - start)) for start, end in pairwise([0, *np.cumsum(abs(steps))])]
        if not np.isfinite(rows).all():
            raise WorkingError("the shape has no finite value somewhere along a member")
        return np.array(rows)
