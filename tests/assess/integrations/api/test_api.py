import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from assess.accounts.models import User
from assess.attempts.exams import release_results, start_exam
from assess.attempts.models import Script
from assess.core.rates import Limit
from assess.integrations.api.models import Token
from assess.reports.tasks import sweep_reports
from tests.factories import enrol, make_course, make_exam, make_question, make_sheet, practise, sit


def marks_path(assignment):
    return f"courses/{assignment.course_id}/assignments/{assignment.pk}/marks"


@pytest.mark.parametrize("path", ["", "courses", "courses/", "courses/1/members/", "questions", "mark", "no/such/path"])
def test_without_a_token_everything_is_401_even_with_a_session(site, client, path):
    client.force_login(site.lecturer.user)
    for method in (client.get, client.post, client.delete):
        for header in ("", "Bearer", "Bearer assess_unknown", "Bearer é\x00", f"Basic {site.lecturer.token}"):
            response = method(f"/api/v1/{path}", headers={"Authorization": header})
            assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_the_schema_needs_no_token_and_says_that_every_operation_does(client):
    paths = client.get("/api/v1/openapi.json").json()["paths"]
    assert {"/api/v1/courses", "/api/v1/mark"} <= set(paths)
    assert all(operation["security"] for methods in paths.values() for operation in methods.values())


def test_a_token_is_shown_once_kept_hashed_and_dead_when_revoked(site, client):
    client.force_login(site.student.user)
    page = client.post("/account/tokens/", {"name": "Notebook"})
    (text,) = re.findall(r"assess_[0-9a-f]{48}", page.text)
    bearer = {"Authorization": f"Bearer {text}"}
    assert "no-store" in page.headers["Cache-Control"]
    assert text[7:-4] not in client.get("/account/tokens/").text + str(list(Token.objects.values()))
    assert client.get("/api/v1/courses", headers=bearer).status_code == 200
    client.post(f"/account/tokens/{Token.objects.get(name='Notebook').pk}/revoke/")
    assert client.get("/api/v1/courses", headers=bearer).status_code == 401


def test_a_token_acts_as_its_owner_and_stops_with_their_account(site):
    site.student.client.force_login(site.lecturer.user)
    assert [course["role"] for course in site.student.get("courses").json()["items"]] == ["student"]
    User.objects.filter(pk=site.student.user.pk).update(is_active=False)
    assert site.student.get("courses").status_code == 401


def test_too_many_requests_are_told_when_to_come_back(site, monkeypatch):
    monkeypatch.setattr("assess.integrations.api.authentication.REQUESTS", Limit("api test", tries=0))
    response = site.student.get("courses")
    assert response.status_code == 429 and 1 <= int(response.headers["Retry-After"]) <= 60


def test_a_slash_at_the_end_changes_nothing(site):
    assert site.student.get("courses/").json() == site.student.get("courses").json()
    assert site.student.post("mark/", {"question": "beam", "variant": 1, "answers": {}}).status_code == 200
    assert site.student.get("nothing/").status_code == 404


def test_following_next_gives_every_row_once(site):
    made = [enrol(make_course(), user=site.student.user).course_id for _ in range(4)]
    seen, address = [], "/api/v1/courses?limit=2"
    while address:
        page = site.student.client.get(address).json()
        seen, address = [*seen, [course["id"] for course in page["items"]]], page["next"]
    assert seen == [[site.course.pk, made[0]], made[1:3], made[3:]]
    assert page["count"] == 5


def test_each_role_gets_what_the_pages_give_it(site):
    sheet, hidden = make_sheet(site.course, site.beam), make_sheet(site.course, site.beam, published=False)
    course = f"courses/{site.course.pk}"
    expected = {
        course: [200, 200, 200, 404],
        f"{course}/members": [200, 200, 403, 404],
        f"{course}/assignments": [200, 200, 200, 404],
        marks_path(sheet): [200, 200, 200, 404],
        marks_path(hidden): [200, 200, 404, 404],
        f"courses/{site.outsider.membership.course_id}/assignments/{sheet.pk}/marks": [404] * 4,
        f"{course}/assignments/{sheet.pk}/report": [200, 200, 403, 404],
        "questions/beam/source": [200, 403, 403, 200],
    }
    callers = (site.lecturer, site.marker, site.student, site.outsider)
    assert {path: [caller.get(path).status_code for caller in callers] for path in expected} == expected
    assert [caller.post(f"{course}/members", {"students": []}).status_code for caller in callers] == [
        200,
        403,
        403,
        404,
    ]
    assert [each["id"] for each in site.student.get(f"{course}/assignments").json()["items"]] == [sheet.pk]
    assert {each["email"] for each in site.marker.get(f"{course}/members").json()["items"]} == {None}


def test_staff_see_the_class_and_a_student_only_their_own_marks(site):
    sheet, idle = make_sheet(site.course, site.beam), enrol(site.course)
    practise(sheet, site.student.membership, W="60 kN", R="60 kN")
    rows = site.marker.get(marks_path(sheet)).json()["items"]
    assert [(row["user_id"], row["marks"]) for row in rows] == [(site.student.user.pk, 4), (idle.user_id, None)]
    assert rows[0]["questions"][0]["parts"]["R"]["mistakes"] == ["one-support"]
    assert site.student.get(marks_path(sheet)).json() == {"count": 1, "next": None, "items": rows[:1]}


def test_the_report_counts_mistakes_and_is_202_until_it_is_built(site, monkeypatch):
    sheet = make_sheet(site.course, site.beam)
    path = f"courses/{site.course.pk}/assignments/{sheet.pk}/report"
    for reaction in ("60 kN", "30 kN", "30 kN", "30 kN"):
        practise(sheet, enrol(site.course), W="60 kN", R=reaction)
    with monkeypatch.context() as busy:
        busy.setattr("assess.reports.tasks.enqueue", lambda *arguments: None)
        assert site.marker.get(path).status_code == 202
    sweep_reports()
    report = site.marker.get(path).json()
    counted = report["questions"][0]["mistakes"]["one-support"]
    assert (report["candidates"], report["mean"], counted["students"], counted["share"]) == (4, 5.5, 1, 0.25)


def test_a_page_of_marks_takes_no_more_queries_for_more_students(site):
    sheet, counts = make_sheet(site.course, site.beam), []
    site.marker.get("courses")
    for _ in range(2):
        for _ in range(3):
            practise(sheet, enrol(site.course), W="60 kN")
        with CaptureQueriesContext(connection) as queries:
            site.marker.get(marks_path(sheet))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_script_is_marked_and_nothing_is_stored(site):
    marked = site.student.mark(W="60", R="60 kN", M="90 kNm").json()
    verdicts = [part["verdict"] for part in marked["parts"].values()]
    assert verdicts == ["invalid", "mistake", "follow_through"]
    assert (marked["marks"], marked["out_of"]) == (6, 10)
    assert not Script.objects.exists()


def test_only_an_author_gets_reference_answers(site):
    for_student, for_author = (who.get("questions/beam/variants/paper") for who in (site.student, site.lecturer))
    assert for_author.json()["answers"]["W"] == "60 kN"
    assert for_student.json() == for_author.json() | {"answers": None}
    assert "60 kN" not in for_student.text and "symmetry" not in for_student.text


def test_a_students_token_learns_nothing_of_an_exam_until_its_release(site):
    secret = make_question("secret", open_for_practice=False)
    sheet, exam = make_sheet(site.course, site.beam), make_exam(site.course, site.beam, secret)
    student, accomplice = site.student, type(site.student)(enrol(site.course))
    practise(sheet, student.membership, R="60 kN")
    assert "secret" not in student.get("questions").text + student.get(f"courses/{site.course.pk}/assignments").text
    assert student.mark(question="secret").status_code == 404
    assert student.mark().status_code == 200

    label = start_exam(exam, student.membership).scripts.get(item__question=site.beam).variant.label
    assert [student.mark(variant).status_code for variant in ("paper", 1, label)] == [409] * 3
    assert accomplice.mark().status_code == 409
    assert student.get(marks_path(sheet)).json()["items"][0]["questions"][0]["parts"] is None

    sit(exam, student.membership)
    assert accomplice.mark(label).status_code == accomplice.get(f"questions/beam/variants/{label}").status_code == 403
    assert (student.get(marks_path(exam)).status_code, student.mark().status_code) == (403, 409)
    release_results(exam, site.lecturer.user)
    assert student.get(marks_path(exam)).json()["items"][0]["marks"] == 20
    assert student.mark().status_code == 200


def test_the_grader_is_no_way_round_a_limit_on_attempts(site):
    make_sheet(site.course, site.beam, max_attempts=2)
    assert (site.student.mark().status_code, site.lecturer.mark().status_code) == (409, 200)


def test_a_class_list_is_enrolled_once(site):
    students = [{"email": "New@Example.edu", "student_id": "007"}, {"username": site.outsider.user.username}]
    path = f"courses/{site.course.pk}/members"
    for outcomes in (["created", "enrolled"], ["unchanged", "unchanged"]):
        assert [
            row["outcome"] for row in site.lecturer.post(path, {"students": students}).json()["students"]
        ] == outcomes
    assert site.course.students().get(user__username="new@example.edu").user.student_id == "007"


@pytest.mark.parametrize(
    ("students", "words"),
    [
        ([{"name": "No address"}], "needs a username"),
        ([{"email": "nonsense"}], "not an email address"),
        ([{"username": "a"}, {"username": "A"}], "more than once"),
        ([{"username": "a\x00"}], "students.0.username"),
        ([{"username": "a", "role": "lecturer"}], "students.0.role"),
    ],
)
def test_a_bad_class_list_is_explained_and_changes_nothing(site, students, words):
    response = site.lecturer.post(
        f"courses/{site.course.pk}/members", {"students": [{"username": "b"}, *students][::-1]}
    )
    assert response.status_code == 422 and words in response.json()["detail"]
    assert site.course.students().count() == 1


def test_bad_input_is_a_client_error_that_names_its_cause(site):
    lecturer, huge = site.lecturer, 10**30
    refused = {
        "course_id": lecturer.get(f"courses/{huge}"),
        "assignment_id": lecturer.get(f"courses/{site.course.pk}/assignments/{huge}/marks"),
        "offset": lecturer.get("courses", offset=huge),
        "limit": lecturer.get("courses", limit="\x00"),
        "slug": lecturer.get("questions/be%00am/source"),
        "label": lecturer.get(f"questions/beam/variants/{huge}"),
        "question": lecturer.mark(question="be\x00am"),
        "variant": lecturer.mark(True),
        "answers.W": lecturer.mark(W="1\x00"),
        "answers.R": lecturer.mark(R="\ud800"),
        "Did you mean M?": lecturer.mark(m="45 kN m"),
        "Cannot parse": lecturer.post("mark", "[" * 100_000),
    }
    for cause, response in refused.items():
        assert response.status_code in (400, 422) and cause in response.json()["detail"]
