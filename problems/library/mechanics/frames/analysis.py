"""A structure under its loads: the forces that are in equilibrium and compatible, and how its joints move."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, ClassVar

import numpy as np

from problems.errors import WorkingError
from problems.library.mechanics.exactness import Arithmetic, size_of
from problems.library.mechanics.frames import matrices
from problems.library.mechanics.frames.elements import Joint, Load, Member, Support
from problems.library.mechanics.frames.equilibrium import END, START, TENSION, Layout, Statics, statics_of
from problems.library.mechanics.frames.spans import Span, span_of
from problems.library.registry import Measure, function
from problems.library.scalars import Scalar


@dataclass(frozen=True)
class Structure:
    UNITS: ClassVar[dict[str, Measure]] = {"redundancy": "1"}

    arithmetic: Arithmetic
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    statics: Statics = field(compare=False, repr=False)

    @property
    def redundancy(self) -> int:
        return self.statics.redundancy

    @property
    def layout(self) -> Layout:
        return self.statics.layout

    @property
    def has_stiffness(self) -> bool:
        return not self._lacking()

    @cached_property
    def spans(self) -> list[Span]:
        carried = [load for load in self.loads if load.kind != "lengthens"]
        return [
            span_of(self.arithmetic, member, line, [load for load in carried if load.member == index])
            for index, (member, line) in enumerate(zip(self.members, self.layout.lines, strict=True))
        ]

    @cached_property
    def balanced(self) -> np.ndarray:
        """Forces that carry the loads, with every redundant at zero."""
        return matrices.product(self.statics.carrying, self._on_joints())

    @cached_property
    def forces(self) -> np.ndarray:
        """The layout's unknowns."""
        forces, statics = self.balanced, self.statics
        if statics.elastic.size:
            self._require_ratios()
            forces = _compatible(forces, statics.elastic, *self._flexibility)
        if statics.rigid.size:
            if matrices.product(statics.rigid.T, self._imposed).any():
                raise WorkingError("the members must stretch to fit between the supports, so they need their EA")
            # These are shared as they would be by members of one very large EA.
            forces = _compatible(forces, statics.rigid, *self._stretching([1] * len(self.members)))
        return forces

    @cached_property
    def movements(self) -> np.ndarray:
        """By virtual work, for each row of the layout. A rotation is multiplied by its `arm`."""
        if lacking := self._lacking():
            raise WorkingError(f"{lacking[0]} before a movement can be found")
        flexibility, free = self._flexibility
        return matrices.product(self.statics.carrying.T, matrices.product(flexibility, self.forces, free))

    def _on_joints(self) -> np.ndarray:
        layout = self.layout
        each: list[tuple[int, Scalar]] = []
        for load in self.loads:
            if load.joint is not None and load.kind == "moment":
                each.append((layout.turning[load.joint], -load.couple / layout.arm))
            elif load.joint is not None and load.way:
                each += enumerate((load.size * part for part in load.way), 2 * load.joint)
        for member, line, span in zip(self.members, layout.lines, self.spans, strict=True):
            if span.across or span.along:
                ways = (line.below, line.below, line.along)
                for joint, size, way in zip(
                    (member.start, member.end, member.start), (*span.shears, span.pull), ways, strict=True
                ):
                    each += enumerate((size * part for part in way), 2 * joint)
        totals = matrices.zeros(self.arithmetic, len(layout.matrix))
        for row in {row for row, _ in each}:
            totals[row] = self.arithmetic.total(self.arithmetic.take(size) for other, size in each if other == row)
        return totals

    def _lacking(self) -> list[str]:
        """A member that bends is taken not to stretch, unless it has an EA."""
        needs = (("EA" if member.is_bar else "EI", member) for member in self.members)
        return [f"{member.name} needs its {key}" for key, member in needs if getattr(member, key) is None]

    def _require_ratios(self) -> None:
        """Members that are all alike share the loads in the same way, whatever their stiffness."""
        given = any(member.EI is not None or member.EA is not None for member in self.members)
        mixed = len({member.is_bar for member in self.members}) > 1
        sprung = any(support.stiffness is not None for support in self.supports)
        if (lacking := self._lacking()) and (given or mixed or sprung or self._imposed.any()):
            raise WorkingError(f"the structure is statically indeterminate, so {lacking[0]}")

    @cached_property
    def _imposed(self) -> np.ndarray:
        """The deformation that goes with each unknown before any force acts."""
        layout, imposed = self.layout, matrices.zeros(self.arithmetic, len(self.layout.unknowns))
        for load in self.loads:
            if load.kind == "lengthens" and load.member is not None:
                imposed[layout.columns[TENSION, load.member]] += load.size
        for column, unknown in enumerate(layout.unknowns):
            if unknown.way and (support := self.supports[unknown.owner]).settles != 0:
                imposed[column] = support.settles * unknown.way[1]
        return imposed

    def _stretching(self, stiffnesses: list[Scalar]) -> tuple[np.ndarray, np.ndarray]:
        count = len(self.layout.unknowns)
        flexibility, free = matrices.zeros(self.arithmetic, count, count), matrices.zeros(self.arithmetic, count)
        for index, (span, EA) in enumerate(zip(self.spans, stiffnesses, strict=True)):
            if EA is not None:
                column = self.layout.columns[TENSION, index]
                flexibility[column, column], free[column] = span.length / EA, self.arithmetic.take(span.stretch) / EA
        return flexibility, free

    @cached_property
    def _flexibility(self) -> tuple[np.ndarray, np.ndarray]:
        """The deformations are the first @ the forces, plus the second."""
        layout = self.layout
        flexibility, free = self._stretching([member.EA or (1 if member.is_bar else None) for member in self.members])
        for index, (member, span) in enumerate(zip(self.members, self.spans, strict=True)):
            EI, columns = member.EI or 1, [layout.columns.get((kind, index)) for kind in (START, END)]
            ends = [(column, turn) for column, turn in zip(columns, span.turns, strict=True) if column is not None]
            for column, turn in ends:
                free[column] = self.arithmetic.take(turn) * layout.arm / EI
                for other, _ in ends:
                    flexibility[column, other] = layout.arm**2 * span.length / (EI * (3 if other == column else 6))
        for column, unknown in enumerate(layout.unknowns):
            if unknown.way and (stiffness := self.supports[unknown.owner].stiffness) is not None:
                flexibility[column, column] = 1 / stiffness
        return flexibility, free + self._imposed


def _compatible(forces: np.ndarray, states: np.ndarray, flexibility: np.ndarray, free: np.ndarray) -> np.ndarray:
    """The forces, with as much of each state of self-stress as closes every gap."""
    gaps = matrices.product(states.T, matrices.product(flexibility, forces, free))
    result = matrices.product(states, matrices.solved(states.T @ flexibility @ states, -gaps), forces)
    return result if result.dtype == object else np.where(abs(result) > matrices.NOISE * abs(result).max(), result, 0)


@function(Structure, name="a structure", joints=Joint, members=Member, supports=Support, loads=Load)
def structure(
    joints: tuple[Joint, ...], members: tuple[Member, ...], supports: tuple[Support, ...], loads: tuple[Load, ...]
) -> Structure:
    given = [value for element in (*joints, *members, *supports, *loads) for value in element.scalars()]
    for value in given:
        size_of(value, "each place, load and stiffness of a structure")
    return _analyse(Arithmetic.of(given), joints, members, supports, loads)


@lru_cache(maxsize=512)
def _analyse(arithmetic: Arithmetic, *elements: tuple[Any, ...]) -> Structure:
    joints, members, supports, loads = (tuple(each.changed(arithmetic.take) for each in kind) for kind in elements)
    statics = statics_of(arithmetic, joints, members, supports)
    for load in loads:
        if load.kind == "moment" and load.joint is not None and load.joint not in statics.layout.turning:
            raise WorkingError(f"nothing at {joints[load.joint].name} can carry a moment: every member is pinned there")
    built = Structure(arithmetic, joints, members, supports, loads, statics)
    built.spans  # noqa: B018  (a load that is off its member is refused now, not when a result is first wanted)
    return built
