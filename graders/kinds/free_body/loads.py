"""Finding each load among a diagram's arrows, as it is given or in an equivalent form."""

from collections.abc import Callable, Sequence
from itertools import combinations

import numpy as np

from graders.kinds.free_body.body import ALIGNED, Load, angle_between, is_along
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.labels import name_in
from graders.kinds.free_body.settling import NEAR, SHORT, Settled


def find_load(load: Load, diagram: Diagram) -> None:
    """Takes the arrows that show it rightly, if there are any."""
    found = _spread(load, diagram) if load.form == "spread" else _at_a_point(load, diagram)
    if not found:
        return
    diagram.loads[load] = diagram.take(*found)
    if len(found) == 1 and _is_mislabelled(found[0], load):
        diagram.altered.add(load)
        diagram.blame("load-size", found[0], load)
        diagram.right += 0.5
    else:
        diagram.right += 1


def blame_load(load: Load, diagram: Diagram) -> None:
    """For one that was not found: what has become of it."""
    diagram.altered.add(load)
    for id, is_it in _astray(load, diagram):
        if candidates := sorted(filter(is_it, diagram.spare), key=lambda each: not names_load(each, load)):
            diagram.loads[load] = diagram.take(candidates[0])
            diagram.blame(id, candidates[0], load)
            return
    diagram.blame("load-missing", None, load)


def repeats(arrow: Settled, load: Load, diagram: Diagram) -> bool:
    """Whether an arrow that is left over shows the load again, or a component of it."""
    if load.form != "spread":
        again = angle_between(arrow.way, load.way) <= ALIGNED or len(diagram.loads.get(load, ())) > 1
        component = _is_oblique(load) and angle_between(arrow.way, load.way) < np.pi / 2 - ALIGNED
        return arrow.form == load.form and arrow.place == load.at and (again or component)
    if angle_between(arrow.way, load.way) > ALIGNED or arrow.form == "couple":
        return False
    return _lies_on(arrow.arrow.middle, load, diagram) if arrow.form == "spread" else _acts_at(arrow, load, diagram)


def names_load(arrow: Settled, load: Load) -> bool:
    label = arrow.label
    named = bool(label.name) and label.name == name_in(load.name)
    return named or arrow.arrow.label == load.name or label.is_about(load.size) or label.is_about(load.resultant)


def _at_a_point(load: Load, diagram: Diagram) -> list[Settled]:
    here = sorted(diagram.at(load.at, load.form), key=lambda each: (not names_load(each, load), bool(each.label.name)))
    free = len(here) - _needed_by_supports(load, diagram)
    for arrow in here:
        if angle_between(arrow.way, load.way) <= ALIGNED and (free > 0 or names_load(arrow, load)):
            return [arrow]
    if load.form == "force":
        for pair in combinations(here, 2):
            if _are_components(pair, load) and (free > 1 or not any(each.label.name for each in pair)):
                return list(pair)
    return []


def _needed_by_supports(load: Load, diagram: Diagram) -> int:
    body = diagram.body
    contacts = [each for each in body.contacts if each.at == load.at]
    if load.form == "couple":
        return sum(each.couple for each in contacts)
    drawn = [each.way for each in diagram.at(load.at, "force")]
    ways = [(each, way[0]) for each in contacts for way in each.forces]
    return sum(not body.is_idle(each, way) or any(is_along(way, its) for its in drawn) for each, way in ways)


def _are_components(pair: Sequence[Settled], load: Load) -> bool:
    """Square to each other, and each in the sense that the load gives it."""
    one, other = (each.way for each in pair)
    square = abs(angle_between(one, other) - np.pi / 2) <= 1.5 * ALIGNED
    return square and all(angle_between(way, load.way) < np.pi / 2 - ALIGNED / 2 for way in (one, other))


def _is_oblique(load: Load) -> bool:
    return load.form == "force" and not (is_along(load.way, 1) or is_along(load.way, 1j))


def _is_mislabelled(arrow: Settled, load: Load) -> bool:
    size = load.size if arrow.form == load.form else load.resultant
    as_intensity = arrow.form != load.form and arrow.arrow.label == load.name != ""
    return as_intensity or (arrow.label.size is not None and not arrow.label.is_about(size))


def _spread(load: Load, diagram: Diagram) -> list[Settled]:
    """As it is, in pieces, as its resultant, or as the resultants of a rectangle and a triangle."""
    same_way = [each for each in diagram.spare if angle_between(each.way, load.way) <= ALIGNED]
    pieces = [each for each in same_way if each.form == "spread" and _is_within(each, load, diagram)]
    for count in (1, 2, 3):
        for chosen in combinations(pieces[:8], count):
            if _covers(chosen, load, diagram) and _has_its_shape(chosen, load, diagram):
                return list(chosen)
    taken = {each.at for each in diagram.body.contacts}
    forces = [each for each in same_way if each.form == "force" and (each.place not in taken or names_load(each, load))]
    forces.sort(key=lambda each: not names_load(each, load))
    halves = [[each for each in forces if _acts_at(each, load, diagram, share)] for share in (1 / 2, 2 / 3)]
    if 0 < load.taper < 1 and all(halves) and halves[0][0] is not halves[1][-1]:
        return [halves[0][0], halves[1][-1]]
    return [each for each in forces if _acts_at(each, load, diagram)][:1]


def _ends(load: Load, diagram: Diagram) -> tuple[complex, complex]:
    return diagram.body.spots[load.at], diagram.body.spots[load.at if load.to is None else load.to]


def _along(spot: complex, load: Load, diagram: Diagram) -> complex:
    """As a share of the loaded length: how far along it, and how far off."""
    start, end = _ends(load, diagram)
    return (spot - start) / (end - start)


def _slack(load: Load, diagram: Diagram) -> float:
    start, end = _ends(load, diagram)
    return min(NEAR / abs(end - start), 0.3)


def _lies_on(spot: complex, load: Load, diagram: Diagram) -> bool:
    start, end = _ends(load, diagram)
    along, slack = _along(spot, load, diagram), _slack(load, diagram)
    return abs(along.imag * (end - start)) <= SHORT and -slack <= along.real <= 1 + slack


def _is_within(arrow: Settled, load: Load, diagram: Diagram) -> bool:
    return all(_lies_on(end, load, diagram) for end in (arrow.arrow.at, arrow.arrow.to))


def _acts_at(arrow: Settled, load: Load, diagram: Diagram, share: float | None = None) -> bool:
    """Whether a force's line passes through the centroid, or through another share of the loaded length."""
    start, end = _ends(load, diagram)
    share = (load.taper + 2) / (3 * (load.taper + 1)) if share is None else share
    off = (start + share * (end - start) - arrow.arrow.at) / load.way
    return abs(off.imag) <= min(max(abs(end - start) / 12, NEAR * 0.6), 1.25 * NEAR) and abs(off.real) <= SHORT


def _covers(pieces: Sequence[Settled], load: Load, diagram: Diagram) -> bool:
    spans = sorted(sorted(_along(end, load, diagram).real for end in (p.arrow.at, p.arrow.to)) for p in pieces)
    slack = _slack(load, diagram)
    if 0 < load.taper < 1 and len(pieces) == 2 and pieces[0].arrow.grows != pieces[1].arrow.grows:
        return all(low <= slack and high >= 1 - slack for low, high in spans)
    edges = [0.0, *(edge for span in spans for edge in span), 1.0]
    return all(abs(one - other) <= slack for one, other in zip(edges[::2], edges[1::2], strict=True))


def _has_its_shape(pieces: Sequence[Settled], load: Load, diagram: Diagram) -> bool:
    growing = [each.arrow for each in pieces if each.arrow.grows]
    rightly = all(_along(each.to, load, diagram).real > _along(each.at, load, diagram).real for each in growing)
    return rightly and (
        not growing if load.taper == 1 else len(growing) == len(pieces) or 0 < load.taper < len(growing)
    )


def _astray(load: Load, diagram: Diagram) -> list[tuple[str, Callable[[Settled], bool]]]:
    def is_there(arrow: Settled) -> bool:
        if load.form != "spread":
            return arrow.form == load.form and arrow.place == load.at
        if arrow.form == "spread":
            return _is_within(arrow, load, diagram) and _covers([arrow], load, diagram)
        return arrow.form == "force" and _acts_at(arrow, load, diagram)

    def same_way(arrow: Settled) -> bool:
        return (arrow.form == "couple") == (load.form == "couple") and angle_between(arrow.way, load.way) <= ALIGNED

    def is_its(arrow: Settled) -> bool:
        """An arrow at a support is taken for a reaction, unless its label says otherwise."""
        at_a_support = arrow.form != "spread" and any(each.at == arrow.place for each in diagram.body.contacts)
        return arrow.at is not None and (names_load(arrow, load) or not at_a_support)

    def stands_for_it(arrow: Settled) -> bool:
        on_it = names_load(arrow, load) or _lies_on(arrow.arrow.at, load, diagram)
        return arrow.form == "force" and same_way(arrow) and is_its(arrow) and on_it

    there = [
        (
            "load-reversed",
            lambda each: is_there(each) and is_its(each) and angle_between(-each.way, load.way) <= ALIGNED,
        ),
        ("load-turned", lambda each: is_there(each) and is_its(each) and not same_way(each)),
    ]
    if load.form != "spread":
        return [*there, ("load-moved", lambda each: each.form == load.form and same_way(each) and is_its(each))]
    return [
        *there,
        ("load-shape", lambda each: each.form == "spread" and is_there(each)),
        ("load-extent", lambda each: each.form == "spread" and same_way(each) and None not in (each.at, each.to)),
        ("resultant-moved", stands_for_it),
    ]
