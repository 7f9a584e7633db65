import json
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from problems import QuestionError, bank, parse_question
from problems.checking.checks import check_question
from problems.kinds import KINDS
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution

MANUAL = (Path(__file__).parents[3] / "docs" / "drawings.md").read_text(encoding="utf-8")
TRIANGLE, STRESS = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)
SKETCHES = (Path(__file__).parents[3] / "docs" / "sketches.md").read_text(encoding="utf-8")
GRAPH = re.findall(r"```yaml\n(.*?)```", SKETCHES, re.DOTALL)[1]
Y = np.linspace(-1, 1, 81)
CUBIC, STRAIGHT = Y - Y**3, np.where(3 * Y**2 < 1, 2 * Y / 3, Y - Y**3)


def plotted(heights):
    return " ".join(
        f"{50 + 50 * y:.2f},{70 * up / np.abs(heights).max():.1f}" for y, up in zip(Y, heights, strict=True)
    )


def marked(id, part, text, **others):
    return bank()[id].variant().mark({part: text, **others}).parts[part]


@pytest.mark.parametrize(
    ("source", "text"),
    [(TRIANGLE, "(30, 20)"), (STRESS, "X (8, 4); Y (-2, -4)"), (GRAPH, plotted(CUBIC))],
    ids=range(3),
)
def test_the_manuals_questions_pass_their_check_and_take_its_answers(source, text):
    question = parse_question(source)
    assert check_question(question) == ()
    assert question.variant().mark(dict.fromkeys(question.parts, text)).marks == 2
    assert re.search("Placed on it|Heights of", work_solution(question.variant())[-1].figures[0])


# The paper's shear centre is at (-0.878b, 1.149b), and its centroid at (0.72b, 1.78b).
@pytest.mark.parametrize(
    ("text", "marks", "words"),
    [
        ("(-0.5, 1.4)", 2, "Correct"),
        ("(-2, 1)", 1, "rightly to the left of the web and below the centroid"),
        ("(0.7, 1.2)", 0, "to the right of the web;"),
        ("(-0.9, 2)", 0, "above the centroid;"),
        ("(-3, -1)", 0, "too far"),
    ],
)
def test_the_shear_centre_is_judged_by_eye(text, marks, words):
    mark = marked("thin-walled-channel", "shear_centre_estimate", text)
    assert (mark.marks, words in mark.comment, bool(mark.spots)) == (marks, True, marks < 2)


def test_a_point_follows_through_from_the_students_own_coordinates():
    own = {"x_shear": "-2b", "y_shear": "0.3b"}
    assert marked("thin-walled-channel", "shear_centre_estimate", "(-2, 0.4)", **own).verdict == "follow_through"


# The paper has Ixx = 148.6, Iyy = 58.6 and Ixy = 78.4, in 10⁶ mm⁴.
@pytest.mark.parametrize(
    ("text", "marks", "words"),
    [
        ("X (7.4, 3.9); Y (2.9, -3.9)", 2, "Correct"),
        ("X (3.7, -2); Y (1.5, 2)", 2, "Correct"),
        ("X (7.4, 3.9); Y (2.9, 3.9)", 1, "off the axis"),
        ("X (2.9, 3.9); Y (7.4, -3.9)", 1, "changed places"),
        ("X (7.4, 1); Y (2.9, -1)", 0, "heights"),
        ("X (2, 4); Y (10, 5)", 0, "off the axis"),
    ],
)
def test_mohrs_circle_is_marked_on_its_features(text, marks, words):
    mark = marked("principal-axes", "mohr", text)
    assert (mark.marks, words in f"{mark.comment} {mark.suggestion}") == (marks, True)


def test_mohrs_circle_follows_the_students_own_second_moments_however_large():
    own = {"Ixx": "5.649e9 mm^4", "Iyy": "2.503e9 mm^4", "Ixy": "1.2e9 mm^4"}
    assert marked("principal-axes", "mohr", "X (9.4, 2); Y (4.2, -2)", **own).verdict == "follow_through"
    assert "changed places" in marked("principal-axes", "mohr", "X (4.2, 2); Y (9.4, -2)", **own).suggestion


@pytest.mark.parametrize(
    ("part", "heights", "words"),
    [
        ("P_curve", Y**2 - 1, "Correct"),
        ("P_curve", np.abs(Y) - 1, "straight line between −H and 0"),
        ("V_curve", CUBIC, "Correct"),
        ("V_curve", np.sin(np.pi * Y), "Correct"),
        ("V_curve", np.abs(CUBIC), "sign is wrong between −H and 0"),
        ("V_curve", Y * (1 - np.abs(Y)) ** 3, "place of the peak"),
        ("V_buckled", STRAIGHT, "Correct"),
        ("V_buckled", CUBIC, "curve between"),
    ],
    ids=range(8),
)
def test_the_graphs_of_the_arch_are_marked_on_their_features(part, heights, words):
    mark = marked("shallow-arch", part, plotted(heights))
    assert words in mark.comment and "beam" not in mark.comment
    assert (mark.marks == 2) == (words == "Correct")


def test_the_right_half_of_a_graph_is_not_charged_for_the_kink_where_the_wrong_half_meets_it():
    assert marked("shallow-arch", "V_curve", plotted(np.abs(CUBIC))).marks == 0.5


def test_a_graph_of_the_students_own_formula_follows_through():
    own = {"P": "E b^2 (y - H) H / L^2"}
    assert marked("shallow-arch", "P_curve", plotted(Y - 1), **own).verdict == "follow_through"
    assert marked("shallow-arch", "P_curve", plotted(Y - 1)).verdict == "incorrect"


def test_the_grid_is_the_same_whatever_the_answer():
    variants = (bank()["principal-axes"].variant(label).including(["mohr"]) for label in ("paper", 1))
    one, other = (set_paper(variant).parts[-1].settings for variant in variants)
    assert one == other


@pytest.mark.parametrize("label", range(1, 11))
def test_every_channels_shear_centre_is_within_its_frame(label):
    variant, part = bank()["thin-walled-channel"].variant(label), "shear_centre_estimate"
    assert variant.mark({part: variant.answer(part)}).parts[part].marks == 2


def test_a_stored_figure_shows_the_point_and_its_ring_where_they_were_placed():
    settings = json.loads(json.dumps(set_paper(parse_question(TRIANGLE).variant()).parts[0].settings))
    svg = ElementTree.fromstring(KINDS["point"].ringed(settings, "(90, 0)", [(90, 0)]))
    corner = svg.find(".//{*}path").get("d").split()[1]
    places = [(float(each.get("cx")), float(each.get("cy"))) for each in svg.findall(".//{*}circle")]
    assert places == [pytest.approx(tuple(map(float, corner.split(","))), abs=0.11)] * 2
    assert KINDS["point"].shown(settings, '"><script>') == KINDS["point"].shown(settings, "")


@pytest.mark.parametrize(
    ("text", "where", "spot"),
    [("0,-20 50,-20 50,30 100,0", "at C", (100, 0)), ("0,20 50,20 50,70 100,-50", "between A and B", (25, 20))],
)
def test_a_sketch_is_ringed_at_the_fault_that_its_comment_names(text, where, spot):
    mark = marked("influence-sketches", "shear", text)
    assert (where in mark.comment, mark.spots) == (True, (spot,))


@pytest.mark.parametrize(
    ("source", "old", "new", "cause"),
    [
        (TRIANGLE, "[b/3, h/3]", "[b/3, h/3, h]", "a point, as [x, y]"),
        (TRIANGLE, "[b/3, h/3]", "[3 b, h/3]", "would not get the marks"),
        (TRIANGLE, "unit: 1 mm", "unit: 1 m", "choose another unit"),
        (TRIANGLE, "x: b/2", "x: b/2, y: 0", "either x or y"),
        (TRIANGLE, "        draw:", "        view: oblique\n        draw:", "a flat figure"),
        (GRAPH, "at: 0,", "at: 2 H,", "H must lie beyond 0"),
        (GRAPH, "k (H^2 y - y^3)\n", "k H^2 max(y, H/3)\n", "add a tick there"),
        (STRESS, "[sx, sy, txy]", "sx", "three values"),
        (STRESS, "[sx, sy, txy]", "[0 sx, 0 sy, 0 txy]", "no circle"),
    ],
    ids=range(9),
)
def test_a_part_that_cannot_be_set_tells_its_author_why(source, old, new, cause):
    try:
        problems = check_question(parse_question(source.replace(old, new)))
    except QuestionError as error:
        problems = error.problems
    assert cause in problems[0].message
