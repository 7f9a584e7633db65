"""What a solution adds to its equations: part letters, worked integrals, trial tables, and words that vary."""

import re

import pytest

from problems import bank, parse_question
from problems.checking.checks import check_source
from problems.rendering.solution import work_solution
from tests.problems.rendering.test_paper_and_solution import printed, words
from tests.problems.small_questions import JOIST, edited, question

TRIALS = """
symbols: {u: {internal: true}}
working:
  side:
    is: root(u^2 = 2, u, 0, 9)
    table: {over: u, from: 'round_down(side, 1) / 2', to: LAST, step: 0.5, columns: {$f$: u^2 - 2}, interpolate: true}
parts: {side: {ask: Find it., kind: quantity}}
"""


def test_each_parts_letter_stands_where_its_working_begins():
    steps = work_solution(bank()["column-propped-beam"].variant())
    assert [(step.name, step.label) for step in steps] == [
        ("force_ratio", "a"),
        ("I", "b"),
        ("P_E", ""),
        ("F_allowed", "c"),
        ("Q", ""),
    ]


def test_a_definite_integral_is_multiplied_out_integrated_and_given_its_limits():
    line = printed("integrate((L - x)^2, x, 0, L) / L", "k: 1")
    assert "=1L∫0L(L−x)2dx=1L∫0L(L2−2xL+x2)dx=1L[" in line.replace("x2−2xL+L2", "L2−2xL+x2")
    assert line.endswith("]0L=L23")
    assert "x33" in line


def test_only_the_branch_and_the_terms_that_a_variant_has_are_printed():
    assert printed("if(k > 1, L / 2, L / 3) + extra x", "k: 1, extra: 0") == "y=L3"


def test_the_size_of_a_number_is_put_in_without_its_bars():
    assert printed("abs(F) a", "F: -3 kN, a: 2 m", "kN m") == "y=|F|a=(3kN)(2m)=6kNm"


def test_a_table_of_trials_goes_on_to_interpolate():
    # 1 + 0.5 × 1/(1 + 0.25) is 1.40, and √2 is 1.414.
    text = words(work_solution(question(TRIALS.replace("LAST", "1.5")).variant())[0].html)
    assert text.startswith("uf0.5−1.7501.0−1.0001.50.250")
    assert "1+0.5×1.0001.000+0.250=1.40" in text
    assert text.endswith("1.414")


def test_a_table_of_trials_that_misses_the_root_is_reported():
    (problem,) = check_source(question(TRIALS.replace("LAST", "1")).source)
    assert "does not change sign" in problem.message


def test_the_frames_trials_close_in_on_the_papers_root_of_2_105():
    step = next(step for step in work_solution(bank()["frame-buckling"].variant()) if step.name == "rho_double")
    assert "between2.1and2.2" in words(step.html)


def test_a_step_may_have_its_figure_first_and_words_after_it():
    step = next(step for step in work_solution(bank()["support-settlement"].variant()) if step.name == "L")
    assert not step.figures
    assert step.html.index("<figure>") < step.html.index('display="block"')
    last = work_solution(question("working: {y: {is: 2 + 3, then: So it is odd.}}\nparts: {y: {ask: y}}").variant())
    assert words(last[0].html).endswith("5Soitisodd.")


def test_a_step_with_a_condition_is_printed_only_where_it_holds():
    hexagon = bank()["hexagon-section"]
    for variant in map(hexagon.variant, ("paper", "B1", "B2")):
        assert ("I_hole" in [step.name for step in work_solution(variant)]) == (variant.runs.value("cut") != "solid")


@pytest.mark.parametrize(
    ("text", "filled"),
    [
        ("{if L > 5 m}long{else}short{end}, {L}", "long, 6 m"),
        ("A{if L < 5 m} short{end} joist", "A joist"),
        ("{if L > 5 m}{if w > 20 kN/m}heavy{else}light at {w}{end}{else}short{end}", "light at 12 kN/m"),
        ('{if (L > 5 m, "long", "short")}', "long"),
    ],
)
def test_words_may_depend_on_the_variant(text, filled):
    assert parse_question(JOIST).variant().scope.fill(text) == filled


@pytest.mark.parametrize(
    ("text", "fault"),
    [("{if L > 5 m}long", "has no {end}"), ("{if L > 5 m}a{end}{end}", "has no {if"), ("{if L}a{end}", "a condition")],
)
def test_a_faulty_if_in_words_is_reported(text, fault):
    (problem,) = check_source(edited(JOIST, "A joist {b}", f"A {text} joist {{b}}"))
    assert fault in problem.message


def test_macaulays_method_is_derived_and_not_quoted():
    text = words("".join(step.html for step in work_solution(bank()["support-settlement"].variant())))
    assert re.findall("⟨x−L1⟩([23]?)", text) == ["", "2", "3"]
