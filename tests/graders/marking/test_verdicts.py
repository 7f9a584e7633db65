import pytest
import sympy

from problems import bank, parse_question
from tests.problems.small_questions import CANTILEVER, JOIST, edited, mark, question


def outcome(mark):
    return mark.verdict, mark.marks, mark.mistakes


def test_each_verdict_earns_its_marks():
    marks = mark(JOIST, M="36 kNm", Z="1.5e6", stress="24 MPa")
    assert outcome(marks["M"]) == ("mistake", 1, ("ends-clamped",))
    assert outcome(marks["Z"]) == ("invalid", 0, ())
    assert outcome(marks["stress"]) == ("follow_through", 4, ())
    marks = mark(JOIST, M="54 kNm", Z="  ", stress="41 MPa")
    assert [outcome(each) for each in marks.values()] == [("correct", 2, ()), ("blank", 0, ()), ("incorrect", 0, ())]


@pytest.mark.parametrize(("typed", "verdict"), [("54.54", "correct"), ("53.46", "correct"), ("54.55", "incorrect")])
def test_the_default_tolerance_is_one_per_cent_with_its_boundary(typed, verdict):
    assert mark(JOIST, M=f"{typed} kNm")["M"].verdict == verdict


def test_a_right_answer_stands_whatever_came_before():
    assert mark(JOIST, M="10 kNm", stress="36 MPa")["stress"].verdict == "correct"


def test_follow_through_works_from_an_answer_that_nothing_explains():
    assert outcome(mark(JOIST, M="71 kNm", stress="47.3 MPa")["stress"]) == ("follow_through", 4, ())


def test_an_author_may_lower_follow_through():
    source = edited(JOIST, "unit: MPa,", "unit: MPa, follow_through: 75%,")
    assert outcome(mark(source, M="71 kNm", stress="47.3 MPa")["stress"]) == ("follow_through", 3, ())


def test_a_lowered_follow_through_share_is_kept_beside_a_new_mistake():
    source = edited(JOIST, "unit: MPa,", "unit: MPa, follow_through: 75%,")
    # 1.35 × 71 / 1.5 = 63.9, and 4 marks × 75% × 80% = 2.4.
    assert outcome(mark(source, M="71 kNm", stress="63.9 MPa")["stress"]) == ("mistake", 2.4, ("factored",))
    assert outcome(mark(source, M="54 kNm", stress="48.6 MPa")["stress"]) == ("mistake", 3.2, ("factored",))


def test_a_later_part_names_only_its_new_mistake():
    assert outcome(mark(JOIST, M="36 kNm", stress="32.4 MPa")["stress"]) == ("mistake", 3.2, ("factored",))


def test_three_mistakes_are_found_from_the_last_answer_alone_and_their_credits_multiply():
    stress = mark(JOIST, stress="97.2 MPa")["stress"]  # 1.35 × 36 kN m / 0.5e6 mm³
    assert outcome(stress) == ("mistake", 0.8, ("ends-clamped", "on-its-side", "factored"))
    assert stress.comment.startswith("Three things have gone wrong.")


def test_a_right_earlier_answer_rules_out_the_mistakes_behind_it_but_lowers_no_mark():
    assert mark(JOIST, stress="24 MPa")["stress"].mistakes == ("ends-clamped",)
    assert outcome(mark(JOIST, M="54 kNm", stress="24 MPa")["stress"]) == ("incorrect", 2, ())


def test_a_mistake_is_found_behind_an_earlier_slip_of_the_pen():
    assert mark(JOIST, M="45 kNm", stress="48.6 MPa")["stress"].mistakes == ("factored",)


def test_a_mistake_is_claimed_only_as_closely_as_the_digits_allow():
    assert mark(JOIST, M="36.1 kNm")["M"].verdict == "mistake"
    assert mark(JOIST, M="36.32 kNm")["M"].verdict == "incorrect"


def test_two_explanations_that_fit_equally_are_both_withheld_until_another_part_decides():
    source = edited(JOIST, "is: d b^2 / 6", "is: b d^2 / 4")
    alone = mark(source, stress="24 MPa")["stress"]
    assert (alone.verdict, alone.mistakes, alone.suggestion) == ("incorrect", (), None)
    assert mark(source, M="54 kNm", stress="24 MPa")["stress"].mistakes == ("on-its-side",)


def test_a_right_answer_beside_this_one_speaks_against_a_shared_mistake():
    variant = bank()["principal-axes"].variant()
    assert variant.mark({"angle": "-33.61 deg"}).parts["angle"].mistakes == ("parallel-axis-sign",)
    assert variant.mark({"I1": "194e6 mm^4", "angle": "-33.61 deg"}).parts["angle"].mistakes == ()


def test_a_mistake_on_several_steps_is_found_on_any_one():
    # Only Ixx has the term added: 5649.4, 58.6 and 78.4 give I1 = 5650.5.
    marks = bank()["principal-axes"].variant().mark({"I1": "5650e6 mm^4"}).parts
    assert marks["I1"].mistakes == ("parallel-axis-sign",)


def test_a_mistake_already_paid_for_is_not_charged_again_downstream():
    marks = bank()["principal-axes"].variant().mark({"Ixx": "5.649e9 mm^4", "I1": "8.139e9 mm^4"}).parts
    assert [marks[name].verdict for name in ("Ixx", "I1")] == ["mistake", "follow_through"]


@pytest.mark.parametrize("product", ["0", "1 mm^4"])
def test_no_follow_through_from_an_answer_that_leaves_nothing_to_do(product):
    answers = {"Ixx": "148.6e6 mm^4", "Iyy": "58.6e6 mm^4", "Ixy": product, "I1": "148.6e6 mm^4"}
    later = bank()["principal-axes"].variant().mark(answers).parts["I1"]
    assert (later.verdict, later.marks) == ("incorrect", 0)
    assert "no follow-through" in later.comment


def test_answers_in_the_wrong_unit_are_small_but_still_followed_through():
    answers = {"Ixx": "148.6 mm^4", "Iyy": "58.6 mm^4", "Ixy": "78.4 mm^4", "I1": "194 mm^4"}
    assert bank()["principal-axes"].variant().mark(answers).parts["I1"].verdict == "follow_through"


def test_an_author_may_say_when_follow_through_is_trivial():
    source = edited(JOIST, "unit: MPa,", "unit: MPa, no_follow_through_if: Z = 1 m^3,")
    assert mark(source, Z="1 m^3", stress="54 kPa")["stress"].verdict == "incorrect"
    assert mark(source, Z="2 m^3", stress="27 kPa")["stress"].verdict == "follow_through"


def test_three_figure_working_keeps_its_marks_when_the_script_shows_it():
    variant = bank()["principal-axes"].variant()
    shown = {"Ixx": "149e6 mm^4", "Iyy": "58.6e6 mm^4", "Ixy": "78.4e6 mm^4"}
    # The centre rounds to 104 and the radius to 90.5; the true value is 13.20.
    assert variant.mark({**shown, "I2": "13.5e6 mm^4"}).parts["I2"].marks == 2
    assert variant.mark({**shown, "I2": "13.6e6 mm^4"}).parts["I2"].marks == 0


def test_follow_through_tries_the_other_right_ways():
    # The student takes MB as RA × 15 m, from their own RA.
    marks = bank()["support-settlement"].variant().mark({"RA": "80 kN", "MB": "1200 kNm"}).parts
    assert marks["MB"].verdict == "follow_through"


def test_follow_through_passes_through_integration_substitution_and_solving():
    marks = mark(CANTILEVER, M="W(L - x)^2/L", v="W(6L^2x^2 - 4Lx^3 + x^4)/(12 EI L)", tip="WL^3/4EI", half="0.293L")
    assert [each.verdict for each in marks.values()] == ["incorrect", *["follow_through"] * 3]
    assert mark(CANTILEVER, M="W(L - x)^2/L", tip="WL^3/4EI")["tip"].verdict == "follow_through"
    assert mark(CANTILEVER, M="W(L - x)^2/L", tip="WL^3/5EI")["tip"].verdict == "incorrect"


def test_follow_through_finds_the_root_of_a_students_own_matrix():
    # s + 4 = 0 at 2.877, but a diagonal matrix is trivial; with s + 8 the paper gives 2.382.
    variant = bank()["frame-buckling"].variant()
    assert variant.mark({"K": "[s+4, sc; sc, 8+s]", "rho_double": "2.38"}).parts["rho_double"].marks == 6
    assert variant.mark({"K": "[s+4, 0; 0, s+4]", "rho_double": "2.877"}).parts["rho_double"].marks == 0


@pytest.mark.parametrize(
    "moment",
    [
        "W L exp(sin(x/L)^2)/(1 + (x/L)^7)^(1/3)",
        "W L ((((x/L+1)^9+1)^9+1)^9)^(-1)",
        "W L (x/L)^((x/L)^(x/L))",
        "W L tan(99x/L)",
    ],
)
def test_an_awkward_earlier_answer_cannot_stop_the_marking(moment):
    marks = mark(CANTILEVER, M=moment, v="W x^3/EI", tip="WL^3/3EI", half="L/7")
    assert [each.verdict for each in marks.values()] == ["incorrect", "incorrect", "correct", "incorrect"]


def test_a_size_may_have_either_sign_but_a_signed_answer_may_not_hedge():
    source = edited(JOIST, "unit: kN m,", "unit: kN m, sign: either,")
    assert [mark(source, M=typed)["M"].verdict for typed in ("-54 kNm", "±54 kNm")] == ["correct", "correct"]
    assert mark(source, M="-60 kNm", stress="40 MPa")["stress"].verdict == "follow_through"
    assert mark(JOIST, M="±54 kNm")["M"].verdict == "invalid"


def test_significant_figures_are_demanded_where_a_part_asks():
    variant = question("working: {x: 2 m / 3}\nparts: {x: {ask: x, unit: mm, figures: 3}}").variant()
    marks = [variant.mark({"x": typed}).parts["x"] for typed in ("667 mm", "0.667 m", "666.67 mm", "670 mm")]
    assert [each.marks for each in marks] == [1, 1, 0, 0]
    assert "significant figures" in marks[2].comment


def test_a_difference_that_is_zero_but_for_rounding_is_zero():
    variant = question("working: {x: 0.1 m + 0.2 m - 0.3 m}\nparts: {x: {ask: x, unit: nm}}").variant()
    assert variant.answers() == {"x": "0 nm"}
    assert variant.mark({"x": "0"}).parts["x"].verdict == "correct"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("UB 356 × 171 × 67", "correct"),
        ("356x171 UKB 67", "correct"),
        ("356x171x57", "incorrect"),
        ("356x171", "invalid"),
        ("356x171x67 UC", "invalid"),
        ("356x171x67 or 356x171x57", "invalid"),
    ],
)
def test_a_section_is_known_by_its_designation(typed, verdict):
    assert bank()["principal-axes"].variant().mark({"section": typed}).parts["section"].verdict == verdict


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("Limit point", "correct"), ("a limit-point.", "correct"), ("material", "mistake"), ("limit", "invalid")],
)
def test_a_choice_forgives_spelling_but_does_not_guess(typed, verdict):
    assert bank()["shallow-arch"].variant().mark({"arch_kind": typed}).parts["arch_kind"].verdict == verdict


def test_a_matrix_of_the_wrong_size_is_unreadable():
    matrix = bank()["frame-buckling"].variant().mark({"K": "[[s+4]]"}).parts["K"]
    assert (matrix.verdict, matrix.comment) == ("invalid", "That is a 1 by 1 matrix; 2 by 2 is wanted.")


def test_comments_use_the_students_numbers_and_sum_up_the_script():
    script = parse_question(JOIST).variant().mark({"M": "36 kNm", "stress": "24 MPa"})
    assert script.parts["M"].comment == "Not clamped: 36 kN·m is too small."
    assert "your answer to (a)" in script.parts["stress"].comment
    assert script.comment == (
        "You clamped the ends. Part (c) follows from your own figures. Part (b) is not attempted."
    )
    assert (script.marks, script.out_of) == (5, 8)


def test_an_answer_to_an_unknown_part_is_refused_rather_than_lost():
    with pytest.raises(ValueError, match="Did you mean stress"):
        mark(JOIST, stres="36 MPa")


def test_typed_text_never_reaches_sympys_parser_even_when_it_is_followed_through(monkeypatch):
    def refuse(*arguments, **_):
        raise AssertionError(f"parsed {arguments[0]!r}")

    parse_question(CANTILEVER).variant().answers()
    # Every route from text to SymPy, `sympify` included, ends in this call to `eval`.
    monkeypatch.setattr("sympy.parsing.sympy_parser.eval_expr", refuse)
    with pytest.raises(AssertionError):
        sympy.sympify("W + 1")
    marks = mark(CANTILEVER, M="W L cos(pi x/2L)", tip="4WL^3/(pi^2 EI)", half="2L/3")
    assert [marks[name].verdict for name in ("tip", "half")] == ["follow_through", "follow_through"]


def test_follow_through_passes_through_four_nested_integrals():
    variant = question("""
        symbols: {q: N/m, L: {unit: m, range: [1, 2]}, x: {unit: m, range: [0.2, 1]}}
        working: {load: q x / L, w: 'integrate(integrate(integrate(integrate(load, x), x), x), x)'}
        parts: {load: {ask: load}, w: {ask: w}}
    """).variant()
    followed = variant.mark({"load": "q sin(x/L)", "w": "q L^4 (sin(x/L) - x/L + x^3/(6L^3))"})
    assert followed.parts["w"].verdict == "follow_through"
    assert variant.mark({"load": "q sin(x/L)", "w": "q x^4/7"}).parts["w"].verdict == "incorrect"
