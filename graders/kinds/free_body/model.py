"""The diagram that an examiner would draw."""

from collections.abc import Iterator

from graders.kinds.free_body.body import Body, Contact, Load, angle_between
from graders.kinds.free_body.notation import Arrow

# An arrow that is nearer than this to a member or another arrow, in radians, is drawn on the other side of its place.
CLEAR = 0.4


def model_arrows(body: Body) -> list[Arrow]:
    arrows: list[Arrow] = []
    for load in sorted(body.loads, key=lambda load: load.form != "spread"):
        arrows.append(_clear(_of_load(load, body), load.at, arrows, body))
    for contact in body.contacts:
        for arrow in _of_contact(contact, body):
            arrows.append(_clear(arrow, contact.at, arrows, body))
    return arrows


def _of_load(load: Load, body: Body) -> Arrow:
    to = 0j if load.to is None else body.spots[load.to]
    return Arrow(load.form, body.spots[load.at], load.way, load.name, to, grows=load.taper < 1)


def _of_contact(contact: Contact, body: Body) -> Iterator[Arrow]:
    spot = body.spots[contact.at]
    for way, name in zip(contact.forces, contact.names, strict=False):
        yield Arrow("force", spot, complex(way[0]), name)
    if contact.couple:
        yield Arrow("couple", spot, 1, contact.names[-1])


def _clear(arrow: Arrow, place: int, others: list[Arrow], body: Body) -> Arrow:
    if arrow.form != "force":
        return arrow
    taken = [body.spots[each] - arrow.at for each in body.neighbours(place)]
    taken += [each.way if each.pulls else -each.way for each in others if each.form == "force" and each.at == arrow.at]
    taken += [-each.way for each in others if each.form == "spread" and arrow.at in (each.at, each.to)]

    def room(side: complex) -> float:
        return min([CLEAR, *(angle_between(side, each) for each in taken)])

    return Arrow(arrow.form, arrow.at, arrow.way, arrow.label, pulls=room(arrow.way) > room(-arrow.way))
