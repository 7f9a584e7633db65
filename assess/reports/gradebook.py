"""A course's marks as a table: a column for each assignment, or for each question of one."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import QuerySet
from django.db.models.functions import Lower

from assess.accounts.models import User
from assess.assignments.items import items_of, out_of
from assess.assignments.models import Assignment
from assess.core.spreadsheets.writing import Value
from assess.courses.models import Course
from assess.marking.results import Result, results_for
from assess.reports.gathering import is_final
from assess.reports.platforms import Candidate, Grades

UNFINISHED = "pending"
# Beyond this many, it is quicker to fetch everybody's results than to list whose are wanted.
MOST_LISTED = 500


@dataclass(frozen=True)
class Cell:
    """`marks` is None where there is no work, or where it is not `final`."""

    marks: float | None = None
    final: bool = True
    counted: bool = True

    @property
    def value(self) -> Value:
        return UNFINISHED if not self.final else None if self.marks is None else round(self.marks, 2)


@dataclass(frozen=True)
class Column:
    """`cells` has one for each student, in order."""

    title: str
    out_of: float
    assignment: Assignment
    cells: Sequence[Cell]


def students_of(course: Course) -> QuerySet[User]:
    return User.objects.filter(pk__in=course.students().values("user")).order_by(Lower("name"), "username")


def assignments_of(course: Course) -> list[Assignment]:
    """Those that are published, or that were for long enough to be started."""
    started = course.assignments.filter(attempts__started_at__isnull=False).values("pk")
    listed = course.assignments.filter(published=True) | course.assignments.filter(pk__in=started)
    return list(listed.order_by("created_at", "pk"))


def total_column(assignment: Assignment, students: Sequence[User]) -> Column:
    return _total(assignment, _results(assignment, students))


def question_columns(assignment: Assignment, students: Sequence[User]) -> list[Column]:
    """With the total last."""
    results = _results(assignment, students)

    def cell(result: Result | None, index: int) -> Cell:
        if result is None or not is_final(result, assignment):
            return Cell(final=result is None)
        question = result.questions[index]
        return (
            Cell(question.marks, counted=question.counted) if question.script and question.script.attempted else Cell()
        )

    columns = [
        Column(f"{item.position}. {item.version.title}", item.out_of, assignment, [cell(each, n) for each in results])
        for n, item in enumerate(items_of(assignment))
    ]
    return [*columns, _total(assignment, results)]


def as_table(students: Sequence[User], columns: Sequence[Column]) -> list[list[Value]]:
    headings: list[Value] = ["Name", "Username", "Email", "Student ID"]
    return [
        headings + [f"{column.title} (out of {column.out_of:g})" for column in columns],
        *(
            [student.name, student.username, student.email, student.student_id, *(c.cells[n].value for c in columns)]
            for n, student in enumerate(students)
        ),
    ]


def candidates(students: Sequence[User]) -> list[Candidate]:
    return [Candidate(student.name, student.username, student.email, student.student_id) for student in students]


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
        return Cell(result.marks if worked else None)

    return Column(assignment.title, out_of(assignment, items_of(assignment)), assignment, [*map(cell, results)])
