"""Seeded trusses and frames, each as a question file would describe it and as a PyNite model."""

import cmath
import json
import math
import random

import numpy as np
from Pynite import FEModel3D

from problems import parse_question
from problems.library.mechanics.diagrams import deflection, moment
from problems.library.mechanics.frames import results

CASE = "Combo 1"
# PyNite has no roller on a slope, so a stiff link stands in for one.
LINK = 1e14


def described(structure, **keys):
    source = {"id": "trial", "title": "Trial", "working": {"it": {"structure": structure}, "n": "it.redundancy"}}
    return parse_question(json.dumps({**source, "parts": {"n": {"ask": "Find it."}}, **keys})).variant().scope


class Seeded:
    """Places and forces are complex numbers, in metres and newtons."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.keys = {"joints": {}, "bars": [], "members": [], "hinges": [], "supports": {}, "loads": []}
        self.model, self.places, self.links, self.turning, self.fits = FEModel3D(), {}, {}, set(), {}
        self.model.add_material("unit", 1.0, 1.0, 0.3, 0)
        self.members = {}
        (self._frame if seed % 2 else self._truss)()
        for name in self.chance.sample(sorted(self.places), 2):
            self._force(name)

    def solved(self):
        for name, node in self.model.nodes.items():
            node.support_DZ = node.support_RX = node.support_RY = True
            node.support_RZ |= name not in self.turning
        self.model.analyze_linear(check_stability=False, sparse=False)
        return self

    def reaction(self, name):
        node = self.model.nodes[self.links.get(name, name)]
        return complex(node.RxnFX[CASE], node.RxnFY[CASE])

    def inside(self, name, at):
        """The tension, the sagging moment and the deflection, looking at the member with its start on the left."""
        member = self.model.members[name]
        facing = np.sign(member.T()[2, 2])
        tension = -member.axial(at) - self.fits.get(name, 0)
        return tension, -facing * member.moment("Mz", at), -facing * member.deflection("dy", at)

    def _size(self, low, high):
        return round(self.chance.uniform(low, high), 2)

    def _joint(self, name, x, y):
        self.places[name] = place = complex(round(x + self._size(-0.6, 0.6), 2), round(y + self._size(-0.5, 0.5), 2))
        self.keys["joints"][name] = [f"{place.real} m", f"{place.imag} m"]
        self.model.add_node(name, place.real, place.imag, 0)

    def _truss(self):
        bays = self.chance.randint(1, 5)
        for n in range(bays + 1):
            self._joint(f"L{n}", 3 * n, 0), self._joint(f"U{n}", 3 * n, 3)
            self._member(f"L{n}", f"U{n}", bar=True)
        for n in range(bays):
            diagonals = [(f"L{n}", f"U{n + 1}"), (f"U{n}", f"L{n + 1}")]
            chords = [(f"{row}{n}", f"{row}{n + 1}") for row in "LU"]
            for ends in chords + self.chance.sample(diagonals, self.chance.choice([1, 1, 2])):
                self._member(*ends, bar=True)
        self._support("L0", "pin")
        self._support(f"L{bays}", self.chance.choice(["pin", "roller", "slope", "spring"]))

    def _frame(self):
        bays, storeys = self.chance.randint(1, 2), self.chance.randint(1, 2)
        for level in range(storeys + 1):
            for n in range(bays + 1):
                self._joint(f"{'ABC'[level]}{n}", 5 * n, 3.5 * level)
        top = "ABC"[storeys]
        self._joint("R", 2.5, 3.5 * storeys + 1.5)
        hinge = self.chance.random() < 0.4
        self.keys["hinges"] += ["R"] * hinge
        for below, above in ["AB", "BC"][:storeys]:
            for n in range(bays + 1):
                self._member(f"{below}{n}", f"{above}{n}")
                if n and (above, n) != (top, 1):
                    self._member(f"{above}{n - 1}", f"{above}{n}", pinned=self.chance.random() < 0.3)
        self._member(f"{top}0", "R"), self._member("R", f"{top}1")
        if self.chance.random() < 0.3:
            self._member("A0", "B1", bar=True)
        self._support("A0", "clamp")
        for n in range(1, bays + 1):
            self._support(f"A{n}", self.chance.choice(["pin", "clamp", "roller", "slope", "spring", "guide"]))
        size = 1000 * self._size(-30, 30)
        self.keys["loads"].append({"moment": f"{size} N m", "at": "B0"})
        self.model.add_node_load("B0", "MZ", size)

    def _member(self, start, end, bar=False, pinned=False):
        start, end = self.chance.sample([start, end], 2)
        name, EA, EI = start + end, 1e8 * self._size(1, 9), 1e7 * self._size(1, 5)
        free = [bar or pinned or start in self.keys["hinges"], bar or end in self.keys["hinges"]]
        self.turning |= {joint for joint, loose in zip((start, end), free, strict=True) if not loose}
        self.model.add_section(name, EA, EI, EI, EI)
        self.model.add_member(name, start, end, "unit", name)
        self.model.def_releases(name, Rzi=free[0], Rzj=free[1])
        self.members[name] = offset = self.places[end] - self.places[start]
        if bar:
            self.keys["bars"].append({"bar": name, "EA": f"{EA} N"})
        else:
            keys = {"member": f"{start}-{end}", "EA": f"{EA} N", "EI": f"{EI} N m^2", "pinned_at": [start] * pinned}
            self.keys["members"].append(keys)
            self._along(start, end, offset)
        if self.chance.random() < 0.1:
            growth = self._size(-2, 2) / 1000
            self.keys["loads"].append({"lengthens": f"{growth} m", "along": name})
            self.fits[name] = EA * growth / abs(offset)
            self._push(end, self.fits[name] * offset / abs(offset))
            self._push(start, -self.fits[name] * offset / abs(offset))

    def _along(self, start, end, offset):
        """Half of these loads are described from the member's far end."""
        kind, backwards = self.chance.choice(["none", "force", "moment", "spread", "snow"]), self.chance.random() < 0.5
        near, far, length = self._size(0.2, 1), self._size(1.2, 1.4), abs(offset)
        here, there = (length - near, length - far) if backwards else (near, far)
        name, along = start + end, end + start if backwards else start + end
        first, last, degrees = 1000 * self._size(1, 20), 1000 * self._size(0, 20), self.chance.randrange(360)
        towards, way = degrees, cmath.rect(1, math.radians(degrees))
        if self.chance.random() < 0.3:
            towards, way = "square", (1j if backwards else -1j) * offset / length
        parts = (("FX", way.real), ("FY", way.imag))
        if kind == "force":
            self.keys["loads"].append({"force": f"{first} N", "along": along, "at": f"{near} m", "towards": towards})
            for axis, part in parts:
                self.model.add_member_pt_load(name, axis, first * part, here)
        elif kind == "moment":
            self.keys["loads"].append(
                {"moment": f"{first} N m", "along": along, "at": f"{near} m", "sense": "clockwise"}
            )
            self.model.add_member_pt_load(name, "MZ", -first, here)
        elif kind == "spread":
            extent = {"from": f"{near} m", "to": f"{far} m", "rises_to": f"{last} N/m"}
            self.keys["loads"].append({"spread": f"{first} N/m", "along": along, "towards": towards, **extent})
            (x1, w1), (x2, w2) = sorted([(here, first), (there, last)])
            for axis, part in parts:
                self.model.add_member_dist_load(name, axis, w1 * part, w2 * part, x1, x2)
        elif kind == "snow":
            self.keys["loads"].append({"spread": f"{first} N/m", "along": along, "per": "projection"})
            self.model.add_member_dist_load(name, "FY", *[-first * abs(offset.real) / length] * 2)

    def _support(self, name, kind):
        node, keys = self.model.nodes[name], {"support": kind}
        if kind == "slope":
            degrees = self.chance.randint(-125, -55)
            keys, ground = (
                {"support": "roller", "ground": degrees},
                self.places[name] + cmath.rect(1, math.radians(degrees)),
            )
            self.links[name] = self.model.add_node(f"ground {name}", ground.real, ground.imag, 0)
            self.model.def_support(self.links[name], True, True)
            self.model.add_spring(f"link {name}", name, self.links[name], LINK)
        elif kind == "spring":
            stiffness = 1e6 * self._size(1, 20)
            keys["stiffness"] = f"{stiffness} N/m"
            self.model.def_support_spring(name, "DY", stiffness)
        else:
            node.support_DX, node.support_DY, node.support_RZ = (
                kind in ("pin", "clamp"),
                True,
                kind in ("clamp", "guide"),
            )
            keys["ground"] = "down"
            if self.chance.random() < 0.3:
                keys["settles"] = f"{(sinks := self._size(1, 9) / 1000)} m"
                self.model.def_node_disp(name, "DY", -sinks)
        self.keys["supports"][name] = keys

    def _force(self, name):
        size, across, up = 1000 * self._size(5, 50), self._size(0.1, 1), self._size(-1, 1)
        self.keys["loads"].append({"force": f"{size} N", "at": name, "towards": [across, up]})
        self._push(name, size * complex(across, up) / math.hypot(across, up))

    def _push(self, name, force):
        self.model.add_node_load(name, "FX", force.real)
        self.model.add_node_load(name, "FY", force.imag)


def pairs_of(seeded, structure):
    """Our value and PyNite's, sorted by their units."""
    forces, moments, movements, turns = [], [], [], []
    for name, keys in seeded.keys["supports"].items():
        ours = complex(*(results.support_force(structure, name, way) for way in ("right", "up")))
        forces.append((ours, seeded.reaction(name)))
        if keys["support"] in ("clamp", "guide"):
            moments.append((results.support_moment(structure, name), -seeded.model.nodes[name].RxnMZ[CASE]))
    for name in seeded.places:
        node, ours = seeded.model.nodes[name], (results.joint_movement(structure, name, way) for way in ("right", "up"))
        movements.append((complex(*ours), complex(node.DX[CASE], node.DY[CASE])))
        if name in seeded.turning:
            turns.append((results.joint_rotation(structure, name), -node.RZ[CASE]))
    for member in structure.members:
        length, backwards = (
            abs(seeded.members[member.name]),
            "".join(structure.joints[end].name for end in (member.end, member.start)),
        )
        at = 0.413 * length
        tension, sagging, sinks = seeded.inside(member.name, at)
        for name, x, sign in ((member.name, at, 1), (backwards, length - at, -1)):
            forces.append((results.member_force(structure, name, x), tension))
            if not member.is_bar:
                beam = results.member_beam(structure, name)
                moments.append((sign * moment(beam, x), sagging))
                movements.append((sign * deflection(beam, x), sinks))
    return [pairs for pairs in (forces, moments, movements, turns) if pairs]


def disagreement(seed):
    """The largest difference from PyNite, as a share of the largest value of its kind; and the redundancy."""
    seeded = Seeded(seed).solved()
    structure = described(seeded.keys).value("it")
    gaps = (
        abs(np.subtract(*np.transpose(pairs))).max() / (abs(np.array(pairs)).max() or 1)
        for pairs in pairs_of(seeded, structure)
    )
    return max(gaps), structure.redundancy
