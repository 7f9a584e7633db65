"""Homework has a weight of 20, an exam of 50 and a laboratory report of 30. The beam's parts carry 2, 4 and 4."""

import pytest

from assess.integrations.api.tokens import issue_token
from tests.assess.pages import Person, asks_first, form_in, in_
from tests.factories import enrol, make_exam, make_sheet, make_user, practise, sit

TOTAL = "Course total (out of 100)"


def only(*parts):
    return lambda script: {part: script.variant.answers[part] for part in parts}


class Term:
    def __init__(self, course, lecturer):
        self.course, self.staff = course, Person(lecturer)
        self.ann, self.bo = (Person(enrol(course, user=make_user(name))) for name in ("ann", "bo"))
        self.sheet, self.exam = make_sheet(course), make_exam(course)
        self.staff.do(None, "gradebook/columns/new/", title="Laboratory", out_of=40, published="on")
        lab = course.outside_work.get().pk
        self.lab_page = f"gradebook/columns/{lab}/"
        weights = {f"assignment-{self.sheet.pk}": 20, f"assignment-{self.exam.pk}": 50, f"outside-{lab}": 30}
        self.staff.do(None, "gradebook/weights/", **weights)
        practise(self.sheet, self.ann.membership, W="60 kN", R="30 kN")
        sit(self.exam, self.ann.membership, only("W"))
        self.enter(None, self.lab_page, self.ann, "30")

    def enter(self, assignment, page, person, text):
        fields = form_in(self.staff.see(assignment, page), "reason") | {f"mark-{person.user.pk}": text}
        return self.staff.do(assignment, page, **fields | {"reason": "Board"})

    def totals(self):
        return {name: row[TOTAL] and float(row[TOTAL]) for name, row in self.staff.exported().items()}


@pytest.fixture
def term(course, lecturer):
    return Term(course, lecturer)


def test_the_total_weighs_each_share(term):
    assert term.totals() == {"ann": 20 * 0.6 + 50 * 0.2 + 30 * 0.75, "bo": ""}


def test_excused_work_is_left_out_and_an_entered_mark_stands_until_it_is_taken_away(term):
    for text, total in (("EX", (50 * 0.2 + 30 * 0.75) / 0.8), ("9,5", 20 * 0.95 + 32.5), ("", 44.5)):
        page = term.enter(term.sheet, "entered-marks/", term.ann, text)
        assert asks_first(page)
        term.staff.go_ahead(page)
        assert term.totals()["ann"] == pytest.approx(total, abs=0.006)
    assert term.course.audit_entries.filter(action="mark.entered", reason="Board").count() == 4


@pytest.mark.parametrize("text", ["41", "-1", "nan", "good"])
def test_a_mark_that_cannot_be_one_is_refused(term, text):
    assert "from 0 to 40" in term.enter(None, term.lab_page, term.bo, text).text
    assert term.totals()["bo"] == ""


def test_a_stale_page_keeps_a_colleagues_mark(term):
    stale = form_in(term.staff.see(None, term.lab_page), "reason")
    term.staff.go_ahead(term.enter(None, term.lab_page, term.ann, "40"))
    term.staff.do(None, term.lab_page, **stale | {f"mark-{term.bo.user.pk}": "20"})
    assert term.totals() == {"ann": 52, "bo": 15}


def test_new_weights_show_whose_totals_move(term):
    page = term.staff.do(None, "gradebook/weights/", **{f"assignment-{term.exam.pk}": 0})
    assert "from 44.5 to 69" in page.text


def test_no_total_tells_a_student_or_a_platform_of_an_unreleased_exam(term):
    token = {"Authorization": f"Bearer {issue_token(term.ann.user, 'Tests')}"}

    def own():
        (row,) = term.ann.get(f"/api/v1{term.ann.at(None, 'totals')}", headers=token).json()["items"]
        assert f"{row['total']:g}%" in term.ann.see(None, "marks/").text
        return row["total"], term.staff.exported("moodle")["ann"].get("Course total")

    assert own() == (69, None)
    term.staff.release(term.exam)
    assert own() == (44.5, "44.5")


def test_a_resit_is_capped_a_deferred_sitting_is_not_and_nobody_else_sees_either(term, course):
    term.staff.release(term.exam)
    dates = {"opens_at": in_(course, hours=-1), "due_at": in_(course, hours=3)}
    term.staff.do(term.exam, "resit/", title="Autumn", resitting="ann", deferred="bo", cap=40, **dates)
    resit, other = term.exam.resits.get(), Person(enrol(course))
    assert other.see(resit).status_code == 404
    assert "Autumn" not in other.see(None).text
    assert other.start(resit) is None

    first = term.ann.user.scripts.get(item__assignment=term.exam)
    assert sit(resit, term.ann.membership).scripts.get().variant.values != first.variant.values
    sit(resit, term.bo.membership, only("R", "M"))
    totals = term.totals()
    assert (totals["ann"], totals["bo"]) == (20 * 0.6 + 50 * 0.4 + 30 * 0.75, 50 * 0.8)
    assert "from 54.5 to 59.5" in term.staff.do(resit, "resit/", resitting="ann", deferred="bo", cap=50).text
    assert "has begun this sitting" in term.staff.do(resit, "resit/", resitting="ann").text
