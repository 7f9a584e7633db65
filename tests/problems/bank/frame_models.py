"""Finite-element models to hold the bank's beams and frames against. None uses the mechanics library."""

import math
from itertools import pairwise

import numpy as np
import scipy.linalg
from Pynite import FEModel3D

CASE = "Combo 1"
PIN = ("DX", "DY", "DZ", "RX")
CLAMP = (*PIN, "RY", "RZ")
PROP = ("DY", "DZ")


class Bar:
    """A PyNite bar through `points`, with y upwards. Nodes go by their index."""

    def __init__(self, points, supports, EI, GJ=None, EA=None):
        self.model = FEModel3D()
        self.model.add_material("material", 1.0, 1.0, 0.3, 0)
        self.model.add_section("section", EA or 1e7 * EI, EI, EI, GJ or EI)
        self.nodes = [self.model.nodes[self.model.add_node(f"N{n}", *point)] for n, point in enumerate(points)]
        self.members = [
            self.model.members[self.model.add_member(f"M{n}", start.name, end.name, "material", "section")]
            for n, (start, end) in enumerate(pairwise(self.nodes))
        ]
        for node, held in supports.items():
            self.model.def_support(self.nodes[node].name, **{f"support_{freedom}": True for freedom in held})

    def load(self, node, size, direction="FY"):
        self.model.add_node_load(self.nodes[node].name, direction, size)
        return self

    def spread(self, member, first, last):
        self.model.add_member_dist_load(self.members[member].name, "FY", -first, -last)
        return self

    def move(self, node, distance, direction="DY"):
        self.model.def_node_disp(self.nodes[node].name, direction, distance)
        return self

    def solved(self):
        self.model.analyze_linear(check_stability=False, sparse=False)
        return self

    def movement(self, node, direction="DY"):
        return getattr(self.nodes[node], direction)[CASE]

    def reaction(self, node, direction="FY"):
        return getattr(self.nodes[node], f"Rxn{direction}")[CASE]

    def sagging(self, member, share=0.0):
        return -self.members[member].moment("Mz", share * self.members[member].L())

    def shear(self, member, share):
        return self.members[member].shear("Fy", share * self.members[member].L())


def straight(stations, supports, EI=1.0):
    return Bar([(x, 0, 0) for x in stations], supports, EI)


def arc_in_plan(radius, angle, chords):
    """It starts on the x axis."""
    return [(radius * math.cos(turn), 0, radius * math.sin(turn)) for turn in np.linspace(0, angle, chords + 1)]


def braced_frame_load(members, clamped, elements=8):
    """The lowest P/P_E of a frame whose joints only turn, from its elastic and geometric stiffness matrices.

    A member is (joint, joint, EI, length, share of P). P_E is for a unit length of unit stiffness.
    """
    freedoms = {}
    blocks = []
    for index, (start, end, EI, length, share) in enumerate(members):
        inner = [((index, node, "moves"), (index, node, "turns")) for node in range(1, elements)]
        for near, far in pairwise([("held", start), *inner, ("held", end)]):
            places = [freedoms.setdefault(name, len(freedoms)) for name in (*near, *far)]
            blocks.append((places, *_cubic_element(EI, length / elements, share)))
    elastic, geometric = np.zeros((2, len(freedoms), len(freedoms)))
    for places, bending, softening in blocks:
        np.add.at(elastic, np.ix_(places, places), bending)
        np.add.at(geometric, np.ix_(places, places), softening)
    free = np.ix_(*[[place for name, place in freedoms.items() if name not in ("held", *clamped)]] * 2)
    return 1 / (math.pi**2 * scipy.linalg.eigh(geometric[free], elastic[free], eigvals_only=True)[-1])


def _cubic_element(EI, h, force):
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    softening = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    return bending * scale * EI / h**3, softening * scale * force / (30 * h)
