"""The beam's reaction R is 30 kN, for 4 marks. A slip costs one."""

from assess.attempts.models import WORKING
from tests.factories import make_sheet, practise

LINES = ["W = 10*6 = 60 kN", "R = 60/2 = 37 kN"]
SCRIPT = {"question": "beam", "variant": "paper", "answers": {"R": "37 kN"}}


def test_working_is_marked_as_a_list_or_as_one_text(site):
    listed, text = (site.student.post("mark", SCRIPT | {"working": each}).json() for each in (LINES, "\n".join(LINES)))
    assert listed == text
    assert ([line["status"] for line in listed["working"]], listed["marks"]) == (["right", "wrong"], 3)
    assert listed["working"][0].keys() == {"status", "comment", "read_as"}


def test_a_script_without_working_gets_the_same_fields_as_ever(site):
    marked = site.student.post("mark", SCRIPT).json()
    assert list(marked) == ["question", "variant", "marks", "out_of", "comment", "parts"]
    assert marked["parts"]["W"]["suggestion"] is None


def test_too_much_working_is_refused_with_the_limit(site):
    reply = site.student.post("mark", SCRIPT | {"working": ["x = 1"] * 201})
    assert reply.status_code == 422
    assert "200" in reply.json()["detail"]


def test_a_students_marks_hold_no_status_that_their_page_withholds(site):
    sheet = make_sheet(site.course, site.beam, max_attempts=2)
    practise(sheet, site.student.membership, R="37 kN", **{WORKING: "\n".join(LINES)})

    def statuses(caller):
        (marks,) = caller.get(f"courses/{site.course.pk}/assignments/{sheet.pk}/marks").json()["items"]
        return [line["status"] for line in marks["questions"][0]["working"]]

    assert (statuses(site.marker), statuses(site.student)) == (["right", "wrong"], ["unchecked", "wrong"])
