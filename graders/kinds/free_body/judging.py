"""Going through a free-body diagram as an examiner does: the loads, the supports, what is left over, and the names."""

from collections.abc import Sequence

import numpy as np

from graders.kinds.free_body.body import Body, Contact, Values, is_along
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.labels import CLOSE, Label
from graders.kinds.free_body.loads import blame_load, find_load, repeats
from graders.kinds.free_body.notation import Arrow
from graders.kinds.free_body.reactions import blame_support, find_reactions, why_not_from
from graders.kinds.free_body.settling import Settled, settle

LEANING = np.sin(np.radians(30))


def judge(arrows: Sequence[tuple[Arrow, Label]], body: Body, show_zeros: bool) -> Diagram:
    """Whatever is right is set aside first, so that no fault is pinned on an arrow that has a right meaning."""
    diagram = Diagram(body, [settle(arrow, label, body) for arrow, label in arrows], wanted=len(body.loads))
    for load in sorted(body.loads, key=lambda load: load.form == "spread"):
        find_load(load, diagram)
    lacking = [(contact, *find_reactions(contact, diagram, show_zeros)) for contact in body.contacts]
    for load in body.loads:
        if load not in diagram.loads:
            blame_load(load, diagram)
    for contact, forces, couple in sorted(lacking, key=lambda each: each[0] in diagram.unknowns.values()):
        if forces and not show_zeros and _follows_from_an_omission(contact, arrows, diagram):
            diagram.right += forces
            forces = 0
        blame_support(contact, bool(forces), couple, diagram)
    for arrow in diagram.take(*diagram.spare):
        _blame_extra(arrow, diagram)
    _check_names(diagram)
    diagram.faults.sort(key=lambda fault: fault.rank)
    return diagram


def _follows_from_an_omission(contact: Contact, arrows: Sequence[tuple[Arrow, Label]], diagram: Diagram) -> bool:
    """A force may be left out if what it would have balanced has been left out too. That error is charged once."""
    own = [arrow.way for arrow, its in diagram.unknowns.items() if its is contact and arrow.form == "force"]
    is_in_line = len(own) == 1 and all(is_along(arrow.way, own[0]) for arrow, _ in arrows if arrow.form != "couple")
    return is_in_line and any(fault.id.endswith("-missing") for fault in diagram.faults)


def _blame_extra(arrow: Settled, diagram: Diagram) -> None:
    body = diagram.body
    diagram.extra += 1
    if arrow.at is None or (arrow.form == "spread" and arrow.to is None):
        diagram.blame("off-body", arrow)
        return
    contact = next((each for each in body.contacts if each.at == arrow.place and arrow.form != "spread"), None)
    load = next((each for each in diagram.loads if repeats(arrow, each, diagram)), None)
    if load and not (contact and arrow.label.name):
        diagram.loads[load].append(arrow)
        diagram.altered.add(load)
        diagram.blame("load-twice", arrow, load)
        return
    if arrow.form != "spread":
        diagram.unknowns[arrow] = None
    if contact:
        diagram.blame(why_not_from(arrow, contact), arrow, contact)
    else:
        at_an_end = arrow.place is not None and len(body.neighbours(arrow.place)) < 2
        is_a_load = arrow.form == "spread" or arrow.label.size is not None
        diagram.blame("from-nowhere" if at_an_end or is_a_load else "internal", arrow)


def _check_names(diagram: Diagram) -> None:
    """A label may say what an unknown is, as W/2 does, or that two are equal. It must then be so."""
    unknowns = [arrow for arrow, contact in diagram.unknowns.items() if contact]
    loads = {each.label.name: load for load, arrows in diagram.loads.items() for each in arrows if each.label.name}
    claims: list[tuple[Settled, Settled | Values]] = []
    for index, arrow in enumerate(unknowns):
        name = arrow.label.name
        twin = next((each for each in unknowns[:index] if name and each.label.name == name), None)
        size = abs(loads[name].resultant) if name in loads else None if name else arrow.label.size
        if not arrow.arrow.label:
            diagram.extra += 0.25
            diagram.blame("unnamed", arrow)
        elif (claim := twin or size) is not None and not _leans_with_a_cut(arrow, diagram):
            if _may_hold([*claims, (arrow, claim)], diagram.body):
                claims.append((arrow, claim))
            else:
                diagram.extra += 0.5
                diagram.assumed |= set() if twin else {arrow}
                diagram.blame("same-name" if twin else "assumed", arrow)


def _leans_with_a_cut(arrow: Settled, diagram: Diagram) -> bool:
    """A buckled member is drawn far more bent than it is, so a force along it may be labelled as though it were not."""
    contact = diagram.unknowns[arrow]
    if contact is None or contact.kind != "cut" or arrow.form != "force":
        return False
    return bool(1e-6 < min(abs((arrow.direction(diagram.body) / way).imag[0]) for way in contact.forces) < LEANING)


def _may_hold(claims: Sequence[tuple[Settled, Settled | Values]], body: Body) -> bool:
    """Whether the true body can be in equilibrium with each of these unknowns equal to another, or to a size."""
    given = [(each.at, way) for each in body.contacts for way in (*each.forces, *[None] * each.couple)]
    for sample, loading in enumerate(body.loading):

        def size_of(arrow: Settled, sample: int = sample) -> Values:
            return np.array([_part_in(arrow, at, way, body)[sample] for at, way in given])

        rows = np.array([body.wrench(body.places[at], way)[sample] for at, way in given]).T / [[1], [1], [body.size]]
        rows = np.vstack(
            [rows, *(size_of(one) - size_of(to) if isinstance(to, Settled) else size_of(one) for one, to in claims)]
        )
        sizes = [0.0 if isinstance(to, Settled) else to[sample] for _, to in claims]
        sides = np.array([*(-loading / [1, 1, body.size]), *sizes])
        if np.abs(rows @ np.linalg.lstsq(rows, sides)[0] - sides).max() > CLOSE / 4 * np.abs(sides).max():
            return False
    return True


def _part_in(arrow: Settled, at: int, way: Values | None, body: Body) -> Values:
    """How much of one of the body's own unknowns an arrow measures."""
    if arrow.place != at or (way is None) != (arrow.form == "couple"):
        return np.zeros(len(body.loading))
    return np.full(len(body.loading), arrow.arrow.way.real) if way is None else (arrow.direction(body) / way).real
