"""The course total."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.http import HttpRequest
from ninja import Query, Router
from pydantic import BaseModel, Field

from assess.accounts.models import User
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.integrations.api import lookups
from assess.integrations.api.schemas import Id, Page, Paging, answers, page_of
from assess.reports.gradebook import Cell, course_columns, students_of
from assess.reports.totals import course_total, own_columns

router = Router(tags=["Gradebook"])


class ColumnMark(BaseModel):
    title: str
    assignment: int | None = Field(description="Null for work that is not marked here.")
    weight: float
    marks: float | None
    out_of: float
    excused: bool


class CourseTotal(BaseModel):
    user_id: int
    username: str
    total: float | None = Field(description="Out of 100. Null if it is pending, or nothing with a weight has a mark.")
    pending: bool
    columns: list[ColumnMark]


@router.get("/courses/{course_id}/totals", response=answers(Page[CourseTotal]))
def list_totals(request: HttpRequest, course_id: Id, paging: Query[Paging]) -> dict[str, Any]:
    """The gradebook, for staff. A student gets their own row, of what has been released."""
    viewer = lookups.member(request, course_id)
    students = students_of(viewer.course, with_leavers=True).filter(in_charge_of(viewer, "pk"))
    students = students if viewer.is_staff else students.filter(pk=viewer.user_id)
    return page_of(request, paging, students, lambda page: _totals(viewer, page))


def _totals(viewer: Membership, students: Sequence[User]) -> Iterator[CourseTotal]:
    if not students:
        return
    columns = course_columns(viewer.course, students) if viewer.is_staff else own_columns(viewer)
    total = course_total(columns, students)
    for row, student in enumerate(students):
        cell = total.cells[row] if total else Cell()
        marks = [
            ColumnMark(
                title=each.title,
                assignment=each.assignment.pk if each.assignment else None,
                weight=each.weight,
                marks=each.cells[row].marks,
                out_of=each.out_of,
                excused=each.cells[row].excused,
            )
            for each in columns
        ]
        yield CourseTotal(
            user_id=student.pk, username=student.username, total=cell.marks, pending=not cell.final, columns=marks
        )
