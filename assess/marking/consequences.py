"""Compares how each student stands before and after a change that staff are about to make."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from datetime import datetime

from assess.assignments.models import Assignment, Kind
from assess.assignments.restrictions import entries_in, is_within
from assess.assignments.timing import allowances
from assess.attempts.exams import bar_to_starting
from assess.attempts.models import Attempt, Browser
from assess.audit.models import AuditEntry
from assess.core.templatetags.marks import marks, moment
from assess.courses.consequences import Consequence, Effect
from assess.courses.models import Course
from assess.marking.results import Result, results_for


@dataclass(frozen=True)
class Standing:
    enrolled: bool
    may_start: bool
    running: bool
    admitted: bool
    ends_at: datetime | None
    result: Result | None


def watch(
    course: Course, assignment_id: int | None, student_ids: Collection[int] | None
) -> Callable[[], Iterator[Consequence]]:
    """With no assignment, it watches the course's exams: nothing else depends on a student's place in the course."""
    watched = (
        course.assignments.filter(pk=assignment_id) if assignment_id else course.assignments.filter(kind=Kind.EXAM)
    )
    before = {each.pk: _standings(each, student_ids) for each in watched.all()}

    def since() -> Iterator[Consequence]:
        for assignment in watched.filter(pk__in=before):
            after, was_released = _standings(assignment, student_ids), _was_released(assignment)
            for pk, old in before[assignment.pk].items():
                for effect, detail in _compare(old, after[pk], was_released) if pk in after else ():
                    named = detail if assignment_id else f"{assignment}. {detail}".strip()
                    yield Consequence(effect, pk, named)

    return since


def _compare(old: Standing, new: Standing, was_released: bool) -> Iterator[tuple[Effect, str]]:
    if old.running and old.enrolled:
        if not new.running:
            yield Effect.ENDS, f"It was to end on {moment(old.ends_at)}" if old.ends_at else ""
        elif not new.enrolled or (old.admitted and not new.admitted):
            yield Effect.SHUT_OUT, ""
        elif new.ends_at and (old.ends_at is None or new.ends_at < old.ends_at):
            yield Effect.SHORTER, f"Until {moment(new.ends_at)}"
    if old.may_start and new.enrolled and not (new.may_start or new.result):
        yield Effect.BARRED, ""
    if old.result and new.result:
        if new.running and not old.running and was_released:
            yield Effect.SEEN, ""
        if (old.result.marks, old.result.out_of) != (new.result.marks, new.result.out_of):
            yield Effect.MARKS, f"From {_total(old.result)} to {_total(new.result)}"
        elif new.result.pending and not old.result.pending and not old.running:
            yield Effect.MARKS, "Typing that came after their time ran out will be marked"


def _total(result: Result) -> str:
    return f"{marks(result.marks)} / {marks(result.out_of)}{' and unmarked answers' * result.awaits_written}"


def _standings(assignment: Assignment, student_ids: Collection[int] | None) -> dict[int, Standing]:
    members = assignment.course.memberships.all()
    allowed = allowances(assignment, members if student_ids is None else members.filter(user__in=student_ids))
    enrolled = set(assignment.students().values_list("user", flat=True))
    results = results_for(assignment, student_ids)
    browsers = {each.attempt_id: each for each in Browser.objects.filter(attempt__assignment=assignment)}
    standings = {}
    for pk, allowance in allowed.items():
        attempt = results[pk].attempt if pk in results else None
        running = bool(attempt and assignment.is_exam and attempt.is_running)
        standings[pk] = Standing(
            enrolled=pk in enrolled,
            may_start=pk in enrolled and attempt is None and bar_to_starting(assignment, allowance) is None,
            running=running,
            admitted=bool(attempt and running and _is_admitted(attempt, browsers.get(attempt.pk))),
            ends_at=attempt.ends_at if attempt else None,
            result=results.get(pk),
        )
    return standings


def _is_admitted(attempt: Attempt, browser: Browser | None) -> bool:
    """Going by the browser that they used last."""
    exam = attempt.assignment
    if browser is None:
        return not (exam.addresses or exam.config_keys or exam.access_code)
    in_range = not exam.addresses or is_within(browser.address, exam.addresses)
    return in_range and (not exam.config_keys or browser.config_key in entries_in(exam.config_keys))


def _was_released(assignment: Assignment) -> bool:
    releases = AuditEntry.objects.filter(course=assignment.course_id, action="results.released")
    return releases.filter(detail__assignment=assignment.pk).exists()
