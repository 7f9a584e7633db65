"""The drawn shapes are written out here by hand, and are not the questions' own formulas."""

import random
import re
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from problems import parse_question
from problems.checking.checks import check_source
from problems.rendering.solution import work_solution
from tests.graders.kinds.drawn_cases import shape_case
from tests.graders.kinds.drawn_trials import RIGHT, TRIALS, rate, trials

MANUAL = (Path(__file__).parents[3] / "docs" / "shapes.md").read_text(encoding="utf-8")
PORTAL, STRUTS = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)
S = np.linspace(0, 1, 25)
BOW, SWAY = 4 * S * (1 - S), 6 * (4 * S - S**3)
WAVE = np.sin(2 * np.pi * S)


def upright(offsets, x=0):
    return " ".join(f"{x + across:.1f},{100 * up:.1f}" for across, up in zip(offsets, S, strict=True))


def level(offsets, x=0):
    return " ".join(f"{x + 100 * across:.1f},{100 + up:.1f}" for across, up in zip(S, offsets, strict=True))


def portal(columns, beam):
    return f"{upright(columns)}; {upright(columns, 100)}; {level(beam, columns[-1])}"


@pytest.mark.parametrize("source", [PORTAL, STRUTS], ids=["portal", "struts"])
def test_the_manuals_questions_pass_their_check_and_their_solutions_are_drawn(source):
    assert check_source(source) == ()
    (step,) = work_solution(parse_question(source).variant())
    assert re.search("Lines are drawn|Heights at", ElementTree.fromstring(step.figures[0]).get("aria-label"))


def test_the_solution_marks_contraflexure_at_the_quarter_points_of_a_clamped_strut():
    (step,) = work_solution(shape_case("clamped"))
    picture = ElementTree.fromstring(step.figures[0])
    line = [float(y) for y in re.findall(r",(-?[\d.]+)", picture[1][0].get("d"))]
    shares = [(float(each.get("cy")) - line[0]) / (line[-1] - line[0]) for each in picture[1][1:]]
    assert shares == pytest.approx([0.25, 0.75], abs=0.01)


@pytest.mark.parametrize(
    ("case", "text", "words", "share"),
    [
        ("flagpole", upright(20 * S**2), "Correct", 1),
        ("flagpole", upright(-8 * S**3), "Correct", 1),
        ("flagpole", upright(20 * S), "has turned at A", 0),
        ("flagpole", upright(15 * BOW), "old place at B", 0),
        ("sway", upright(10 + 10 * np.tanh(5 * S - 2.5)), "Correct", 1),
        ("sway", upright(20 * S**2), "has turned at B", 0.5),
        ("clamped", upright(16 * BOW**2), "Correct", 1),
        ("clamped", upright(56 * BOW**2 * (1 - 2 * S)), "more waves", 0),
        (
            "built-in beam",
            " ".join(f"{100 * x:.0f},{14 * y**2:.1f}" for x, y in zip(S, BOW, strict=True)),
            "opposite way",
            0.5,
        ),
        (
            "built-in beam",
            " ".join(f"{100 * x:.0f},{-14 * y:.1f}" for x, y in zip(S, BOW, strict=True)),
            "has turned at A",
            0,
        ),
        ("braced", upright(10 * abs(WAVE)), "kink at M", 0.5),
        ("braced", upright(15 * BOW), "left the support at M", 0),
        ("braced column", f"{upright(13 * BOW, 100)}; {level(-9 * BOW)}", "Correct", 1),
        ("braced column", f"{upright(13 * BOW, 100)}; {level(9 * BOW)}", "members has changed at B", 0.5),
        ("braced column", upright(13 * BOW, 100), "Nothing is drawn between A and B", 0.5),
        ("pinned portal", portal(SWAY, -5 * WAVE), "Correct", 1),
        ("pinned portal", portal(SWAY, 5 * WAVE), "members has changed at B", 0.5),
        ("pinned portal", portal(-SWAY, 3 * WAVE), "opposite way", 0.5),
        ("pinned portal", portal(18 * S, 0 * S), "straight line between A and B", 0),
        ("flagpole", upright(2 * S**2), "too slight", 0),
        ("flagpole", "0,0 1,20 5,50", "unfinished between A and B", 0),
        ("flagpole", f"{upright(20 * S**2)}; {upright(-20 * S**2)}", "more than one line", 0),
    ],
    ids=range(22),
)
def test_a_shape_is_marked_on_its_features(case, text, words, share):
    mark = shape_case(case).mark({"it": text}).parts["it"]
    assert words in mark.comment
    assert mark.marks == share * mark.out_of
    assert bool(mark.spots) == (mark.verdict == "incorrect" and words != "opposite way")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("-x (L - x)", "x (L - x)", "different angles at B"),
        ("at: [0, 0], support: pin", "at: [0, 0], support: clamp", "rotates at A"),
        (", x^3 - 4 L^2 x]", "]", "one formula for each of the 3 members"),
        ("[[A, B], [B, C], [D, C]]", "[[A, B], [B, C]]", "D must be one of the joints, and on a member"),
    ],
)
def test_a_shape_that_its_structure_could_not_take_is_reported(old, new, words):
    assert words in str(check_source(PORTAL.replace(old, new)))


CURVES = {
    "yield": "0,60 100,60",
    "Euler": "30,100 36,72 45,48 60,28 80,17 100,12",
    "Perry": "0,60 15,55 30,44 45,30 60,20 80,13 100,9",
}


@pytest.mark.parametrize(
    ("changed", "words", "marks"),
    [
        ({}, "Correct", 3),
        ({"Euler": "34,80 45,48 60,28 80,17 92,14"}, "Correct", 3),
        ({"Perry": "0,60 20,57 40,50 55,36 75,29 100,27"}, "Perry is above that for Euler", 2),
        ({"Perry": "0,60 39,59 45,47 60,27 80,16 100,11"}, "passes through the place where", 2),
        ({"Perry": "0,40 20,37 45,24 60,17 80,12 100,9"}, "apart from that for yield at 0", 2),
        ({"Euler": "0,80 20,70 45,42 60,28 100,12"}, "Euler reaches a finite value at 0", 2),
        ({"yield": "0,60 100,35"}, "yield rises or falls", 2),
        ({"Euler": "", "Perry": ""}, "Nothing is drawn for Euler. Nothing is drawn for Perry.", 1),
    ],
)
def test_several_curves_are_marked_alone_and_against_each_other(changed, words, marks):
    text = " | ".join(f"{name}: {line}" for name, line in (CURVES | changed).items() if line)
    mark = parse_question(STRUTS).variant().mark({"curves": text}).parts["curves"]
    assert (mark.marks, len(mark.spots)) == (marks, marks == 2)
    assert words in mark.comment


@pytest.mark.parametrize("source", [PORTAL, STRUTS], ids=["portal", "struts"])
def test_mangled_drawings_get_a_verdict(source):
    variant, chance = parse_question(source).variant(), random.Random(1)
    ((part, right),) = variant.answers().items()
    scraps = [*";:|,-\x00", " 0,0 0,0 ", " 100,100 ", " 99,-99 ", "1e999", "9" * 400, "; 5,5;", right]
    texts = ["0,0", "0,0 0,0", ";", "yield: 0,100 100,100", "yield: 5,5 5,9", "0,0 100,100 " * 600, "1,1 " * 10**5]
    for _ in range(40):
        at = chance.randint(0, len(right))
        texts.append(right[:at] + chance.choice(scraps) + right[at + chance.choice((0, 9, 300)) :])
    with warnings.catch_warnings(action="error"):
        assert all(variant.mark({part: text}).parts[part].comment for text in texts)


@pytest.mark.parametrize("kind", TRIALS)
def test_a_shaky_hand_is_marked_rightly(kind):
    found = trials(kind, seed=1, right=4, wrong=1)
    assert rate(found, lambda _, sort: sort == RIGHT) >= 0.9
    assert rate(found, lambda _, sort: sort != RIGHT) >= 0.9
