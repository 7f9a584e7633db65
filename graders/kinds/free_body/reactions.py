"""Finding what each support or cut gives among a diagram's arrows, in either sense and on any axes."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np

from graders.kinds.free_body.body import ALIGNED, Body, Contact, Values, angle_between, is_along
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.labels import Label
from graders.kinds.free_body.settling import NEAR, Position, Settled, nearest_on

TWO_FORCE = ("bar", "cable", "spring")
# Two components that are nearer than this to one line do not give every direction.
APART = np.radians(25)


def find_reactions(contact: Contact, diagram: Diagram, show_zeros: bool) -> tuple[int, bool]:
    """Takes its arrows. Gives how many of its forces are lacking, and whether its couple is."""
    body = diagram.body
    forces = _two_forces(contact, diagram) if len(contact.forces) == 2 else _one_force(contact, diagram)
    couples = diagram.at(contact.at, "couple")[: contact.couple]
    diagram.unknowns |= dict.fromkeys(diagram.take(*forces, *couples), contact)
    lacking = len(contact.forces) - len(forces)
    if lacking and not show_zeros:
        lacking -= _zeros(contact, [each.direction(body) for each in forces], body)
    diagram.right += len(forces) + len(couples)
    diagram.wanted += len(forces) + lacking + contact.couple
    return lacking, contact.couple and not couples


def blame_support(contact: Contact, lacks_force: bool, lacks_couple: bool, diagram: Diagram) -> None:
    """For what is lacking, and for a force that is drawn in its stead."""
    astray = diagram.at(contact.at, "force") if len(contact.forces) == 1 and lacks_force else []
    if astray:
        diagram.unknowns[diagram.take(astray[0])[0]] = None
        diagram.blame(_not_its_line(astray[0], contact), astray[0], contact)
    elif lacks_force and (moved := _beside(contact, diagram)):
        diagram.unknowns[diagram.take(moved)[0]] = None
        diagram.blame("reaction-moved", moved, contact)
    elif (lacks_force or lacks_couple) and contact not in diagram.unknowns.values():
        diagram.blame("support-missing", None, contact)
        return
    elif lacks_force:
        diagram.blame("force-missing", None, contact)
    if lacks_couple:
        diagram.blame("couple-missing", None, contact)


def why_not_from(arrow: Settled, contact: Contact) -> str:
    """The fault in one arrow too many at a support."""
    if arrow.form == "couple":
        return "too-many" if contact.couple else "couple-at-pin"
    if not contact.forces:
        return "no-force-here"
    fits = len(contact.forces) == 2 or is_along(arrow.way, contact.forces[0][0])
    return "too-many" if fits else _not_its_line(arrow, contact)


def _beside(contact: Contact, diagram: Diagram) -> Settled | None:
    """A force that would be its reaction, if it were not a little way along the body."""
    loose = (each for each in diagram.spare if each.form == "force" and each.at and each.place is None)
    near = (each for each in loose if abs(each.arrow.at - diagram.body.spots[contact.at]) <= 4 * NEAR)
    return next((each for each in near if any(is_along(each.way, way[0]) for way in contact.forces)), None)


def _not_its_line(arrow: Settled, contact: Contact) -> str:
    if contact.kind in TWO_FORCE:
        return "across-bar"
    return "along-surface" if is_along(arrow.way, 1j * contact.forces[0][0]) else "askew"


def _one_force(contact: Contact, diagram: Diagram) -> list[Settled]:
    if not contact.forces:
        return []
    body, way = diagram.body, contact.forces[0]
    line = next(index for index, each in enumerate(body.lines) if each is way)
    offers = [each for each in diagram.spare if each.form == "force" and _may_be_its(each, contact, body)]
    offers = [each for each in offers if is_along(each.way, way[0])]
    if offers:
        arrow = min(offers, key=lambda each: _distance(each, contact, body))
        diagram.take(arrow)
        sense = 1 if angle_between(arrow.arrow.way, way[0]) < np.pi / 2 else -1
        return [replace(arrow, at=Position(contact.at, contact.at), line=line, turn=sense)]
    for pair in combinations(diagram.at(contact.at, "force"), 2):
        shares = [(each.arrow.way / way[0]).real for each in pair]
        if shares[0] * shares[1] > 0.1 and (name := _resolved(*pair)):
            diagram.take(*pair)
            return [replace(pair[0], label=Label(name), line=line, turn=np.sign(shares[0]))]
    return []


def _may_be_its(arrow: Settled, contact: Contact, body: Body) -> bool:
    """The force in a cut bar may be drawn anywhere along what is left of it, and at the joint."""
    if arrow.place == contact.at:
        return True
    stubs = body.neighbours(contact.at) if contact.kind in TWO_FORCE else []
    if len(stubs) != 1 or not is_along(body.spots[contact.at] - body.spots[stubs[0]], contact.forces[0][0]):
        return False
    return nearest_on(body.spots[stubs[0]], body.spots[contact.at], arrow.arrow.at)[0] <= NEAR


def _distance(arrow: Settled, contact: Contact, body: Body) -> float:
    """From the middle of the arrow, which tells apart two bars that leave a joint in one line."""
    return abs(arrow.arrow.at + (1 if arrow.arrow.pulls else -1) * arrow.arrow.way - body.spots[contact.at])


def _resolved(one: Settled, other: Settled) -> str:
    """The name of the one force of which they are labelled as components, as R sin 30 and R cos 30 are."""
    words = [re.findall(r"[A-Z](?:_[A-Za-z0-9]|[A-Z0-9])?", each.arrow.label) for each in (one, other)]
    plain = any(each.label.name and not re.search("sin|cos", each.label.name) for each in (one, other))
    return "" if plain else next((word for word in words[0] if word in words[1]), "")


def _two_forces(contact: Contact, diagram: Diagram) -> list[Settled]:
    here = diagram.at(contact.at, "force")
    pairs = [(abs((one.way / other.way).real), one, other) for one, other in combinations(here, 2)]
    slant, *pair = min(pairs, key=lambda each: each[0], default=(1.0,))
    return pair if slant < np.cos(APART) else here[:1]


def _zeros(contact: Contact, drawn: list[Values], body: Body) -> int:
    """How many of the forces that are not drawn may be left out, since they are plainly zero."""
    if not drawn:
        return sum(body.is_idle(contact, way[0]) for way in contact.forces)
    across = 1j * drawn[0][0]
    oblique = not is_along(across, 1) and not is_along(across, 1j)
    return body.is_idle(contact, across) or (oblique and _is_its_line(contact, drawn[0][0], body))


def _is_its_line(contact: Contact, way: complex, body: Body) -> bool:
    """Whether statics puts the whole force along this line, as it does in a body with only two or three forces."""
    ways = [(each, way) for each in body.contacts for way in (*each.forces, *[None] * each.couple)]
    matrix = np.array([body.wrench(body.places[each.at], its)[0] for each, its in ways]).T
    if np.linalg.matrix_rank(matrix) < len(ways):
        return False
    sizes = np.linalg.lstsq(matrix, -body.loading[0])[0]
    force = sum(
        size * its[0] for size, (each, its) in zip(sizes, ways, strict=True) if each is contact and its is not None
    )
    return bool(force) and min(angle_between(force, way), angle_between(force, -way)) <= ALIGNED / 2
