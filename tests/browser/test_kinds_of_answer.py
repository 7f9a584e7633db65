"""Each kind of answer, from its question file to the page to its mark."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.test_student_journey import PHONE, box, expect_saved, part_of
from tests.factories import enrol, make_course, make_question
from tests.problems.kinds.test_first_year_kinds import source

SCRIPTS = {
    "circuit": {"Z": ("33 + j154 ohm", "capacitor is negative"), "current": ("0.635<-47.9 A", "follows")},
    "statics": {
        "M": ("12i - 24j + 8k kNm", "third component"),
        "stresses": ("50 ± 100 MPa", "Correct"),
        "mode": ("0.618 : 1", "Correct"),
    },
    "beam": {
        "balance": ("3R_A - 2P = 0", "Correct"),
        "M": ("2Px/3 for x < L/3; P(L-x)/3 for x > L/3", "Correct"),
        "mode": ("A sin(pi x/L)", "Correct"),
    },
}


@pytest.fixture
def practise(new_page, sign_in):
    def open_question(name):
        question = make_question(source=source(name))
        return sign_in(
            new_page(viewport=PHONE), enrol(make_course()).user, reverse("attempts:practise", args=[question.slug])
        )

    return open_question


@pytest.mark.parametrize("name", SCRIPTS)
def test_an_answer_is_typeset_as_it_is_typed_and_then_marked(practise, name):
    page = practise(name)
    for part, (typed, _) in SCRIPTS[name].items():
        box(page, part).fill(typed)
        expect(part_of(page, part).locator(".reading math")).to_be_visible()
    page.keyboard.press("Enter")
    for part, (_, said) in SCRIPTS[name].items():
        expect(part_of(page, part)).to_contain_text(said)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_ticks_are_saved_come_back_and_are_marked(practise, serious_findings):
    page = practise("circuit")
    page.get_by_label("None of these").check()
    page.get_by_label("The current leads").check()
    page.get_by_label("It absorbs power").check()
    expect(page.get_by_label("None of these")).not_to_be_checked()
    expect_saved(page)
    page.reload()
    assert [each.input_value() for each in part_of(page, "facts").locator(":checked").all()] == ["leads", "absorbs"]
    box(page, "Z").press("Enter")
    expect(part_of(page, "facts")).to_contain_text("Correct")
    assert serious_findings(page) == []
