"""The items that draw a structure's results: reactions, member forces, diagrams, its deflected shape and its hinges."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.library.mechanics.frames import collapse, results
from problems.library.mechanics.frames.analysis import Structure
from problems.library.mechanics.frames.equilibrium import FIXING
from problems.library.mechanics.macaulay import DEFLECTION, MOMENT, SHEAR
from problems.library.mechanics.peaks import sampled
from problems.library.mechanics.plane import spot
from problems.library.scalars import typical

# An item as a question file would give it.
Keys = dict[str, Any]
# The largest ordinate of a diagram, and the largest deflection, as shares of the structure's size.
DIAGRAM, DEFLECTED = 0.14, 0.07
_WORDS = {1: "right", 1j: "up"}


def place(at: complex) -> list[str]:
    return [f"{at.real:.14f}", f"{at.imag:.14f}"]


@dataclass(frozen=True)
class Drawn:
    """A structure at typical values. Places and directions are complex numbers."""

    item: v.Structure
    structure: Structure

    @property
    def spots(self) -> list[complex]:
        return self.structure.layout.spots

    @cached_property
    def size(self) -> float:
        return max(abs(one - other) for one in self.spots for other in self.spots)

    def arms(self, joint: int) -> list[complex]:
        """The directions in which members leave it."""
        ends = [(member.start, member.end) for member in self.structure.members]
        offsets = [self.spots[sum(both) - joint] - self.spots[joint] for both in ends if joint in both]
        return [offset / abs(offset) for offset in offsets]

    def clearance(self, way: complex, taken: Sequence[complex]) -> float:
        return min(abs(cmath.phase(other / way)) for other in taken)

    def pulls(self, way: complex, taken: Sequence[complex]) -> bool:
        """Whether an arrow has more room leading away from its joint than pushing on it."""
        return self.clearance(-way, taken) < min(self.clearance(way, taken) - 0.01, 0.4 * math.pi)

    def label(self, formula: str, sign: float = 1) -> str:
        """With the item's `unit`, a plain number."""
        signed = f"-{formula}" if sign < 0 else formula
        return f"{{{signed} / (1 {self.item.unit})}}" if self.item.unit else f"{{{signed}}}"


def _reactions(drawn: Drawn) -> Iterator[Keys]:
    structure, name = drawn.structure, drawn.item.structure
    for unknown, force in zip(structure.layout.unknowns, structure.forces, strict=True):
        if not (unknown.way or unknown.kind == FIXING) or not (size := typical(force)):
            continue
        joint = structure.supports[unknown.owner].joint
        at, letter = place(drawn.spots[joint]), structure.joints[joint].name
        if unknown.way:
            way = spot(unknown.way) * math.copysign(1, size)
            components = [f'support_force({name}, "{letter}", "{word}")' for word in _WORDS.values()]
            square = min(abs(way.real), abs(way.imag)) < 1e-9
            formula = components[abs(way.imag) > 0.5] if square else f"norm([{', '.join(components)}])"
            label = drawn.label(formula, way.real + way.imag if square else 1)
            pull = drawn.pulls(way, drawn.arms(joint))
            yield {"force": label, "at": at, "towards": place(way), "pull": pull, "accent": True}
        else:
            label = drawn.label(f'support_moment({name}, "{letter}")', -size)
            yield {"moment": label, "at": at, "sense": "anticlockwise" if size > 0 else "clockwise", "accent": True}


def _forces(drawn: Drawn) -> Iterator[Keys]:
    """Tension is positive. A member on the outline is labelled outside it."""
    for index, member in enumerate(drawn.structure.members):
        label = drawn.label(f"entry(member_forces({drawn.item.structure}), {index + 1})")
        start, end = drawn.spots[member.start], drawn.spots[member.end]
        offsets = [((other - start) / (end - start)).imag for other in drawn.spots]
        clear = [sign * 1j * (end - start) for sign in (1, -1) if max(sign * each for each in offsets) < 1e-9]
        side = _side(clear[0]) if clear else None
        yield {"line": [place(start), place(end)], "label": label, "side": side, "accent": True}


def _diagram(order: int, drawn: Drawn) -> Iterator[Keys]:
    """A moment is drawn on the side that is in tension, and a positive shear force above the member."""
    structure = drawn.structure
    bending = [member for member in structure.members if not member.is_bar]
    curves = {member: sampled(results.member_beam(structure, member.name).bent, order) for member in bending}
    if not (largest := max((abs(value) for curve in curves.values() for _, value in curve), default=0)):
        raise WorkingError("no member bends, so there is no diagram to draw")
    labelled: list[tuple[complex, float]] = []
    for member, curve in curves.items():
        start, end = drawn.spots[member.start], drawn.spots[member.end]
        out = (-1j if order == MOMENT else 1j) * (end - start) / abs(end - start) * DIAGRAM * drawn.size / largest
        points = [start + share * (end - start) + value * out for share, value in curve]
        yield {"polygon": [place(at) for at in (start, *points, end)], "style": "thin", "accent": True}
        beam = f'member_beam({drawn.item.structure}, "{member.name}")'
        for index, formula in _ordinates(beam, order, [value for _, value in curve]):
            here, value = start + curve[index][0] * (end - start), curve[index][1]
            said = any(abs(here - at) < 1e-9 * drawn.size and math.isclose(abs(value), size) for at, size in labelled)
            if abs(value) > 1e-9 * largest and not said:
                labelled.append((here, abs(value)))
                label = drawn.label(formula, value if order == MOMENT and index in (0, -1) else 1)
                joint = {0: member.start, -1: member.end}.get(index)
                # Inside a corner two diagrams overlap, so the value goes outside it.
                inside = joint is not None and drawn.clearance(value * out, drawn.arms(joint)) < math.pi / 3
                at, way = (here, -value * out) if inside else (points[index], value * out)
                yield {"text": label, "at": place(at), "side": _side(way), "accent": True}


def _ordinates(beam: str, order: int, values: list[float]) -> Iterator[tuple[int, str]]:
    """Those worth a label: the ends, and a larger moment between them."""
    function = "moment" if order == MOMENT else "shear"
    if order == SHEAR and math.isclose(min(values), max(values)):
        yield len(values) // 2, f"shear({beam}, 0)"
        return
    yield from ((0, f"{function}({beam}, 0)"), (-1, f"{function}({beam}, {beam}.length)"))
    for sense, sign in (("sagging", 1), ("hogging", -1)) if order == MOMENT else ():
        peak = max(range(len(values)), key=lambda index: sign * values[index])
        if sign * values[peak] > 1.001 * max(sign * values[0], sign * values[-1], 0):
            yield peak, f'largest_moment({beam}, "{sense}")'


def _side(way: complex) -> str:
    if abs(way.real) > abs(way.imag):
        return "right" if way.real > 0 else "left"
    return "above" if way.imag > 0 else "below"


def _deflection(drawn: Drawn) -> Iterator[Keys]:
    structure, shapes = drawn.structure, []
    moved = [
        spot((structure.movements[row], structure.movements[row + 1])) for row in range(0, 2 * len(drawn.spots), 2)
    ]
    for member in structure.members:
        start, end = drawn.spots[member.start], drawn.spots[member.end]
        way = (end - start) / abs(end - start)
        first, last = ((moved[joint] / way).real for joint in (member.start, member.end))
        curve = sampled(results.member_beam(structure, member.name).bent, DEFLECTION)
        shapes.append(
            [(start + at * (end - start), way * complex(first + at * (last - first), -down)) for at, down in curve]
        )
    scale = DEFLECTED * drawn.size / (max(abs(move) for shape in shapes for _, move in shape) or 1)
    for shape in shapes:
        yield {"line": [place(at + scale * move) for at, move in shape], "style": "dashed", "accent": True}


def _collapse(drawn: Drawn) -> Iterator[Keys]:
    for hinge in collapse.collapse_hinges(drawn.structure):
        yield {
            "circle": place(spot((hinge[0], hinge[1]))),
            "radius": f"{0.016 * drawn.size:.14f}",
            "fill": "dark",
            "accent": True,
        }


RESULTS: dict[str, Callable[[Drawn], Iterator[Keys]]] = {
    "reactions": _reactions,
    "forces": _forces,
    "moment": partial(_diagram, MOMENT),
    "shear": partial(_diagram, SHEAR),
    "deflection": _deflection,
    "collapse": _collapse,
}
