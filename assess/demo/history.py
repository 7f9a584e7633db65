"""Five weeks of invented work, so that the home page and mastery have something to show."""

from datetime import datetime, timedelta
from random import Random

from django.db import transaction
from django.utils import timezone

from assess.assignments.editing import save_assignment
from assess.assignments.models import Assignment, Extension, Kind
from assess.attempts.entries import Edit, save_entries
from assess.attempts.exams import close_attempt, release_results, start_exam
from assess.attempts.issuing import open_item
from assess.attempts.models import Entry, Script, Submission
from assess.audit.log import record
from assess.courses.models import Course, Membership
from assess.demo.course import choose
from assess.marking.automatic import examine
from assess.mastery.records import course_scripts, record_of
from assess.mastery.tasks import BATCH_SECONDS
from problems.variants.simulation import simulate

ROLLER, TRUSS, VESSEL, SHAFT = WEEKLY = ("sloping-roller", "bridge-truss", "pressure-vessel", "drive-shaft")
QUIZ = "heated-bars"
WEEKS, SIZE = 5, 12
SET, OWN, CLASS = "demo.history_set", "demo.student_history", "demo.class_history"
# How many days ago, the question, any mistake, and how many parts were answered.
DIARY = (
    (30, ROLLER, "resultant-at-end", None),
    (28, ROLLER, None, None),
    (24, ROLLER, None, None),
    (16, TRUSS, "wrong-moment-centre", None),
    (9, TRUSS, "wrong-moment-centre", None),
    (6, VESSEL, "diameter-for-radius", None),
    (1, VESSEL, None, 2),
)
QUIZ_MISTAKE = "stiffnesses-added"
# Invented: the share who begin with each mistake, and the chance of losing it in a week.
HABITS = {ROLLER: ("resultant-at-end", 0.7, 0.6), TRUSS: ("wrong-moment-centre", 0.6, 0.15)}
WORKS_IN_A_WEEK = 0.6


def give_student_a_history(course: Course) -> None:
    """Visitors are already about, so no transaction is long. A run that is interrupted carries on where it stopped."""
    student = course.students().filter(user__username="student").first()
    if student is None or course.archived_at or course.audit_entries.filter(action=OWN).exists():
        return
    sheet, quiz = _set_work(course, student)
    done = Submission.objects.filter(script__item__assignment=sheet, script__student=student.user).count()
    for days, slug, mistake, parts in DIARY[done:]:
        _answer(sheet, student, slug, mistake, timezone.now() - timedelta(days), parts)
    _sit(quiz, student)
    record(None, OWN, "Invented the demo student's history", course=course, assignment=sheet.pk)


def give_class_a_history(course: Course, size: int = SIZE) -> None:
    """After the simulated students have been enrolled. A run that is interrupted carries on from where it stopped."""
    begun = course.audit_entries.filter(action=OWN).first()
    sheet = begun and course.assignments.filter(pk=begun.detail["assignment"]).first()
    if not sheet or course.audit_entries.filter(action=CLASS).exists():
        return
    simulated = course.students().filter(user__username__startswith="simulated").order_by("user__username")[:size]
    for membership in simulated:
        if not sheet.attempts.filter(student=membership.user).exists():
            _work_weekly(sheet, membership)
    record(None, CLASS, "Invented the simulated students' weekly work", course=course)
    record_of(course_scripts(course), BATCH_SECONDS)


def _set_work(course: Course, student: Membership) -> tuple[Assignment, Assignment]:
    if earlier := course.audit_entries.filter(action=SET).first():
        return course.assignments.get(pk=earlier.detail["sheet"]), course.assignments.get(pk=earlier.detail["quiz"])
    weekly, quizzed = choose(WEEKLY), choose((QUIZ,))
    with transaction.atomic():
        sheet, quiz = (
            save_assignment(_weekly_sheet(course), weekly, None),
            save_assignment(_quiz(course), quizzed, None),
        )
        later = timezone.now().replace(minute=0, second=0, microsecond=0) + timedelta(9)
        Extension.objects.create(assignment=sheet, student=student.user, due_at=later, reason="A field trip")
        record(None, SET, "Set the weekly problems and the quiz", course=course, sheet=sheet.pk, quiz=quiz.pk)
    return sheet, quiz


def _weekly_sheet(course: Course) -> Assignment:
    hour = timezone.now().replace(minute=0, second=0, microsecond=0)
    return Assignment(
        course=course,
        kind=Kind.PRACTICE,
        title="Weekly problems",
        instructions="The earlier answers on this sheet were written by a program, not by a person.",
        opens_at=hour - timedelta(weeks=WEEKS),
        due_at=hour + timedelta(6),
        published=True,
    )


def _quiz(course: Course) -> Assignment:
    return Assignment(
        course=course,
        kind=Kind.EXAM,
        title="Quiz on thermal stress",
        instructions="The demo student's script was written by a program, not by a person.",
        opens_at=timezone.now() - timedelta(3),
        minutes=20,
        leaves_practice_open=True,
        published=True,
    )


def _sit(exam: Assignment, student: Membership) -> None:
    attempt = start_exam(exam, student)
    if attempt.closed_at is None:
        script = attempt.scripts.get()
        save_entries(script, [Edit(*answer) for answer in simulate(script.worked(), [QUIZ_MISTAKE]).items()])
        close_attempt(attempt.pk, handed_in=True)
    release_results(exam, None)


def _work_weekly(sheet: Assignment, membership: Membership) -> None:
    chance = Random(f"weekly {membership.user.username}")
    for slug, (mistake, share, learns) in HABITS.items():
        has_it = chance.random() < share
        for week in reversed(range(WEEKS)):
            if week == WEEKS - 1 or chance.random() < WORKS_IN_A_WEEK:
                at = timezone.now() - timedelta(weeks=week, days=chance.uniform(0.1, 3))
                _answer(sheet, membership, slug, mistake if has_it else None, at)
                if not has_it:
                    break
                has_it = chance.random() > learns


def _answer(
    sheet: Assignment, student: Membership, slug: str, mistake: str | None, at: datetime, parts: int | None = None
) -> None:
    """On new numbers. Records are never changed, so these are written with their dates, and not through the pages."""
    script = open_item(sheet.items.get(question__slug=slug), student, fresh=True)
    answers = dict(list(simulate(script.worked(), [mistake] if mistake else []).items())[:parts])
    origins = {part: {"reading": text, "at": at.isoformat(), "hints": 0} for part, text in answers.items()}
    submission = Submission(script=script, number=1, answers=answers, origins=origins, created_at=at)
    marking = examine(submission, script.version, script.generation)
    with transaction.atomic():
        Script.objects.filter(pk=script.pk).update(created_at=at)
        sheet.attempts.filter(student=student.user, started_at__gt=at).update(started_at=at)
        Entry.objects.bulk_create(
            Entry(script=script, part=part, text=answers[part], created_at=at) for part in answers
        )
        submission.save()
        marking.save()
