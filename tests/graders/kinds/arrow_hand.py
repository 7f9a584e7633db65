"""A simulated hand that draws free-body diagrams, rightly or with one thing wrong.

It takes either sense for an unknown, turns its axes, resolves loads, uses resultants, and stops its arrows short. Its
arrows reach the marker as they are drawn: on the page, most would first be drawn to a letter and a round angle.
"""

import cmath
from dataclasses import replace

import numpy as np

from graders.kinds.free_body.notation import Arrow, write_arrows


def _turned(way, degrees):
    return way * cmath.rect(1, np.radians(degrees))


def _load(load, body, random, plainly):
    at, way = body.spots[load.at], load.way
    label = load.name if random.random() < 0.85 else ""
    if load.form == "spread":
        to, grows = body.spots[load.to], load.taper < 1
        if plainly or random.random() < 0.6:
            return [Arrow("spread", at, way, label, to, grows=grows)]
        return [Arrow("force", at + (to - at) * (2 / 3 if grows else 1 / 2), way, f"{load.resultant[0] / 1000:.3g} kN")]
    if load.form == "force" and abs(way.real * way.imag) > 0.2 and not plainly and random.random() < 0.4:
        return [
            Arrow("force", at, np.sign(way.real) + 0j, "W cos θ"),
            Arrow("force", at, np.sign(way.imag) * 1j, "W sin θ"),
        ]
    return [Arrow(load.form, at, way, label)]


def _reactions(contact, body, random):
    at, ways = body.spots[contact.at], [complex(way[0]) for way in contact.forces]
    if len(ways) == 2 and random.random() < 0.15:
        ways = [_turned(way, 35) for way in ways]
    arrows = [
        Arrow("force", at, way * random.choice([1, -1]), name) for way, name in zip(ways, contact.names, strict=False)
    ]
    return arrows + [Arrow("couple", at, random.choice([1, -1]) + 0j, contact.names[-1])] * contact.couple


def _shaken(arrow, random):
    def missed(spot):
        return spot + complex(*random.normal(0, 1.4, 2))

    if arrow.form == "couple":
        return replace(arrow, at=missed(arrow.at))
    pulls, way = arrow.form == "force" and random.random() < 0.4, _turned(arrow.way, random.normal(0, 3.5))
    short = way * (1 if pulls else -1) * abs(random.normal(0, 2))
    return replace(arrow, at=missed(arrow.at) + short, to=missed(arrow.to) + short, way=way, pulls=pulls)


def _wrong_at_supports(body):
    """Each with its name, the words that name it, whose arrows it replaces, and what it makes of them."""
    for each in body.contacts:
        at, name, way = body.spots[each.at], body.names[each.at], complex(each.forces[0][0])
        if not all(body.is_idle(each, force[0]) for force in each.forces) or each.couple:
            yield "a support left out", f"Nothing stands in for.* at {name}", each, lambda _: []
        if each.couple:
            yield "a couple left out", f"missing at {name}: .* turning", each, lambda arrows: arrows[:-1]
        else:
            extra = Arrow("couple", at, 1 + 0j, "M0")
            yield "a couple at a pin", f"a couple at {name}", each, lambda arrows, extra=extra: [*arrows, extra]
        if len(each.forces) == 1:
            across, words = Arrow("force", at, 1j * way, "F0"), "F0 (acts along the surface|is not along)"
            yield "a force along the surface", words, each, lambda arrows, across=across: [*arrows, across]
            yield "a reaction in the wrong line", words, each, lambda arrows, across=across: [across, *arrows[1:]]
        elif not body.is_idle(each, way):
            upright = Arrow("force", at, 1j * way, "F0")
            yield (
                "a component left out",
                f"A force is missing at {name}",
                each,
                lambda arrows, one=upright: [one, *arrows[2:]],
            )


def _wrong_loads(body):
    for each in body.loads:
        start, end = body.spots[each.at], body.spots[each.at if each.to is None else each.to]
        yield "a load left out", "has been left out", each, lambda _: []
        yield "a load reversed", "acts the wrong way", each, lambda arrows: [replace(arrows[0], way=-arrows[0].way)]
        if each.form == "spread":
            twice = Arrow("force", start + (end - start) * (2 / 3 if each.taper < 1 else 1 / 2), each.way, "wL")
            yield "a load counted twice", "counted twice", each, lambda arrows, twice=twice: [*arrows, twice]
            astray = replace(twice, at=start + (end - start) * (1 / 3 if each.taper < 1 else 0.8), label="P")
            yield "a resultant off the centroid", "centroid", each, lambda _, astray=astray: [astray]
        elif each.form == "force":
            yield (
                "a load turned",
                "not in its given direction",
                each,
                lambda arrows: [replace(arrows[0], way=_turned(arrows[0].way, 45))],
            )


def wrong_diagrams(body):
    yield from _wrong_at_supports(body)
    yield from _wrong_loads(body)
    start, end = max(body.members, key=lambda member: abs(body.spots[member[0]] - body.spots[member[1]]))
    inside = Arrow("couple", (body.spots[start] + body.spots[end]) / 2, 1 + 0j, "M0")
    yield "an internal action shown", "gives the couple M0.* internal", None, lambda _: [inside]


def diagram_by_hand(body, random, of=None, change=lambda arrows: arrows):
    groups = {load: _load(load, body, random, load is of) for load in body.loads}
    groups |= {contact: _reactions(contact, body, random) for contact in body.contacts}
    groups[of] = change(groups.get(of, []))
    arrows = [_shaken(arrow, random) for group in groups.values() for arrow in group]
    return write_arrows([arrows[index] for index in random.permutation(len(arrows))], {})
