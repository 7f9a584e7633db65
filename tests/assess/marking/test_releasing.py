"""Releasing results, and the marks that could be wrong when they go out."""

import io
from datetime import timedelta

import pytest
from django.utils import timezone
from openpyxl import load_workbook

from assess.questions.publishing import publish
from tests.assess.pages import Person, asks_first, form_in, in_
from tests.factories import (
    beam_source,
    enrol,
    make_exam,
    make_question,
    make_sheet,
    make_user,
    practise,
    preview_regrade,
    sit,
)

SKETCHED = """\
id: sketched
title: A cantilever
statement: The beam is clamped at A, and carries a uniform load $w$ = {w} over its length $L$ = {L}.
symbols: {x: m}
parameters: {L: 4 m, w: 10 kN/m}
working:
  W: w L
  girder: beam(L, [clamp(0)], [uniform_load(w, 0, L)])
  M: moment(girder, x)
parts:
  W: {ask: Find the load., unit: kN, marks: 2}
  M:
    ask: Sketch the bending moment diagram.
    marks: 3
    sketch:
      shows: moment
      stations: {A: {at: 0, support: clamp}, B: {at: L}}
      positive: sagging
      negative: hogging
      positive_side: below
"""


@pytest.fixture
def staff(lecturer):
    return Person(lecturer)


@pytest.fixture
def ann(course):
    return Person(enrol(course, user=make_user("ann", name="Ann Lee")))


@pytest.mark.parametrize("given", ["before", "after"])
def test_a_student_with_an_extension_sits_after_the_release_and_sees_nothing_until_the_end(staff, ann, course, given):
    exam = make_exam(course)
    sit(exam, enrol(course))
    if given == "before":
        staff.extend(exam, ann.membership, due_at=in_(course, days=7))
    staff.release(exam)
    if given == "after":
        staff.extend(exam, ann.membership, due_at=in_(course, days=7))
    script = ann.start(exam)
    assert script is not None
    ann.save(script, "W", script.variant.answers["W"])
    assert "Worked solution" not in ann.get(script.get_absolute_url(), follow=True).text
    assert ann.see(exam, "feedback-sheet/").status_code == 404
    assert "2 / 10" in ann.do(exam, "hand-in/").text
    assert "Worked solution" in ann.get(script.get_absolute_url()).text
    assert "have been released" in staff.extend(exam, ann.membership, minutes=30).text


def test_a_release_names_those_it_would_lock_out_and_can_be_withdrawn(staff, ann, course):
    exam, done = make_exam(course), Person(enrol(course))
    sit(exam, done.membership)
    page = staff.do(exam, "release/")
    assert asks_first(page)
    assert "Ann Lee" in page.text
    staff.go_ahead(page)
    assert ann.start(exam) is None
    staff.do(exam, "release/withdraw/")
    assert "10 / 10" not in done.see(exam).text
    assert ann.start(exam)
    assert "may have seen the results" in staff.extend(exam, done.membership, minutes=5).text


def enter(person, exam, data):
    preview = person.upload(exam, "paper/", data)
    person.do(exam, "paper/enter/", **form_in(preview, "sealed"))
    return preview


def test_a_sketch_that_nobody_has_marked_is_not_released_as_a_zero(staff, ann, course):
    exam, bo = (
        make_exam(course, make_question("sketched", SKETCHED), on_paper=True),
        enrol(course, user=make_user("bo")),
    )
    staff.do(exam, "paper/issue/")
    enter(staff, exam, b"student,question,W\nann,1,40 kN\nbo,1,40 kN\n")
    assert "2 parts are still to be marked by hand" in staff.release(exam).text
    assert staff.exported()["ann"]["Final exam (out of 5)"] == "pending"

    own, other = (f"{each.user.scripts.get().pk}-M" for each in (ann, bo))
    assert "less than or equal to 3" in staff.do(exam, "paper/by-hand/", **{own: 4}).text
    staff.do(exam, "paper/by-hand/", rest="", **{own: 2.5, other: ""})
    staff.release(exam)
    assert "4.5 / 5" in ann.see(exam).text
    assert staff.exported()["bo"]["Final exam (out of 5)"] == "2.0"


class TestTwoMarkers:
    @pytest.fixture(autouse=True)
    def first_entry(self, staff, ann, course):
        self.exam, self.marker = make_exam(course, on_paper=True), Person(enrol(course, "marker"))
        staff.do(self.exam, "paper/issue/")
        self.script, self.sheet = ann.user.scripts.get(), self.download(self.marker)
        enter(self.marker, self.exam, self.filled(self.sheet, E2="1 kN"))

    def download(self, person):
        return person.see(self.exam, "paper/answers.xlsx").content

    def filled(self, sheet, **cells):
        book, file = load_workbook(io.BytesIO(sheet)), io.BytesIO()
        for cell, text in cells.items():
            book.active[cell] = text
        book.save(file)
        return file.getvalue()

    def answers(self):
        return self.script.submissions.latest("number").answers

    @pytest.mark.parametrize("own_file", [False, True])
    def test_a_stale_sheet_keeps_a_colleagues_correction_and_adds_its_own_answers(self, staff, own_file):
        enter(staff, self.exam, self.filled(self.download(staff), E2="2 kN"))
        stale = (
            b"student,question,W,R\nann,1,1 kN,5 kN\n" if own_file else self.filled(self.sheet, E2="1 kN", F2="5 kN")
        )
        preview = enter(self.marker, self.exam, stale)
        assert self.answers() == {"W": "2 kN", "R": "5 kN"}
        assert "Theirs are kept" in preview.text

    def test_where_both_have_changed_an_answer_neither_is_chosen_silently(self, staff):
        enter(staff, self.exam, self.filled(self.download(staff), E2="2 kN"))
        preview = enter(self.marker, self.exam, self.filled(self.sheet, E2="3 kN"))
        assert self.answers() == {"W": "2 kN"}
        assert "download it again" in preview.text

    def test_a_marker_corrects_their_own_sheet_and_a_fresh_sheet_corrects_anybodys(self, staff):
        enter(self.marker, self.exam, self.filled(self.sheet, E2="3 kN"))
        assert self.answers() == {"W": "3 kN"}
        enter(staff, self.exam, self.filled(self.download(staff), E2="1 kN"))
        assert self.answers() == {"W": "1 kN"}

    def test_a_preview_that_a_colleague_overtakes_is_not_applied(self, staff):
        preview = self.marker.upload(self.exam, "paper/", self.filled(self.sheet, E2="1 kN", F2="5 kN"))
        enter(staff, self.exam, self.filled(self.download(staff), E2="2 kN"))
        self.marker.do(self.exam, "paper/enter/", **form_in(preview, "sealed"))
        assert self.answers() == {"W": "2 kN"}

    def test_an_override_from_a_stale_page_does_not_replace_a_colleagues(self, staff):
        page = f"scripts/{self.script.pk}/"
        stale = form_in(self.marker.see(None, page), "W-marks")
        for person, marks in ((staff, 2), (self.marker, 1)):
            person.do(None, f"{page}override/", **stale | {"W-marks": marks, "W-reason": "Seen"})
        assert list(self.script.overrides.values_list("marks", flat=True)) == [2]


@pytest.mark.parametrize(("lifting", "total"), [(True, "4.0"), (False, "3.0")])
def test_a_regrade_names_an_override_that_the_automatic_mark_passes(staff, ann, course, lifting, total):
    question = make_question("beam", beam_source(divisor=7.5))
    sheet, docked = make_sheet(course, question), enrol(course, user=make_user("bo", name="Bo Chan"))
    for member, part, answer, marks in ((ann.membership, "M", "45 kN m", 3), (docked, "W", "60 kN", 1)):
        script = practise(sheet, member, **{part: answer})
        staff.do(
            None, f"scripts/{script.pk}/override/", part=part, **{f"{part}-marks": marks, f"{part}-reason": "Seen"}
        )
    address = preview_regrade(sheet.items.get(), publish(question, beam_source()), None).get_absolute_url()
    page = staff.get(address)
    assert "Ann Lee" in page.text
    assert "3 from the marker, 4 automatically" in page.text
    assert "Bo Chan" not in page.text
    staff.post(address, form_in(page, "reason") | {"reason": "Key"} if lifting else {"reason": "Key"})
    assert [row["Sheet 1 (out of 10)"] for row in staff.exported().values()] == [total, "1.0"]


def test_late_homework_is_shown_as_late_even_where_it_costs_nothing(staff, ann, course):
    sheet, excused = make_sheet(course, due_at=timezone.now() - timedelta(days=1)), enrol(course, user=make_user("bo"))
    staff.extend(sheet, excused, due_at=in_(course, days=1))
    for member in (ann.membership, excused):
        practise(sheet, member, W="60 kN")
    for page in (staff.see(sheet, "progress/"), staff.see(None, "gradebook/"), ann.see(sheet)):
        assert page.text.count(">Late<") == 1
    assert {name: row["Notes"] for name, row in staff.exported().items()} == {"ann": "Late: Sheet 1.", "bo": ""}


def test_a_removed_students_marks_stay_in_the_export(staff, ann, course):
    sit(make_exam(course), ann.membership)
    staff.do(None, f"people/{ann.membership.pk}/remove/")
    row = staff.exported()["ann"]
    assert (row["Final exam (out of 10)"], row["Notes"]) == ("10.0", "No longer a student.")
