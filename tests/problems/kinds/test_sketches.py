import json
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from problems.errors import WorkingError
from problems.kinds.sketch import SketchSetup, draw_sketch, sketch_curve, sketch_faults, sketch_frame, sketch_kind
from problems.question import parse_question
from tests.graders.kinds.sketch_cases import CASES, by_hand
from tests.problems.figures.figure_scopes import scope_with

MANUAL = (Path(__file__).parents[3] / "docs" / "sketches.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)[1]


def span(**keys):
    return SketchSetup.model_validate({"stations": {"A": 0, "B": "L"}, **keys}), scope_with(L="4 m")


def test_the_manuals_question_marks_a_sketch_of_the_closed_form():
    variant, case = parse_question(EXAMPLE).variant("paper"), CASES["two-span moment"]
    random = np.random.default_rng(1)
    right, inverted = (variant.mark({"M": by_hand(drawn, random)}).parts["M"] for drawn in (case, case.inverted()))
    assert (right.verdict, right.marks) == ("correct", 3)
    assert inverted.marks == 0 and "upside down" in inverted.comment
    assert variant.mark(variant.answers()).marks == 3


def test_a_mistake_on_the_step_is_diagnosed_from_the_sketch():
    mistake = """  M:
    is: moment(girder, x)
    mistakes:
      clamp-ignored:
        is: moment(beam(2 L, [pin(0), roller(L), roller(2 L)], [uniform_load(w, L, 2 L)]), x)
        comment: A has been taken as a pin.
        report: took the clamp for a pin
"""
    variant = parse_question(EXAMPLE.replace("  M: moment(girder, x)\n", mistake)).variant("paper")
    # With a pin at A, M_B = -wL²/16 and the greatest sagging moment is 49wL²/512.
    mark = variant.mark({"M": "0,0 50,-32 56,0 62,23 69,41 78,49 87,38 94,21 100,0"}).parts["M"]
    assert mark.mistakes == ("clamp-ignored",)


def test_a_load_makes_a_station():
    setup, scope = span(loads=[{"force": "W", "at": "L/4"}])
    curve = sketch_curve(setup, scope, lambda x: np.where(x < 1, 0.75, -0.25))
    assert sketch_kind(setup, scope).write(curve) == "0,80 25,80 25,-26.7 100,-26.7"
    assert [station["name"] for station in sketch_frame(setup, scope)["stations"]] == ["A", "the load", "B"]


@pytest.mark.parametrize("function", [lambda x: np.sign(x - 1.33), lambda x: np.abs(x - 1.33), lambda x: np.abs(x - 2)])
def test_a_break_with_no_station_is_reported(function):
    assert sketch_faults(*span(), function) == ["the curve jumps or kinks between A and B: add a station there"]


@pytest.mark.parametrize("function", [np.sin, lambda x: x**5, lambda x: 0 * x, lambda x: 7.0])
def test_a_smooth_curve_needs_no_more_stations(function):
    assert sketch_faults(*span(), function) == []


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"stations": {"A": "L", "B": 0}}, "B must lie beyond A"),
        ({"stations": {"A": 0, "B": "L/50", "C": "L"}}, "A and B are too close"),
        ({"stations": {"A": 0, "B": {"at": "L", "when": "L > 9 m"}}}, "a station at each end"),
        ({"loads": [{"force": "W", "at": "2 L"}]}, "off the beam"),
    ],
)
def test_a_beam_that_cannot_be_sketched_over_names_its_cause(keys, cause):
    with pytest.raises(WorkingError, match=cause):
        sketch_kind(*span(**keys))


def test_a_curve_with_no_value_is_the_authors_error():
    with pytest.raises(WorkingError, match="no finite value"):
        sketch_curve(*span(), lambda x: np.where(x < 3, x, np.nan))


@pytest.mark.parametrize(("side", "sense"), [("above", "-1"), ("below", "1")])
def test_a_stored_frame_shows_the_sketch_on_the_stated_side(side, sense):
    frame = json.loads(json.dumps(sketch_frame(*span(positive="<sagging>", positive_side=side))))
    svg = ElementTree.fromstring(draw_sketch(frame, "0,0 100,40"))
    assert f"<sagging> (+) is drawn {side} the beam" in "".join(svg.itertext()).replace("\xa0", " ")
    assert (svg[-1].get("d"), svg[-1].get("transform")) == ("M0,0 0,0 100,40 100,0", f"scale(3.2 {sense})")
    assert "A to B: 0, 10, 20, 30, 40" in svg.get("aria-label")


def test_text_that_is_no_sketch_leaves_the_pad_empty():
    frame = sketch_frame(*span())
    assert draw_sketch(frame, '"><script>') == draw_sketch(frame, "")
