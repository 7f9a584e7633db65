"""Courses and their class lists."""

from collections import Counter
from typing import Annotated, Any, Literal

from django.db import IntegrityError
from django.db.models import Q
from django.http import HttpRequest
from ninja import Query, Router
from ninja.errors import HttpError
from pydantic import BaseModel, Field, StringConstraints

from assess.accounts import access
from assess.accounts.mail import origin_of
from assess.accounts.models import User
from assess.core.background import enqueue
from assess.core.spreadsheets.rosters import Person
from assess.courses.access import memberships_of
from assess.courses.enrolment import Action, enrol
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership, Role
from assess.courses.tasks import mail_invitations
from assess.integrations.api import lookups
from assess.integrations.api.schemas import Id, Input, Page, Paging, answers, page_of
from assess.integrations.sso.identities import tidy_email

MOST_AT_ONCE = 1000
Outcome = Literal["created", "enrolled", "updated", "unchanged", "refused"]
OUTCOMES: dict[Action, Outcome] = {
    Action.CREATE: "created",
    Action.ENROL: "enrolled",
    Action.UPDATE: "updated",
    Action.KEEP: "unchanged",
    Action.REFUSE: "refused",
    Action.HOLD: "refused",
}
Line = Annotated[str, StringConstraints(strip_whitespace=True, pattern=r"^[^\x00-\x1f]*$")]

router = Router(tags=["Courses"])


class Course(BaseModel):
    id: int
    code: str
    title: str
    time_zone: str
    decimal_mark: str
    role: Role = Field(description="Yours in this course.")
    archived: bool


class Member(BaseModel):
    user_id: int
    username: str
    name: str
    student_id: str
    role: Role
    email: str | None = Field(description="Shown to lecturers.")
    extra_time_percent: int | None = Field(description="Shown to lecturers.")
    groups: list[str]


class Student(Input):
    username: Line = Field("", max_length=254, description="If left out, the email address.")
    email: Line = Field("", max_length=254)
    name: Line = Field("", max_length=200)
    student_id: Line = Field("", max_length=64)


class ClassList(Input):
    students: list[Student] = Field(max_length=MOST_AT_ONCE)


class Enrolment(BaseModel):
    username: str
    outcome: Outcome
    remark: str


class Enrolments(BaseModel):
    students: list[Enrolment] = Field(description="In the order given.")


@router.get("/courses", response=answers(Page[Course]))
def list_courses(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """The courses that you are in."""
    places = memberships_of(access.user_of(request)).order_by("course_id")
    return page_of(request, paging, places, lambda page: map(_course, page))


@router.get("/courses/{course_id}", response=answers(Course))
def get_course(request: HttpRequest, course_id: Id) -> Course:
    return _course(lookups.member(request, course_id))


@router.get("/courses/{course_id}/members", response=answers(Page[Member], 403))
def list_members(request: HttpRequest, course_id: Id, paging: Query[Paging]) -> dict[str, Any]:
    """The class list, with the staff. For lecturers and markers."""
    viewer = lookups.staff(request, course_id)
    students = Q(role=Role.STUDENT) & in_charge_of(viewer, "user")
    places = viewer.course.memberships.filter(students | ~Q(role=Role.STUDENT), is_active=True)
    places = places.select_related("user").prefetch_related("groups").order_by("pk")
    return page_of(request, paging, places, lambda page: (_member(place, viewer) for place in page))


@router.post("/courses/{course_id}/members", response=answers(Enrolments, 403, 409))
def enrol_students(request: HttpRequest, course_id: Id, class_list: ClassList) -> Enrolments:
    """Enrol students as an imported class list does, and invite those who are new. It removes nobody."""
    lecturer = lookups.changing(lookups.lecturer(request, course_id))
    people = [_person(line, student) for line, student in enumerate(class_list.students, 1)]
    _refuse_repeats(people)
    try:
        steps = enrol(lecturer.course, people, lecturer.user)
    except IntegrityError as error:
        raise HttpError(409, "Two accounts would share a username or address, so nothing was changed.") from error
    enqueue(mail_invitations, course_id, origin_of(request))
    return Enrolments(
        students=[
            Enrolment(username=(step.user or step.person).username, outcome=OUTCOMES[step.action], remark=step.remark)
            for step in steps
        ]
    )


def _course(place: Membership) -> Course:
    course = place.course
    return Course(
        id=course.pk,
        code=course.code,
        title=course.title,
        time_zone=course.time_zone,
        decimal_mark=course.decimal_mark,
        role=Role(place.role),
        archived=course.archived_at is not None,
    )


def _member(place: Membership, viewer: Membership) -> Member:
    user = place.user
    return Member(
        user_id=user.pk,
        username=user.username,
        name=user.name,
        student_id=user.student_id,
        role=Role(place.role),
        email=user.email if viewer.is_lecturer else None,
        extra_time_percent=place.extra_time_percent if viewer.is_lecturer else None,
        groups=[group.name for group in place.groups.all()],
    )


def _person(line: int, student: Student) -> Person:
    email = tidy_email(student.email)
    if student.email and not email:
        raise HttpError(422, f"Student {line}: “{student.email}” is not an email address.")
    username = User.normalize_username(student.username) or email
    if not 0 < len(username) <= 254:
        raise HttpError(422, f"Student {line} needs a username of up to 254 characters, or an email address.")
    return Person(line, username, email, student.name, student.student_id)


def _refuse_repeats(people: list[Person]) -> None:
    names = Counter(name for person in people for name in {person.username, person.email})
    numbers = Counter(person.student_id.lower() for person in people)
    for text, times in (*names.items(), *numbers.items()):
        if text and times > 1:
            raise HttpError(422, f"“{text}” is on the list more than once.")
