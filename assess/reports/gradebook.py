"""A course's marks as a table: a column for each assignment, or for each question of one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.db.models import Q, QuerySet
from django.db.models.functions import Lower

from assess.accounts.models import User
from assess.assignments.items import items_of, out_of
from assess.assignments.models import Assignment
from assess.attempts.models import Attempt
from assess.core.spreadsheets.writing import Value
from assess.courses.models import Course
from assess.marking.results import Result, results_for
from assess.reports.gathering import is_final
from assess.reports.models import EnteredMark, OutsideWork
from assess.reports.platforms import Candidate, Grades

UNFINISHED, EXCUSED = "pending", "excused"
# Beyond this many, it is quicker to fetch everybody's results than to list whose are wanted.
MOST_LISTED = 500


@dataclass(frozen=True)
class Cell:
    """`marks` is None where there is no work, or where it is not `final`."""

    marks: float | None = None
    final: bool = True
    counted: bool = True
    late: bool = False
    entered: bool = False
    excused: bool = False

    @property
    def in_words(self) -> str:
        return f"{round(self.marks, 2):g}" if self.marks is not None else str(self.value or "no mark")

    @property
    def value(self) -> Value:
        if self.excused:
            return EXCUSED
        return UNFINISHED if not self.final else None if self.marks is None else round(self.marks, 2)


@dataclass(frozen=True)
class Column:
    """`cells` has one for each student, in order."""

    title: str
    out_of: float
    assignment: Assignment | None
    cells: Sequence[Cell]
    outside_work: OutsideWork | None = None

    @property
    def weight(self) -> float:
        source = self.assignment or self.outside_work
        return source.weight if source else 0

    @property
    def is_released(self) -> bool:
        if self.assignment:
            return self.assignment.published and self.assignment.shows_marks
        return bool(self.outside_work and self.outside_work.published)


def students_of(course: Course, *, with_leavers: bool = False) -> QuerySet[User]:
    """A leaver is somebody who has marks here, and has since been removed or changed role."""
    wanted = Q(pk__in=course.students().values("user"))
    if with_leavers:
        worked = Attempt.objects.filter(assignment__in=course.assignments.all(), started_at__isnull=False)
        entered = EnteredMark.objects.filter(Q(assignment__course=course) | Q(outside_work__course=course))
        wanted |= (Q(pk__in=worked.values("student")) | Q(pk__in=entered.values("student"))) & Q(merged_into=None)
    return User.objects.filter(wanted).order_by(Lower("name"), "username")


def enrolled_in(course: Course) -> set[int]:
    return set(course.students().values_list("user", flat=True))


def course_columns(course: Course, students: Sequence[User]) -> list[Column]:
    outside = course.outside_work.order_by("pk")
    return [
        *(total_column(assignment, students) for assignment in assignments_of(course)),
        *(outside_column(work, students) for work in outside),
    ]


def outside_column(work: OutsideWork, students: Sequence[User]) -> Column:
    blank = Column(work.title, work.out_of, None, [Cell()] * len(students), work)
    return _with_entered(blank, work.entered_marks.all(), students)


def _with_entered(column: Column, entered: QuerySet[EnteredMark], students: Sequence[User]) -> Column:
    marks = {each.student_id: each.scaled_to(column.out_of) for each in entered}
    cells = [
        Cell(marks[student.pk], entered=True, excused=marks[student.pk] is None) if student.pk in marks else cell
        for student, cell in zip(students, column.cells, strict=True)
    ]
    return replace(column, cells=cells)


def assignments_of(course: Course) -> list[Assignment]:
    """Those that are published, or that were for long enough to be started."""
    started = course.assignments.filter(attempts__started_at__isnull=False).values("pk")
    listed = course.assignments.filter(published=True) | course.assignments.filter(pk__in=started)
    return list(listed.order_by("created_at", "pk"))


def total_column(assignment: Assignment, students: Sequence[User]) -> Column:
    return _with_entered(earned_column(assignment, students), assignment.entered_marks.all(), students)


def earned_column(assignment: Assignment, students: Sequence[User]) -> Column:
    """Without the marks that have been entered in place of these."""
    return _total(assignment, _results(assignment, students))


def question_columns(assignment: Assignment, students: Sequence[User]) -> list[Column]:
    """With the total last."""
    results = _results(assignment, students)

    def cell(result: Result | None, index: int) -> Cell:
        if result is None or not is_final(result, assignment):
            return Cell(final=result is None)
        question = result.questions[index]
        attempted = question.script and question.script.attempted
        return Cell(question.marks, counted=question.counted, late=question.late) if attempted else Cell()

    columns = [
        Column(f"{item.position}. {item.version.title}", item.out_of, assignment, [cell(each, n) for each in results])
        for n, item in enumerate(items_of(assignment))
    ]
    return [*columns, _with_entered(_total(assignment, results), assignment.entered_marks.all(), students)]


def as_table(course: Course, students: Sequence[User], columns: Sequence[Column]) -> list[list[Value]]:
    """With a last column of notes, if there is anything to note."""
    headings: list[Value] = ["Name", "Username", "Email", "Student ID"]
    table = [
        headings + [f"{column.title} (out of {column.out_of:g})" for column in columns],
        *(
            [each.name, each.username, each.email, each.student_id, *(c.cells[n].value for c in columns)]
            for n, each in enumerate(candidates(students))
        ),
    ]
    enrolled = enrolled_in(course)
    notes = [" ".join(_notes(columns, n, student.pk in enrolled)) for n, student in enumerate(students)]
    return [[*row, note] for row, note in zip(table, ["Notes", *notes], strict=True)] if any(notes) else table


def _notes(columns: Sequence[Column], row: int, enrolled: bool) -> Iterator[str]:
    if not enrolled:
        yield "No longer a student."
    if late := [column.title for column in columns if column.cells[row].late]:
        yield f"Late: {'; '.join(late)}."
    if entered := [column.title for column in columns if column.assignment and column.cells[row].entered]:
        yield f"Entered by hand: {'; '.join(entered)}."


def candidates(students: Sequence[User]) -> list[Candidate]:
    return [Candidate(each.name, each.listed_username, each.listed_email, each.listed_student_id) for each in students]


def as_grades(column: Column) -> Grades:
    return Grades(column.title, column.out_of, [cell.marks for cell in column.cells])


def _results(assignment: Assignment, students: Sequence[User]) -> list[Result | None]:
    results = results_for(assignment, [student.pk for student in students] if len(students) <= MOST_LISTED else None)
    return [results.get(student.pk) for student in students]


def _total(assignment: Assignment, results: Sequence[Result | None]) -> Column:
    def cell(result: Result | None) -> Cell:
        if result is None or not is_final(result, assignment):
            return Cell(final=result is None)
        worked = assignment.is_exam or any(each.script and each.script.attempted for each in result.questions)
        return Cell(result.marks if worked else None, late=result.late)

    return Column(assignment.title, out_of(assignment, items_of(assignment)), assignment, [*map(cell, results)])
