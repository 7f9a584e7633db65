import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from problems import QuestionError, bank, parse_question
from problems.checking.checks import check_question
from problems.kinds import KINDS
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution

MANUAL = (Path(__file__).parents[3] / "docs" / "drawings.md").read_text(encoding="utf-8")
TRIANGLE, STRESS = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)


def marked(id, part, text, **others):
    return bank()[id].variant().mark({part: text, **others}).parts[part]


@pytest.mark.parametrize(("source", "text"), [(TRIANGLE, "(30, 20)"), (STRESS, "X (8, 4); Y (-2, -4)")], ids=["G", "O"])
def test_the_manuals_questions_pass_their_check_and_take_its_answers(source, text):
    question = parse_question(source)
    assert check_question(question) == ()
    assert question.variant().mark(dict.fromkeys(question.parts, text)).marks == 2
    assert "Placed on it" in work_solution(question.variant())[-1].figures[0]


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
        (STRESS, "[sx, sy, txy]", "sx", "three values"),
        (STRESS, "[sx, sy, txy]", "[0 sx, 0 sy, 0 txy]", "no circle"),
    ],
    ids=range(7),
)
def test_a_part_that_cannot_be_set_tells_its_author_why(source, old, new, cause):
    try:
        problems = check_question(parse_question(source.replace(old, new)))
    except QuestionError as error:
        problems = error.problems
    assert cause in problems[0].message
