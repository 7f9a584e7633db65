"""Cribs become questions whose other variants are right. Larger batches are in `benchmarks/cribs`."""

from functools import cache

import pytest

from problems import QuestionError, parse_question
from problems.cribs import draft_question
from problems.format.yaml_text import read_yaml
from tests.problems.cribs.checking import Case, disagreements, words_of
from tests.problems.cribs.hands import HANDS
from tests.problems.manual import cribs_in

SAMPLE = HANDS["numbers and letters"]
BEAM = "A beam spans 6 m and carries 10 kN/m. Find the moment.\n\n"
OVERHANG = cribs_in("cribs.md")[1]

drafted = cache(draft_question)


def keys_of(crib):
    return read_yaml(drafted(crib).source).content


def slips_in(crib):
    return [(each.line, each.message) for each in drafted(crib).remarks if each.slip]


@pytest.mark.parametrize("hand", HANDS)
def test_a_crib_gives_a_file_that_passes_and_whose_variants_agree_with_a_calculation_by_hand(hand):
    case = HANDS[hand]
    assert (drafted(case.crib).problems, slips_in(case.crib)) == ((), [])
    assert disagreements(case, drafted(case.crib).source) == []


def test_data_and_parts_keep_their_labels_and_a_material_stays_fixed():
    keys = keys_of(SAMPLE.crib)
    assert list(keys["parameters"]) == ["L", "W", "b", "d", "E"]
    assert keys["parameters"]["E"] == "210 GPa"
    assert keys["working"]["M"]["say"] == "The moment is greatest at the root."
    assert keys["parts"] == {
        "M": {"ask": "Find the greatest bending moment.", "unit": "kN m", "marks": "2"},
        "sigma": {"ask": "Find the greatest stress.", "unit": "MPa", "marks": "3"},
        "delta": {"ask": "Find the deflection of the tip.", "unit": "mm", "marks": "3"},
    }


def test_an_offered_mistake_is_diagnosed():
    # With breadth and depth exchanged, the stress is 30e6 x 90/(180 x 60^3/12).
    mark = parse_question(drafted(SAMPLE.crib).source).variant("paper").mark({"sigma": "833 MPa"}).parts["sigma"]
    assert mark.mistakes == ("quantities-exchanged-in-i",)


def test_a_bore_stays_inside_its_tube():
    question = parse_question(drafted(HANDS["a tube, in LaTeX"].crib).source)
    runs = [question.variant(number).runs for number in range(1, 25)]
    assert all(each.value("d") < 0.95 * each.value("D") for each in runs)


def test_awkward_prose_is_shown_as_it_was_typed():
    variant = parse_question(drafted(HANDS["plane stress, with awkward prose"].crib).source).variant("paper")
    assert words_of(variant).replace("\\", "").startswith("Gauge #3 on a plate {cost: $40} shows")


def test_lengths_that_add_up_do_so_in_every_variant():
    crib = (
        "A 7 m beam carries 30 kN, 2.5 m from A and 4.5 m from B. Find the moment.\n\nM = 30*2.5*4.5/7 = 48.2 kNm [2]"
    )
    case = Case(crib, lambda v: [v(30) * v(2.5) * (v(7) - v(2.5)) / v(7)])
    assert disagreements(case, drafted(crib).source) == []


def test_a_number_with_two_origins_is_asked_about_and_the_variants_are_right_before_and_after():
    case = Case(OVERHANG, lambda v: [v(9) * v(4) / 2 + v(15) * (v(4) + v(2)) / v(4)])
    (doubt,) = drafted(OVERHANG).doubts
    assert (doubt.line, [each.split(",")[0].split()[2] for each in doubt.options[:2]]) == (4, ["L/2", "a"])
    assert disagreements(case, drafted(OVERHANG).source) == []
    assert disagreements(case, draft_question(OVERHANG, {doubt.id: 1}).source) == []
    assert disagreements(case, draft_question(OVERHANG, {doubt.id: 2}).source) != []


def test_a_datum_that_only_a_rival_reading_uses_is_tied_in_the_statement_too():
    crib = "A tube is 80 mm in diameter with a 20 mm wall. Find its area.\n\nA = pi*(80^2 - 40^2)/4 = 3770 mm^2 [2]"
    case = Case(crib, lambda v: [3.14159 * v(20) * (v(80) - v(20))])
    assert disagreements(case, drafted(crib).source) == []


def test_a_lever_arm_that_happens_to_equal_a_width_is_not_silently_taken_for_it():
    crib = """A tee has a flange 80 mm wide and 30 mm thick on a web 100 mm deep and 8 mm thick. Find the centroid.

y = (80*30*15 + 100*8*80)/(80*30 + 100*8) = 31.25 mm [3]"""

    def answers(v):
        flange, web = v(80) * v(30), v(100) * v(8)
        return [(flange * v(30) / 2 + web * (v(30) + v(100) / 2)) / (flange + web)]

    assert drafted(crib).doubts
    assert disagreements(Case(crib, answers), drafted(crib).source) in ([], ["no answer varies"])


def test_a_number_with_no_origin_is_asked_about_and_nothing_that_it_may_follow_from_varies():
    crib = BEAM + "M = 10*6*1.37 = 82.2 kNm [2]"
    assert "1.37" in drafted(crib).doubts[0].question
    assert keys_of(crib)["parameters"]["L"] == "6 m"


@pytest.mark.parametrize(
    ("right", "wrong", "line", "words"),
    [
        ("= 30 kNm", "= 32 kNm", 11, "comes to 30 kN m, not 32 kN m"),
        ("10.2 mm", "102 mm", 14, "not 102 mm"),
        ("carries 12 kN", "carries 21 kN", 6, "W is 12 kN here, but 21 kN in the question"),
    ],
)
def test_a_slip_is_pointed_out_once_and_the_question_is_still_right(right, wrong, line, words):
    crib = SAMPLE.crib.replace(right, wrong)
    ((at, message),) = slips_in(crib)
    assert (at, words in message) == (line, True)
    assert disagreements(SAMPLE, drafted(crib).source) == []


def test_labels_that_spell_a_unit_do_not_hide_it_and_a_question_may_be_one_sentence():
    crib = """Find the stress if 8 kN acts at 1.5 m on a cantilever with Z = 90 cm^3, and its share of 275 MPa.

P = 8 kN, a = 1.5 m
M = Pa = 12 kNm
f = M/Z = 133 MPa [2]
share = 133/275 = 0.485 [1]"""
    case = Case(crib, lambda v: [v(8) * v(1.5) * 1e3 / v(90) / each for each in (1, v(275))])
    assert (drafted(crib).problems, disagreements(case, drafted(crib).source)) == ((), [])


@pytest.mark.parametrize("line", ["L = 6000", "L = 6000 mm", "L = 6"])
def test_a_datum_in_another_unit_or_none_is_still_the_statements(line):
    assert list(keys_of(f"{BEAM}{line}\nM = 10*6^2/8 = 45 kNm [2]")["parameters"]) == ["L", "w"]


def test_a_datum_line_owns_the_statements_number_under_another_label():
    crib = "At a point σx = 90 MPa and σy = -30 MPa. Find the mean.\n\nsx = 90 MPa\nsy = -30 MPa\nc = (90 - 30)/2 [1]"
    assert {name: "from" in keys for name, keys in keys_of(crib)["parameters"].items()} == {"sx": True, "sy": True}


def test_a_force_that_is_plainly_a_datum_raises_no_question():
    crib = "A beam of span 8 m carries 20 kN and 5 kN/m. Find the total load.\n\nW = 20 + 40 = 60 kN [1]"
    assert (drafted(crib).doubts, keys_of(crib)["working"]["W"]["is"]) == ((), "P + L w")


def test_a_crib_with_no_numbers_gives_a_question_in_symbols():
    crib = "A cantilever of length L carries a uniform load w. Find the moment at the root.\n\nM = wL*L/2 [2]"
    assert disagreements(Case(crib, {"M": "w L^2/2"}), drafted(crib).source) == []


@pytest.mark.parametrize(
    ("crib", "line", "words"),
    [
        ("", None, "empty"),
        (BEAM, 1, "No working"),
        ("L = 6 m\n\nM = 2L [2]", 1, "words of the question"),
        (BEAM + "Take moments.\nM = 10*(6^2/8 = 45 kNm [2]", 4, "cannot be read"),
        (BEAM + "M = 10*6^2/8 = 45 kN [2]", 3, "gives a moment"),
        (BEAM + "M = wL^2/8 + QL [2]", 3, "Q has no value"),
        (BEAM + "M = 9^9^9^9 = 45 kNm [2]", 3, "no value"),
        (BEAM + "M = 47 kNm [2]", 3, "no working"),
        (BEAM + "M = [2]", 3, "missing after"),
        (BEAM + "M = 1 m\n" * 201, None, "at most 200 lines"),
    ],
    ids=lambda each: str(each)[-20:],
)
def test_a_crib_that_cannot_be_read_is_refused_with_its_line_and_the_cause(crib, line, words):
    with pytest.raises(QuestionError) as refused:
        draft_question(crib)
    (problem,) = refused.value.problems
    assert (problem.line, words in problem.message) == (line, True), problem
