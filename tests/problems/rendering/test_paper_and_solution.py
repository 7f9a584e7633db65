import re

import pytest

from problems import bank, parse_question
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution
from tests.problems.small_questions import JOIST, edited, question


def words(html):
    return re.sub(r"<[^>]+>|\s|&nbsp;", "", html)


def astray(variant, **answers):
    return [step.name for step in work_solution(variant, variant.mark(answers)) if step.astray]


def test_the_paper_has_the_variants_numbers_and_none_of_its_answers():
    paper = set_paper(parse_question(JOIST).variant())
    assert words(paper.statement_html) == "Ajoist100mmby300mmspans6mandcarries12kN/m."
    assert [part.entry_help for part in paper.parts][::2] == ["A moment, with its unit", "A stress, with its unit"]
    assert not re.search("54|36", repr(paper))


def test_an_authors_words_stay_words():
    source = edited(
        JOIST, "  b: 100", "  note: {text: <script>alert(1)</script>}\n  b: 100", "A joist {b}", "{note} {b}"
    )
    assert (
        "<script"
        not in set_paper(parse_question(source.replace("statement: ", "statement: A ")).variant()).statement_html
    )


def test_the_table_of_stability_functions_has_the_published_values():
    # Livesley and Chandler: at ρ = 2, s = 0.143; at ρ = 3, s = −5.032 and c = −1.416.
    table = words(set_paper(bank()["frame-buckling"].variant()).statement_html)
    assert "2.00.143" in table
    assert "3.0−5.032−1.416" in table


def test_the_solution_puts_the_students_own_numbers_into_each_formula():
    moment = work_solution(parse_question(JOIST).variant())[0]
    assert words(moment.html) == "M=wL28=(12kN/m)(6m)28=54kNm"
    assert moment.parts == ("M",)


def test_the_solution_marks_the_step_where_the_script_went_astray():
    variant = parse_question(JOIST).variant()
    assert astray(variant, stress="108 MPa") == ["Z"]
    assert astray(variant, M="71 kNm", stress="47.3 MPa") == ["M"]
    assert astray(variant, M="54 kNm") == []


def test_a_mistake_on_a_hidden_step_is_marked_where_that_step_is_printed():
    assert astray(bank()["principal-axes"].variant(), Ixx="5.649e9 mm^4") == ["Ixx"]


def test_a_formula_is_printed_as_an_engineer_writes_it():
    variant = question(r"""
        symbols: {W: N, L: m, EI: N m^2}
        parameters: {k: 1}
        working:
          span: {is: k (L^2)^0.5, symbol: a b}
          v: W span^3 / (2 k EI + sqrt(2) EI)
        parts: {v: {ask: v}}
    """).variant()
    assert words(work_solution(variant)[1].html).startswith("v=W(ab)32EI+2EI=WL3")
    assert words(work_solution(variant)[1].html).endswith("≈0.2929WL3EI")


def printed(formula, given, unit=None):
    part = f"parts: {{y: {{ask: y, unit: '{unit}'}}}}" if unit else "parts: {y: {ask: y}}"
    symbols = "symbols: {x: m, L: m, alpha: 1/m}" if unit is None else ""
    variant = question(f"{symbols}\nparameters: {{{given}}}\nworking: {{y: '{formula}'}}\n{part}").variant()
    return words(work_solution(variant)[0].html)


@pytest.mark.parametrize(
    ("formula", "given", "unit", "ending"),
    [
        ("M / Z", "M: 54 kN m, Z: 1500 cm^3", "MPa", "=54kNm1500cm3=54×106Nmm1.5×106mm3=36N/mm2=36MPa"),
        ("M / Z", "M: 50 kip ft, Z: 30 in^3", "ksi", "=600kipin30in3=20kip/in2=20ksi"),
        ("F a", "F: 3 kN, a: 500 mm", "kN m", "=(3kN)(500mm)=(3kN)(0.5m)=1.5kNm"),
        ("a / b", "a: 4 m, b: 50 mm", "", "=4m50mm=4000mm50mm=80"),
        ("M a", "M: 2 tonne, a: 10 m/s^2", "kN", "=(2000kg)(10m/s2)=20000N=20kN"),
        ("F / A", "F: 900 N, A: 30 mm^2", "MPa", "y=FA=900N30mm2=30MPa"),
    ],
)
def test_units_that_are_not_consistent_are_converted_on_a_line_of_their_own(formula, given, unit, ending):
    assert printed(formula, given, unit).endswith(ending)


@pytest.mark.parametrize(
    ("given", "written"),
    [("a: 1, b: 2", "(ab)="), ("a: 1, b: -2", "(ab)+180°="), ("a: -1, b: -2", "(ab)−180°="), ("a: -1, b: 0", "y=−90°")],
)
def test_a_direction_is_an_inverse_tangent_in_its_own_quadrant(given, written):
    line = printed("atan2(a, b)", given, "deg")
    assert written in line and "atan2" not in line


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("sqrt(79385) L / 278016", "=0.001013L"),
        ("251 L / 278016", "=0.0009028L"),
        ("13 L / 18", "=13L18"),
        ("sqrt(3) L / 3", "=L3≈0.5774L"),
        ("cos(x alpha)", "=cos(αx)"),
        ("x (7 L^2 + 9 L x + x^3 / L) / 240", "=x(7L3+9xL2+x3)240L"),
    ],
)
def test_an_exact_value_is_given_in_the_form_that_a_person_would_write(formula, value):
    assert printed(formula, "k: 1").endswith(value)
