"""A lecturer's whole journey, from an invitation to a reply to a query, with axe run on each page."""

import csv
import re
from datetime import date, timedelta

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from assess.assignments.models import Assignment
from assess.attempts.exams import start_exam
from assess.courses.models import Membership, Role
from tests.factories import PASSWORD, enrol, make_course, make_exam, make_question, make_user, sit

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section
    Points Possible,,,,
"Müller, Zoë",11,00123,zm1,Structures
"Ng, Bo",12,00124,bn2,Structures
"Lee, Ann",13,,,Structures
"""


@pytest.fixture
def check(serious_findings):
    def page_is_accessible(page):
        page.wait_for_load_state()
        assert serious_findings(page) == [], page.url

    return page_is_accessible


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def upload(page, text):
    page.get_by_label("File").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": text.encode("cp1252")}
    )
    press(page, "Preview")


def accept_invitation(page, link, check):
    page.goto(link)
    check(page)
    page.get_by_label("New password", exact=True).fill(PASSWORD)
    page.get_by_label("New password confirmation").fill(PASSWORD)
    press(page, "Set the password")
    expect(page.get_by_role("heading", name="Your courses")).to_be_visible()


def invite_lecturer(page, check):
    check(page)
    page.get_by_label("Name", exact=True).fill("Demo lecturer")
    page.get_by_label("Email address").fill("lecturer@example.edu")
    press(page, "Invite")
    link = page.get_by_label("Link").input_value()
    check(page)
    return link


def create_course_and_import_class(page, check):
    """Gives the invitation links, by username."""
    check(page)
    follow(page, "Create a course")
    page.get_by_label("Title").fill("Structures")
    expect(page.get_by_label("Time zone")).to_have_value("Europe/Berlin")
    check(page)
    press(page, "Create the course")
    follow(page, "People")
    follow(page, "Import a class list")
    check(page)
    upload(page, CANVAS)
    expect(page.get_by_text("“Ann Lee” has no username")).to_be_visible()
    check(page)
    press(page, "Apply the class list")
    expect(page.get_by_role("heading", name="2 students")).to_be_visible()
    check(page)
    with page.expect_download() as download:
        press(page, "Download the invitation links")
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    return {row["Username"]: row["Invitation link"] for row in rows}


def give_extra_time(page, check):
    follow(page, "Zoë Müller")
    page.get_by_label("Extra time").fill("25")
    check(page)
    press(page, "Save")
    expect(page.get_by_role("cell", name="25%")).to_be_visible()


def set_exam(page):
    follow(page, "Structures")
    follow(page, "exam")
    page.get_by_label("Title").fill("Final exam")
    page.get_by_label("Closes").fill(f"{date.today() + timedelta(days=3)}T12:00")
    page.get_by_label("Time limit").fill("60")
    page.get_by_label("A simply supported beam").check()
    page.get_by_label("Visible to students").check()
    press(page, "Save")
    expect(page.get_by_role("heading", name="Final exam")).to_be_visible()
    return Assignment.objects.get()


def override_and_reply(page, check):
    follow(page, "Structures")
    follow(page, "Queries (1 waiting)")
    check(page)
    follow(page, "Zoë Müller")
    part = page.get_by_role("region", name="Part (c)").last
    part.get_by_text("Change the mark").click()
    part.get_by_label("Mark", exact=True).fill("3")
    part.get_by_label("Reason").fill("Method seen")
    check(page)
    part.get_by_role("button", name="Save the change").click()
    expect(page.get_by_text("Demo lecturer overrode part (c)")).to_be_visible()
    page.get_by_label("Reply to the student").fill("Agreed: three marks.")
    press(page, "Send the reply")
    expect(page.get_by_text("Your reply is sent")).to_be_visible()


def test_from_invitation_to_answered_query(new_page, sign_in, check):
    make_question()
    link = invite_lecturer(sign_in(new_page(), make_user(is_administrator=True), "/administration/"), check)
    lecturer, student = new_page(timezone_id="Europe/Berlin"), new_page()
    lecturer.clock.install()
    lecturer.on("dialog", lambda dialog: dialog.accept())
    accept_invitation(lecturer, link, check)
    links = create_course_and_import_class(lecturer, check)
    give_extra_time(lecturer, check)
    exam = set_exam(lecturer)
    accept_invitation(student, links["zm1"], check)

    follow(lecturer, "Scripts")
    expect(lecturer.get_by_role("link", name="2 not started")).to_be_visible()
    zoe = Membership.objects.get(user__username="zm1")
    attempt = start_exam(exam, zoe)
    assert (attempt.ends_at - attempt.started_at).total_seconds() == 75 * 60
    lecturer.clock.fast_forward(10_000)
    expect(lecturer.get_by_role("link", name="1 sitting")).to_be_visible()
    sit(exam, zoe, lambda script: script.variant.answers | {"M": "0 kN m"})
    lecturer.clock.fast_forward(10_000)
    expect(lecturer.get_by_role("cell", name="6 / 10")).to_be_visible()
    check(lecturer)
    follow(lecturer, "Zoë Müller")
    check(lecturer)
    follow(lecturer, "Final exam")
    press(lecturer, "Release")
    check(lecturer)
    press(lecturer, "Go ahead")

    follow(student, "Structures")
    follow(student, "Final exam")
    follow(student, "A simply supported beam")
    follow(student, "Query")
    student.get_by_label("Part").select_option("M")
    student.get_by_label("Why do you think").fill("My method was right.")
    check(student)
    press(student, "Send the query")
    expect(student.get_by_text("Your query is sent")).to_be_visible()

    override_and_reply(lecturer, check)
    student.reload()
    expect(student.get_by_text("Agreed: three marks.")).to_be_visible()
    follow(lecturer, "Scripts")
    expect(lecturer.get_by_role("cell", name="9 / 10")).to_be_visible()


def test_an_exam_on_paper(page, sign_in, check):
    course = make_course()
    exam = make_exam(course, on_paper=True)
    for name in ("ann", "bo"):
        enrol(course, user=make_user(name))
    sign_in(page, enrol(course, Role.LECTURER).user, reverse("marking:paper", args=[course.pk, exam.pk]))
    press(page, "Issue the papers")
    follow(page, "Papers")
    check(page)
    assert len(re.findall(rb"/Type /Page\b", page.pdf())) == 2
    follow(page, "On paper")
    follow(page, "Keys")
    check(page)
    from_key = page.get_by_role("row", name="(a)").first.get_by_role("cell").nth(1).inner_text()
    follow(page, "On paper")
    check(page)
    upload(page, f"student;question;W\nann;1;{from_key}\nnobody;1;1 kN\n")
    expect(page.get_by_text("1 row cannot be used")).to_be_visible()
    check(page)
    press(page, "Mark these answers")
    follow(page, "See the marked scripts")
    expect(page.get_by_role("cell", name="2 / 10")).to_be_visible()


def test_the_remaining_pages_of_accounts_and_courses_are_accessible(page, sign_in, live_server, settings, check):
    settings.MAIL_ENABLED = True
    for path in ("/password/", "/join/", "/invitation/MQ/stale/", "/sign-in/"):
        page.goto(live_server.url + path)
        check(page)
    course = make_course()
    user = enrol(course, Role.LECTURER, make_user(is_administrator=True)).user
    home = course.get_absolute_url()
    for path in ("/account/", f"/administration/accounts/{user.pk}/", home, f"{home}settings/", f"{home}people/add/"):
        check(sign_in(page, user, path))
