import re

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
