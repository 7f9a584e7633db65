"""The line where an error enters, what is said of it, and the marks that are left."""

import math
import random

import pytest

from problems import bank, parse_question
from tests.graders.marking.lines.pages import cross, marked
from tests.problems.small_questions import CANTILEVER, JOIST, edited

STRUT = """\
id: strut
title: A strut
parameters: {E: 205 GPa, D: 63 mm, L: 3.7 m, factor: 2.5}
statement: A pinned strut of diameter {D} and length {L}, with {E}, has a factor of safety of {factor}.
working: {I: pi D^4 / 64, P: pi^2 E I / L^2, safe: P / factor}
parts: {safe: {ask: Find the safe load., unit: kN, marks: 4}}
"""  # I = 773 272 mm⁴, P = 114.28 kN, and the safe load is 45.71 kN


@pytest.mark.parametrize(
    ("line", "words", "id"),
    [
        ("M = 12*6^2/8 = 47 kNm", "12×6²/8 is not 47 kN·m", "slip-arithmetic"),
        ("M = 36*(3/2) = 47 kNm", "36 (3/2) is not", "slip-arithmetic"),
        ("M = 12*6^2/8 = 9 kNm", "a power is missed", "slip-calculator"),
        ("M = 21*6^2/8 = 94.5 kNm", "You have 21, where the question gives 12 kN/m", "slip-copying"),
        ("M = 12*6^2/8 = 54 kNm = 5400 Nm", "Check the conversion", "slip-units"),
        ("M = 12*6^2/12 = 36 kNm", "Not clamped", "ends-clamped"),
        ("M = 12*6^2/24 = 18 kNm", "look again at the 24", "wrong-coefficient"),
    ],
)
def test_a_wrong_line_says_what_is_wrong_in_the_students_own_terms(line, words, id):
    script = marked(JOIST, f"✗ {line}", M=line.split("=")[-1])
    assert words in cross(script).comment
    assert script.parts["M"].mistakes == (id,)
    assert "54" in line or "54" not in cross(script).comment


def test_a_slip_in_a_hidden_step_costs_one_mark_and_the_rest_follows():
    page = """
        ✗ I = pi*63^4/64 = 718300 mm^4
        f Pe = pi^2*205000*718300/3700^2 = 106.2 kN
        f 106.2/2.5 = 42.5 kN
    """
    load = marked(STRUT, page, safe="42.5 kN").parts["safe"]
    assert (load.marks, load.mistakes) == (3, ("slip-arithmetic",))
    assert load.comment.startswith("Line 1:") and "The rest follows" in load.comment
    assert parse_question(STRUT).variant().mark({"safe": "42.5 kN"}).marks == 0


def test_after_a_wrong_formula_a_part_earns_no_more_than_half():
    page = """
        ✗ I = 63^4/(7*pi) = 716300 mm^4
        f Pe = pi^2*205000*716300/3700^2 = 105.9 kN
        f W = 105.9/2.5 = 42.4 kN
    """
    assert marked(STRUT, page, safe="42.4 kN").marks == 2


def test_a_coefficient_is_not_called_a_miscopy_of_a_datum_that_has_no_place_in_the_line():
    page = """
        ✓ Pe = pi^2*200000*50^4/12/1800^2 = 317 kN
        ✗ Q = 317*3/14 = 67.9 kN
    """  # 3/18 would be right, and the column is 1.8 m long.
    assert marked(bank()["column-propped-beam"], page, Q="67.9 kN").parts["Q"].mistakes == ()


@pytest.mark.parametrize("line", ["M = 12*6^2/8 = 54 kNm", "moment = 12*6^2/8 = 54 kNm", "12*6^2/8 = 54 kNm"])
@pytest.mark.parametrize("others", [{}, {"M": "54 kNm"}])
def test_a_true_line_is_not_crossed_because_a_wrong_answer_has_its_value(line, others):
    source = edited(
        JOIST, "  Z:\n", "  end: M / 3\n  Z:\n", "parts:\n", "parts:\n  end: {ask: Find a third., unit: kN m}\n"
    )
    marked(source, f"✓ {line}", end="54 kNm", **others)


def test_two_slips_cost_two_marks():
    page = """
        ✗ I = pi*63^4/64 = 718300 mm^4
        f Pe = pi^2*205000*718300/3700^2 = 106.2 kN
        ✗ W = 106.2/2.5 = 39.1 kN
    """
    assert marked(STRUT, page, safe="39.1 kN").marks == 2


def test_one_error_is_charged_in_the_first_part_that_it_spoils():
    page = """
        ✗ M = 12*6^2/8 = 47 kNm
        ✓ Z = 100*300^2/6 = 1.5e6 mm^3
        f s = 47e6/1.5e6 = 31.3 MPa
    """
    script = marked(JOIST, page, M="47 kNm", Z="1.5e6 mm^3", stress="31.3 MPa")
    assert [(each.verdict, each.marks) for each in script.parts.values()] == [
        ("mistake", 1),
        ("correct", 2),
        ("follow_through", 4),
    ]


@pytest.mark.parametrize(
    "working",
    [
        ["E = 205 GPa", "D = 63 mm", "L = 3.7 m", "W = 31.7 kN"],
        ["2*3 = 6", "6*7 = 42", "63/3 = 21", "W = 31.7 kN"],
        ["a = 63/3.7 = 17.03", "b = 17.03*2.5 = 42.57", "W = 42.57 - 10.87 = 31.7 kN"],
        [f"W = {20 + n * 1.3:.1f} kN" for n in range(30)],
        ["1 + 1 = 3", "W = 31.7 kN"],
        ["W = 2*2 = 31.7 kN"],
    ],
)
def test_copied_data_true_sums_that_lead_nowhere_and_guesses_earn_nothing(working):
    assert parse_question(STRUT).variant().mark({"safe": "31.7 kN"}, working=working).marks == 0


@pytest.mark.parametrize("answer", ["45.7 kN", "-45.7 kN", "91.4 kN"])
def test_working_never_lowers_what_the_answers_alone_would_earn(answer):
    variant, nonsense = parse_question(STRUT).variant(), ["I = 63^2 = 4100", f"W = 4100*9 = {answer}"]
    assert variant.mark({"safe": answer}, working=nonsense).marks >= variant.mark({"safe": answer}).marks > 0


def test_working_overrules_a_diagnosis_that_it_disproves():
    assert parse_question(JOIST).variant().mark({"M": "36 kNm"}).parts["M"].mistakes == ("ends-clamped",)
    assert marked(JOIST, "✗ M = 12*6^2/8 = 36 kNm", M="36 kNm").parts["M"].mistakes == ("slip-arithmetic",)


def test_an_answer_miscopied_into_its_box_is_a_slip():
    page = """
        ✓ I = pi*63^4/64 = 773272 mm^4
        ✓ W = pi^2*205000*773272/3700^2/2.5 = 45.71 kN
    """
    assert marked(STRUT, page, safe="48.71 kN").marks == 3


def test_a_false_line_in_symbols_is_crossed_where_it_explains_the_answer():
    page = """
        ✓ v = Wx^2(3L - x)/(6EI)
        ✗ tip = W L^2 (3L - L)/(6EI) = 5WL^3/(6EI)
    """
    assert marked(CANTILEVER, page, tip="5WL^3/6EI").parts["tip"].mistakes == ("slip-arithmetic",)


def test_an_error_behind_an_unknown_force_is_found_from_the_value_that_it_gives():
    # On the paper both arms are L long, and GJ = 2EI.
    page = """
        ✗ down = W L^3/(2EI)
        ✓ bent = X L^3/(3EI)
        ✓ twisted = X L^3/(2EI)
        f 2 bent + twisted = down
        f X = 3W/7
    """
    marked(bank()["cranked-cantilever"], page, prop="3W/7")


def test_a_false_sum_is_found_on_a_line_that_is_labelled_with_a_ratio():
    marked(JOIST, "✗ M/Z = 54/1.5 = 63 MPa", stress="63 MPa")


def test_a_wrong_entry_of_a_matrix_is_crossed_on_its_own_line():
    page = """
        ✓ s = -4
        ✓ K11 = s + 4
        ✗ K22 = 2s + 3 + 4 = 2s + 7
        f K = [[s + 4, sc], [sc, 2s + 7]]
    """
    marked(bank()["frame-buckling"], page, K="[[s + 4, sc], [sc, 2s + 7]]")


def test_nothing_is_said_against_a_formula_while_a_line_above_may_be_the_cause():
    page = """
        ? k = 63*0.2137 = 13.46
        ✗ W = k*2.5 = 33.66 kN
    """
    assert "either here or in line 1" in cross(marked(STRUT, page, safe="33.66 kN")).comment


def strut_working(chance, slip_on):
    """Right working in any names, order and units, but for one slip. It gives the lines and the line of the slip."""
    names = chance.sample(["a", "B", "k1", "Ia", "P_cr", "q", "Zed", "u", "λ", "Fs", "w2"], 6)
    length, unit = chance.choice([(1, "m"), (100, "cm"), (1000, "mm")])
    lines, values = {}, {}

    def line(key, formula, value, written_unit):
        value *= chance.choice([0.61, 0.83, 1.17, 1.43]) if key == slip_on else 1
        values[key] = float(f"{value:.{chance.choice([3, 4, 5])}g}")
        label = names[len(lines)]
        lines[key] = f"{label} = {formula}{values[key]:g} {written_unit}"
        return chance.choice([label, f"{values[key]:g}"])

    d, span = line("D", "", 0.063 * length, unit), line("L", "", 3.7 * length, unit)
    modulus = line("E", "", 205e9 / length**2, f"N/{unit}^2")
    second = line("I", f"pi*{d}^4/64 = ", math.pi * values["D"] ** 4 / 64, f"{unit}^4")
    euler = math.pi**2 * values["E"] * values["I"] / values["L"] ** 2
    load = line("P", f"pi^2*{modulus}*{second}/{span}^2 = ", euler, "N")
    line("safe", f"{load}/2.5/1000 = ", values["P"] / 2500, "kN")
    order = [*chance.sample(["D", "L", "E"], 3), "I", "P", "safe"]
    return [lines[key] for key in order], order.index(slip_on) if slip_on else None, values["safe"]


@pytest.mark.parametrize("slip_on", [None, "D", "L", "E", "I", "P", "safe"])
def test_one_planted_slip_is_found_on_its_line_whatever_the_names_order_and_units(slip_on):
    variant = parse_question(STRUT).variant()
    for seed in range(30):
        lines, at, answer = strut_working(random.Random(f"{slip_on} {seed}"), slip_on)
        script = variant.mark({"safe": f"{answer} kN"}, working=lines)
        crossed = [index for index, line in enumerate(script.working) if line.status == "wrong"]
        assert (crossed, script.marks) == (([at], 3) if slip_on else ([], 4)), lines
