import math
import random

import pytest
import shapely
import sympy
from sectionproperties.analysis import Section as MeshedSection
from sectionproperties.pre import Geometry
from sympy import pi, sqrt

from problems.errors import WorkingError
from problems.library.mechanics.areas import principal_axes
from problems.library.mechanics.sections import (
    built_up,
    circle,
    first_moment,
    i_section,
    polygon,
    rectangle,
    regular_polygon,
    shifted,
    transformed,
    tube,
    turned,
    width_at,
    with_holes,
)
from problems.library.mechanics.thin_walls import thin_walled, wall
from problems.library.own_expressions import Unknown

b, d, t, y = Unknown("b"), Unknown("d", 2.0), Unknown("t", 0.1), Unknown("y", 0.3)


def meshed(shape, size=0):
    section = MeshedSection(Geometry(shape).create_mesh(mesh_sizes=size))
    section.calculate_geometric_properties()
    return section


def star(draw, least, most):
    angles = [math.tau * (corner + draw.uniform(0, 0.8)) / 9 for corner in range(9)]
    radii = [draw.uniform(least, most) for _ in angles]
    return tuple((40 + r * math.cos(angle), -70 + r * math.sin(angle)) for r, angle in zip(radii, angles, strict=True))


@pytest.mark.parametrize("seed", range(10))
def test_a_random_polygon_with_a_hole_agrees_with_sectionproperties(seed):
    draw = random.Random(seed)
    outer, inner = star(draw, 5, 12), star(draw, 1, 3)
    ours, shape = with_holes(polygon(outer[::-1]), polygon(inner)), shapely.Polygon(outer, [inner])
    theirs = meshed(shape)
    assert (ours.A, ours.xbar, ours.ybar) == pytest.approx((theirs.get_area(), *theirs.get_c()))
    assert (ours.Ixx, ours.Iyy, ours.Ixy, ours.I1, ours.I2) == pytest.approx((*theirs.get_ic(), *theirs.get_ip()))
    assert math.sin(ours.angle - math.radians(theirs.get_phi())) == pytest.approx(0, abs=1e-6)
    assert (ours.left, ours.bottom, ours.right, ours.top) == pytest.approx(shape.bounds)
    level = draw.uniform(-73, -67)
    above = shape & shapely.box(0, level, 100, 0)
    assert first_moment(ours, level) == pytest.approx(above.area * (above.centroid.y - shape.centroid.y))
    assert width_at(ours, level) == pytest.approx((shape & shapely.LineString([(0, level), (100, level)])).length)


def test_an_off_centre_round_hole_agrees_with_shapely():
    ours = with_holes(rectangle(4.0, 6.0), circle(2.0, (0.5, 1.0)))
    shape = shapely.box(-2, -3, 2, 3) - shapely.Point(0.5, 1).buffer(1, quad_segs=500)
    for level in (-1.0, 0.4, 1.7, 2.5):
        above = shape & shapely.box(-9, level, 9, 9)
        assert first_moment(ours, level) == pytest.approx(above.area * (above.centroid.y - shape.centroid.y), rel=1e-5)
    assert ours.Ixy == pytest.approx(-0.5 * math.pi * 24 / (24 - math.pi))


def test_standard_shapes_come_out_exactly():
    assert (rectangle(b, d).Ixx, rectangle(b, d).top) == (b * d**3 / 12, d / 2)
    assert polygon(((0, 0), (b, 0), (0, d))).Ixy == -(b**2) * d**2 / 72
    assert regular_polygon(6, b).Ixx == 5 * sqrt(3) * b**4 / 16
    assert sympy.expand(regular_polygon(8, b).Ixx - (11 + 8 * sqrt(2)) * b**4 / 12) == 0
    assert (circle(d).Ixx, first_moment(circle(d), 0)) == (pi * d**4 / 64, d**3 / 12)
    assert sympy.expand(tube(d, t).Ixx - pi * (d**4 - (d - 2 * t) ** 4) / 64) == 0
    assert sympy.expand(i_section(d, b, t, t).Ixx - (b * d**3 - (b - t) * (d - 2 * t) ** 3) / 12) == 0
    assert sympy.expand(first_moment(rectangle(b, d), y) - b * (d**2 / 4 - y**2) / 2) == 0


def test_a_pentagon_of_symbolic_side_is_given_in_decimals_with_true_zeros():
    pentagon = regular_polygon(5, b)
    assert float(pentagon.A / b**2) == pytest.approx(math.sqrt(25 + 10 * math.sqrt(5)) / 4)
    assert (pentagon.ybar, pentagon.Ixy, pentagon.angle) == (0, 0, 0)


def test_the_box_beam_and_the_sandwich_of_the_examples_paper():
    box = with_holes(rectangle(0.3, 0.4), rectangle(0.2, 0.3))
    assert box.Ixx == pytest.approx(115_000e-8)
    assert 20e3 * first_moment(box, 0.15) / box.Ixx == pytest.approx(456.5e2, rel=1e-4)
    assert [width_at(box, level) for level in (-0.2, 0, 0.15, 0.2, 0.3)] == pytest.approx([0.3, 0.1, 0.1, 0.3, 0])
    skins = [rectangle(0.07, 0.006, (0, level)) for level in (-0.053, 0.053)]
    sandwich = built_up((transformed(rectangle(0.07, 0.1), 9 / 70), *skins))
    assert sandwich.Ixx == pytest.approx(311.2e-8, rel=1e-4)
    assert 1500 * first_moment(sandwich, 0.05) / (sandwich.Ixx * width_at(sandwich, 0)) == pytest.approx(0.1533e6, 2e-4)


def test_a_hole_takes_away_the_material_that_it_is_cut_in():
    assert with_holes(transformed(rectangle(b, d), 3), rectangle(t, t)).A.expand() == 3 * b * d - 3 * t**2


def test_a_strip_cut_from_one_side_moves_the_edge():
    assert with_holes(rectangle(2.0, 4.0), rectangle(2.0, 1.0, (0, 1.5))).top == pytest.approx(1)


def test_turning_and_shifting_keep_the_principal_values():
    moved = shifted(turned(rectangle(0.01, 0.02), 0.4), (300.0, -500.0))
    assert (moved.I1, moved.I2, moved.angle) == pytest.approx((8e-8 / 12, 2e-8 / 12, 0.4), rel=1e-9, abs=0)
    assert turned(rectangle(b, 2 * b), pi / 6).angle == pi / 6
    assert (turned(rectangle(1.0, 2.0), math.pi / 2).Ixy, rectangle(2.0, 1.0).angle) == (0, math.pi / 2)


def test_the_principal_axes_of_the_scanned_section():
    axes = principal_axes(148.6e-6, 58.6e-6, 78.4e-6)
    assert (axes.I1, axes.I2, math.degrees(axes.angle)) == pytest.approx((194.0e-6, 13.20e-6, -30.07), rel=5e-4)


def test_the_unequal_channel_of_the_examination_paper():
    channel = thin_walled(wall(((3 * b, 0), (0, 0), (0, 4 * b), (2 * b, 4 * b)), t))
    assert (channel.J, channel.xbar, channel.ybar) == (3 * b * t**3, 13 * b / 18, 16 * b / 9)
    assert (channel.Ixx, channel.Iyy, channel.Ixy) == (224 * b**3 * t / 9, 251 * b**3 * t / 36, -32 * b**3 * t / 9)
    found = [channel.I1 / (b**3 * t), channel.I2 / (b**3 * t), channel.x_shear / b, channel.y_shear / b]
    assert [float(value) for value in found] == pytest.approx([25.57, 6.292, -0.878, 1.149], rel=6e-4)


def test_textbook_shear_centres_and_warping_constants():
    channel = thin_walled(wall(((b, 0), (0, 0), (0, d), (b, d)), t))
    assert (channel.x_shear, channel.y_shear) == (-3 * b**2 / (6 * b + d), d / 2)
    flanges = [wall(((-b / 2, level), (b / 2, level)), t) for level in (0, d)]
    assert thin_walled((*flanges, wall(((0, 0), (0, d)), t / 2))).Cw == t * b**3 * d**2 / 24
    angle = thin_walled(wall(((b, d), (0, 0), (b, -b)), t))
    assert (angle.x_shear, angle.y_shear, angle.Cw) == (0, 0, 0)
    strip = thin_walled(wall(((0, 0), (0.3, 0.4)), 0.01))
    assert (strip.x_shear, strip.y_shear) == pytest.approx((0.15, 0.2))


@pytest.mark.parametrize(
    "walls",
    [
        [([(30, 0), (0, 0), (0, 40), (20, 40), (20, 32)], 0.4)],
        [([(-10, 0), (25, 0)], 0.5), ([(0, 0), (0, 40)], 0.3), ([(-18, 40), (6, 40), (12, 31)], 0.4)],
    ],
    ids=["lipped", "branched"],
)
def test_a_thin_walled_section_agrees_with_a_warping_analysis(walls):
    ours = thin_walled(tuple(wall(tuple(points), thickness) for points, thickness in walls))
    strips = [
        shapely.LineString(points).buffer(thick / 2, cap_style="flat", join_style="mitre") for points, thick in walls
    ]
    theirs = meshed(shapely.union_all(strips), size=0.2)
    theirs.calculate_warping_properties()
    assert (ours.Ixx, ours.Iyy, ours.Ixy) == pytest.approx(theirs.get_ic(), rel=0.01)
    assert (ours.x_shear, ours.y_shear) == pytest.approx(theirs.get_sc(), abs=0.05)
    assert (ours.J, ours.Cw) == pytest.approx((theirs.get_j(), theirs.get_gamma()), rel=0.02)


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: polygon(((0, 0), (1, 1), (1, 0), (0, 1))), "crosses itself"),
        (lambda: polygon(((0, 0), (1, 1), (3, 3), (3, -1), (1, 1), (0, 2))), "crosses itself"),
        (lambda: polygon(((0, 0), (1, 1), (2, 2))), "no area"),
        (lambda: polygon(((0, 0), (1, 1), (0, 0))), "three different corners"),
        (lambda: polygon((0, 1, 2)), "must be a point"),
        (lambda: rectangle(0.0, 1.0), "width must be greater than zero"),
        (lambda: regular_polygon(4.5, 1.0), "whole number of sides"),
        (lambda: tube(1.0, 0.5), "thinner than its radius"),
        (lambda: i_section(1.0, 1.0, 0.1, 0.5), "too thick"),
        (lambda: built_up((rectangle(2.0, 1.0), rectangle(1.0, 2.0))), "overlap"),
        (lambda: with_holes(rectangle(2.0, 2.0), circle(1.0, (0.6, 0))), "must lie inside"),
        (lambda: with_holes(rectangle(2.0, 2.0), rectangle(2.0, 2.0)), "leave nothing"),
        (lambda: with_holes(built_up((circle(1.0), transformed(tube(2.0, 0.5), 2))), circle(0.1)), "before joining"),
        (lambda: thin_walled(wall(((0, 0), (1, 0), (1, 1), (0, 0)), 0.1)), "must be open"),
        (lambda: thin_walled((wall(((0, 0), (1, 0)), 0.1), wall(((0, 1), (1, 1)), 0.1))), "not all joined"),
        (lambda: thin_walled((wall(((-1, 0), (1, 0)), 0.1), wall(((0, -1), (0, 1)), 0.1))), "walls cross"),
        (lambda: thin_walled(wall(((0, 0), (0, 0)), 0.1)), "same point twice"),
    ],
)
def test_a_section_that_makes_no_sense_is_refused_with_the_reason(work, message):
    with pytest.raises(WorkingError, match=message):
        work()
