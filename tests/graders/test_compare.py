import json
from pathlib import Path

import pytest

from graders.compare import BadComparison, Comparison, compare

EITHER = {"not_equal": ["different", "invalid"], "not_different": ["equal", "invalid"]}
LINES = Path(__file__).with_name("typing.jsonl").read_text(encoding="utf-8").split("\n")


@pytest.mark.parametrize("row", [json.loads(line) for line in LINES if line], ids=lambda row: row["response"])
def test_answers_that_other_graders_misread_get_their_verdict(row):
    allowed = EITHER.get(row["expect"], [row["expect"]])
    assert compare(**{key: value for key, value in row.items() if key != "expect"}).verdict in allowed


def test_a_wrong_dimension_is_named():
    message = "That is a force per length; a moment is wanted."
    assert compare("1000 kN*m", "1000 kN/m") == Comparison("invalid", None, message)
    assert compare("w*L^2/8", "w/8", symbols={"w": "N/m", "L": "m"}) == Comparison("different", "w/8", message)


def test_unlike_terms_are_named():
    comparison = compare("W*L", "WL + W", symbols={"W": "N", "L": "m"})
    assert comparison.message == "The dimensions do not agree: a force is added to a moment."


@pytest.mark.parametrize(
    ("reference", "response"),
    [
        ("12.3*m/s", "1230 cm/s"),
        ("0.4 l", "400 ml"),
        ("5*W*L/7", "WL - 2WL/7"),
        ("m*g/2", "0.5gm"),
        ("sigma_y*cos(theta)^2", "σ_y(1 - sin²θ)"),
        ("q0*l/6", "l q_0/6"),
        ("[a, b; b, a]", "[[a, b], [b, a]]"),
    ],
)
def test_kind_and_symbols_are_taken_from_the_reference(reference, response):
    assert compare(reference, response).verdict == "equal"
    assert compare(reference, f"2*{response}").verdict == "different"


def test_a_bare_absolute_tolerance_is_in_the_unit_of_the_reference():
    assert compare("20 kN", "20400 N", tolerance=0, absolute=0.5).verdict == "equal"
    assert compare("20 kN", "20600 N", tolerance=0, absolute=0.5).verdict == "different"


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"reference": "12 bananas"}, "bananas"),
        ({"reference": ""}, "reference"),
        ({"reference": "1/0"}, "divides by zero"),
        ({"reference": "x+", "symbols": ["x"]}, "missing"),
        ({"reference": "y", "symbols": ["x"]}, "“y”"),
        ({"reference": None}, "text"),
        ({"kind": "poem"}, "kind"),
        ({"tolerance": -1}, "tolerance"),
        ({"tolerance": "1%"}, "tolerance"),
        ({"tolerance": float("nan")}, "tolerance"),
        ({"absolute": "1 m"}, "absolute"),
        ({"absolute": "-1 kN"}, "negative"),
        ({"domain": "complex"}, "domain"),
        ({"words": {"positive": "up"}}, "words"),
        ({"decimal_mark": ";"}, "decimal mark"),
        ({"reference": "x", "symbols": "x"}, "symbols"),
        ({"reference": "x", "symbols": [["x"]]}, "symbol"),
        ({"reference": "x", "symbols": ["x", "2y"]}, "2y"),
        ({"reference": "x", "symbols": {"x": "blob"}}, "unit of x"),
        ({"reference": "x", "ranges": {"y": [0, 1]}}, "range for y"),
        ({"reference": "x", "ranges": {"x": [1, 0]}}, "range of x"),
    ],
)
def test_a_bad_reference_or_setting_is_an_error_and_not_the_students(settings, cause):
    with pytest.raises(BadComparison, match=cause):
        compare(**{"reference": "1 kN", "response": "1 kN", **settings})
