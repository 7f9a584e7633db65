import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from assess.attempts.exams import release_results, start_exam
from assess.reports.filling import PlatformFile
from assess.reports.platforms import Candidate, Grades, blackboard, canvas, moodle
from tests.assess.reports.sitting import ONE_SUPPORT, RIGHT, sat
from tests.factories import enrol, make_user

PEOPLE = [
    Candidate("Ann van Dyke", "ann", "ann@example.org", "007"),
    Candidate("Bo Li", "bo", "bo@example.org", "008"),
    Candidate("Cy", "cy", "", ""),
]
GRADES = Grades("Final score", 20, [12.5, None, 0])


@pytest.fixture
def sitting(committed_db, client):
    sitting = sat(RIGHT, ONE_SUPPORT)
    start_exam(sitting.exam, enrol(sitting.exam.course, user=make_user(name="=SUM(A1)", student_id="-1")))
    client.force_login(sitting.lecturer.user)
    return sitting


def url(sitting, name, *arguments):
    return reverse(f"reports:{name}", args=[sitting.exam.course_id, *arguments])


def rows(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def filled(data, title="Final score", scale=True):
    file = PlatformFile(data)
    return file.filled(PEOPLE, GRADES, file.column_for(title), scale)


def test_csv_defuses_formulas_and_gives_no_mark_for_an_exam_being_sat(client, sitting):
    table = rows(client.get(url(sitting, "export", "csv")))

    assert [(row[0], *row[3:]) for row in table] == [
        ("Name", "Student ID", "Final exam (out of 10)"),
        ("'=SUM(A1)", "'-1", "pending"),
        ("Pupil 00", "0000", "10.0"),
        ("Pupil 01", "0001", "8.0"),
    ]


def test_xlsx_keeps_text_as_text_and_marks_as_numbers(client, sitting):
    response = client.get(url(sitting, "export", "xlsx"), {"assignment": sitting.exam.pk})

    sheet = load_workbook(io.BytesIO(response.content)).active
    assert sheet["E1"].value == "1. A simply supported beam (out of 10)"
    assert [(sheet[at].value, sheet[at].data_type) for at in ("A2", "D4", "F4")] == [
        ("=SUM(A1)", "s"),
        ("0001", "s"),
        (8, "n"),
    ]


def test_an_unreleased_exam_goes_to_a_platform_only_when_it_is_named(client, sitting):
    export = url(sitting, "export", "moodle")

    assert len(rows(client.get(export))) == 1
    assert [row[-1] for row in rows(client.get(export, {"assignment": sitting.exam.pk}))] == ["Final exam", "10", "8"]


def test_a_released_exam_goes_with_the_rest(client, committed_db):
    sitting = sat(ONE_SUPPORT)
    release_results(sitting.exam, None)
    client.force_login(sitting.lecturer.user)

    assert [row[-1] for row in rows(client.get(url(sitting, "export", "canvas")))] == ["Final exam", "10", "8"]


def test_fresh_files_follow_each_platforms_layout():
    assert list(canvas(PEOPLE, [GRADES])) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Final-score"],
        ["    Points Possible", "", "", "", "", 20],
        ["van Dyke, Ann", "", "007", "ann", "", 12.5],
        ["Cy", "", "", "cy", "", 0],
    ]
    assert list(moodle(PEOPLE, [GRADES, GRADES]))[:2] == [
        ["First name", "Last name", "ID number", "Email address", "Username", "Final score", "Final score #2"],
        ["Ann", "van Dyke", "007", "ann@example.org", "ann", 12.5, 12.5],
    ]
    assert list(blackboard(PEOPLE, [GRADES]))[:2] == [
        ["Last Name", "First Name", "Username", "Student ID", "Final score [Total Pts: 20 Score]"],
        ["van Dyke", "Ann", "ann", "007", 12.5],
    ]


def test_a_canvas_file_is_scaled_and_keeps_its_dialect_and_other_cells():
    before = (
        "\ufeffStudent;ID;SIS User ID;SIS Login ID;Section;Mock (41);Quiz (42);Final Score\r\n"
        ";;;;;Manual Posting;;\r\n"
        "    Points Possible;;;;;100,00;5,00;(read only)\r\n"
        "van Dyke, Ann;11;007;avd;A;;-1,50;3,00\r\n"
        "Li, Bo;12;008;bo;A;40,00;2,00;4,00\r\n"
        "Student, Test;13;;ab12;A;;;\r\n"
    )

    assert filled(before.encode(), "Mock").decode() == before.replace("avd;A;;", "avd;A;62,5;")
    assert filled(before.encode(), "Mock", scale=False).decode() == before.replace("avd;A;;", "avd;A;12,5;")
    assert [line.split(";")[-1] for line in filled(before.encode()).decode().splitlines()] == [
        *("Final-score", "", "20", "12,5", "", ""),
    ]


def test_a_moodle_file_keeps_its_dashes_and_defuses_formulas():
    before = (
        "First name,Last name,ID number,Email address,Assignment: Final score paper (Real),Quiz: Other (Real)\r\n"
        "=Ann,van Dyke,,ANN@example.org,-,-\r\n"
    )

    assert (
        filled(before.encode(), "Final score paper").decode().splitlines()[1]
        == "'=Ann,van Dyke,,ANN@example.org,12.5,-"
    )


def test_a_blackboard_file_comes_back_as_utf16_with_its_column_id():
    before = "Last Name\tFirst Name\tUsername\tStudent ID\tAvailability\tMock [Total Pts: 40 Score] |81\r\n"

    after = filled(f"{before}Çy\t\tcy\t\tYes\t\r\nDyke\tAnn\tann\t007\tYes\t\r\n".encode("utf-16"), "Mock")

    assert after.decode("utf-16") == f"{before}Çy\t\tcy\t\tYes\t0\r\nDyke\tAnn\tann\t007\tYes\t25\r\n"


def test_a_row_is_never_given_a_mark_that_might_be_somebody_elses():
    file = PlatformFile(b"Username,Student ID\nann,008\ncy,\ncy,\nzed,7\n")

    matching = file.match(PEOPLE)

    assert matching.rows == {}
    assert matching.strangers[0] == "line 2: ann cannot be told from another student"
    assert matching.strangers[3] == "line 5: zed is not a student of this course"


def test_filling_previews_who_is_missing_and_then_downloads(client, sitting):
    def upload(data):
        return client.post(
            url(sitting, "fill"), {"assignment": sitting.exam.pk, "file": SimpleUploadedFile("g.csv", data)}
        )

    assert "no row of headings" in upload(b"a,b\n1,2\n").text
    preview = upload(b"ID number,Final exam\n0001,-\n")
    assert "no usable row for 1 student with a mark: Pupil 00" in preview.text

    chosen = {"sealed": preview.context["sealed"], "column": preview.context["form"].initial["column"]}
    assert client.post(url(sitting, "filled"), chosen).content == b"ID number,Final exam\r\n0001,8\r\n"
