import pytest
from scipy.stats import pearsonr

from assess.reports.cohort.statistics import chance_of_correlation_below, cronbach_alpha, discrimination, histogram
from tests.assess.reports.cohort.made_up import AT_THE_TIP, BLANK, RIGHT, SAGGING, WRONG_FACE, question_on, writing

# Shrout and Fleiss, Psychological Bulletin 86 (1979), table 2. Their ICC(3, 4), which is alpha, is 0.91.
RATINGS = [[9, 2, 5, 8], [6, 1, 3, 2], [8, 4, 6, 8], [7, 1, 2, 6], [10, 5, 6, 9], [6, 2, 4, 7]]


def flags(question):
    return [flag["text"] for flag in question["flags"]]


def test_alpha_agrees_with_a_published_example():
    assert cronbach_alpha(RATINGS) == pytest.approx(0.91, abs=0.005)


@pytest.mark.parametrize("item", range(4))
def test_discrimination_and_its_significance_agree_with_scipy(item):
    expected = pearsonr([row[item] for row in RATINGS], [sum(row) - row[item] for row in RATINGS], alternative="less")

    assert discrimination(RATINGS, item) == pytest.approx(expected.statistic)
    assert chance_of_correlation_below(expected.statistic, 6) == pytest.approx(expected.pvalue)


def test_nothing_is_claimed_of_marks_that_do_not_vary():
    assert discrimination([[1, 2], [1, 3]], 0) is None
    assert cronbach_alpha([[1, 2], [2, 1]]) is None
    assert cronbach_alpha([[1], [2]]) is None


def test_a_band_holds_its_lower_end_and_the_last_holds_full_marks():
    assert histogram([0, 0.29, 0.3, 0.9, 2.7, 3], out_of=3) == [2, 1, 0, 1, 0, 0, 0, 0, 0, 2]


def test_shares_and_facility_are_of_those_who_attempted_and_costs_are_scaled():
    question = question_on([RIGHT] * 12 + [SAGGING] * 6 + [AT_THE_TIP] * 2 + [BLANK] * 5, worth=20)

    assert (question["scripts"], question["blank"]) == (20, 5)
    assert [(each["id"], each["students"], each["share"], each["cost"]) for each in question["mistakes"]] == [
        ("at-the-tip", 2, 0.1, 16),
        ("sagging", 6, 0.3, 12),
    ]
    assert question["parts"][1]["facility"] == pytest.approx((12 * 4 + 6 * 3) / (20 * 4))


def test_the_key_is_doubted_when_most_agree_on_another_result():
    question = question_on([writing(-0.125)] * 12 + [RIGHT] * 2)

    assert flags(question) == [
        "Check the key to part (b): of 14 answers, twelve agree on another result and only two with the key."
    ]


def test_a_hard_variant_is_flagged_and_an_unlucky_one_is_not():
    labels = [1] * 10 + [2] * 10 + [3] * 10

    assert flags(question_on([AT_THE_TIP] * 9 + [RIGHT] * 21, labels)) == [
        "Variant 1 looks harder than the rest: the ten scripts with its numbers had a mean of 6.4, "
        "against 10 for the others."
    ]
    assert flags(question_on([AT_THE_TIP] * 4 + [RIGHT] * 24 + [WRONG_FACE] * 2, labels)) == []


def test_a_shared_answer_on_one_variant_is_pointed_out_but_not_proposed():
    question = question_on([writing(-0.125)] * 5 + [RIGHT] * 15, ["paper"] * 20)

    assert question["proposals"] == []
    (flag,) = flags(question)
    assert flag.startswith("Five scripts with the same numbers gave −45")
