"""The students' answers here are worked in Python, apart from the question's own working."""

import math
import random
import re

import pytest

from problems import bank, parse_question
from problems.discovery import Submitted, propose
from problems.discovery.describing import describe
from problems.discovery.significance import Shot, chance_of
from problems.slips.candidates import candidates_for, is_writable

STRUT = """\
id: strut
title: A strut
parameters:
  L: {from: 2 m, to: 9 m, step: 0.1 m}
  b: {from: 40 mm, to: 95 mm, step: 1 mm}
  d: {from: 100 mm, to: 170 mm, step: 1 mm}
  sigma_y: {from: 200 MPa, to: 400 MPa, step: 5 MPa}
  E: 200 GPa
working:
  I: d b^3 / 12
  P_E:
    is: pi^2 E I / L^2
    mistakes:
      flagpole: {is: P_E / 4, comment: The ends are pinned.}
  squash: sigma_y b d
  P:
    is: min(P_E, squash)
    mistakes: {}
parts:
  I: {ask: Find I., unit: mm^4}
  P_E: {ask: Find the Euler load., unit: kN}
  P: {ask: Find the strength., unit: kN}
"""
BEAM = """\
id: beam
title: A beam
symbols: {w: N/m, L: m}
parameters:
  k: {one_of: [2, 3, 5, 7, 9, 11]}
working:
  M: w (k L)^2 / 8
parts:
  M: {ask: Find the moment.}
"""
TWO_COLUMNS = """\
id: columns
title: Two columns
parameters:
  P: {from: 101 kN, to: 199 kN, step: 1 kN}
  Q: {from: 301 kN, to: 399 kN, step: 1 kN}
  G: {from: 21 kN, to: 69 kN, step: 1 kN}
  H: {from: 71 kN, to: 99 kN, step: 1 kN}
working:
  left: P + G
  right: Q + H
parts:
  left: {ask: Find the load on the left., unit: kN}
  right: {ask: Find the load on the right., unit: kN}
"""


def euler(L, b, d, **_):
    return math.pi**2 * 200e9 * d * b**3 / 12 / L**2


def scripts(answer, numbers, source=STRUT):
    question = parse_question(source)
    variants = [question.variant(number) for number in numbers]
    return [
        Submitted(
            (variant.label, n),
            variant,
            answer(**{name: variant.runs.value(name) for name in variant.question.parameters}),
        )
        for n, variant in enumerate(variants)
    ]


def in_kN(newtons):
    return f"{newtons / 1e3:.3g} kN"


def noise(seed, spread=0.5):
    chance = random.Random(seed)
    return scripts(lambda **given: {"P_E": in_kN(euler(**given) * chance.lognormvariate(0, spread))}, range(100, 125))


UNLISTED = {
    "wrong axis": (lambda L, b, d, **_: {"P_E": in_kN(euler(L, d, b))}, "I", "b d^3/12"),
    "twelve lost": (lambda **given: {"P_E": in_kN(12 * euler(**given))}, "I", "d b^3"),
    "pi not squared": (lambda **given: {"P_E": in_kN(euler(**given) / math.pi)}, "P_E", "pi E I/L^2"),
    "power, in m": (lambda **given: {"P_E": in_kN(euler(**given) * given["L"])}, "P_E", "pi^2 E I/(L*1 m)"),
    "power, in mm": (lambda **given: {"P_E": in_kN(euler(**given) * given["L"] * 1e3)}, "P_E", "pi^2 E I/(L*1 mm)"),
    "any factor": (lambda **given: {"P_E": in_kN(euler(**given) * 7 / 9)}, "P_E", "7 pi^2 E I/(9 L^2)"),
    "the larger": (lambda **g: {"P": in_kN(max(euler(**g), g["sigma_y"] * g["b"] * g["d"]))}, "P", None),
}


@pytest.mark.parametrize("name", UNLISTED)
def test_a_shared_mistake_is_proposed_once_among_noise_and_is_then_diagnosed(name):
    answer, step, formula = UNLISTED[name]
    makers = scripts(answer, range(1, 13))

    (proposal,) = propose(parse_question(STRUT), makers + noise(name))

    assert proposal.step == step
    assert formula in (None, proposal.formula)
    assert {script.key for script in makers} <= set(proposal.scripts)
    assert len(proposal.scripts) <= len(makers) + 1
    named = f"found: {{is: '{proposal.formula}', comment: Found.}}"
    mended = parse_question(
        {
            "I": STRUT.replace("I: d b^3 / 12", f"I: {{is: d b^3 / 12, mistakes: {{{named}}}}}"),
            "P_E": STRUT.replace("      flagpole", f"      {named}\n      flagpole"),
            "P": STRUT.replace("mistakes: {}", f"mistakes: {{{named}}}"),
        }[step]
    )
    for script in makers:
        marks = mended.restore(script.variant.label, script.variant.values).mark(script.answers).parts
        assert ("found",) in [mark.mistakes for mark in marks.values()]


def test_a_change_is_worked_from_each_students_own_wrong_answer():
    chance = random.Random(1)

    def answer(L, **_):
        I = round(chance.uniform(20, 90), 1) * 1e-6
        return {"I": f"{I * 1e12:.0f} mm^4", "P_E": in_kN(2 * math.pi**2 * 200e9 * I / L**2)}

    (proposal,) = propose(parse_question(STRUT), scripts(answer, range(1, 9)))

    assert (proposal.step, proposal.formula, len(proposal.scripts)) == ("P_E", "2 pi^2 E I/L^2", 8)
    assert proposal.words == "doubled the result in part (b)"


def test_two_mistakes_give_two_proposals_with_the_commoner_first():
    cohort = scripts(UNLISTED["wrong axis"][0], range(1, 8)) + scripts(UNLISTED["pi not squared"][0], range(20, 30))

    proposals = propose(parse_question(STRUT), cohort)

    assert [(each.step, len(each.scripts)) for each in proposals] == [("P_E", 10), ("I", 7)]


def test_a_change_to_a_hidden_step_is_put_in_the_readers_terms():
    question = parse_question(bank()["principal-axes"].source.replace("      not-about-centroid: Syy\n", ""))

    def unshifted(Sxx, Syy, **_):
        return {"Ixx": f"{Syy * 1e12:.5g} mm^4", "Iyy": f"{Sxx * 1e12:.5g} mm^4"}

    (proposal,) = propose(question, scripts(unshifted, range(1, 9), question.source))

    assert (proposal.step, proposal.words) == ("spread_y", "left out a term on the way to part (c)")


@pytest.mark.parametrize(
    ("second_makers", "steps"), [(range(1, 9), [{"left", "right"}]), (range(9, 17), [{"left"}, {"right"}])]
)
def test_changes_to_two_steps_are_one_proposal_if_the_same_students_made_both(second_makers, steps):
    cohort = scripts(lambda P, **_: {"left": in_kN(P)}, range(1, 9), TWO_COLUMNS)
    for second in scripts(lambda Q, **_: {"right": in_kN(Q)}, second_makers, TWO_COLUMNS):
        same = next((each for each in cohort if each.key == second.key), None)
        if same:
            same.answers.update(second.answers)
        else:
            cohort.append(second)

    proposals = propose(parse_question(TWO_COLUMNS), cohort)

    assert sorted(({each.step for each in (found, *found.also)} for found in proposals), key=min) == steps


@pytest.mark.parametrize("id", ["principal-axes", "support-settlement", "perry-robertson"])
def test_no_change_is_described_by_a_name_that_only_the_working_uses(id):
    question = bank()[id]
    internal = {name for name in question.steps if "_" in name or re.search("[A-Z].", name)}
    described = {describe([each], question) for changes in candidates_for(question).values() for each in changes}

    assert internal and len(described) > 100
    assert [words for words in described if internal & set(re.findall(r"\w+", words))] == []


@pytest.mark.parametrize("spread", [0.03, 0.2, 1.5])
def test_noise_yields_no_proposal_however_it_clusters(spread):
    assert [propose(parse_question(STRUT), noise(seed, spread)) for seed in range(3)] == [[], [], []]


def test_answers_that_are_all_out_by_a_similar_amount_yield_no_proposal():
    chance = random.Random(1)
    cohort = scripts(lambda **given: {"P_E": in_kN(euler(**given) * chance.uniform(1.07, 1.11))}, range(1, 121))

    assert propose(parse_question(STRUT), cohort) == []


def test_thirty_students_with_one_variant_and_one_answer_are_one_piece_of_evidence():
    assert propose(parse_question(STRUT), scripts(UNLISTED["wrong axis"][0], [1] * 30)) == []


def test_a_named_mistake_is_not_proposed_again():
    cohort = scripts(lambda **given: {"P_E": in_kN(euler(**given) / 4)}, range(1, 13))

    assert propose(parse_question(STRUT), cohort) == []


def test_a_wrong_power_in_symbols_is_proposed_as_unbalanced():
    cohort = scripts(lambda k, **_: {"M": f"{k**3}wL^3/8"}, range(1, 13), BEAM)

    (proposal,) = propose(parse_question(BEAM), cohort)

    assert (proposal.formula, proposal.unbalanced, proposal.variants) == ("w (k L)^3/8", True, 6)


def test_a_formula_whose_unit_is_hidden_by_a_name_is_not_writable():
    question = parse_question(STRUT.replace("  E: 200 GPa", "  E: 200 GPa\n  m: 3"))

    writable = {
        each.units for each in candidates_for(question)["P_E"] if "/(L*1 " in each.text and is_writable(each, question)
    }

    assert writable == {"mm", "cm"}


def test_hits_count_for_less_where_near_misses_are_as_common():
    hits = [Shot("P", n, n, 0.001, True) for n in range(4)]

    def with_misses(gap):
        return chance_of(hits + [Shot("P", n, n, gap, False) for n in range(4, 40)])

    # Three windows, times the binomial tail of 4 or more in 40 at 0.7 × 0.002 each.
    tail = sum(math.comb(40, k) * 0.0014**k * 0.9986 ** (40 - k) for k in range(4, 41))
    assert with_misses(3.0) == pytest.approx(3 * tail)
    assert with_misses(0.02) > 0.1
