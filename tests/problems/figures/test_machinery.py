import numpy as np
import pytest

from problems.figures import figure_faults
from problems.figures.machinery import rope_line
from problems.figures.stage import Stage
from tests.problems.figures.figure_scopes import figure_of, scope_with
from tests.problems.figures.test_figures import drawn, lines


def test_a_spring_reaches_its_ends_and_zigzags_between_them():
    (coil,) = lines(drawn("draw: [{spring: [0, [3, 4]]}]"))
    assert coil[-1] - coil[0] == pytest.approx([150, 200], abs=0.1)
    offsets = (coil[2:-2] - coil[0]) @ [-0.8, 0.6]
    assert offsets == pytest.approx([6, -6] * (len(offsets) // 2), abs=0.1)


def test_a_dampers_piston_is_inside_its_pot_and_does_not_touch_it():
    lead, pot, piston, rod = lines(drawn("draw: [{damper: [0, 1]}]"))
    assert (lead[0, 0], rod[-1, 0]) == (0, 320)
    assert (pot.min(axis=0) < piston.min(axis=0)).all() and (piston.max(axis=0) < pot.max(axis=0)).all()


@pytest.mark.parametrize(
    ("path", "length"),
    [
        ("[[-1, -3], 0, [1, -3]]", 6 + np.pi),
        ("[[1, -3], 0, [-1, -3]]", 6 + np.pi),
        ("[[-4, 1], 0, [1, -3]]", 7 + np.pi / 2),
        ("[[-1, -3], 0, [2, -5], [3, 0]]", 13 + 2 * np.pi),
        ("[[-3, -4], 0]", 5),
    ],
)
def test_a_rope_is_as_long_as_its_tangents_and_its_arcs(path, length):
    figure = figure_of(f"draw: [{{rope: {path}}}, {{pulley: 0, radius: 1}}, {{pulley: [2, -5], radius: 1}}]")
    line = rope_line(figure.draw[0], figure.draw, Stage(scope_with()))
    assert np.linalg.norm(np.diff(line, axis=0), axis=1).sum() == pytest.approx(length, rel=1e-3)


@pytest.mark.parametrize(
    ("items", "says"),
    [
        ("{spring: [0, 0]}", "item 2 of the figure (spring): its ends are too close"),
        ("{pulley: 0, radius: 1}, {rope: [0.5, 0, [0, 3]]}", "inside a pulley"),
    ],
)
def test_machinery_that_cannot_be_drawn_says_why(items, says):
    assert says in figure_faults(figure_of(f"draw: [{{member: [0, 4]}}, {items}]"), scope_with())[0]
