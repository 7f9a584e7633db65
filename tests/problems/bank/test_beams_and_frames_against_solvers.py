"""The answers that the bank gives, in both series of variants as well as the paper's, against finite elements."""

import math
from itertools import product

import numpy as np
import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from graders.expressions.sampling import evaluate
from problems import bank
from problems.library.scalars import sample
from tests.problems.bank.frame_models import CLAMP, PIN, PROP, Bar, arc_in_plan, braced_frame_load, straight

LABELS = ("paper", 1, "B1", "B2", "B3", "B4", "B5")
every_variant = pytest.mark.parametrize("label", LABELS)

# All different, so that one symbol in the place of another shows.
SYMBOLS = {"L": 1.3, "l": 4.1, "a": 0.9, "R": 1.7, "b": 2.3, "t": 0.07, "x": 0.6}
SYMBOLS |= {"W": 5.0, "V": 3.0, "F": 7.0, "w": 1.9, "q0": 2.9}
SYMBOLS |= {"E": 11.0, "I": 13.0, "G": 4.3, "J": 17.0, "A": 31.0, "EI": 143.0}
EI = SYMBOLS["EI"]


def given(variant, *names):
    return [float(sample(variant.runs.value(name), SYMBOLS)) for name in names]


def answered(variant, part, **symbols):
    """The full-marks answer, read back as a student's would be."""
    value = variant.read(part, variant.answers()[part]).value
    if variant.question.parts[part].kind.name == "quantity":
        return value.si
    return evaluate(value, {name: np.array([each]) for name, each in (SYMBOLS | symbols).items()}).item()


def assert_answers(variant, expected, within=1e-3):
    assert {part: answered(variant, part) for part in expected} == pytest.approx(expected, rel=within)


def assert_sketch(variant, part, shares, heights):
    """A sketch has no scale, so each curve is measured against its own peak."""
    x, y = np.array([point.split(",") for point in variant.answers()[part].split()], dtype=float).T
    drawn = np.interp(shares, x / 100, y)
    assert drawn / np.abs(drawn).max() == pytest.approx(np.array(heights) / np.abs(heights).max(), abs=0.02)


@pytest.mark.parametrize("label", ["paper", 1, 26, 101, "B2", "B30", "B50"])
def test_support_settlement(label):
    variant = bank()["support-settlement"].variant(label)
    L1, L2, stiffness, delta, W = given(variant, "L1", "L2", "EI", "delta", "W")

    def settled(node):
        return (
            straight([0, L1, L1 + L2 / 2, L1 + L2], {0: PIN, 1: PROP, 3: PROP}, stiffness).move(node, -delta).solved()
        )

    A, B, C = settled(0), settled(1), settled(3)
    moments = [beam.sagging(1) for beam in (A, B, C)]
    mirrored = straight([0, L2 / 2, L2, L1 + L2], {0: PIN, 3: PROP}, 2 * stiffness).load(1, -W).solved()
    expected = {"RA": B.reaction(0), "RB": B.reaction(1), "RC": B.reaction(3), "v_mid": -B.movement(2)}
    expected |= dict(zip(("MB_A", "MB", "MB_C"), moments, strict=True))
    expected["M_design"] = max(abs(np.dot(moments, times)) for times in product((0, 2), repeat=3))
    assert_answers(variant, expected | {"v_reciprocal": -mirrored.movement(2)})


@every_variant
def test_frame_buckling(label):
    variant = bank()["frame-buckling"].variant(label)
    top, middle = given(variant, "top", "middle")
    single = [("foot", "A", 1, 1, 1), ("A", "wall", top, 1, 0)]
    double = [("foot", "C", 1, 1, 1), ("C", "A", 1, 1, 1), ("A", "wall", top, 1, 0), ("C", "other wall", middle, 1, 0)]
    held = ("foot", "wall", "other wall") if variant.runs.value("far") == "clamped" else ("foot",)
    loads = [braced_frame_load(frame, clamped=held) for frame in (single, double)]
    assert_answers(variant, {"rho_single": loads[0], "rho_double": loads[1]})


@every_variant
def test_braced_column(label):
    variant = bank()["braced-column"].variant(label)
    stiffer, longer = given(variant, "stiffer", "longer")
    held = [joint for joint, end in (("C", "foot"), ("A", "far")) if variant.runs.value(end) == "clamped"]
    rho = braced_frame_load([("C", "B", 1, 1, 1), ("B", "A", stiffer, longer, 0)], clamped=held)
    assert_answers(variant, {"rho": rho})
    C, A = (CLAMP if joint in held else PIN for joint in "CA")
    unloaded = straight([0, 1], {0: C, 1: PROP}), straight([0, longer], {0: A, 1: PROP}, stiffer)
    stiffness = sum(1 / member.load(1, 1, "MZ").solved().movement(1, "RZ") for member in unloaded)
    assert answered(variant, "k_B", s=4, c=0.5) == pytest.approx(stiffness)


@every_variant
def test_frame_stiffness(label):
    variant = bank()["frame-stiffness"].variant(label)
    span, level, rise, n = given(variant, "span", "level", "rise", "n")
    w, F, l = SYMBOLS["w"], SYMBOLS["F"], SYMBOLS["l"]
    expected = {
        part: straight([0, span / 2, span], {0: end, 2: end}).spread(0, w, w).spread(1, w, w).solved().sagging(1)
        for part, end in (("M_pinned", PIN), ("M_clamped", CLAMP))
    }

    def frame(held_at_B):
        points = [(0, 0, 0), (level / 2, 0, 0), (level, 0, 0), (level + l, rise, 0)]
        bar = Bar(points, {0: CLAMP, 2: held_at_B, 3: PIN}, EI, EA=SYMBOLS["E"] * SYMBOLS["A"])
        bar.model.add_section("sloping", SYMBOLS["E"] * SYMBOLS["A"], n * EI, n * EI, EI)
        bar.members[2].section = bar.model.sections["sloping"]
        bar.model.def_releases(bar.members[2].name, Dxj=True)  # C slides along BC.
        return bar

    loaded = frame(PIN).load(1, -F).solved()
    turned, pushed = frame(CLAMP).move(2, 1, "RZ").solved(), frame(CLAMP).move(2, 1, "DX").solved()
    expected |= {"rotation": abs(loaded.movement(2, "RZ")), "MB": abs(loaded.sagging(1, 1))}
    expected |= {"K11": turned.reaction(2, "MZ"), "K12": abs(pushed.reaction(2, "MZ"))}
    assert_answers(variant, expected)
    stretching = SYMBOLS["E"] * SYMBOLS["A"] / level
    assert answered(variant, "K22", A=0) == pytest.approx(pushed.reaction(2, "FX") - stretching, rel=1e-3)
    assert answered(variant, "K22", I=0) == pytest.approx(stretching, rel=1e-3)


@every_variant
def test_quadrant_cantilever(label):
    variant = bank()["quadrant-cantilever"].variant(label)
    radius, angle, load = given(variant, "r", "beta", "load")
    bar = Bar(arc_in_plan(radius, angle, 60), {-1: CLAMP}, EI, GJ=SYMBOLS["G"] * SYMBOLS["J"])
    bar.load(0, -load).solved()
    assert_answers(variant, {"deflection": -bar.movement(0), "rotation": abs(bar.movement(0, "RX"))}, within=2e-3)


@every_variant
def test_semicircular_beam(label):
    variant = bank()["semicircular-beam"].variant(label)
    radius, point, spread = given(variant, "r", "point", "spread")
    chords = 40
    bar = Bar(arc_in_plan(radius, math.pi, chords), {0: CLAMP, -1: CLAMP}, EI, GJ=0.6 * EI).load(chords // 2, -point)
    for node in range(1, chords):
        bar.load(node, -spread / chords)
    bar.solved()
    sizes = {"M": bar.reaction(0, "MX"), "T": bar.reaction(0, "MZ"), "M_mid": bar.sagging(chords // 2)}
    assert_answers(variant, {part: abs(size) for part, size in sizes.items()}, within=4e-3)


@every_variant
def test_cranked_cantilever(label):
    variant = bank()["cranked-cantilever"].variant(label)
    AB, BC, GJ, load = given(variant, "AB", "BC", "GJ", "load")
    bar = Bar([(0, 0, 0), (AB, 0, 0), (AB, 0, BC)], {0: CLAMP, 2: PROP}, EI, GJ).load(1, -load).solved()
    assert_answers(variant, {"prop": bar.reaction(2), "M": abs(bar.reaction(0, "MZ"))})


@every_variant
def test_overhang_reciprocal(label):
    variant = bank()["overhang-reciprocal"].variant(label)
    AB, AC, CD, load = given(variant, "AB", "AC", "CD", "load")
    beam = straight([0, AB, AC, AC + CD], {0: PIN, 2: PROP}, EI).load(3, -load).solved()
    assert_answers(variant, {"rise": beam.movement(1)})


@every_variant
def test_influence_ordinates(label):
    variant = bank()["influence-ordinates"].variant(label)
    AB, BC, CD = given(variant, "AB", "BC", "CD")
    stations = np.array([0, AB / 2, AB, AB + BC / 2, AB + BC, AB + BC + CD])
    line = [straight(stations, {0: CLAMP, 4: PROP}).load(node, -1).solved().sagging(2) for node in range(6)]
    assert_answers(variant, {"at_B": line[2], "at_D": line[5]})
    assert_sketch(variant, "sketch", stations / stations[-1], line)


@every_variant
def test_influence_sketches(label):
    variant = bank()["influence-sketches"].variant(label)
    stations, nodes = np.linspace(0, 1, 9), {"A": 0, "D": 2, "B": 4, "E": 6, "C": 8}

    def beam():
        return straight(stations, {0: CLAMP, 4: PROP, 8: CLAMP if variant.runs.value("far") == "clamp" else PROP})

    kind, _, span = variant.runs.value("loading").split("-")
    loaded, first = beam(), nodes[span[0]]
    for start, size in ((first, 1), (4 - first, {"unloaded": 0, "down": 1, "up": -1}[variant.runs.value("other")])):
        if kind == "point":
            loaded.load(start + 2, -size)
        else:
            for member in range(start, start + 4):
                loaded.spread(member, size, size)
    loaded.solved()
    middles = (stations[1:] + stations[:-1]) / 2
    assert_sketch(variant, "moment", middles, [loaded.sagging(member, 0.5) for member in range(8)])
    assert_sketch(variant, "shear", middles, [loaded.shear(member, 0.5) for member in range(8)])

    crossing = [beam().load(node, -1).solved() for node in range(9)]
    prop, cut = (nodes[variant.runs.value(name)] for name in ("prop", "cut"))
    assert_sketch(variant, "influence_reaction", stations, [each.reaction(prop) for each in crossing])
    assert_sketch(variant, "influence_moment", stations, [each.sagging(cut) for each in crossing])


@every_variant
@pytest.mark.parametrize(("case", "at_A"), [("propped", CLAMP), ("simple", PIN)])
def test_triangular_load_beam(label, case, at_A):
    variant = bank()["triangular-load-beam"].variant(label)
    span, peak = given(variant, "span", "peak")
    shares = np.array([0, 0.3, 0.8, 1])
    load = peak * (shares if variant.runs.value("heavy_end") == "B" else 1 - shares)
    beam = straight(span * shares, {0: at_A, 3: PROP}, EI)
    for member in range(3):
        beam.spread(member, load[member], load[member + 1])
    beam.solved()
    clamp = {"MA": -beam.sagging(0)} if case == "propped" else {}
    assert_answers(variant, {f"A_{case}": beam.reaction(0), f"B_{case}": beam.reaction(3), **clamp})
    for node in (1, 2):
        assert answered(variant, f"w_{case}", x=span * shares[node]) == pytest.approx(-beam.movement(node))


@every_variant
def test_cantilever_point_load(label):
    variant = bank()["cantilever-point-load"].variant(label)
    load, arm, couple = given(variant, "load", "arm", "applied")
    stations = [0, 0.4 * arm, arm, 1.2 * arm, SYMBOLS["l"]]
    beam = straight(stations, {0: CLAMP}, EI).load(2, -load).load(2, -couple, "MZ").solved()
    assert_answers(variant, {"reaction": beam.reaction(0), "MA": -beam.sagging(0)})
    for part, node in (("w_inner", 1), ("w_inner", 2), ("w_outer", 3), ("w_outer", 4)):
        assert answered(variant, part, x=stations[node]) == pytest.approx(-beam.movement(node))


@every_variant
def test_thin_walled_channel(label):
    variant = bank()["thin-walled-channel"].variant(label)
    h, lower, upper = given(variant, "h", "lower", "upper")
    centre_line = shapely.LineString([(lower, 0), (0, 0), (0, h), (upper, h)])
    outline = centre_line.buffer(SYMBOLS["t"] / 2, cap_style="flat", join_style="mitre")
    section = Section(Geometry(outline).create_mesh(mesh_sizes=0))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    Ixx, Iyy, Ixy = section.get_ic()
    flexibility = np.linalg.inv([[Iyy, Ixy], [Ixy, Ixx]]) * SYMBOLS["l"] ** 3 / (48 * SYMBOLS["E"])
    values = (section.get_j(), *section.get_c(), Ixx, Iyy, Ixy, *section.get_ip(), *section.get_sc())
    parts = ("J", "xs", "ys", "Ixx", "Iyy", "Ixy", "I1", "I2", "x_shear", "y_shear")
    expected = dict(zip(parts, values, strict=True))
    assert_answers(variant, expected | {"deflection": np.linalg.norm(flexibility @ [0, SYMBOLS["F"]])}, within=5e-3)
    turn = math.radians(section.get_phi())
    assert (
        variant.mark({"major_axis": f"({math.cos(turn):.4f}, {math.sin(turn):.4f})"}).parts["major_axis"].verdict
        == "correct"
    )
