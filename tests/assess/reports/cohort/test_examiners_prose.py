import re

import pytest

from assess.reports.cohort.report import plain_text
from assess.reports.cohort.wording import counted, percent
from tests.assess.reports.cohort.made_up import (
    AT_THE_TIP,
    BLANK,
    CANTILEVER,
    RIGHT,
    SAGGING,
    WRONG_FACE,
    report_on,
    text_on,
    writing,
)


def test_a_sign_that_about_half_got_wrong_suggests_guessing():
    text = text_on([RIGHT] * 11 + [SAGGING] * 9)

    assert "Nine candidates (45%) took the moment as sagging, losing 9 marks between them." in text
    assert "That is about half of those who answered, as a guessed sign would give" in text


def test_the_inference_counts_only_those_who_answered_and_gives_no_second_percentage():
    text = text_on([RIGHT] * 5 + [WRONG_FACE] * 5 + [writing(face=None)] * 15)

    assert "five candidates (20%) stretched the wrong face. That is about half of those who answered" in text
    assert re.findall(r"\d+%", text) == ["20%"]


@pytest.mark.parametrize(
    ("students", "source"),
    [
        ([RIGHT] * 6 + [AT_THE_TIP] * 6, CANTILEVER),
        ([RIGHT] * 14 + [SAGGING] * 6, CANTILEVER),
        ([RIGHT] * 4 + [SAGGING] * 11, CANTILEVER),
        ([RIGHT] * 6 + [SAGGING] * 4, CANTILEVER),
        ([RIGHT] * 6 + [WRONG_FACE] * 6, CANTILEVER.replace("the bottom}", "the bottom, neither: neither}")),
    ],
    ids=["not a sign", "far below half", "far above half", "a handful", "three choices"],
)
def test_no_inference_is_drawn_where_it_would_be_unsound(students, source):
    assert "guess" not in text_on(students, source=source)


def test_mistakes_are_ranked_by_cost_rather_than_by_number():
    text = text_on([RIGHT] * 5 + [SAGGING] * 10 + [AT_THE_TIP] * 5)

    assert "The largest loss, 20 marks, was that of the five candidates (25%) who put the load" in text
    assert "A further 10 marks went because ten candidates (50%) took the moment as sagging." in text


def test_neither_of_two_equally_costly_mistakes_is_the_costliest():
    assert "largest" not in text_on([RIGHT] * 10 + [WRONG_FACE] * 5 + [AT_THE_TIP] * 5)


@pytest.mark.parametrize(
    ("students", "expected"),
    [
        ([], "Nobody attempted this question."),
        ([BLANK, BLANK], "Nobody attempted this question."),
        ([SAGGING], "Too few attempted this question for a report on it."),
        (
            [RIGHT, RIGHT],
            "Only two candidates attempted this question, too few to generalise from. Both scored 10 out of 10.",
        ),
        ([RIGHT] * 10, "All 10 candidates attempted the question. Every one of them earned the full 10 marks."),
    ],
)
def test_grammar_holds_for_none_one_and_many(students, expected):
    assert text_on(students) == expected


def test_a_handful_of_scripts_gets_no_percentages():
    assert "%" not in text_on([SAGGING] * 5 + [RIGHT] * 4)


def test_it_says_where_candidates_stopped():
    text = text_on([RIGHT] * 10 + [writing(None, None)] * 4 + [writing(face=None)])

    assert "Five candidates stopped short of the end, four of them after part (a)." in text


def test_each_linked_figure_leads_to_its_own_scripts():
    written = report_on([RIGHT] * 14 + [SAGGING] * 6)

    pieces = [p for paragraph in written.content["questions"][0]["prose"] for s in paragraph for p in s["pieces"]]
    links = {piece["text"]: written.groups[piece["group"]]["scripts"] for piece in pieces if piece["group"]}
    assert links["Six candidates"] == list(range(14, 20))
    assert links["14 scripts"] == list(range(14))


def test_the_overview_gives_the_mean_median_and_spread():
    text = plain_text(report_on([RIGHT] * 6 + [SAGGING] * 2 + [AT_THE_TIP] * 4 + [BLANK]).content["prose"])

    assert text == (
        "Thirteen candidates sat the paper. The mean mark was 7.8 out of 10 (78%) and the median 9. "
        "Marks ran from 0 to 10, with the middle half between 6 and 10."
    )


def test_numbers_are_written_as_an_examiner_would():
    assert [counted(n, "script", opening=True) for n in (1, 21, 40, 1200)] == [
        "One script",
        "Twenty-one scripts",
        "Forty scripts",
        "In all, 1,200 scripts",
    ]
    assert [percent(share) for share in (0, 0.001, 0.125, 0.999, 1)] == ["0%", "under 1%", "13%", "over 99%", "100%"]
