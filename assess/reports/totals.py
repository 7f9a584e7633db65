"""The course total: each column's share of its marks, weighted, out of 100."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from assess.accounts.models import User
from assess.assignments.lookups import assignments_for
from assess.assignments.models import ResitPlace
from assess.courses.consequences import Consequence, Effect
from assess.courses.models import Course, Membership
from assess.reports.gradebook import Cell, Column, course_columns, students_of

TITLE = "Course total"


def course_total(columns: Sequence[Column], students: Sequence[User]) -> Column | None:
    """None if nothing has a weight. Missing work counts as nothing, and excused work is left out."""
    weighted = [
        _with_resits(each, columns, students) for each in columns if each.weight and each.out_of and not _is_resit(each)
    ]
    return Column(TITLE, 100, None, [_weigh(weighted, row) for row in range(len(students))]) if weighted else None


def own_columns(student: Membership) -> list[Column]:
    """Those whose marks the student may see."""
    visible = set(assignments_for(student).values_list("pk", flat=True))
    columns = (each for each in course_columns(student.course, [student.user]) if each.is_released)
    return [
        each
        for each in columns
        if not each.assignment or (each.assignment.pk in visible and each.assignment.has_opened)
    ]


def watch_totals(course: Course) -> Callable[[], Iterator[Consequence]]:
    """Notes the totals, and returns a function that says whose have moved since."""
    students = list(students_of(course))
    before = course_total(course_columns(course, students), students)

    def since() -> Iterator[Consequence]:
        after = course_total(course_columns(course, students), students) if before else None
        for n, old in enumerate(before.cells if before else ()):
            new = after.cells[n] if after else Cell()
            if old.value != new.value:
                yield Consequence(Effect.MARKS, students[n].pk, f"Course total from {old.in_words} to {new.in_words}")

    return since


def _weigh(columns: Sequence[Column], row: int) -> Cell:
    counted = [column for column in columns if not column.cells[row].excused]
    if not counted:
        return Cell(excused=True)
    if not all(column.cells[row].final for column in counted):
        return Cell(final=False)
    if all(column.cells[row].marks is None for column in counted):
        return Cell()
    earned = sum(column.weight * (column.cells[row].marks or 0) / column.out_of for column in counted)
    return Cell(round(100 * earned / sum(column.weight for column in counted), 6))


def _is_resit(column: Column) -> bool:
    return bool(column.assignment and column.assignment.resit_of_id)


def _with_resits(first: Column, columns: Sequence[Column], students: Sequence[User]) -> Column:
    """An exam's marks as they count, on its own scale. Deferred sittings come first, since a resit may follow one."""
    if first.assignment is None:
        return first
    further = {each.assignment.pk: each for each in columns if each.assignment and _is_resit(each) and each.out_of}
    places = ResitPlace.objects.filter(assignment__in=further, assignment__resit_of=first.assignment)
    cells = {student.pk: cell for student, cell in zip(students, first.cells, strict=True)}
    rows = {student.pk: row for row, student in enumerate(students)}
    for place in places.select_related("assignment").order_by("-deferred", "assignment"):
        if place.student_id in rows:
            column = further[place.assignment_id]
            cells[place.student_id] = _after(cells[place.student_id], first, column, rows[place.student_id], place)
    return replace(first, cells=list(cells.values()))


def _after(held: Cell, first: Column, further: Column, row: int, place: ResitPlace) -> Cell:
    cell = further.cells[row]
    if not cell.final:
        return cell
    if cell.marks is None:
        return held
    share, cap = cell.marks / further.out_of, place.assignment.resit_cap_percent
    if place.deferred:
        return Cell(share * first.out_of)
    capped = min(share, 1 if cap is None else cap / 100) * first.out_of
    return Cell(max(capped, held.marks or 0)) if held.final else held
