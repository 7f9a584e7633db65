import pytest

from problems import bank
from problems.checking.checks import check_source
from problems.checking.preview import draw, preview
from problems.question import Question, pinned
from tests.problems.small_questions import JOIST, edited, question

PRACTICE = ["paper", *range(1, 51), *(f"B{number}" for number in range(1, 51))]
# Twelve pairs of sides, say, have the same area.
AREA = """
parameters:
  a: {from: 1 m, to: 20 m, step: 1 m}
  b: {from: 1 m, to: 20 m, step: 1 m}
  unused: {from: 1, to: COUNT, step: 1}
working: {A: a b}
parts: {A: {ask: A, unit: m^2}}
"""


def area(variant):
    return int(variant.values["a"].split()[0]) * int(variant.values["b"].split()[0])


def test_it_follows_todays_ranges_and_constraints_while_the_numbers_stay():
    grown = pinned(JOIST).replace("to: 9 m", "to: 30 m", 1).replace("statement:", "constraints: [L > 9 m]\nstatement:")
    spans = {
        series: [float(Question(grown).variant(f"{series}{n}").values["L"].split()[0]) for n in range(1, 12)]
        for series in ("", "B")
    }
    assert max(spans[""]) <= 9 < min(spans["B"])


def test_it_is_fair_to_a_mistake_added_since_the_pin():
    added = "    mistakes:\n      fixed-span: {is: w (5 m)^2 / 8, comment: Wrong span.}\n"
    grown = Question(pinned(JOIST).replace("    mistakes:\n", added, 1))
    assert "5 m" in {grown.variant(number).values["L"] for number in range(1, 80)}
    assert "5 m" not in {grown.variant(f"B{number}").values["L"] for number in range(1, 80)}


@pytest.mark.parametrize("count", ["1", "100"], ids=["drawn in turn", "too many draws for that"])
def test_no_exam_variant_has_the_answer_of_a_practice_one(count):
    areas = question(AREA.replace("COUNT", count))
    shown = {area(areas.variant(label)) for label in PRACTICE}
    assert shown & {area(areas.variant(number)) for number in range(51, 200)}
    assert not shown & {area(areas.variant(f"B{number}")) for number in (*range(51, 200), 10**6)}
    assert not draw(areas.source, "B51").shown_in_practice


def test_exams_avoid_the_pinned_numbers_too():
    source = pinned(question(AREA.replace("COUNT", "1")).source).replace("to: 20 m", "to: 21 m", 1)
    areas = Question(source)
    shown = {area(areas.variant(label)) for label in PRACTICE}
    assert not shown & {area(areas.variant(f"B{number}")) for number in range(51, 150)}


@pytest.mark.parametrize("count", ["1", "30", "3000"])
def test_a_question_with_too_few_answers_still_gives_an_exam_variant_and_says_so(count):
    source = question(AREA.replace("COUNT", count).replace("20 m", "2 m")).source
    assert draw(source, "B51").shown_in_practice
    assert not draw(source, "B50").shown_in_practice


def test_a_label_gives_the_same_numbers_whatever_was_drawn_before():
    source = bank()["perry-curve"].source
    busy = Question(source)
    for label in ("B900", 7, "B60"):
        busy.variant(label)
    assert busy.variant("B70").values == Question(source).variant("B70").values


@pytest.mark.parametrize("label", ["B7", "b7", "B007"])
def test_a_label_has_one_spelling(label):
    assert Question(JOIST).variant(label).label == preview(JOIST, "B7").label == "B7"


@pytest.mark.parametrize("label", ["B", "B0", "B-1", "C1", "BB1", "B 1", "B1.5", "B" + "9" * 19])
def test_other_labels_are_refused(label):
    with pytest.raises(ValueError, match="alone or after B"):
        Question(JOIST).variant(label)


def test_a_questions_own_tests_may_name_one():
    tested = edited(JOIST, "parts:", "tests: [{variant: B2, answers: {M: 1 N m}, expect: {M: correct}}]\nparts:")
    (problem,) = check_source(tested)
    assert "part M gets incorrect" in problem.message
