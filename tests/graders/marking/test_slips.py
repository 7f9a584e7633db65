"""Slips and standard mistakes that no question lists. The joist has M = 54 kN m, Z = 1.5e6 mm³ and 36 MPa."""

import pytest

from problems import bank, parse_question
from tests.problems.small_questions import CANTILEVER, JOIST, edited, mark, question

STRUT = """
parameters: {E: 205 GPa, D: 60 mm, L: 3.7 m}
statement: A pinned strut of diameter {D} and length {L}, with {E}.
working: {I: pi D^4 / 64, P: pi^2 E I / L^2}
parts: {P: {ask: Find the buckling load., unit: kN, marks: 4}}
"""  # I = 636 173 mm⁴ and P = 94.02 kN


@pytest.mark.parametrize(
    ("typed", "id", "marks"),
    [
        ("-94.02 kN", "slip-sign", 3),
        ("94.02 N", "slip-units", 3),
        ("94.02 MN", "slip-units", 3),
        ("96.31 kN", "slip-copying", 3),  # 210 GPa
        ("24.153 kN", "slip-copying", 3),  # 7.3 m
        ("347.9 kN", "slip-calculator", 3),  # L not squared
        ("376.1 kN", "wrong-end-condition", 2),
        ("1504 kN", "radius-for-diameter", 2),
        ("188.04 kN", "factor-of-two", 2),
    ],
)
def test_an_error_that_nobody_listed_is_named_and_charged_by_its_kind(typed, id, marks):
    load = question(STRUT).variant().mark({"P": typed}).parts["P"]
    assert (load.verdict, load.mistakes, load.marks) == ("mistake", (id,), marks)
    assert load.comment.startswith("This looks like a slip" if id.startswith("slip-") else "It looks as if")
    assert "94" not in load.comment


def test_a_miscopied_datum_is_named_in_the_students_numbers():
    assert (
        "210 GPa is used for the question's 205 GPa"
        in question(STRUT).variant().mark({"P": "96.31 kN"}).parts["P"].comment
    )


@pytest.mark.parametrize(("cost", "marks"), [(0.5, 3.5), (3, 1), (10, 0)])
def test_a_lecturer_may_change_what_a_slip_costs(cost, marks):
    assert question(f"{STRUT}slip_cost: {cost}").variant().mark({"P": "-94.02 kN"}).marks == marks


def test_an_arbitrary_number_gets_no_name_and_no_suggestion():
    moment = mark(JOIST, M="71.3 kNm")["M"]
    assert (moment.verdict, moment.marks, moment.suggestion) == ("incorrect", 0, None)


def test_two_figures_cannot_vouch_for_a_near_miss():
    assert question(STRUT).variant().mark({"P": "96 kN"}).parts["P"].mistakes == ()


def test_a_slip_is_sought_in_the_students_own_working():
    assert mark(JOIST, M="71 kNm", stress="47.33 kPa")["stress"].mistakes == ("slip-units",)


def test_a_listed_mistake_outranks_a_slip_but_both_are_offered():
    source = edited(JOIST, "is: 1.35 stress", "is: -stress")
    stress = mark(source, stress="-36 MPa")["stress"]
    assert (stress.mistakes, stress.marks) == (("factored",), 3.2)
    assert stress.comment.startswith("This is what comes if you applied a load factor. It also comes if a sign is lost")


def test_degrees_inside_a_sine_are_noticed():
    variant = question("working: {F: 10 kN sin(40 deg)}\nparts: {F: {ask: F, unit: kN}}").variant()
    assert "radians" in variant.mark({"F": "7.451 kN"}).parts["F"].comment  # sin(40 rad) = 0.7451
    assert variant.mark({"F": "7.660 kN"}).parts["F"].mistakes == ("sine-for-cosine",)


def test_a_dropped_term_is_placed_in_its_step_without_the_authors_name_for_it():
    unlisted = parse_question(bank()["principal-axes"].source.replace("      not-about-centroid: Syy\n", ""))
    moment = unlisted.variant().mark({"Ixx": "2899e6 mm^4"}).parts["Ixx"]
    assert "left out in working out the parallel-axis shift" in moment.comment
    assert "spread" not in moment.comment


def test_no_place_is_named_for_a_slip_that_could_have_been_made_in_several():
    # E out by a thousand and I out by a thousand give the same load.
    comment = question(STRUT).variant().mark({"P": "94.02 N"}).parts["P"].comment
    assert "a power of ten goes astray somewhere on the way" in comment
    assert "GPa" not in comment


def test_early_rounding_costs_one_mark():
    source = "parameters: {a: 10.44 m, b: 9.66 m}\nworking: {p: 1 a, q: 1 b, gap: p - q}\n"
    source += "parts: {gap: {ask: g, unit: m, marks: 3}}"
    gap = question(source).variant().mark({"gap": "0.300 m"}).parts["gap"]  # 10 less 9.7
    assert (gap.mistakes, gap.marks) == (("slip-rounding",), 2)


def test_a_variants_multiple_left_out_is_a_slip_in_copying():
    source = "symbols: {W: N, L: m}\nparameters: {span: 7 L}\nworking: {M: W span / 4}\nparts: {M: {ask: M, marks: 4}}"
    variant = question(source).variant()
    assert variant.mark({"M": "WL/4"}).parts["M"].mistakes == ("slip-copying",)
    assert variant.mark({"M": "7WL/12"}).parts["M"].mistakes == ("wrong-standard-case",)


def test_a_symbol_that_cancels_is_not_asked_for():
    source = """
    symbols: {W: N, l: m, a: m}
    working: {M: W l, R: M (l + a) / (l^2 + a l)}
    parts: {M: {ask: M}, R: {ask: R}}
    """
    later = question(source).variant().mark({"M": "2.37 W l", "R": "5.913 W"}).parts["R"]
    assert "depend on" not in (later.suggestion or "")


@pytest.mark.parametrize(
    ("part", "typed", "words"),
    [
        ("tip", "WL^2/3EI", "The dimensions seem wrong"),
        ("tip", "WL^3/3", "should the answer depend on EI?"),
        ("v", "W(3Lx^2 - x^2)/6EI", "every term measures the same thing"),
        ("v", "W(Lx^2/2 - x^3/5)/EI", "look again at the one in x³"),
        ("v", "WLx^2/2EI", "one may be missing"),
        ("v", "W(L^2x/2 - x^3/6)/EI", "your slope is not zero at x = 0"),
        ("v", "W(L - x)^3/3EI", "your deflection is not zero at x = 0"),
    ],
)
def test_a_faulty_expression_is_told_where_to_look(part, typed, words):
    assert words in mark(CANTILEVER, **{part: typed})[part].suggestion


def test_the_one_wrong_entry_of_a_matrix_is_pointed_out():
    matrix = bank()["frame-buckling"].variant().mark({"K": "[[s+5, sc], [sc, 2s+4]]"}).parts["K"]
    assert "row 1, column 1" in matrix.suggestion


def test_a_datum_is_named_by_its_value_where_the_step_cannot_be_told():
    twice = """
parameters: {W: 7 kN, a: 1.7 m, b: 2.3 m}
statement: A load {W}, and lengths {a} and {b}.
working: {R: W a, M: R a}
parts: {M: {ask: Find it., unit: kN m^2, marks: 4}}
"""
    marked = question(twice).variant().mark({"M": "27.37 kN m^2"})  # 7 × 1.7 × 2.3
    assert "the 2.3 m is used in place of the 1.7 m somewhere on the way" in marked.parts["M"].comment
