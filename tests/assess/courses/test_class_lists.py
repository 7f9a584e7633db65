import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from assess.accounts.models import User
from assess.audit.models import AuditEntry
from assess.courses.models import Membership, Role
from tests.assess.accounts.links import choose_password, link_in
from tests.factories import enrol, make_course, make_user

HEADINGS = "Name,Username,Email,Student ID\n"
ANN, BO = "Ann Lee,al1,ann@example.edu,007\n", "Bo Ng,bn2,bo@example.edu,008\n"


class Lecturer:
    def __init__(self):
        self.course, self.client = make_course(), Client()
        self.client.force_login(enrol(self.course, Role.LECTURER).user)

    def post(self, page, data=None):
        return self.client.post(f"/courses/{self.course.pk}/{page}/", data, follow=True)

    def preview(self, rows):
        return self.post("class-list", {"file": SimpleUploadedFile("list.csv", (HEADINGS + rows).encode())})

    def imports(self, rows, **options):
        return self.post("class-list/apply", {"sealed": self.preview(rows).context["sealed"], **options})

    def links(self):
        rows = csv.DictReader(io.StringIO(self.post("invitations/links").content.decode("utf-8-sig")))
        return {row["Username"]: link_in(row["Invitation link"]) for row in rows}

    def students(self):
        return list(self.course.students().values_list("user__username", "user__email", "user__student_id"))


@pytest.fixture
def lecturer(committed_db):
    return Lecturer()


def test_a_preview_names_bad_rows_and_changes_nothing(lecturer):
    page = lecturer.preview(ANN + "<b>Cy</b>,,,\n").text
    assert "Ann Lee" in page
    assert "Line 3" in page
    assert "“&lt;b&gt;Cy&lt;/b&gt;” has no username" in page
    assert lecturer.students() == []


def test_importing_twice_changes_nothing(lecturer):
    def everything():
        return [list(model.objects.order_by("pk").values()) for model in (User, Membership, AuditEntry)]

    lecturer.imports(ANN + BO)
    assert lecturer.students() == [("al1", "ann@example.edu", "007"), ("bn2", "bo@example.edu", "008")]
    before = everything()
    assert "nothing has changed" in lecturer.imports(ANN + BO).text
    assert everything() == before


def test_lists_from_two_platforms_meet_on_the_student_number(lecturer):
    lecturer.imports("Ann Lee,al1,,007\n")
    lecturer.imports("Ann Lee,,ann@example.edu,007\n")
    assert lecturer.students() == [("al1", "ann@example.edu", "007")]


def test_the_same_number_in_another_course_is_another_person(lecturer):
    Lecturer().imports(ANN)
    lecturer.imports("Cy Oh,co3,,007\n")
    assert lecturer.students() == [("co3", "", "007")]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("Ann,al1,bo@example.edu,\n", "belong to different accounts"),
        ("Cy Oh,co3,cy@example.edu,007\n", "belongs to Ann Lee"),
        ("Ann,al1,,\nAnn,,ann@example.edu,\n", "also on line 2"),
    ],
)
def test_a_row_that_confuses_people_is_refused(lecturer, rows, reason):
    lecturer.imports(ANN + BO)
    assert reason in lecturer.preview(rows).text


def test_the_absent_are_removed_only_on_request_and_can_return(lecturer):
    lecturer.imports(ANN + BO)
    lecturer.imports(ANN)
    lecturer.imports(ANN + "Bo Ng,bn2,not an address,008\n", remove_absent="on")
    assert len(lecturer.students()) == 2
    lecturer.imports(ANN, remove_absent="on")
    assert len(lecturer.students()) == 1
    lecturer.imports(BO)
    assert len(lecturer.students()) == 2


def test_a_list_does_not_demote_staff(lecturer):
    marker = enrol(lecturer.course, Role.MARKER, make_user("al1"))
    lecturer.imports(ANN)
    assert Membership.objects.get(pk=marker.pk).role == Role.MARKER


def test_a_preview_cannot_be_applied_to_another_course(lecturer):
    sealed = Lecturer().preview(ANN).context["sealed"]
    assert "has expired" in lecturer.post("class-list/apply", {"sealed": sealed}).text
    assert lecturer.students() == []


def test_a_downloaded_link_sets_the_password_once(lecturer):
    lecturer.imports(ANN + BO)
    link = lecturer.links()["al1"]
    assert [choose_password(link), choose_password(link)] == [True, False]
    assert list(lecturer.links()) == ["bn2"]


@pytest.mark.parametrize("email", ["victim@example.edu", ""])
@pytest.mark.parametrize("password", ["in use already", None])
def test_listing_an_existing_account_gives_no_link_and_changes_no_email(lecturer, email, password):
    victim = User.objects.create_user("victim", email, password, name="Victim")
    for _ in range(2):
        lecturer.imports("Other,victim,mine@example.edu,\n")
    member = lecturer.course.memberships.get(user=victim)
    lecturer.post(f"people/{member.pk}", {"role": "student", "extra_time_percent": 0, "email": "mine@example.edu"})
    assert lecturer.links() == {}
    assert (member.user.email, User.objects.get(pk=victim.pk).name) == (email, "Victim")
    assert lecturer.students() == [("victim", email, "")]


def test_an_account_that_a_second_course_lists_is_out_of_both_lecturers_reach(lecturer):
    lecturer.imports(ANN)
    link, second = lecturer.links()["al1"], Lecturer()
    second.imports(ANN)
    lecturer.imports(ANN.replace("ann@", "mine@"))
    assert second.links() == {}
    assert lecturer.students() == [("al1", "ann@example.edu", "007")]
    assert (choose_password(link), lecturer.links()) == (False, {})

    administrator = Client()
    administrator.force_login(make_user(is_administrator=True))
    row = administrator.post("/administration/invitations/").text.splitlines()[1]
    assert choose_password(row.split("testserver")[1])


@pytest.mark.parametrize("promotion", ["lecturer", "marker elsewhere"])
def test_a_link_lapses_when_its_account_gains_power(lecturer, promotion):
    lecturer.imports(ANN)
    link = lecturer.links()["al1"]
    if promotion == "lecturer":
        User.objects.filter(username="al1").update(is_lecturer=True)
    else:
        Lecturer().post("people/add", {"account": "ann@example.edu", "role": "marker"})
    assert not choose_password(link)
    assert lecturer.links() == {}


def test_with_a_mail_server_each_link_goes_once_to_its_owner_alone(lecturer, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    for _ in range(2):
        lecturer.imports(ANN + "Cy Oh,co3,,\n")
    assert [mail.to for mail in mailoutbox] == [["ann@example.edu"]]
    assert list(lecturer.links()) == ["co3"]
    lecturer.post("invitations/send", {"again": ""})
    assert len(mailoutbox) == 2
    assert choose_password(link_in(mailoutbox[0].body))


def test_queries_do_not_grow_with_the_class(committed_db):
    def queries_for(size):
        lecturer = Lecturer()
        rows = "".join(f"Student {n},s{size}-{n},s{size}-{n}@example.edu,{n}\n" for n in range(size))
        with CaptureQueriesContext(connection) as queries:
            lecturer.imports(rows)
            lecturer.imports(rows.replace("Student", "Renamed"))
            assert len(lecturer.links()) == size
        return len(queries)

    assert queries_for(60) == queries_for(2)
