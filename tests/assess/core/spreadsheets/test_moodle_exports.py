import pytest

from assess.core.spreadsheets.reading import read_sheets
from assess.core.spreadsheets.rosters import read_roster
from assess.core.spreadsheets.sheets import SpreadsheetError
from tests.assess.integrations.lti.recorded import FOLDER

STUDENTS = [
    ("Ann Lee", "s1@example.edu", "00123"),
    ("Zoë O'Brien-Müller", "s2@example.edu", "20260002"),
    ("Wei Zhang", "s3@example.edu", "20260003"),
    ("Wei Zhang", "s4@example.edu", "20260004"),
    ("Joost van der Berg", "s5@example.edu", ""),
    ("明 李", "s7@example.edu", "20260007"),
]
OTHERS = {"Sam Gone": "s6", "Tessa Holm": "t1", "Gwen Marsh": "ta", "Ravi Nair": "t2"}


def people_in(data):
    return [(row.name, row.email, row.student_id) for row in read_roster(data).rows]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "ods"])
def test_a_grade_export_gives_its_students_and_their_grades(suffix):
    data = (FOLDER / f"grades.{suffix}").read_bytes()
    assert people_in(data) == STUDENTS
    grades = [row.cells[6].removesuffix(".00") for row in read_sheets(data)[0].rows]
    assert grades == ["External tool: Sheet 1 (Real)", "8", "7", "7", "7", "5", "-"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "ods"])
def test_a_participants_export_gives_everybody(suffix):
    expected = [(name, email, "") for name, email, _ in STUDENTS]
    expected += [(name, f"{user}@example.edu", "") for name, user in OTHERS.items()]
    assert sorted(people_in((FOLDER / f"participants.{suffix}").read_bytes())) == sorted(expected)


@pytest.mark.parametrize(
    ("encoding", "first", "last"),
    [("gbk", "明", "李"), ("gbk", "小明", "王"), ("gbk", "伟", "郑"), ("big5", "家豪", "陳"), ("cp949", "민준", "김")],
)
def test_one_east_asian_name_among_latin_ones_is_read_rightly(encoding, first, last):
    for heading, cells, name in (
        ("First name,Last name", f"{first},{last}", f"{first} {last}"),
        ("Name", last + first, last + first),
    ):
        roster = read_roster(f"Username,{heading}\r\nal1,Ann\r\nu2,{cells}\r\n".encode(encoding))
        assert roster.rows[1].name == name
        assert "encoding was taken to be" in roster.notes[0]


def test_a_name_that_is_as_good_in_two_code_pages_is_not_guessed():
    with pytest.raises(SpreadsheetError, match="save it as CSV UTF-8"):
        read_roster("Username,Name\nu1,林军\n".encode("gbk"))
