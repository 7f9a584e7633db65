"""Whether an exam's questions have enough variants to keep its answers from its students."""

from collections.abc import Iterator

from django.db.models import QuerySet

from assess.assignments.models import Assignment, Item, Kind


def shortages_in(exam: Assignment) -> Iterator[str]:
    """Warnings for the lecturer. Those that need the exam's variants come once a worker has built them."""
    if not exam.is_exam or exam.released_at:
        return
    noted = exam.course.audit_entries.filter(action="exam.answers_seen", detail__assignment=exam.pk)
    if forewarned := noted.values("student").distinct().count():
        yield f"Students who had seen one of their answers in a solution: {forewarned}. The audit log names them."
    seats = max(exam.students().count(), 1)
    for item in exam.items.select_related("question", "version"):
        labels = {item.exam_label(seat) for seat in range(seats)}
        stored = item.version.variants.values_list("label", "fingerprint", "shown_in_practice")
        built = [row[1:] for row in stored if row[0] in labels]
        distinct = len({fingerprint for fingerprint, _ in built})
        name = f"Question {item.position}, “{item.version.title}”,"
        if not item.question.open_for_practice and (sheet := _sheets_with(item).first()):
            where = f"“{sheet.assignment}”" if sheet.assignment.course_id == exam.course_id else "another course"
            yield f"{name} is not unseen: it is set for practice in {where}."
        if _can_be_practised(item) and (any(shown for _, shown in built) or _is_too_small(item)):
            yield (
                f"{name} has too few different answers: a student may already have seen theirs in practice. "
                "Choose another question, or make a copy with wider ranges and keep it closed to practice."
            )
        elif len(built) == seats > distinct:
            sets = "one set" if distinct == 1 else f"{distinct} sets"
            yield f"{name} has only {sets} of numbers for {seats} students, so some will have the same answers."


def _can_be_practised(item: Item) -> bool:
    return item.question.open_for_practice or _sheets_with(item).exists()


def _sheets_with(item: Item) -> QuerySet[Item]:
    return item.question.items.filter(assignment__kind=Kind.PRACTICE)


def _is_too_small(item: Item) -> bool:
    return item.version.parsed().second_series.is_too_small_for_exams
