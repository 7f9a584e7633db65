import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from assess.attempts.issuing import issue_exam
from assess.attempts.models import Script, Submission
from assess.marking.results import results_for
from tests.factories import beam_source, enrol, make_exam, make_question, make_user

HEADINGS = "student,question,variant,W,R,M,total\n"


class Desk:
    """An issued exam of two questions, and its pages."""

    def __init__(self, client, course):
        other = make_question("other", beam_source("other").replace("W", "total"))
        self.client, self.exam = client, make_exam(course, make_question("beam"), other, on_paper=True)
        self.ann, self.bo = (
            enrol(course, user=make_user(name, name=name, student_id=number)).user
            for name, number in [("ann", "007"), ("bo", "008")]
        )
        client.post(self.address("issue_papers"))

    def address(self, name):
        return reverse(f"marking:{name}", args=[self.exam.course_id, self.exam.pk])

    def variant(self, user):
        return Script.objects.get(student=user, item__position=1).variant

    def preview(self, data):
        file = SimpleUploadedFile("answers", data if isinstance(data, bytes) else (HEADINGS + data).encode())
        return self.client.post(self.address("paper"), {"file": file})

    def enter(self, data):
        return self.client.post(
            self.address("enter_answers"), {"sealed": self.preview(data).context["sealed"]}, follow=True
        )

    def marks(self):
        return {result.attempt.student.username: result.marks for result in results_for(self.exam).values()}


@pytest.fixture
def desk(client, course, lecturer):
    return Desk(client, course)


def total_load(variant):
    """W = wL, in kN, from the numbers on the student's paper."""
    return float(variant.values["w"].split()[0]) * float(variant.values["L"].split()[0])


def test_papers_show_each_students_numbers_and_only_the_keys_show_answers(desk):
    papers, keys = (desk.client.get(desk.address(name)).text for name in ("print_papers", "print_keys"))
    assert desk.variant(desk.ann).values != desk.variant(desk.bo).values
    for variant in map(desk.variant, (desk.ann, desk.bo)):
        assert f"Variant {variant.label}" in papers
        assert variant.answers["M"] in keys
        assert variant.answers["M"] not in papers
    assert desk.marks() == {}


def test_the_key_to_a_sketch_is_drawn(client, course, lecturer):
    source = beam_source("sketched").replace("working:\n", "symbols: {x: m}\nworking:\n  diagram: w x (L - x) / 2\n")
    source += "  diagram: {ask: Sketch it., marks: 2, sketch: {shows: moment, stations: {A: 0, B: L}}}\n"
    exam = make_exam(course, make_question("sketched", source), on_paper=True)
    script = issue_exam(exam, enrol(course).user).scripts.get()
    keys = client.get(reverse("marking:print_keys", args=[course.pk, exam.pk])).text
    assert re.search(rf"<svg.*<path d=\"M[^\"]*{script.variant.answers['diagram']}", keys, re.DOTALL)


def test_the_downloaded_sheet_is_filled_in_and_marked(desk):
    book, file = load_workbook(io.BytesIO(desk.client.get(desk.address("answer_sheet")).content)), io.BytesIO()
    assert [cell.value for cell in book.active[1][:-1]] == [
        "student",
        "name",
        "question",
        "variant",
        "W",
        "R",
        "M",
        "total",
    ]
    load = total_load(desk.variant(desk.ann))
    book.active["E2"], book.active["F2"] = f"{load} kN", f"{load} kN"
    book.save(file)
    desk.preview(file.getvalue())
    assert desk.marks() == {}
    desk.enter(file.getvalue())
    # Two for the load, and half of four for putting all of it on one support.
    assert desk.marks() == {"ann": 4}


def test_a_correction_replaces_but_a_repeat_or_a_blank_row_does_nothing(desk):
    load = total_load(desk.variant(desk.ann))
    assert "Answers that could not be read" in desk.enter(f"007,1,,{load}\n").text
    for row in [f"ANN,beam,,{load} kN\n"] * 2 + ["ann,beam,,,,\n"]:
        desk.enter(row)
    assert (desk.marks(), Submission.objects.count()) == ({"ann": 2}, 2)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("7,beam,,1 kN\n", "o student in this course is known as 7"),
        ("ann,truss,,1 kN\n", "has no question truss"),
        ("ann,beam,paper,1 kN\n", "was issued variant"),
        ("ann,beam,,,,,1 kN\n", "total, which is not a part of beam"),
        ("ann,beam,,1 kN\n007,1,,2 kN\n", "more than one row"),
        ("ann,beam,,05-Jul\n", "into a date"),
    ],
)
def test_a_doubtful_row_is_named_and_left_out(desk, rows, reason):
    rows += "bo,beam,,1 kN\n"
    assert reason in desk.preview(rows).text
    desk.enter(rows)
    assert list(desk.marks()) == ["bo"]


def test_a_paper_marked_wholly_by_hand_counts_as_sat(desk):
    script = Script.objects.get(student=desk.ann, item__position=1)
    address = reverse("marking:override", args=[desk.exam.course_id, script.pk])
    desk.client.post(address, {"part": "M", "M-marks": "3", "M-reason": "Marked by hand"})
    assert desk.marks() == {"ann": 3}


def test_working_in_the_answer_sheet_earns_method_marks_and_comes_back_in_it(desk):
    load = total_load(desk.variant(desk.ann))
    answer = f"{load * 0.617:.4g} kN"
    working = f"W = {load:g} kN\nR = {load:g}/2 = {answer}"
    desk.enter(f'student,question,R,working\nann,1,{answer},"{working}"'.encode())
    assert desk.marks() == {"ann": 3}
    sheet = desk.client.get(desk.address("answer_sheet")).content
    assert [cell.value for cell in load_workbook(io.BytesIO(sheet)).active[2]][-2] == working
    assert desk.preview(sheet).context["unchanged"] == 1


def test_a_printed_show_that_part_asks_for_working(client, course, student, lecturer):
    source = beam_source("shown").replace("Find each reaction.", "Show it., show_that: true")
    exam = make_exam(course, make_question("shown", source), on_paper=True)
    issue_exam(exam, student.user)
    client.force_login(lecturer.user)
    paper, key = (
        client.get(reverse(f"marking:print_{name}", args=[course.pk, exam.pk])) for name in ("papers", "keys")
    )
    assert paper.text.count("Show your working") == key.text.count("Working that leads to") == 1
