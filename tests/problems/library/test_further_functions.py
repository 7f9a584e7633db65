"""Stepped beams, plane stress, linear algebra, and the choice of a section."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
import scipy.linalg
from scipy.integrate import quad
from sectionproperties.analysis import Section
from sectionproperties.pre.library import i_section as meshed_i_section

from problems.errors import WorkingError
from problems.library.linear import eigenvalues, eigenvector
from problems.library.mechanics import beams, diagrams, sections, stresses
from problems.library.mechanics.peaks import largest_deflection
from problems.library.tables import TABLES, lightest_section, steel_section
from problems.rendering.paper import set_paper
from tests.problems.bank.frame_models import CLAMP, PROP, straight
from tests.problems.small_questions import question

INCH = 0.0254
SYMBOLS = "symbols: {W: N, EI: N m^2, L: {unit: m, range: [2, 3]}, x: {unit: m, range: [0, 1]}, k: N/m, M: kg, R: N}\n"


def worked(formula, symbols=SYMBOLS):
    return question(f"{symbols}working: {{it: '{formula}', n: 1}}\nparts: {{n: {{ask: Find it.}}}}").variant().scope


@pytest.mark.parametrize("seed", range(4))
def test_a_stepped_beam_agrees_with_pynite(seed):
    chance = random.Random(seed)
    stations, EI = [0, *sorted(chance.sample(range(1, 12), 4)), 12], [chance.uniform(1, 9) for _ in range(5)]
    model = straight(stations, {0: CLAMP, 3: PROP, 5: PROP})
    for index, (member, value) in enumerate(zip(model.members, EI, strict=True)):
        member.section = model.model.sections[model.model.add_section(f"S{index}", 1e7, value, value, value)]
        model.spread(index, 2, 2)
    model.load(2, -5).move(5, -3).solved()
    supports = beams.clamp(0), beams.roller(stations[3]), beams.roller(12, settles=3)
    loads = beams.uniform_load(2), beams.point_load(5, stations[2])
    beam = beams.beam(12, supports, loads, tuple(EI), changes_at=tuple(stations[1:-1]))
    assert diagrams.reaction(beam, 12) == pytest.approx(model.reaction(5))
    assert [diagrams.deflection(beam, x) for x in stations] == pytest.approx([-model.movement(n) for n in range(6)])
    inside = (-member.deflection("dy", x) for member in model.members for x in np.linspace(0, member.L(), 60))
    assert largest_deflection(beam) == pytest.approx(max(map(abs, inside)), rel=1e-3)


@pytest.mark.parametrize(("tip", "power"), [(0.5, 3), (3, 3), (0.3, 4), (0.1, 1)])
def test_a_tapered_beam_agrees_with_virtual_work(tip, power):
    def work(one, other):
        return quad(lambda x: one(x) * other(x) / 8e6 / (1 + (tip - 1) * x / 4) ** power, 0, 4, points=(1, 2.5, 3))[0]

    def unit(at):
        return lambda x: max(at - x, 0)

    def loads(x):
        return 2500 * max(3 - x, 0) ** 2 + 7000 * max(1 - x, 0)

    prop = work(loads, unit(4)) / work(unit(4), unit(4))
    sinks = work(lambda x: loads(x) - prop * unit(4)(x), unit(2.5))
    scope = worked(
        "beam(4 m, [clamp(0), roller(4 m)], [uniform_load(5 kN/m, end=3 m), point_load(7 kN, 1 m)], "
        f"8000 kN m^2 * (1 + ({tip} - 1) x/(4 m))^{power}, tapers_with=x)"
    )
    assert scope.value("reaction(it, 4 m)") == pytest.approx(prop, rel=2e-4)
    assert scope.value("deflection(it, 2.5 m)") == pytest.approx(sinks, rel=2e-4)
    assert scope.value("at(deflection(it, x), x, 2.5 m)") == pytest.approx(sinks, rel=2e-4)
    largest = max(scope.value(f"deflection(it, {n / 10} m)") for n in range(10, 39))
    assert scope.value("largest_deflection(it)") == pytest.approx(largest, rel=5e-3)


STEPPED = "beam(2 L, [clamp(0), roller(2 L)], [point_load(W, L)], EI=[2 EI, EI], changes_at=L)"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("deflection(beam(2 L, clamp(0), point_load(W, 2 L), [2 EI, EI], changes_at=L), 2 L)", "3 W L^3/(2 EI)"),
        # The unpropped tip sinks 5WL³/12EI, and a unit force there lifts it 3L³/2EI.
        (f"reaction({STEPPED}, 2 L)", "5 W/18"),
        (f"influence_reaction({STEPPED}, 2 L, L)", "5/18"),
        ("entry(eigenvalues([[2 k, -k], [-k, k]], [M, M]), 1)", "(3 - sqrt(5)) k/(2 M)"),
        ("entry(eigenvector([[2 k, -k], [-k, k]], 2, [M, M]), 2)", "(1 - sqrt(5))/2"),
        ("entry(eigenvalues([[2 k, -k, 0], [-k, 2 k, -k], [0, -k, k]], [M, M, M]), 1)", "4 sin(pi/14)^2 k/M"),
        ("entry(eigenvector([[2 k, -k, 0], [-k, 2 k, -k], [0, -k, k]], 1, [M, M, M]), 2)", "2 cos(pi/7)"),
        ("entry(eigenvector([[2, -1, 0], [-1, 2, -1], [0, -1, 2]], 2), 3)", "-1"),
        ("entry(simultaneous([R + W = 10 kN, R 4 m = W 1 m], [R, W]), 2)", "8 kN"),
        ("entry(simultaneous([R = k x, R + 2 k x = W], [x, R]), 1)", "W/(3 k)"),
        ("plane_stress(W/L^2, 0, W/L^2).tresca", "sqrt(5) W/L^2"),
        ("interpolate(0.25, [1, 0.5, 0], [3 L, 2 L, 0])", "L"),
        ("plastic_modulus(circle(L))", "L^3/6"),
    ],
)
def test_a_result_in_symbols_is_the_one_found_by_hand(formula, expected):
    scope = worked(formula)
    assert scope.value("it") == pytest.approx(scope.value(expected), rel=1e-9)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("beam(L, clamp(0), EI=[EI, EI])", "one more value than"),
        ("beam(L, clamp(0), EI=[EI, EI], changes_at=L)", "between the ends"),
        ("deflection(beam(L, clamp(0), point_load(W, L), EI (1 + x/L)), x)", "needs tapers_with=x"),
        ("beam(L, clamp(0), EI=EI (1 + x/L), tapers_with=x)", "no symbol but x"),
        ("beam(2 m, clamp(0), point_load(W, 1 m), 9 N m^2 * (1 + x/(1 m)), tapers_with=x)", "in numbers"),
        ("beam(2 m, clamp(0), EI=9 N m^2 * (1 - x/(1 m)), tapers_with=x)", "greater than zero all along"),
        ("beam(2 m, clamp(0), EI=9 N m^2 * (1.01 - x/(2 m))^4, tapers_with=x)", "too sharply"),
        ("simultaneous([R = W, 2 R = 2 W], [R, W])", "no single solution"),
        ("simultaneous([R^2 = W R, R = 2 W], [R, W])", "must be linear"),
        ("simultaneous([R = W], [R, W])", "one equation for each"),
        ("eigenvalues([[0, 1], [-1, 0]])", "not all real"),
        ("eigenvector([[1, 0], [0, 1]])", "repeated"),
        ("interpolate(3, [1, 2], [1, 2])", "outside the table"),
        ("interpolate(1, [1, 2, 1], [1, 2, 3])", "must rise"),
        ('lightest_section("UC", Z_major=1 m^3)', "no UC section is adequate"),
        ("stress_from_strains(1, 1, 1, 200 GPa, 0.6)", "Poisson"),
    ],
)
def test_what_makes_no_sense_is_refused_with_its_cause(formula, cause):
    with pytest.raises(WorkingError, match=cause):
        worked(formula).value("it")


def test_modes_agree_with_scipy():
    root, masses = np.random.default_rng(1).normal(size=(5, 5)), (1.0, 4.0, 2.0, 9.0, 3.0)
    stiffness = tuple(map(tuple, (root @ root.T).tolist()))
    values, vectors = scipy.linalg.eigh(stiffness, np.diag(masses))
    assert eigenvalues(stiffness, masses) == pytest.approx(values)
    assert eigenvector(stiffness, 3, masses) == pytest.approx(vectors[:, 2] / vectors[0, 2])


@pytest.mark.parametrize(("x", "y", "xy"), [(80, 20, 30), (-80, -20, 10), (-30, 70, -45), (10, 50, 0), (0, 0, 9)])
def test_plane_stress_agrees_with_the_tensor_in_three_dimensions(x, y, xy):
    stress, tensor = stresses.plane_stress(x, y, xy), np.array([[x, xy, 0], [xy, y, 0], [0, 0, 0]])
    principal, deviator = np.linalg.eigvalsh(tensor), tensor - np.eye(3) * (x + y) / 3
    assert (stress.sigma_2, stress.sigma_1) == pytest.approx(np.linalg.eigvalsh(tensor[:2, :2]))
    assert (stress.tresca, stress.von_mises) == pytest.approx((np.ptp(principal), math.sqrt(1.5 * (deviator**2).sum())))
    assert stresses.stress_on_axes(stress, stress.angle).sigma_x == pytest.approx(stress.sigma_1)
    one, other = np.array([[math.cos(0.4), math.sin(0.4), 0], [-math.sin(0.4), math.cos(0.4), 0]])
    assert stresses.stress_on_axes(stress, 0.4).tau_xy == pytest.approx(one @ tensor @ other)
    strain = (1.3 * tensor - 0.3 * (x + y) * np.eye(3)) / 200
    assert stresses.direct_strain(stress, 200, 0.3, 0.4) == pytest.approx(one @ strain @ one)
    back = stresses.stress_from_strains(strain[0, 0], strain[1, 1], 2 * strain[0, 1], 200, 0.3)
    assert (back.sigma_x, back.sigma_y, back.tau_xy) == pytest.approx((x, y, xy))


def test_the_plastic_modulus_of_a_tee_is_taken_about_the_axis_that_halves_it():
    tee = sections.built_up((sections.rectangle(100.0, 20.0, (0, 90.0)), sections.rectangle(10.0, 80.0, (0, 40.0))))
    # The axis is 14 down: 1400 × 7 + 600 × 3 + 800 × 46.
    assert sections.plastic_modulus(tee) == pytest.approx(48_400)


def test_the_plastic_modulus_of_a_rolled_beam_agrees_with_sectionproperties():
    row = steel_section("UB", "356x171x67")
    sizes = (1000 * size for size in (row.depth, row.width, row.flange, row.web, row.root_radius))
    section = Section(meshed_i_section(*sizes, 24).create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties(), section.calculate_plastic_properties()
    assert sections.plastic_modulus(row) * 1e9 == pytest.approx(section.get_s()[0], rel=1e-3)


def test_every_w_shape_has_the_properties_that_its_dimensions_give():
    """Integrated strip by strip. The dimensions have three figures, so the properties can differ by 1% or 2%."""
    for row in TABLES["W"].rows:
        top, under, root = row.depth / 2, row.depth / 2 - row.flange, row.root_radius
        edges = np.concatenate([np.linspace(*ends, 200) for ends in pairwise([0, under - root, under, top])])
        y, dy = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        fillet = root - np.sqrt(root**2 - np.clip(y - under + root, 0, root) ** 2)
        width = np.where(y > under, row.width, row.web + 2 * fillet)
        A, major, minor, plastic = (2 * each @ dy for each in (width, width * y**2, width**3 / 12, width * y))
        worked_out = (
            A,
            major,
            minor,
            plastic,
            major / top,
            2 * minor / row.width,
            (major / A) ** 0.5,
            (minor / A) ** 0.5,
        )
        given = row.A, row.I_major, row.I_minor, row.plastic, row.Z_major, row.Z_minor, row.r_major, row.r_minor
        assert (*given, row.mass) == pytest.approx((*worked_out, 7850 * A), rel=0.02), row.designation


def test_the_lightest_section_is_adequate_and_no_lighter_one_is():
    for table, needed in (("UB", 900e-6), ("W", 60 * INCH**3), ("CHS", 150e-6)):
        best = lightest_section(table, Z_major=needed, deepest=0.41)
        assert best.Z_major >= needed
        assert best.depth <= 0.41
        assert all(row.Z_major < needed or row.depth > 0.41 for row in TABLES[table].rows if row.mass < best.mass)


DESIGN = """
    parameters: {M: 66 kip ft, allowed: 24 ksi}
    statement: Carry {M} at {allowed}.
    working: {shape: 'lightest_section("W", Z_major=M/allowed)', stress: M/shape.Z_major}
    parts: {shape: {ask: Choose., table: W}, stress: {ask: Find the stress., unit: ksi}}
"""


@pytest.mark.parametrize(
    ("shape", "stress", "marks"),
    [("W16x26", "20.6 ksi", [1, 1]), ("w 12 × 26", "23.7 ksi", [1, 1]), ("W14x30", "18.9 ksi", [0, 1])],
)
def test_any_adequate_section_of_the_least_weight_is_right_and_is_followed_through(shape, stress, marks):
    marked = question(DESIGN).variant().mark({"shape": shape, "stress": stress})
    assert [part.marks for part in marked.parts.values()] == marks


def test_a_table_to_design_from_gives_weights_and_moduli_in_its_own_units():
    variant = question(DESIGN).variant()
    table = set_paper(variant).parts[0].settings["table"]
    row = dict(zip(table["headings"], next(row for row in table["rows"] if row[0] == "W12x26"), strict=True))
    assert (row["Mass (lbm/ft)"], row["Elastic modulus (in³)"], variant.answer("shape")) == ("26", "33.4", "W16x26")
