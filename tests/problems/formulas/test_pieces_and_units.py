"""What an author may write of steps, units, temperatures and rates. Every value here is worked by hand."""

from textwrap import dedent

import pytest

from problems.checking.checks import check_source
from problems.rendering.paper import set_paper
from tests.problems.small_questions import question


def faults(body):
    return " ".join(each.message for each in check_source("id: trial\ntitle: Trial\n" + dedent(body)))


def verdicts(body, part, *typed):
    assert faults(body) == ""
    variant = question(body).variant()
    return [variant.mark({part: text}).parts[part].verdict.value for text in typed]


@pytest.mark.parametrize(
    "formula",
    [
        "10 x - 20 <x - 4>",
        "10 x - 20⟨x - 4⟩^1",
        "10 x - 20 max(x - 4, 0)",
        "10 x + 20 min(0, 4 - x)",
        "min(10 x, 80 - 10 x)",
        "if(x < 4, 10 x, 80 - 10 x)",
        "if(x >= 4 and x < 9, 80 - 10 x, 10 x)",
        "integrate(10 - 20 <x - 4>^0, x)",
        "integrate(10 sign(4 - x), x)",
        "diff(5 x^2 - 10 <x - 4>^2, x)",
    ],
)
def test_a_formula_that_changes_along_the_beam_keeps_both_its_pieces(formula):
    body = f"symbols: {{x: {{range: [0, 8]}}}}\nworking: {{M: '{formula}'}}\nparts: {{M: {{ask: Find it.}}}}"
    marked = verdicts(body, "M", "10x - 20<x-4>", "10x for x<4; 10(8-x) for x>4", "10x", "80 - 10x")
    assert marked[:2] == ["correct", "correct"]
    assert "correct" not in marked[2:]


def test_a_students_own_brackets_are_followed_through_an_integral():
    variant = question("""
        symbols: {x: {range: [0, 8]}}
        working: {V: 10 - 20 <x - 4>^0, M: 'integrate(V, x)', energy: 'integrate(M M, x, 0, 8)'}
        parts: {V: {ask: Shear}, M: {ask: Moment}, energy: {ask: Energy}}
    """).variant()
    marked = variant.mark({"V": "7 - 20<x-3>^0", "M": "7x - 20<x-3>"}).parts
    assert marked["M"].verdict == "follow_through"
    assert variant.answer("energy") == "12800/3"


SPAN = """
    parameters: {L: 6 m, w: 10 kN/m, P: 12 kN}
    symbols: {x: {unit: X, range: [0, END]}}
    working:
      M: {is: 'w L x / 2 - w x^2 / 2 + P x / 2 - P <x - L/2>'}
      peak: at(M, x, L/2)
    parts:
      M: {ask: Find the moment.UNIT}
      peak: {ask: Find its peak., unit: kN m}
"""


def span(x="m", end="6", unit=", unit: kN m"):
    return SPAN.replace("X", x).replace("END", end).replace("UNIT", unit)


@pytest.mark.parametrize(
    ("body", "right", "in_other_units", "said"),
    [
        (span(), "36x - 5x^2 - 12<x-3>", "36000x - 5000x^2 - 12000<x-3>", "in kN·m, with x in m"),
        (span(unit=""), "36000x - 5000x^2 - 12000<x-3>", "36x - 5x^2 - 12<x-3>", "in N·m, with x in m"),
        (span("mm", "6000", ", unit: N mm"), "36000x - 5x^2 - 12000<x-3000>", "36x - 5x^2", "in N·mm, with x in mm"),
    ],
)
def test_a_formula_is_marked_in_the_units_that_the_student_is_told(body, right, in_other_units, said):
    assert said in set_paper(question(body).variant()).parts[0].entry_help
    assert [each == "correct" for each in verdicts(body, "M", right, in_other_units)] == [True, False]


@pytest.mark.parametrize("unit", ["", ", unit: kN m"])
def test_a_unit_after_a_formula_is_taken_and_followed_through(unit):
    typed = ("36x - 5x^2 - 12<x-3> kNm", "(36000x - 5000x^2 - 12000<x-3>) N m", "(36x - 5x^2 - 12<x-3>) kN")
    assert verdicts(span(unit=unit), "M", *typed) == ["correct", "correct", "invalid"]
    marked = question(span(unit=unit)).variant().mark({"M": "(41x - 5x^2) kNm", "peak": "78 kNm"}).parts
    assert marked["peak"].verdict == "follow_through"


@pytest.mark.parametrize(
    ("written", "typed"),
    [
        ("11.7e-6 /K", "6.5e-6 /°F"),
        ("11.7e-6 1/K", "11.7e-6 K^-1"),
        ("11.7e-6 /°C", "11.7e-6 /K"),
        ("4186 J/(kg K)", "4.186 kJ/kgK"),
        ("4186 J/kg/K", "4.186 kJ/kgK"),
        ("25 W/(m^2 K)", "25 W/m2K"),
        ("25 W/m2K", "25 W m^-2 K^-1"),
        ("30 min", "1800 s"),
        ("30 sec", "0.5 min"),
        ("12 L/min", "0.2 l/s"),
        ("10 lbm", "4.536 kg"),
        ("62.4 lbm/ft^3", "1000 kg/m3"),
        ("10 kip-ft", "13.56 kNm"),
        ("10 kN per m", "10 N/mm"),
        ("4.7 kΩ", "4700 ohm"),
        ("22 µF", "22000 nF"),
        ("8.314 J/(mol K)", "8.314 kJ/kmolK"),
        ("50 MPa m^(1/2)", "50 MPa m^0.5"),
        ("200 mmH2O", "1961 Pa"),
    ],
)
def test_an_author_may_write_a_unit_as_a_student_may(written, typed):
    unit = written.partition(" ")[2]
    body = f"parameters: {{a: '{written}'}}\nworking: {{b: a}}\nparts: {{b: {{ask: B, unit: '{unit}'}}}}"
    assert verdicts(body, "b", typed) == ["correct"]


def one_part(parameters, formula, unit, ask="Find it."):
    return f"parameters: {{{parameters}}}\nworking: {{y: '{formula}'}}\nparts: {{y: {{ask: {ask}, unit: {unit}}}}}"


ROOM = "T_in: 20 °C, T_out: 0 °C, Q: 30 kJ"


@pytest.mark.parametrize(
    ("body", "right", "wrong"),
    [
        (one_part(ROOM, "Q (T_in - T_out) / (T_in + 273.15 K)", "kJ"), "2.05 kJ", "30 kJ"),
        (one_part(ROOM, "Q (1 - (T_out + 273 K) / (T_in + 273 K))", "kJ"), "2.05 kJ", "30 kJ"),
        (one_part(ROOM, "T_in - T_out", "°C"), "20 K", "293.15 K"),
        (one_part(ROOM, "T_in - T_out", "K"), "36 °F", "68 °F"),
        (one_part(ROOM, "(3 T_in + T_out) / 4", "°C"), "288.15 K", "15 K"),
        (one_part(ROOM, "T_in + 273.15 K", "K"), "20 °C", "293 °C"),
        (one_part(ROOM, "T_in + Q / (10 kJ/K)", "°C"), "73.4 °F", "23 K"),
        (one_part(ROOM, "100 °C - T_in", "°C", "By how much is it warmed?"), "80 K", "353 K"),
        (one_part("T1: 300 K", "T1 2^0.4", "K"), "122.7 °C", "395.9 °C"),
        (one_part("T1: 400 K", "T1 - 273.15 K", "°C"), "400 K", "126.85 K"),
        (one_part("Q: 30 kJ", "Q / (2 kJ/K)", "°C", "Find the rise in temperature."), "15 K", "288 K"),
        (one_part("alpha: 1e-5 /K, t: 30 °C", "alpha t", "'%'"), "0.03%", "0.303%"),
        (one_part("c: 2 kJ/K, dT: 30 °C", "c dT", "kJ"), "60 kJ", "606 kJ"),
        (one_part("c: 2 kJ/K, t: {is: 30 °C, difference: true}", "c t", "kJ"), "60 kJ", "606 kJ"),
        (one_part("f: 10 Hz", "2 pi f", "rad/s"), "10 Hz", "62.8 Hz"),
        (one_part("n: 600 rpm", "n / (2 pi)", "Hz"), "600 rpm", "10 rad/s"),
        (one_part("n: 600 rpm, T: 10 N m", "T n", "W"), "628 W", "100 W"),
    ],
)
def test_temperatures_differences_cycles_and_radians_are_told_apart(body, right, wrong):
    assert [each == "correct" for each in verdicts(body, "y", right, wrong)] == [True, False]


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (one_part(ROOM, "Q (T_in - T_out) / T_in", "kJ"), "°C scale"),
        (one_part("T: 68 °F, R: 287 J/(kg K), rho: 1.2 kg/m^3", "rho R T", "kPa"), "°F scale"),
        (one_part("T1: 300 K, T2: 20 °C", "T1 - T2", "K"), "°C scale"),
        (one_part("T1: 68 °F, T2: 10 °C", "T1 - T2", "K"), "scale"),
        (one_part(ROOM, "(T_in + T_out) / 2", "K"), "°C scale"),
        (one_part("T1: 300 K", "T1 2^0.4", "°C"), "unclear"),
        (one_part("n: 600 rpm", "n", "Hz"), "Divide it by 2 pi"),
        (one_part("f: 10 Hz", "2 f", "rad/s"), "Multiply it by 2 pi"),
        (one_part("n: 600 rpm, T: 10 N m", "2 pi n T", "W"), "Leave out the 2 pi"),
        (one_part("n: 600 rpm", "1 / n", "s"), "2 pi over it"),
        (one_part("V: 12 V, V2: 5 V", "V - V2", "V"), "hides the unit"),
    ],
)
def test_the_check_objects_where_a_file_is_unclear(body, said):
    assert said in faults(body)


@pytest.mark.parametrize("ask", ["Find it as a multiple of $P_E$.", "Find $P/P_E$.", "Find it in units of $P_E$."])
def test_the_unit_that_the_question_names_may_be_typed(ask):
    body = f"working: {{y: 1/4}}\nparts: {{y: {{ask: '{ask}'}}}}"
    assert verdicts(body, "y", "0.25 P_E", "P_E/4", "0.25") == ["correct"] * 3
