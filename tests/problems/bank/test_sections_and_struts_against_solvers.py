"""The published answers of both series of variants, against meshes, finite elements and exact geometry."""

import math
import re

import numpy as np
import pytest
import shapely
from numpy.polynomial import Polynomial
from Pynite import FEModel3D
from scipy.linalg import eigh
from scipy.optimize import brentq, minimize_scalar
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry, Material
from sectionproperties.pre.library import i_section, rectangular_section

from graders.expressions.sampling import evaluate
from problems import bank

ELEMENTS = 24
# The freedoms that a support holds: 0 is the sideways movement and 1 the rotation.
HOLDS = {"free": (), "pinned": (0,), "guided": (1,), "clamped": (0, 1)}


def variants(id, count=6):
    labels = [1, 2, *(f"B{number}" for number in range(1, count - 1))]
    return pytest.mark.parametrize("variant", [(id, label) for label in labels], indirect=True, ids=str)


@pytest.fixture
def variant(request):
    id, number = request.param
    return bank()[id].variant(number)


def given(variant, names):
    return [variant.scope.value(name) for name in names.split()]


def published(variant, part, **symbols):
    """The full-marks text, read back as a number in SI units."""
    value = variant.read(part, variant.answers()[part]).value
    if hasattr(value, "si"):
        return value.si
    return evaluate(value, {name: np.atleast_1d(float(size)) for name, size in symbols.items()}).item()


def assert_answers(variant, solved, rel=1e-3, **symbols):
    assert {part: published(variant, part, **symbols) for part in solved} == pytest.approx(solved, rel=rel, abs=0)


def meshed(geometry):
    section = Section(geometry.create_mesh(mesh_sizes=0))
    section.calculate_geometric_properties()
    return section


def first_moment_above(shape, level):
    beyond = shape & shapely.box(-1, level, 1, 1)
    return beyond.area * (beyond.centroid.y - shape.centroid.y)


def centred_box(width, depth):
    return shapely.box(-width / 2, -depth / 2, width / 2, depth / 2)


def beam_model(*positions):
    """Nodes "0", "1", ... along one member, on supports at the first two."""
    model = FEModel3D()
    model.add_material("any", 200e9, 80e9, 0.25, 0)
    model.add_section("any", 1e-2, 1e-5, 1e-5, 1e-5)
    for index, position in enumerate(positions):
        model.add_node(str(index), position, 0, 0)
    model.add_member("beam", "0", str(len(positions) - 1), "any", "any")
    model.def_support("0", True, True, True, True)
    model.def_support("1", False, True, True)
    return model


def strut_matrices(length, EI):
    """The bending and geometric stiffnesses of a row of cubic elements."""
    h = length / ELEMENTS
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale * EI / h**3
    geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * scale / (30 * h)
    whole = np.zeros((2, 2 * ELEMENTS + 2, 2 * ELEMENTS + 2))
    for start in range(0, 2 * ELEMENTS, 2):
        whole[:, start : start + 4, start : start + 4] += (bending, geometric)
    return whole


def buckle(length, EI, foot="pinned", head="pinned", braced=False):
    """The lowest buckling load, and the sideways movement of each node in that mode."""
    held = {*HOLDS[foot], *(2 * ELEMENTS + each for each in HOLDS[head]), *([ELEMENTS] if braced else [])}
    free = [each for each in range(2 * ELEMENTS + 2) if each not in held]
    loads, modes = eigh(*(matrix[np.ix_(free, free)] for matrix in strut_matrices(length, EI)))
    mode = np.zeros(2 * ELEMENTS + 2)
    mode[free] = modes[:, 0]
    return loads[0], mode[::2]


def first_yield_stress(length, E, I, A, sigma_y, eta):
    """Load a bowed strut until its worst fibre yields. That fibre is put at r, which makes the bow ηr."""
    r, wave = math.sqrt(I / A), np.linspace(0, math.pi, ELEMENTS + 1)
    bow = eta * r * np.column_stack([np.sin(wave), math.pi / length * np.cos(wave)]).ravel()
    free = [each for each in range(2 * ELEMENTS + 2) if each not in (0, 2 * ELEMENTS)]
    bending, geometric = (matrix[np.ix_(free, free)] for matrix in strut_matrices(length, E * I))

    def overstress(load):
        bent = np.linalg.solve(bending - load * geometric, bending @ bow[free])
        return load / A + load * bent[free.index(ELEMENTS)] * r / I - sigma_y

    return brentq(overstress, 0, 0.999 * buckle(length, E * I)[0]) / A


@variants("principal-axes")
def test_the_scan_is_that_of_a_rolled_beam_drilled_turned_and_shifted(variant):
    row, turn, x0, y0, drilled = given(variant, "original turn x0 y0 drilled")
    rolled = i_section(row.depth, row.width, row.flange, row.web, row.root_radius, n_r=12).align_center()
    beam = rolled - Geometry(centred_box(row.width, drilled))
    section = meshed(beam.rotate_section(math.degrees(turn), rot_point=(0, 0)).shift_section(x0, y0))
    solved = (*section.get_c(), *section.get_ic(), *section.get_ip())
    # The tables hold three or four figures.
    assert_answers(variant, dict(zip(["xbar", "ybar", "Ixx", "Iyy", "Ixy", "I1", "I2"], solved, strict=True)), rel=5e-3)
    assert_answers(variant, {"hole": drilled})
    marked = variant.mark({"angle": f"{section.get_phi():.2f} deg", "section": row.designation})
    assert [marked.parts[part].verdict for part in ("angle", "section")] == ["correct", "correct"]


@variants("box-beam-screws")
def test_the_box_beam_agrees_with_a_meshed_section(variant):
    b, d, t, S, M, pitch = given(variant, "b d t S M pitch")
    box = centred_box(b, d) - centred_box(b - 2 * t, d - 2 * t)
    section = meshed(Geometry(box))
    I = section.get_ic()[0]
    flow = S * first_moment_above(box, d / 2 - t) / I
    assert_answers(variant, {"I": I, "stress": M / section.get_z()[0], "shear_flow": flow})
    assert_answers(variant, {"screw_force": flow / (2 / pitch)})


@variants("sandwich-beam")
def test_the_sandwich_beam_agrees_with_a_mesh_of_two_materials(variant):
    b, h, t, E_w, E_a, L, W = given(variant, "b h t E_w E_a L W")
    model = beam_model(0, L)
    model.add_member_dist_load("beam", "FY", -W / L, -W / L)
    model.analyze_linear()
    M, S = abs(model.members["beam"].moment("Mz", L / 2)), model.nodes["0"].RxnFY["Combo 1"]
    wood, aluminium = Material("wood", E_w, 0.3, 1, 1, "tan"), Material("aluminium", E_a, 0.3, 1, 1, "grey")
    # In millimetres, for the mesher's sake.
    core, skin = rectangular_section(1e3 * h, 1e3 * b, wood), rectangular_section(1e3 * t, 1e3 * b, aluminium)
    section = meshed(core + skin.align_to(core, "top") + skin.align_to(core, "bottom"))
    stresses = {each["material"]: 1e6 * each["sig_zz"] for each in section.calculate_stress(mxx=1e3 * M).get_stress()}
    skin_stress, core_stress = stresses["aluminium"].max(), stresses["wood"].max()
    # The glue carries the rate at which the force in a skin grows along the beam.
    force_in_skin = (skin_stress + core_stress * E_a / E_w) / 2 * b * t
    solved = {"M": M, "stress_skin": skin_stress, "stress_core": core_stress, "stress_glue": force_in_skin * S / M / b}
    assert_answers(variant, {"I": 1e-12 * section.get_eic(e_ref=aluminium)[0], **solved})


@variants("welded-beam-shear")
def test_the_welded_beam_agrees_with_cuts_through_a_meshed_section(variant):
    b, t_f, t_w, h, leg, tau = given(variant, "b t_f t_w h leg tau")
    plates = (centred_box(b, 2 * (h + t_f)) - centred_box(2 * b, 2 * h)) | centred_box(t_w, 2 * h + t_f)
    I = meshed(Geometry(plates)).get_ic()[0]
    throat = shapely.Point(0, 0).distance(shapely.LineString([(leg, 0), (0, leg)]))
    cuts = {"S_web_centre": (0, t_w), "S_web_top": (h, t_w), "S_welds": (h, 2 * throat)}
    limits = {part: tau * I * width / first_moment_above(plates, level) for part, (level, width) in cuts.items()}
    assert_answers(variant, {**limits, "S_allowed": min(limits.values())})


@variants("hexagon-section", 8)
def test_the_hexagon_agrees_with_a_meshed_section(variant):
    measured, k = given(variant, "measured k")
    shape = shapely.Polygon([(math.cos(turn), math.sin(turn)) for turn in np.radians(range(0, 360, 60))])
    left, bottom, right, top = shape.bounds
    size = {"side": shape.length / 6, "corners": right - left, "flats": top - bottom}[measured]
    cut, bore = given(variant, "cut bore/a")
    across = bore * size / k
    holes = {
        "solid": shapely.Polygon(),
        "round": shapely.Point(0, 0).buffer(across / 2, 48),
        "square": centred_box(across, across),
    }
    assert_answers(variant, {"Iy": meshed(Geometry(shape - holes[cut])).get_ic()[0]}, a=size / k)


@variants("euler-column")
def test_the_euler_loads_are_the_lowest_eigenvalues(variant):
    L, E, column = given(variant, "L E column")
    assert_answers(variant, {"P_major": buckle(L, E * column.I_major)[0], "P_minor": buckle(L, E * column.I_minor)[0]})
    assert variant.answers()["unbraced"] == "minor"


@variants("effective-lengths")
def test_the_four_struts_buckle_at_their_lowest_eigenvalues(variant):
    k1, k2, k3, k4 = given(variant, "k1 k2 k3 k4")
    struts = {
        "flagpole": buckle(k1, 1, "clamped", "free"),
        "sway": buckle(k2, 1, "clamped", "guided"),
        "clamped": buckle(k3, 1, "clamped", "clamped"),
        "braced": buckle(k4, 1, braced=True),
    }
    assert_answers(variant, {part: load / buckle(1, 1)[0] for part, (load, _) in struts.items()})


@variants("flagpole-buckling", 9)
def test_the_flagpole_has_the_load_and_shape_of_the_first_mode(variant):
    k, n = given(variant, "k n")
    E, I, l = 7.0, 3.0, 1.7
    load, mode = buckle(k * l, n * E * I, "clamped", "free")
    assert_answers(variant, {"P": load}, E=E, I=I, l=l)
    alpha = math.sqrt(load / (n * E * I))
    for node in (5, 12, 20):
        assert_answers(variant, {"shape": mode[node]}, delta=mode[-1], alpha=alpha, x=k * l * node / ELEMENTS)


@variants("propped-strut", 12)
def test_the_propped_strut_buckles_at_its_lowest_eigenvalue(variant):
    k, n = given(variant, "k n")
    E, I, L = 7.0, 3.0, 1.7
    load, _ = buckle(k * L, n * E * I, "clamped", "pinned")
    assert_answers(variant, {"alphaL": L * math.sqrt(load / (n * E * I)), "P": load}, E=E, I=I, L=L)
    assert buckle(published(variant, "Le", L=L), n * E * I)[0] == pytest.approx(load, rel=1e-3)
    phase = k * L * math.sqrt(load / (n * E * I))
    assert math.tan(phase) == pytest.approx(phase, rel=1e-2)
    typed = {"equation": f"tan({k:.6f} alpha L) = {k:.6f} alpha L", "Le_estimate": f"{k * math.pi / phase:.3f}"}
    assert {variant.mark(typed).parts[part].verdict for part in typed} == {"correct"}


@variants("rayleigh-strut", 8)
def test_each_trial_shape_fits_its_supports_and_overestimates_the_load(variant):
    foot, head, L, length, n = given(variant, "foot head L length n")
    E, I, places = 7.0, 3.0, np.linspace(0, length, 9)
    shape = Polynomial.fit(places, variant.scope.curve("shape", "x", places), 5)
    held = [shape.deriv(order)(place) for place, end in ((0, foot), (length, head)) for order in HOLDS[end]]
    assert held == pytest.approx([0] * len(held), abs=1e-7)
    U, W = (size * (shape.deriv(order) ** 2).integ(lbnd=0)(length) / 2 for size, order in ((n * E * I, 2), (1, 1)))
    assert_answers(variant, {"U": U, "W": W, "P": U / W}, rel=1e-9, E=E, I=I, L=L)
    assert buckle(published(variant, "Le", L=L), n * E * I)[0] == pytest.approx(U / W, rel=1e-3)
    assert buckle(length, n * E * I, foot, head)[0] < U / W
    assert variant.answers()["bound"] == "overestimate"


@variants("perry-robertson")
def test_the_bowed_tube_first_yields_at_the_perry_robertson_load(variant):
    L, E, I, A, sigma_y, column = given(variant, "L E I A sigma_y column")
    r = math.hypot(column.diameter, column.diameter - 2 * column.wall) / 4
    euler, stress = buckle(L, E * I)[0], first_yield_stress(L, E, I, A, sigma_y, 0.003 * L / r)
    solved = {"PE": euler, "sigma_E": euler / A, "r": r, "eta": 0.003 * L / r, "sigma_cr": stress, "P_cr": stress * A}
    assert_answers(variant, solved, rel=3e-3)


@variants("perry-curve")
def test_the_perry_curve_agrees_with_a_bowed_strut_loaded_to_first_yield(variant):
    E, sigma_y, a = given(variant, "E sigma_y a")
    # With A = I = 1, the length is the slenderness and a load is a stress.
    length = brentq(lambda length: buckle(length, E)[0] - sigma_y, 20, 200)
    stress = first_yield_stress(length, E, 1, 1, sigma_y, a * length)
    assert_answers(variant, {"slenderness": length, "sigma_c": stress, "reduction": 1 - stress / sigma_y})
    lost = 1 - first_yield_stress(length, E, 1, 1, sigma_y, 1e-4) / sigma_y
    assert 1 - published(variant, "approximation", eta=1e-4) == pytest.approx(lost, rel=0.01)
    for other in (0.97 * length, 1.03 * length):
        perfect = min(sigma_y, math.pi**2 * E / other**2)
        assert perfect - first_yield_stress(other, E, 1, 1, sigma_y, a * other) < sigma_y - stress


@variants("column-propped-beam")
def test_the_allowable_load_puts_half_the_buckling_load_on_the_column(variant):
    b, L, k, E = given(variant, "b L k E")
    model = beam_model(0, 1, k)
    model.add_node_load("2", "FY", -1)
    model.analyze_linear()
    force = model.nodes["1"].RxnFY["Combo 1"]
    euler, _ = buckle(L, E * meshed(Geometry(centred_box(b, b))).get_ic()[0])
    assert_answers(variant, {"force_ratio": force, "P_E": euler, "Q": euler / 2 / force})


def section_in_words(words, b):
    """As the statement describes it."""
    sizes = [int(multiple or 1) * b for multiple in re.findall(r"\$(\d*)b\$", words)]
    if "rectangular" in words:
        return centred_box(*sizes)
    shapes = [
        centred_box(size, size) if "square" in words else shapely.Point(0, 0).buffer(size / 2, 64) for size in sizes
    ]
    return shapes[0] - shapes[1] if sizes[1:] else shapes[0]


@variants("shallow-arch", 8)
def test_the_shallow_arch_agrees_with_exact_geometry_when_its_rise_is_small(variant):
    words, k = given(variant, "shape k")
    E, b, L, H = 200e9, 0.003, 3.0, 0.02
    section = meshed(Geometry(section_in_words(words, b)))
    A, I = section.get_area(), min(section.get_ip())

    def tension(y, H=H):
        return E * A * (math.hypot(k * L, y) / math.hypot(k * L, H) - 1)

    def load(y, H=H):
        return -2 * tension(y, H) * math.sin(math.atan2(y, k * L))

    def snap_height(H):
        return minimize_scalar(lambda y: -load(y, H), bounds=(0, H), options={"xatol": 1e-9}).x

    y, snap = 0.3 * H, snap_height(H)
    rise = brentq(lambda H: tension(snap_height(H), H) + buckle(math.hypot(k * L, H), E * I)[0], b / 10, 10 * b)
    solved = {"P": tension(y), "V": load(y), "P_max": -tension(0), "y_crit": snap, "V_max": load(snap)}
    assert_answers(variant, {**solved, "H_over_b": rise / b}, E=E, b=b, L=L, H=H, y=y)
