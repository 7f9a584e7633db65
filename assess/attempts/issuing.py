"""Gives students their numbers."""

import logging
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import count

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.items import left_out_at
from assess.assignments.locks import keep_unchanged, lock_assignment, lock_student, reserve_seat
from assess.assignments.models import Assignment, Item
from assess.attempts.models import Attempt, Script
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.core.rows import among, row, rows
from assess.courses.access import ARCHIVED
from assess.courses.models import Membership
from assess.questions.models import Question, Variant, Version
from assess.questions.tasks import build_second_series
from assess.questions.variants import PAPER, variant_of
from problems import QuestionError
from problems.variants.labels import PRACTICE_VARIANTS, SECOND_SERIES, number_in

# This many repeats in a row mean that a small question has no more numbers to give.
MOST_REPEATS = 12
# After this many, the student has the exam to themselves for a moment.
TRIES_FOR_A_SEAT = 10

log = logging.getLogger(__name__)
# Whether new numbers will do.
Suits = Callable[[Variant], bool]
# A variant's fingerprint and answers, and when the student opened its solution.
Met = tuple[str, Mapping[str, str], datetime | None]


def attempt_of(assignment: Assignment, student: User) -> Attempt | None:
    if attempt := row(Attempt, "assignment_id = %s AND student_id = %s", assignment.pk, student.pk):
        attempt.assignment = assignment
    return attempt


def begun_attempt(assignment: Assignment, student: User) -> Attempt | None:
    attempt = attempt_of(assignment, student)
    return attempt if attempt and attempt.started_at else None


def seat(assignment: Assignment, student: User) -> Attempt:
    """The student's attempt, made if need be. Making it does not start it."""
    for _ in range(TRIES_FOR_A_SEAT):
        # A double click may have seated them, or the seat may have been filled just after it was found to be free.
        with suppress(IntegrityError):
            return attempt_of(assignment, student) or _take_a_seat(assignment, student, keep_unchanged)
    return attempt_of(assignment, student) or _take_a_seat(assignment, student, lock_assignment)


def _take_a_seat(assignment: Assignment, student: User, lock: Callable[[int], object]) -> Attempt:
    """Students who arrive together take the next few seats, and none waits for another."""
    with transaction.atomic():
        lock(assignment.pk)
        last = row(Attempt, "assignment_id = %s ORDER BY seat DESC LIMIT 1", assignment.pk)
        free = next(number for number in count(last.seat + 1 if last else 0) if reserve_seat(assignment.pk, number))
        left_out = left_out_at(assignment, free) if assignment.is_exam else []
        return assignment.attempts.create(student=student, seat=free, left_out=left_out)


def issue_exam(assignment: Assignment, student: User) -> Attempt:
    """An attempt with a script for every question that it draws, ready to be started or printed."""
    attempt = seat(assignment, student)
    unissued = "assignment_id = %s AND id NOT IN (SELECT item_id FROM attempts_script WHERE attempt_id = %s)"
    in_order = rows(Item, unissued + " ORDER BY position", assignment.pk, attempt.pk)
    items = [item for item in in_order if item.pk not in attempt.left_out]
    built, met = _built_for(attempt.seat, items), _met_by(student, items)
    scripts = [
        _script_for(attempt, item, _unseen_variant(item, attempt, built.get(item.version_id), met[item.question_id]))
        for item in items
    ]
    if scripts:
        with transaction.atomic():
            lock_student(student.pk)
            issued = {script.item_id for script in rows(Script, "attempt_id = %s", attempt.pk)}
            Script.objects.bulk_create(script for script in scripts if script.item_id not in issued)
    return attempt


def open_item(item: Item, membership: Membership, *, fresh: bool = False, suits: Suits | None = None) -> Script:
    """The student's current script for a question on a practice sheet or, if `fresh`, one with new numbers."""
    assignment, student = item.assignment, membership.user
    if assignment.is_exam or not assignment.has_opened or not membership.is_student:
        raise Refused("This question is not open to you.")
    if assignment.course.archived_at:
        if not fresh and (last := item.scripts.filter(student=student).order_by("pk").last()):
            return last
        raise Refused(ARCHIVED)
    attempt = seat(assignment, student)
    if attempt.started_at is None:
        attempt.started_at = timezone.now()
        attempt.save(update_fields=["started_at"])
    earlier = attempt.scripts.filter(item=item)
    current = earlier.order_by("pk").last()
    if current and not fresh:
        return current
    if current and not assignment.new_numbers:
        raise Refused("This sheet gives each student one set of numbers.")
    solved = _solved(student, since=assignment.opens_at or assignment.created_at)
    labels = _practice_labels(attempt.seat, paper_first=assignment.paper_first)
    variant = _unused(item.version, labels, earlier, solved, suits)
    if variant is None and current:
        raise Refused("You have had every set of numbers that this question offers.")
    variant = variant or _variant(item.version, labels[0])
    script = _script_for(attempt, item, variant)
    script.solution_seen_at = timezone.now() if variant.fingerprint in solved else None
    return _follow(current, script, earlier)


def open_question(question: Question, student: User, *, fresh: bool = False, suits: Suits | None = None) -> Script:
    """Free practice, which begins on the paper's own numbers."""
    version = question.current
    if version is None:
        raise Refused("This question has not been published.")
    earlier = Script.objects.filter(student=student, attempt=None, version__question=question)
    current = earlier.order_by("pk").last()
    if current and not fresh and current.version_id == version.pk:
        return current
    labels = _practice_labels(0, paper_first=True)
    had = Script.objects.filter(student=student, version__question=question) if fresh else earlier.none()
    variant = _unused(version, labels, had, (), suits) or _variant(version, labels[earlier.count() % len(labels)])
    return _follow(current, Script(student=student, variant=variant, version=version), earlier)


def _built_for(seat: int, items: Sequence[Item]) -> dict[int, Variant]:
    """The seat's own variants that are ready, by version."""
    labels = {item.version_id: str(item.exam_label(seat)) for item in items}
    condition = f"version_id IN {among(len(labels))} AND label IN {among(len(labels))}"
    stored = rows(Variant, condition, *labels, *labels.values())
    return {variant.version_id: variant for variant in stored if variant.label == labels[variant.version_id]}


def _met_by(student: User, items: Sequence[Item]) -> dict[int, list[Met]]:
    """The variants that they have had of these questions elsewhere, by question."""
    met, questions = defaultdict(list), [item.question_id for item in items]
    condition = f"student_id = %s AND question_id IN {among(len(questions))}"
    for script in rows(Script, condition, student.pk, *questions, related=("variant", "version")):
        if script.item_id not in {item.pk for item in items}:
            variant = script.variant
            met[script.version.question_id].append((variant.fingerprint, variant.answers, script.solution_seen_at))
    return met


def _unseen_variant(item: Item, attempt: Attempt, built: Variant | None, met: Sequence[Met]) -> Variant:
    """The seat's own, unless the student has met its answers before, as they may in a question with few variants."""
    own = built or _variant(item.version, item.exam_label(attempt.seat))

    def meetings(variant: Variant) -> list[bool]:
        """For each, whether they opened the solution."""
        return [bool(seen) for mark, answers, seen in met if mark == variant.fingerprint or answers == variant.answers]

    tried: list[Variant] = []
    for step in range(2 * MOST_REPEATS):
        tried.append(_variant(item.version, item.exam_label(attempt.seat + step)) if step else own)
        if not meetings(tried[-1]):
            return tried[-1]
    if unsolved := next((variant for variant in tried if not any(meetings(variant))), None):
        return unsolved
    if (exam := attempt.assignment).trial_of_id is None:
        summary = f"Question {item.position} of “{exam}” has no answers that this student has not seen in a solution"
        record(None, "exam.answers_seen", summary, course=exam.course, student=attempt.student, assignment=exam.pk)
    return own


def _script_for(attempt: Attempt, item: Item, variant: Variant) -> Script:
    return Script(
        student_id=attempt.student_id,
        attempt=attempt,
        item=item,
        variant=variant,
        version_id=item.version_id,
        optional_parts=item.optional_parts,
    )


def _variant(version: Version, label: str | int) -> Variant:
    try:
        return variant_of(version, label)
    except QuestionError as error:
        # The cause may quote the working, so it goes to the log and not to the student.
        log.exception("Could not build variant %s of %s", label, version)
        raise Refused(
            "A question has a fault that stops us giving you its numbers. Please tell your lecturer."
        ) from error


def _practice_labels(start: int, *, paper_first: bool) -> list[str]:
    numbered = [f"{SECOND_SERIES}{(start + step) % PRACTICE_VARIANTS + 1}" for step in range(PRACTICE_VARIANTS)]
    return [PAPER, *numbered] if paper_first else numbered


def _solved(student: User, since: datetime) -> set[str]:
    seen = Script.objects.filter(student=student, solution_seen_at__gte=since)
    return set(seen.values_list("variant__fingerprint", flat=True))


def _unused(
    version: Version, labels: list[str], earlier: QuerySet[Script], solved: Collection[str], suits: Suits | None
) -> Variant | None:
    had = dict(earlier.values_list("variant__label", "variant__fingerprint"))
    spent = {*had.values(), *solved}
    # Until a question is changed, B7 has the numbers of 7, which the student may have had before an upgrade.
    tried = set(map(number_in, had))
    untried = [label for label in labels if number_in(label) not in tried]
    for place, label in enumerate(untried if suits else untried[:MOST_REPEATS]):
        variant = _variant(version, label)
        if variant.fingerprint not in spent and (suits is None or suits(variant)):
            for following in untried[place + 1 : place + 2]:
                enqueue(build_second_series, version.pk, number_in(following), number_in(following))
            return variant
    if suits:
        raise Refused("This question has no new numbers that would test that.")
    return None


def _follow(current: Script | None, script: Script, earlier: QuerySet[Script]) -> Script:
    """Save `script` as the successor of `current`, unless a double click has already made one."""
    with transaction.atomic():
        lock_student(script.student_id)
        newest = earlier.order_by("pk").last()
        if newest and newest != current:
            return newest
        if newest and script.attempt_id:
            # Hints do not depend on the numbers, so new numbers do not wipe out their cost.
            script.hints = newest.hints
        script.save()
    return script
