"""Turns a `structure` item into the plain items that draw it: its members, supports, loads, letters and dimensions."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from pydantic import ConfigDict, TypeAdapter

from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.figures.stage import Scope
from problems.figures.structure_results import RESULTS, Drawn, Keys, place
from problems.library.mechanics.frames.analysis import Structure
from problems.library.mechanics.frames.elements import Load, Pair, Support
from problems.library.mechanics.plane import TOUCHING, along, spot
from problems.library.scalars import typical

_ITEM: TypeAdapter[v.Item] = TypeAdapter(v.AnyItem, config=ConfigDict(defer_build=True))
_LEFT_OUT = {
    "loads": (),
    "reactions": ("supports", "dimensions"),
    "forces": ("loads", "dimensions"),
    "collapse": ("dimensions",),
    **dict.fromkeys(("moment", "shear", "deflection"), ("loads", "dimensions")),
}


def joints_in(figure: v.Figure, scope: Scope) -> dict[str, v.Place]:
    """As points that the figure's other items may name."""
    joints: dict[str, v.Place] = {}
    for item in figure.draw:
        if isinstance(item, v.Structure):
            for joint in _structure(item, scope).joints:
                joints.setdefault(joint.name, place(spot(joint.place)))
    return joints


def unfolded(item: v.Item, scope: Scope) -> list[v.Item]:
    if not isinstance(item, v.Structure):
        return [item]
    drawn = Drawn(item, _structure(item, scope))
    parts = {
        "members": _members,
        "supports": _supports,
        "loads": _loads,
        "letters": _letters,
        "dimensions": _dimensions,
    }
    left_out = {*item.without, *_LEFT_OUT[item.shows]}
    found = [*RESULTS[item.shows](drawn)] if item.shows in RESULTS else []
    found += [keys for name, part in parts.items() if name not in left_out for keys in part(drawn)]
    return [_ITEM.validate_python({"accent": item.accent, **keys}) for keys in found]


def _structure(item: v.Structure, scope: Scope) -> Structure:
    if not isinstance(structure := scope.value(item.structure), Structure):
        raise WorkingError(f"{item.structure} is not a step with a structure")
    return structure


def _members(drawn: Drawn) -> Iterator[Keys]:
    structure, spots = drawn.structure, drawn.spots
    for member in structure.members:
        label = member.label if drawn.item.shows == "loads" else ""
        yield {"member": [place(spots[member.start]), place(spots[member.end])], "label": label}
        for joint, other, pinned in (
            (member.start, member.end, member.pinned[0]),
            (member.end, member.start, member.pinned[1]),
        ):
            if pinned and joint in structure.layout.turning:
                # It is pinned to the side of a joint that is itself rigid.
                yield {"hinge": place(spots[joint] + 0.025 * drawn.size * _unit(spots[other] - spots[joint]))}
    yield from ({"hinge": place(at)} for joint, at in enumerate(spots) if joint not in structure.layout.turning)


def _supports(drawn: Drawn) -> Iterator[Keys]:
    for support in drawn.structure.supports:
        kind = (
            "pin" if support.kind == "clamp" and support.joint not in drawn.structure.layout.turning else support.kind
        )
        ground, sloping = _ground(drawn, support), kind not in ("pin", "clamp") and _is_sloping(support.ground)
        label = f"{_degrees(1j * ground)} slope" if sloping and drawn.item.shows == "loads" else ""
        yield {"support": kind, "at": place(drawn.spots[support.joint]), "ground": place(ground), "label": label}


def _ground(drawn: Drawn, support: Support) -> complex:
    """A pin or a clamp holds in every direction, so it stands where there is room."""
    if support.ground or support.kind not in ("pin", "clamp"):
        return spot(drawn.structure.layout.ground_of(support))
    arms = drawn.arms(support.joint)
    if support.kind == "clamp" and len(arms) == 1:
        return (
            -arms[0] if min(abs(arms[0].real), abs(arms[0].imag)) < 0.2 else complex(0, -math.copysign(1, arms[0].imag))
        )
    held = [drawn.spots[each.joint] for each in drawn.structure.supports]
    here = drawn.spots[support.joint]
    on_a_wall = any(other != here and abs(other.real - here.real) < TOUCHING * drawn.size for other in held)
    ways = (-1, 1, -1j, 1j) if on_a_wall else (-1j, 1j, -1, 1)
    return max(ways, key=lambda way: min(drawn.clearance(way, arms), math.pi / 2 - 0.01))


def _loads(drawn: Drawn) -> list[Keys]:
    found: list[Keys] = []
    for keys in _each_load(drawn):
        if found and _carries_on(found[-1], keys):
            found[-1]["to"] = keys["to"]
        else:
            found.append(keys)
    return found


def _carries_on(one: Keys, other: Keys) -> bool:
    """A spread load along several members has its label on the first, and is drawn as one where it runs straight."""
    if "spread" not in one or other.get("spread") != "" or one["towards"] != other["towards"]:
        return False
    start, end, after, last = (complex(*map(float, keys[key])) for keys in (one, other) for key in ("from", "to"))
    return abs(after - end) < TOUCHING * abs(last - start) and bool(along(end, start, last))


def _each_load(drawn: Drawn) -> Iterator[Keys]:
    for load in drawn.structure.loads:
        if load.kind == "lengthens" or not (typical(load.size) or typical(load.last or 0)):
            continue
        if load.kind == "moment":
            sense = "clockwise" if load.clockwise else "anticlockwise"
            yield {"moment": load.label, "at": place(_point(drawn, load, load.start)), "sense": sense}
        elif load.kind == "force":
            way = _way(drawn, load)
            pull = load.joint is not None and drawn.pulls(way, _taken(drawn, load.joint))
            yield {
                "force": load.label,
                "at": place(_point(drawn, load, load.start)),
                "towards": place(way),
                "pull": pull,
            }
            if "dimensions" not in drawn.item.without and _is_sloping(load.way):
                outwards = way if pull else -way
                level = "right" if outwards.real > 0 else "left"
                at = place(_point(drawn, load, load.start))
                yield {"angle": _degrees(way), "at": at, "from": level, "to": place(outwards)}
        else:
            yield from _spread(drawn, load)


def _is_sloping(way: Pair | None) -> bool:
    """At an angle that is known as a number."""
    if way is None or any(getattr(part, "free_symbols", None) for part in way):
        return False
    return min(abs(typical(part)) for part in way) > TOUCHING


def _degrees(way: complex) -> str:
    return f"{math.degrees(math.atan2(abs(way.imag), abs(way.real))):.4g}°"


def _spread(drawn: Drawn, load: Load) -> Iterator[Keys]:
    way, heights = _way(drawn, load), [typical(load.size), typical(load.last)]
    ends = [_point(drawn, load, load.start), _point(drawn, load, load.end)]
    if min(heights) < 0 < max(heights):
        raise WorkingError("a spread load that changes sign cannot be drawn; give it as two loads")
    if load.projected:
        # It is drawn on the projection, clear of every member that shares it.
        others = [each for each in drawn.structure.loads if each.projected and _way(drawn, each) == way]
        top = min((_point(drawn, each, at) / way).real for each in others for at in (each.start, each.end))
        ends = [way * complex(top - 0.015 * drawn.size, (end / way).imag) for end in ends]
    if load.way and abs(((ends[1] - ends[0]) / way).imag) < 0.05 * abs(ends[1] - ends[0]):
        yield {"note": f"{load.label} along it", "at": place((ends[0] + ends[1]) / 2)}
        return
    shares = [f"{abs(height) / max(map(abs, heights)):.6f}" for height in heights]
    yield {"spread": load.label, "from": place(ends[0]), "to": place(ends[1]), "heights": shares, "towards": place(way)}


def _point(drawn: Drawn, load: Load, distance: Any) -> complex:
    if load.member is None:
        return drawn.spots[load.joint or 0]
    distance = drawn.structure.layout.lines[load.member].length if distance is None else distance
    return drawn.spots[load.origin] + typical(distance) * _heading(drawn, load)


def _heading(drawn: Drawn, load: Load) -> complex:
    """Along its member, the way that its distances are measured."""
    member = drawn.structure.members[load.member or 0]
    return _unit(drawn.spots[member.start + member.end - load.origin] - drawn.spots[load.origin])


def _way(drawn: Drawn, load: Load) -> complex:
    return spot(load.way) if load.way else -1j * _heading(drawn, load)


def _taken(drawn: Drawn, joint: int) -> list[complex]:
    """The directions from a joint in which something is drawn."""
    held = (support for support in drawn.structure.supports if support.joint == joint)
    return [*drawn.arms(joint), *(_ground(drawn, support) for support in held)]


def _letters(drawn: Drawn) -> Iterator[Keys]:
    yield {"letters": [joint.name for joint in drawn.structure.joints]}


def _dimensions(drawn: Drawn) -> Iterator[Keys]:
    structure = drawn.structure
    sideways = (
        _point(drawn, load, load.start) for load in structure.loads if load.way and abs(spot(load.way).real) > 0.5
    )
    middle = sum(drawn.spots) / len(drawn.spots)
    side = "right" if any(at.real < middle.real for at in sideways) else "left"
    yield from _chain(drawn, 0, "below", drawn.spots)
    yield from _chain(drawn, 1, side, [complex(at.imag, at.real * (1 if side == "left" else -1)) for at in drawn.spots])
    for load in structure.loads:
        for label, distance in zip(load.written, (load.start, load.end), strict=False):
            if label and typical(distance):
                ends = {"from": place(drawn.spots[load.origin]), "to": place(_point(drawn, load, distance))}
                level = abs(_heading(drawn, load).imag) < TOUCHING
                yield {"dimension": label, **ends, **({"side": "above"} if level else {})}


def _chain(drawn: Drawn, axis: int, side: str, spots: Sequence[complex]) -> Iterator[Keys]:
    """Between each two levels of joints, taken from the joints nearest to that side."""
    order = sorted(range(len(spots)), key=lambda joint: (round(spots[joint].real / drawn.size, 7), spots[joint].imag))
    firsts = order[:1] + [b for a, b in pairwise(order) if spots[b].real - spots[a].real > 1e-7 * drawn.size]
    for ends in pairwise(firsts):
        (low, low_unit), (high, unit) = (drawn.structure.joints[end].written[2 * axis : 2 * axis + 2] for end in ends)
        gap = high if low == "0" else f"({high}) - ({low})"
        start, end = (place(_lowered(drawn, joint) if side == "below" else drawn.spots[joint]) for joint in ends)
        yield {"dimension": f"{{{gap}{unit or low_unit}}}", "from": start, "to": end, "side": side}


def _lowered(drawn: Drawn, joint: int) -> complex:
    """A long extension line, up through a frame, would look like one of its members."""
    at, lowest = drawn.spots[joint], min(each.imag for each in drawn.spots)
    return complex(at.real, lowest) if at.imag - lowest > 0.25 * drawn.size else at


def _unit(vector: complex) -> complex:
    return cmath.rect(1, cmath.phase(vector))
