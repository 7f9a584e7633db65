"""An address that is only somebody's word, and accounts that turn out to be one person's."""

import pytest
from django.test import Client

from assess.accounts.models import User
from tests.assess.pages import Person, form_in
from tests.factories import PASSWORD, enrol, make_course, make_exam, make_sheet, make_user, practise, sit

LIST = b"Name,Email,Student ID\nAnn Lee,ann@example.edu,00101\n"


@pytest.fixture
def staff(lecturer):
    return Person(lecturer)


@pytest.fixture
def claimant(course):
    client, details = Client(), {"name": "A", "email": "ann@example.edu", "password": PASSWORD, "again": PASSWORD}
    client.post("/join/", details | {"code": course.join_code})
    return client


@pytest.fixture
def administrator(committed_db):
    client = Client()
    client.force_login(make_user(is_administrator=True))
    return client


def import_list(staff, **fields):
    return staff.do(None, "class-list/apply/", **form_in(staff.upload(None, "class-list/", LIST), "sealed") | fields)


def test_whoever_registers_an_address_gets_nothing_from_a_class_list_until_vouched_for(staff, claimant):
    other = Person(enrol(make_course(), "lecturer"))
    for each in (staff, other):
        import_list(each)
    assert "00101" not in claimant.get("/account/").text
    assert claimant.get(other.course.get_absolute_url()).status_code == 404
    import_list(staff, vouched="ann@example.edu")
    assert "00101" in claimant.get("/account/").text


def test_adding_one_person_asks_about_an_unconfirmed_account(claimant):
    other, fields = Person(enrol(make_course(), "lecturer")), {"account": "ann@example.edu", "role": "student"}
    assert "I know that this account is theirs" in other.do(None, "people/add/", **fields).text
    assert not other.course.students()
    other.do(None, "people/add/", vouched="on", **fields)
    assert other.course.students()


def test_an_impostor_gives_up_the_address_to_its_owner(staff, claimant, course):
    staff.do(None, f"people/{course.students().get().pk}/identity/", impostor="")
    import_list(staff)
    assert course.students().get().user.is_unclaimed
    assert claimant.get("/account/").status_code == 302


def test_an_administrator_changes_a_username_to_one_that_is_free(administrator, student, lecturer):
    address = f"/administration/accounts/{student.user_id}/"
    fields = form_in(administrator.get(address), "email")
    assert "Another account has" in administrator.post(address, fields | {"username": lecturer.user.email}).text
    administrator.post(address, fields | {"username": "AL123"})
    assert Client().login(username="al123", password=PASSWORD)


def merge(administrator, kept, duplicate):
    return administrator.post(f"/administration/accounts/{kept.user_id}/merge/", {"duplicate": duplicate.user.username})


def test_a_merge_brings_all_the_work_to_one_account_and_can_be_undone(administrator, staff, course):
    kept = enrol(course, user=make_user("kept"))
    duplicate = enrol(course, user=make_user("twin", student_id="007"), extra_time_percent=25)
    elsewhere, sheet, exam = enrol(make_course(), user=duplicate.user), make_sheet(course), make_exam(course)
    practise(sheet, kept, W="60 kN")
    script = practise(sheet, duplicate, W="60 kN", R="30 kN")
    sit(exam, duplicate)
    staff.do(None, "groups/", name="Tuesday", students="twin")
    before = staff.exported()

    merge(administrator, kept, duplicate)
    (row,) = staff.exported().values()
    assert list(row.values()) == ["", "kept", "kept@example.org", "007", "6.0", "10.0"]
    assert course.groups.get().students().get().extra_time_percent == 25
    for page in (script, elsewhere.course):
        assert Person(kept).get(page.get_absolute_url()).status_code == 200
    assert not Client().login(username="twin", password=PASSWORD)
    assert "Signs in as kept" in staff.upload(None, "class-list/", b"Username\ntwin\n").text

    administrator.post(f"/administration/accounts/{duplicate.user_id}/unmerge/")
    assert staff.exported() == before
    assert Client().login(username="twin", password=PASSWORD)


def test_a_paper_that_was_only_printed_gives_way_to_the_one_that_was_sat(administrator, staff, course):
    kept, duplicate = (enrol(course, user=make_user(name)) for name in ("kept", "twin"))
    exam = make_exam(course, on_paper=True)
    staff.do(exam, "paper/issue/")
    answer = duplicate.user.scripts.get().variant.answers["W"]
    preview = staff.upload(exam, "paper/", f"student,question,W\ntwin,1,{answer}\n".encode())
    staff.do(exam, "paper/enter/", **form_in(preview, "sealed"))
    merge(administrator, kept, duplicate)
    assert {name: row["Final exam (out of 10)"] for name, row in staff.exported().items()} == {"kept": "2.0"}
    assert kept.user.scripts.count() == 1


def test_two_accounts_that_both_sat_an_exam_are_not_merged(administrator, course):
    exam, twins = make_exam(course), [enrol(course), enrol(course)]
    for each in twins:
        sit(exam, each)
    assert "Both accounts have sat" in merge(administrator, *twins).text
    assert not User.objects.filter(is_active=False).exists()
