"""The part of the demonstration that must exist before the first page is served."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.editing import Choice, save_assignment
from assess.assignments.models import Assignment, Kind
from assess.audit.log import record
from assess.courses.models import Course, Membership, Role
from assess.questions.publishing import load_bank_question

PASSWORD = "demo"
ACCOUNTS = {"student": Role.STUDENT, "lecturer": Role.LECTURER, "marker": Role.MARKER}
PAPER_OF_2006 = ("principal-axes", "support-settlement", "shallow-arch", "frame-buckling")
# None of these is on the sheet: starting an exam closes its questions to practice.
CLASS_TEST = ("euler-column", "box-beam-screws", "propped-strut", "sandwich-beam")
FOUNDED = "demo.founded"


class NameTaken(Exception):
    """Somebody real has a username that the demonstration would give a published password."""


def found_course() -> Course:
    """The demonstration course, made on the first run. What its visitors have changed since is left alone."""
    with transaction.atomic():
        if course := Course.objects.filter(audit_entries__action=FOUNDED).first():
            return course
        course = Course.objects.create(
            title="Structural analysis and stability", code="DEMO", time_zone="Europe/London"
        )
        for username, role in ACCOUNTS.items():
            enrol(course, username, f"Demo {role}", role, PASSWORD)
        _set_sheet(course)
        _set_open_exam(course)
        record(None, FOUNDED, "Made the demonstration course", course=course)
    return course


def enrol(course: Course, username: str, name: str, role: Role, password: str | None) -> Membership:
    if User.objects.filter(username=username).exists():
        raise NameTaken(f"This site already has an account called “{username}”.")
    user = User.objects.create_user(username, "", password, name=name, is_lecturer=role == Role.LECTURER)
    return Membership.objects.create(course=course, user=user, role=role, made_account=True)


def choose(slugs: tuple[str, ...], worth: float | None = None) -> list[Choice]:
    return [Choice(load_bank_question(slug), worth) for slug in slugs]


def _set_sheet(course: Course) -> None:
    sheet = Assignment(
        course=course,
        kind=Kind.PRACTICE,
        title="Practice sheet: the 2006 examination",
        instructions="You start on the paper's own numbers. Check your answers as often as you like.",
        paper_first=True,
        published=True,
    )
    save_assignment(sheet, choose(PAPER_OF_2006), None)


def _set_open_exam(course: Course) -> None:
    today = timezone.now().replace(minute=0, second=0, microsecond=0)
    exam = Assignment(
        course=course,
        kind=Kind.EXAM,
        title="Class test",
        leaves_practice_open=True,
        instructions="Give a unit with every quantity.",
        opens_at=today,
        due_at=today + timedelta(days=365),
        minutes=45,
        best_of=3,
        published=True,
    )
    save_assignment(exam, choose(CLASS_TEST, worth=10), None)
