"""The questions on statics, trusses, frames, stress and vibration, each against a calculation of its own."""

import math
from itertools import pairwise

import numpy as np
import pytest
import scipy.linalg
from Pynite import FEModel3D
from scipy.integrate import quad
from scipy.optimize import linprog

from problems import bank
from problems.library.tables import TABLES
from tests.problems.bank.frame_models import CASE


class Plane:
    """A PyNite model. Each member is its two joints, with its EA and EI; one with no EI is a bar."""

    def __init__(self, joints, members, supports, hinge=None):
        self.model = model = FEModel3D()
        model.add_material("unit", 1.0, 1.0, 0.3, 0)
        for name, (x, y) in joints.items():
            model.add_node(name, x, y, 0)
            held, is_pinned = supports.get(name, ""), not any(EI and name in ends for ends, _, EI in members)
            model.def_support(name, "x" in held, "y" in held, True, True, True, "r" in held or is_pinned)
        for ends, EA, EI in members:
            model.add_section(ends, EA, EI or 1, EI or 1, 1)
            model.add_member(ends, *ends, "unit", ends)
            model.def_releases(ends, Rzi=not EI, Rzj=not EI or ends[1] == hinge)

    def solved(self, forces=(), spread=()):
        for joint, axis, size in forces:
            self.model.add_node_load(joint, axis, size)
        for member, size in spread:
            self.model.add_member_dist_load(member, "FY", -size, -size)
        self.model.analyze_linear(check_stability=False, sparse=False)
        return self

    def at(self, joint, result):
        return getattr(self.model.nodes[joint], result)[CASE]

    def tension(self, member):
        return -self.model.members[member].axial(0)

    def sagging(self, member, x):
        return -self.model.members[member].moment("Mz", x)


def bars(names, EA=1e9):
    return [(name, EA, None) for name in names.split()]


def bridge_truss(a, h, P, Q):
    joints = {name: (n * a, 0) for n, name in enumerate("ABCDE")} | {
        name: (n * a, h) for n, name in enumerate("FGH", 1)
    }
    truss = Plane(joints, bars("AB BC CD DE AF FG GH HE BF CG DH FC CH"), {"A": "xy", "E": "y"})
    truss.solved([("B", "FY", -P), ("C", "FY", -Q)])
    idle = tuple(name for name in ("BF", "CG", "CH", "DH") if abs(truss.tension(name)) < 1e-3)
    return {"R_A": truss.at("A", "RxnFY"), "idle": idle} | {
        f"F_{name}": truss.tension(name) for name in ("BC", "FC", "FG")
    }


def crane_truss_deflection(a, b, h, P, Q, area, modulus):
    joints = {"A": (0, h), "B": (0, 0), "C": (a, h), "D": (a, 0), "T": (a + b, h)}
    crane = Plane(joints, bars("AC CT BD DT AD CD", modulus * area), {"A": "xy", "B": "xy"})
    crane.solved([("T", "FY", -P), ("C", "FY", -Q)])
    return {"delta": -crane.at("T", "DY")} | {f"F_{name}": crane.tension(name) for name in ("DT", "CT", "AD", "BD")}


def sloping_roller(L, a, h, w, P, alpha):
    joints = {"A": (0, 0), "B": (a, 0), "C": (L, 0), "D": (a, h), "G": (L + math.sin(alpha), -math.cos(alpha))}
    frame = Plane(joints, [*((name, 1e9, 1e8) for name in ("AB", "BC", "BD")), *bars("CG")], {"A": "xy", "G": "xy"})
    frame.solved([("D", "FX", P)], [("AB", w), ("BC", w)])
    return {"R_C": -frame.tension("CG"), "H_A": frame.at("A", "RxnFX"), "V_A": frame.at("A", "RxnFY")}


def three_pinned_arch(L, h, w, P):
    """The chord from an eighth to three eighths of the span is parallel to the tangent at D."""
    joints = {name: (n * L / 8, h * n * (8 - n) / 16) for n, name in enumerate("AaDbCcEdB")}
    chords = ["".join(ends) for ends in pairwise(joints)]
    arch = Plane(joints, [(name, 1e9, 1e9) for name in chords], {"A": "xy", "B": "xy"}, hinge="C")
    arch.solved([("E", "FY", -P)], [(name, w * L / 8 / math.dist(*map(joints.get, name))) for name in chords[:4]])
    tangent, thrust, upwards = np.subtract(joints["b"], joints["a"]), arch.at("A", "RxnFX"), arch.at("A", "RxnFY")
    axial = np.dot([thrust, upwards - w * L / 4], tangent) / np.linalg.norm(tangent)
    return {"V_A": upwards, "V_B": arch.at("B", "RxnFY"), "H": thrust, "M_D": arch.sagging("Db", 0), "N_D": axial}


def portal_frame(L, h, w, P, EI_c, k, EI_b):
    def portal(foot, *loads):
        members = [("AB", 1e15, EI_c), ("BC", 1e15, k * EI_c), ("CD", 1e15, EI_c)]
        return Plane({"A": (0, 0), "B": (0, h), "C": (L, h), "D": (L, 0)}, members, {"A": "xy", "D": foot}).solved(
            *loads
        )

    real, released = (portal(foot, [("B", "FX", P)], [("BC", w)]) for foot in ("xy", "y"))
    return {
        "V_A": real.at("A", "RxnFY"),
        "delta": released.at("D", "DX"),
        "f": portal("y", [("D", "FX", 1)]).at("D", "DX"),
        "H_D": -real.at("D", "RxnFX"),
        "M_C": real.sagging("BC", L),
        "M_max": -real.model.members["BC"].min_moment("Mz"),
    }


def portal_collapse(L, h, V, H, M_p, wanted, sigma_y, **_):
    """By statics. The unknowns are the load factor and the reactions at A, and only the named sections can yield."""
    moments = {
        "A": [0, 0, 0, 1],
        "B": [0, -h, 0, 1],
        "C": [0, -h, L / 2, 1],
        "D": [-V * L / 2 / M_p, -h, L, 1],
        "E": [(H * h - V * L / 2) / M_p, 0, L, 1],
    }

    def largest(hinges):
        rows = np.array([moments[name] for name in hinges])
        return linprog([-1, 0, 0, 0], np.vstack([rows, -rows]), np.ones(2 * len(rows)), bounds=(None, None)).x

    state = largest("ABCDE")
    needed = M_p * wanted / state[0] / sigma_y
    factors = {
        name: largest(hinges)[0] for name, hinges in (("by_beam", "BCD"), ("by_sway", "ABDE"), ("by_both", "ACDE"))
    }
    lightest = next(
        row for row in sorted(TABLES["UB"].rows, key=lambda row: (row.mass, -row.I_major)) if row.plastic >= needed
    )
    return factors | {"factor": state[0], "M_B": M_p * state @ moments["B"], "S": needed, "section": lightest}


def plane_stress_yield(sigma_x, sigma_y, tau, Y):
    principal, axes = np.linalg.eigh([[sigma_x, tau, 0], [tau, sigma_y, 0], [0, 0, 0]])
    return {
        "sigma_1": principal[2],
        "sigma_2": principal[1],
        "theta": math.atan(axes[1, 2] / axes[0, 2]),
        "tau_max": np.ptp(principal) / 2,
        "by_tresca": Y / np.ptp(principal),
        "by_mises": Y / math.sqrt(1.5 * ((principal - principal.mean()) ** 2).sum()),
    }


def pressure_vessel(D, t, p, beta, E, nu):
    hoop = quad(lambda angle: p * D / 2 * math.sin(angle), 0, math.pi)[0] / (2 * t)
    along = quad(lambda r: p * math.tau * r, 0, D / 2)[0] / (math.pi * D * t)
    stress, weld = np.diag([along, hoop]), np.array([math.sin(beta), math.cos(beta)])
    normal, strain = np.array([weld[1], -weld[0]]), ((1 + nu) * stress - nu * np.trace(stress) * np.eye(2)) / E
    on_weld = {"sigma_w": normal @ stress @ normal, "tau_w": abs(weld @ stress @ normal)}
    return {"sigma_h": hoop, "sigma_l": along, "growth": strain[1, 1] * D} | on_weld


def drive_shaft(P_B, P_C, speed, d, bore, a, b, G):
    solid, tube = (G * quad(lambda r: math.tau * r**3, inner / 2, d / 2)[0] for inner in (0, bore))
    one, other = solid / a, tube / b
    at_B, at_C = np.linalg.solve([[one + other, -other], [-other, other]], np.array([P_B, P_C]) / speed)
    return {
        "T_AB": one * at_B,
        "J_AB": solid / G,
        "tau_AB": G * d / 2 * at_B / a,
        "tau_BC": G * d / 2 * (at_C - at_B) / b,
        "phi": at_C,
    }


def heated_bars(L_s, L_a, A_s, A_a, dT, gap, E_s, E_a, alpha_s, alpha_a):
    """By the stiffness method, with each bar's heat as a pair of forces on its ends."""
    steel, aluminium = E_s * A_s * alpha_s * dT, E_a * A_a * alpha_a * dT

    def heated(wall):
        members = [*bars("AB", E_s * A_s), *bars("BC", E_a * A_a)]
        pair = Plane({"A": (0, 0), "B": (L_s, 0), "C": (L_s + L_a, 0)}, members, {"A": "xy", "B": "y", "C": "y"})
        if wall:
            pair.model.def_node_disp("C", "DX", gap)
        return pair.solved([("B", "FX", steel - aluminium), ("C", "FX", aluminium)])

    held = heated(wall=True)
    stresses = {"sigma_s": (held.tension("AB") - steel) / A_s, "sigma_a": (held.tension("BC") - aluminium) / A_a}
    return {
        "free": heated(wall=False).at("C", "DX"),
        "F": steel - held.tension("AB"),
        "u": held.at("B", "DX"),
    } | stresses


def cable_in_space(h, a, b, c, T):
    A, B, C = np.array([[0, 0, h], [0, a, h], [b, c, 0]])
    force, length = T * (C - B) / math.dist(B, C), math.dist(B, C)
    moment, angle = np.cross(C, force), math.acos((a**2 + length**2 - math.dist(A, C) ** 2) / (2 * a * length))
    return {"length": length, "F": tuple(force), "M": tuple(moment), "bending": math.hypot(*moment[:2]), "theta": angle}


def two_mass_vibration(m_1, m_2, k_1, k_2):
    stretches = np.array([[1, 0], [-1, 1]])
    stiffness = stretches.T @ np.diag([k_1, k_2]) @ stretches
    squares, modes = scipy.linalg.eigh(stiffness, np.diag([m_1, m_2]))
    (low, high), (first, second) = np.sqrt(squares), modes[1] / modes[0]
    return {"K": stiffness, "omega_1": low, "omega_2": high, "r_1": first, "r_2": second}


SOLVERS = {
    solver.__name__.replace("_", "-"): solver
    for solver in (
        *(bridge_truss, crane_truss_deflection, sloping_roller, three_pinned_arch, portal_frame, portal_collapse),
        *(plane_stress_yield, pressure_vessel, drive_shaft, heated_bars, cable_in_space, two_mass_vibration),
    )
}


@pytest.mark.parametrize("id", SOLVERS)
def test_variants_agree_with_an_independent_calculation(id):
    question = bank()[id]
    for variant in map(question.variant, ("paper", 1, 2, "B7")):
        expected = SOLVERS[id](**{name: variant.runs.value(name) for name in question.parameters})
        assert expected.keys() == question.parts.keys() - {"diagram", "equations"}
        for name, value in expected.items():
            if name in ("idle", "section"):
                assert variant.runs.value(name) == value
            else:
                assert np.array(variant.runs.value(name)) == pytest.approx(np.array(value), rel=1e-4), name


@pytest.mark.parametrize("id", SOLVERS)
def test_a_class_of_a_hundred_all_have_different_answers(id):
    question = bank()[id]
    parts = [part for part in question.parts.values() if not part.kind.is_drawn]
    runs = (question.numbering.variant(number).runs for number in range(1, 106))
    assert len({tuple(str(each.value(part.step)) for part in parts) for each in runs}) >= 100
