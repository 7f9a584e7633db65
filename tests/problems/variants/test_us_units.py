"""1 ft is 0.3048 m, and 1 kip is 4.448 kN."""

import re

import pint
import pytest

from graders.reading import read_unit
from graders.units.customary import in_us_units, is_customary
from problems import parse_question
from problems.checking.checks import check_source
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution
from tests.problems.small_questions import JOIST, edited

EITHER = edited(JOIST, "parameters:\n", "parameters:\n  units: {one_of: [SI, US], paper: US}\n")
CASES = """\
id: span
title: A span
parameters:
  system: {cases: {metric: {L: 6 m, w: 10 kN/m}, imperial: {L: 20 ft, w: 1250 lbf/ft}}, paper: imperial}
statement: A span of {L} carries {w}.
working: {M: w L^2 / 8}
parts: {M: {ask: Find the moment., unit: kN m, marks: 2}}
"""


def words(html):
    return " ".join(re.sub(r"<[^>]*>", "", html).replace("&nbsp;", " ").split())


def test_a_us_variant_is_set_solved_and_marked_on_its_rounded_data():
    variant = parse_question(EITHER).variant()
    assert (
        words(set_paper(variant).statement_html) == "A joist 3.94 in by 11.8 in spans 19.7 ft and carries 0.822 kip/ft."
    )
    # 0.822 × 19.7²/8, 3.94 × 11.8²/6, and 12 times the one over the other.
    assert variant.answers() == {"M": "39.88 kip*ft", "Z": "91.43 in^3", "stress": "5.233 ksi"}
    assert variant.mark({"M": "54.1 kNm", "stress": "5230 psi"}).marks == 6
    assert "26.58 kip·ft" in variant.mark({"M": "26.6 kip-ft"}).parts["M"].comment
    assert not re.search("kN|MPa|mm", words(" ".join(step.html for step in work_solution(variant))))


def test_both_systems_are_drawn_and_restored_as_they_were_issued():
    question = parse_question(EITHER)
    variants = [question.variant(f"B{number}") for number in range(1, 9)]
    assert {each.values["L"].split()[1] for each in variants} == {"m", "ft"}
    assert all(set_paper(question.restore(each.label, each.values)) == set_paper(each) for each in variants)
    assert check_source(EITHER) == ()


def test_a_case_that_is_written_in_us_units_stays_in_them():
    variant = parse_question(CASES).variant()
    assert words(set_paper(variant).statement_html) == "A span of 20 ft carries 1250 lbf/ft."
    assert variant.answers() == {"M": "62.5 kip*ft"}
    assert check_source(CASES) == ()


def test_right_working_in_us_units_is_never_called_wrong():
    lines = ["M = 0.822*19.7^2/8 = 39.9 kip ft", "Z = 3.94*11.8^2/6 = 91.4 in^3", "s = 39.9*12/91.4 = 5.24 ksi"]
    marked = (
        parse_question(EITHER)
        .variant()
        .mark({"M": "39.9 kip ft", "Z": "91.4 in^3", "stress": "5.24 ksi"}, working=lines)
    )
    assert (marked.marks, [line for line in marked.working if line.status == "wrong"]) == (8, [])


def test_temperatures_on_two_scales_are_refused():
    source = edited(CASES, "L: 6 m,", "T: 20 °C, L: 6 m,", "L: 20 ft,", "T: 68 °F, L: 20 ft,")
    assert "one scale" in check_source(source)[0].message


def test_a_converted_unit_is_customary_and_agrees_with_pint():
    registry = pint.UnitRegistry()
    for text in ("kN m", "N/mm^2", "mm^4", "kg/m^3", "m^3/s", "m/s^2", "kW", "J/(kg K)", "W/(m K)", "Pa s"):
        unit = in_us_units(read_unit(text))
        in_pint = registry.Quantity(1, unit.text.replace("lbm", "lb").replace("degF", "degR")).to(
            text.replace(" ", "*")
        )
        assert is_customary(unit) and read_unit(unit.text).factor == pytest.approx(unit.factor)
        assert unit.factor / read_unit(text).factor == pytest.approx(in_pint.magnitude)
