"""Expected reactions and equations are worked by hand."""

import json
import random
import re
import warnings
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest

from problems import QuestionError, parse_question
from problems.checking.checks import check_question
from problems.kinds import KINDS
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution

MANUAL = (Path(__file__).parents[3] / "docs" / "free-bodies.md").read_text(encoding="utf-8")
(BEAM,) = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)
SYMBOLS = {"W": "N", "w": "N/m", "L": {"unit": "m", "range": [2, 3]}, "a": {"unit": "m", "range": [0.5, 1]}}
SPAN = '[place("A", 0), place("C", L/2), place("B", L)], [held("A", "pin"), held("B", "roller")]'
BODIES = {
    "span": f'{SPAN}, force_at("C", W)',
    "triangle": f'{SPAN}, spread_over("A", "B", 0, last=w)',
    "cantilever": '[place("A", 0), place("C", a), place("B", L)], held("A", "clamp"), [force_at("B", W), '
    'couple_at("C", W L, "clockwise", "Q")]',
    "slope": '[place("A", 0), place("C", L/2), place("B", L)], [held("A", "pin"), held("B", "roller", 120 deg)], '
    'force_at("C", W)',
    "joint": '[place("A", 0), place("B", -3 L, 4 L), place("C", -3 L)], [held("B", "bar"), held("C", "bar")], '
    'force_at("A", W), [["B", "A", "C"]]',
    "strut": '[place("X", a, 0), place("T", 0, L)], [held("X", "cut", "up"), held("T", "roller", "right")], '
    'force_at("T", W)',
    "bracket": '[place("A", 0), place("C", L/2), place("B", L)], [held("A", "pin"), held("B", "cable", [-1, 1])], '
    'force_at("C", W)',
}
PIN, ROLLER, LOADS = (
    "force at A right: H; force at A up: V",
    "force at B up: R",
    "force at C 240: F; spread from A to B down: w",
)


@cache
def variant(name, equations="equilibrium(diagram)", **keys):
    if name == "beam":
        return parse_question(BEAM).variant()
    question = {
        "id": "body",
        "title": "A body",
        "statement": "A body.",
        "symbols": SYMBOLS,
        "working": {"diagram": f"free_body({BODIES.get(name, name)})", "equations": equations},
        "parts": {
            "diagram": {"ask": "Draw it.", "marks": 4, "free_body": keys},
            "equations": {"ask": "Go on.", "marks": 3},
        },
    }
    return parse_question(json.dumps(question)).variant()


def drawn(name, text, **keys):
    return variant(name, **keys).mark({"diagram": text}).parts["diagram"]


def test_the_manuals_question_passes_its_check():
    assert check_question(parse_question(BEAM)) == ()


@pytest.mark.parametrize("name", BODIES)
def test_the_model_answers_earn_full_marks_and_are_drawn_in_the_solution(name):
    assert variant(name).mark(variant(name).answers()).marks == 7
    diagram, equations = work_solution(variant(name))
    assert "Drawn on it: " in ElementTree.fromstring(diagram.figures[0]).get("aria-label")
    assert "Vertically" in equations.html


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("beam", f"force at A 45: X; force from A 135: Y; force at B down: R; {LOADS}"),
        (
            "beam",
            f"{PIN}; {ROLLER}; force at C left: F cos 60; force at C down: F sin 60; force at (50, 0) down: 18 kN",
        ),
        ("beam", f"{PIN}; {ROLLER}; force at C 245; spread from A to C down; spread from B to C down: 3 kN/m"),
        ("span", "force at A up: W/2; force at B up: W/2; force at C down: W"),
        ("span", "force at A up: R; force at B up: R; force at (51, 12) 266: W"),
        ("triangle", f"{PIN}; {ROLLER}; force at (67, 0) down: wL/2"),
        ("cantilever", "force at A down: V; couple at A clockwise: M; couple at C clockwise: Q; force at B up: -W"),
        ("slope", f"{PIN}; force at B 300: R; force at C down: W"),
        ("slope", f"{PIN}; force at B up: R cos 30; force at B left: R sin 30; force at C down: W"),
        ("joint", "force from A 127: T1; force at A right: T2; force from A down: W"),
        (
            "strut",
            "force at T down: W; force at T left: H; force at X up: W; force at X right: H; couple at X clockwise: M",
        ),
        ("bracket", "force at A 45: R; force from B 135: T; force at C down: W"),
    ],
)
def test_equivalent_diagrams_are_right(name, text):
    assert drawn(name, text).comment == "Correct."


@pytest.mark.parametrize(
    ("name", "text", "words", "marks", "ring"),
    [
        ("beam", f"{PIN}; {ROLLER}; {LOADS}; couple at A clockwise: M", "a couple at A, but the pin", 4, (0, 0)),
        ("beam", f"{PIN}; force at B right: R; {LOADS}", "R acts along the surface", 4, (100, 0)),
        ("beam", f"{PIN}; {ROLLER}; force at B left: S; {LOADS}", "S acts along the surface", 4, (100, 0)),
        ("beam", f"{PIN}; {LOADS}", "Nothing stands in for the roller at B", 4, (100, 0)),
        ("beam", f"force at A up: V; {ROLLER}; {LOADS}", "A force is missing at A", 4, (0, 0)),
        ("beam", f"{PIN}; {ROLLER}; spread from A to B down", "load at C has been left out", 4, (33.3, 0)),
        ("beam", f"{PIN}; {ROLLER}; {LOADS}; couple at C clockwise: M", "gives the couple M, at C", 4, (33.3, 0)),
        ("beam", f"{PIN}; {ROLLER}; {LOADS}; force at (50, 0) down: wL", "counted twice", 4, (50, 0)),
        ("beam", f"{PIN}; {ROLLER}; force at C 240; force at (50, 0) down: w", "not the size", 4.5, (50, 0)),
        ("beam", f"{PIN}; {ROLLER}; force at C 240; spread from A to C down", "does not cover", 4, (16.7, 0)),
        ("beam", f"{PIN}; force at B up: V; {LOADS}", "both called V", 4.5, (100, 0)),
        ("beam", f"{PIN}; force at B up; {LOADS}", "has no name", 4.5, (100, 0)),
        ("span", f"{PIN}; force at (88, 0) up: R; force at C down: W", "R is not at B", 3, (88, 0)),
        ("span", f"{PIN}; {ROLLER}; force at C up: W", "acts the wrong way", 3, (50, 0)),
        ("span", f"{PIN}; {ROLLER}; force at (25, 0) down: W", "not where that load acts", 3, (25, 0)),
        ("span", f"{PIN}; force at B up: W; force at C down: W", "fixes its size", 3.5, (100, 0)),
        ("triangle", f"{PIN}; {ROLLER}; force at C down: wL/2", "centroid", 3, (50, 0)),
        ("triangle", f"{PIN}; {ROLLER}; spread from B to A down growing: w", "wrong shape", 3, (50, 0)),
        ("cantilever", f"{PIN}; couple at C clockwise; force at B down", "also stops the body turning", 3, (0, 0)),
        ("slope", f"{PIN}; {ROLLER}; force at C down: W", "not in the one direction", 3, (100, 0)),
        ("joint", "force at B up: T1; force at C right: T2; force from A down: W", "not along", 2.5, (0, 100)),
        (
            "strut",
            "force at T down: W; force at X up: N; force at X right: S; couple at X clockwise: M",
            "roller at T",
            3,
            (0, 100),
        ),
        ("strut", "force at T down: W; force at X up: W; couple at X clockwise: M", "roller at T", 3, (0, 100)),
        ("bracket", "force at A 20: R; force from B 135: T; force at C down: W", "A force is missing at A", 3, (0, 0)),
    ],
)
def test_a_fault_is_named_and_ringed_and_the_rest_keeps_its_marks(name, text, words, marks, ring):
    mark = drawn(name, text)
    assert words in mark.comment
    assert (mark.verdict, mark.marks, bool(mark.located)) == ("incorrect", marks, True)
    assert [abs(complex(*spot) - complex(*ring)) < 12 for spot in mark.spots] == [True]


def test_an_author_may_demand_a_reaction_that_is_plainly_zero():
    assert "missing at A" in drawn("span", f"force at A up: V; {ROLLER}; force at C down", show_zeros=True).comment


def test_arrows_in_every_direction_earn_nothing():
    ways = ("up", "down", "left", "right")
    assert drawn("span", "; ".join(f"force at {at} {way}: {at}{way[0]}" for at in "ABC" for way in ways)).marks == 0


OWN = "force at A left: X; force at A down: Y; force at B up: Z; force at C down: W"


@pytest.mark.parametrize(
    ("name", "diagram", "equations", "verdict", "marks", "words"),
    [
        ("span", OWN, "X = 0; Z - Y = W; Z L = W L/2", "correct", 3, ""),
        ("span", OWN, "ΣM_B = 0: YL + WL/2 = 0, ΣM_A = ZL - WL/2 = 0, X = 0", "correct", 3, ""),
        ("span", OWN, "X = 0; Z + Y = W; Z L = W L/2", "incorrect", 2, "the sign of Y"),
        ("span", OWN, "Z - Y = W; 2Z - 2Y = 2W; X = 0", "incorrect", 2, "follows from the others"),
        ("span", OWN, "X = 0; Z - V = W; Z = W/2", "incorrect", 2, "V in it, which is not on your diagram"),
        (
            "triangle",
            f"{PIN}; {ROLLER}; force at (67, 0) down: w",
            "H = 0; V + R = w; R = 2w/3",
            "follow_through",
            3,
            "",
        ),
        (
            "triangle",
            f"{PIN}; {ROLLER}; spread from A to B down growing: wL",
            "H = 0; V = wL/6; R = wL/3",
            "correct",
            3,
            "",
        ),
        ("span", OWN, "horizontally X = 0; vertically Z - Y = W; moments about A ZL = WL/2", "correct", 3, ""),
        ("span", "force at A up: W/2; force at B up; force at C down", "R_A + R_B = W; R_A = R_B", "correct", 3, ""),
        ("span", "force at A up: R; force at B up: R'; force at C down", "R + R' = W; R' = R", "correct", 3, ""),
        ("beam", f"{PIN}; {ROLLER}; {LOADS}", "H = 5000; V + R = 26660; 6R = 71300", "correct", 3, ""),
        ("beam", f"{PIN}; {ROLLER}; {LOADS}", "H = 5; V + R = 27; 6R = 71300", "incorrect", 2, "the units"),
        ("span", OWN, "0 = 0; W = W", "incorrect", 0, "more equations"),
        (
            "span",
            "force at A up: R_A; force at B up: R_B; force at C down: P",
            "RA + RB = P; RB L = P L/2",
            "correct",
            3,
            "",
        ),
        ("span", f"{OWN}; couple at A clockwise: M", "X = 0; Z - Y = W; Z L = M + W L/2", "follow_through", 3, ""),
        (
            "span",
            f"{PIN}; {ROLLER}; force at (25, 0) down: W",
            "H = 0; V + R = W; R L = W L/4",
            "follow_through",
            3,
            "",
        ),
        ("span", f"{PIN}; {ROLLER}", "H = 0; V + R = 0; R L = 0", "incorrect", 1, ""),
        (
            "triangle",
            f"{PIN}; {ROLLER}; force at C down: wL",
            "H = 0; V + R = wL; RL = wL^2/2",
            "follow_through",
            3,
            "",
        ),
        (
            "triangle",
            f"{PIN}; {ROLLER}; spread from A to B down",
            "H = 0; V + R = wL; RL = wL^2/2",
            "follow_through",
            3,
            "",
        ),
        (
            "slope",
            f"{PIN}; force at B 125: R; force at C down",
            "H = R sin 30; V + 0.866R = W; V = W/2",
            "correct",
            3,
            "",
        ),
        (
            "joint",
            "force from A 125: T; force at A right: C; force from A down",
            "4T/5 = W; C = 0.6 T",
            "correct",
            3,
            "",
        ),
        ("beam", f"force at A up: V; {ROLLER}; {LOADS}", "V + R = 26.7 kN; 6R = 71.3 kN m", "correct", 3, ""),
        (
            "beam",
            f"{PIN}; {ROLLER}; {LOADS}",
            "H = F/2; V + R = wL + F sin 60; R L = w L^2/2 + 8660 N * a",
            "correct",
            3,
            "",
        ),
    ],
)
def test_equations_are_marked_in_the_terms_of_the_students_diagram(name, diagram, equations, verdict, marks, words):
    mark = variant(name).mark({"diagram": diagram, "equations": equations}).parts["equations"]
    assert (mark.verdict, mark.marks) == (verdict, marks)
    assert words in (mark.suggestion or "")


def test_one_equation_may_be_asked_for():
    asked = variant("span", 'equilibrium(diagram, about="B")')
    marks = [asked.mark({"diagram": OWN, "equations": each}).parts["equations"] for each in ("2Y + W = 0", "2Z = W")]
    assert [mark.marks for mark in marks] == [3, 0]
    assert "not the equation that is asked for" in marks[1].suggestion


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        ("H = 5; V = 15 kN; R = -12 kN", 3),
        ("H = 5 kN →; V = 26.66 - 11.9 = 14.8 kN; R = 11.9 kN upwards", 3),
        ("H=5 V=14.8 R=-11.9", 3),
        ("H = 5; V = 14.8; R = 11.9", 2),
        ("H = 5 kN left; V = 14.8; R = -11.9", 2),
        ("H = 5000 N", 1),
    ],
)
def test_reactions_take_their_signs_from_the_students_arrows(text, marks):
    answers = {"diagram": f"{PIN}; force at B down: R; {LOADS}", "reactions": text}
    assert variant("beam").mark(answers).parts["reactions"].marks == marks


def test_equations_are_readable_as_they_are_typed_whatever_the_names():
    assert variant("beam").read("equations", "X = 5; Ax + Fy = 2 * 3").read_as.startswith("X = 5; ")


def test_equations_in_names_of_ones_own_need_the_diagram():
    mark = variant("span").mark({"equations": "Z - Y = W"}).parts["equations"]
    assert (mark.verdict, "Draw the free-body diagram first" in mark.comment) == ("invalid", True)


def test_the_paper_gives_nothing_away_and_a_label_stays_text():
    settings = set_paper(variant("beam")).parts[0].settings
    assert not re.search("pin|roller|kN", json.dumps(settings))
    picture = KINDS["free-body"].ringed(settings, 'force at A up: <b>$"&', [(0, 0)])
    assert '<b>$"&' in "".join(ElementTree.fromstring(picture).itertext())
    assert 'class="ring"' in picture


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('[place("A", 0), place("B", L)], held("Z", "pin")', "no place Z"),
        ('[place("A", 0), place("B", L)], held("A", "glue")', "not a support"),
        ('[place("A", 0), place("B", 0)], held("A", "pin")', "no length"),
        ('[place("A", 0), place("B", L)], held("A", "pin"), force_at("B", W, "sideways")', "a direction is"),
    ],
)
def test_a_body_that_is_wrongly_described_is_refused(body, words):
    with pytest.raises(QuestionError, match=words):
        variant(body).answers()


@pytest.mark.parametrize("name", ["beam", "strut"])
def test_mangled_answers_get_a_verdict(name):
    chance, right = random.Random(name), variant(name).answers()
    scraps = [*";:=()°-/^,\n\x00", "1e999", "9" * 400, " kN", "sqrt(", "^9^9", "(199, 0)", "force at A up", "/0"]

    def mangled(text):
        at = chance.randint(0, len(text))
        return text[:at] + chance.choice([*scraps, text, ""]) + text[at + chance.choice((0, 1, 9)) :]

    with warnings.catch_warnings(action="error"):
        for part in [*right] * 30:
            marked = variant(name).mark(right | {part: mangled(mangled(right[part]))})
            assert all(mark.comment for mark in marked.parts.values())
    assert variant(name).mark(dict.fromkeys(right, "force at A up; " * 5000)).marks == 0
