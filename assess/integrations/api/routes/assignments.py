"""Assignments and their marks."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db.models import Prefetch
from django.http import HttpRequest
from ninja import Query, Router
from ninja.errors import HttpError
from pydantic import BaseModel, ConfigDict, Field

from assess.answering.attempt_limits import lines_for_student
from assess.assignments import models
from assess.assignments.editing import choose_optional_parts
from assess.assignments.items import items_of, out_of
from assess.assignments.lookups import assignments_for
from assess.attempts.issuing import begun_attempt
from assess.attempts.secrecy import embargo_on
from assess.core.errors import Refused
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.integrations.api import lookups
from assess.integrations.api.schemas import MOST_PARTS, Id, Input, Page, Paging, PartName, Slug, answers, page_of
from assess.marking.lines import marked_lines
from assess.marking.progress import entered
from assess.marking.results import QuestionResult, Result, record_of, results_for
from assess.marking.scoring import PartResult
from assess.marking.stored import StoredLine
from assess.marking.written.anonymity import is_anonymous, veiled
from graders.marking.marks import LineStatus, Verdict

router = Router(tags=["Assignments"])


class SetQuestion(BaseModel):
    question: str
    title: str
    out_of: float
    optional_parts: list[str] = Field(description="Those of the question's optional parts that are asked.")
    pool: str = Field(description="Empty if every student gets the question.")


class OptionalParts(Input):
    optional_parts: list[PartName] = Field(max_length=MOST_PARTS, description="All that are to be asked.")


class Assignment(BaseModel):
    id: int
    title: str
    kind: models.Kind
    published: bool
    opens_at: datetime | None
    due_at: datetime | None = Field(description="Before any extension.")
    closes_at: datetime | None = Field(description="A practice sheet's hard close, before any extension.")
    released_at: datetime | None
    weight: float = Field(description="In the course total.")
    resit_of: int | None = Field(description="The exam of which this is a further sitting.")
    best_of: int | None
    out_of: float
    questions: list[SetQuestion] | None = Field(description="A student sees only those of an open practice sheet.")


class PartMark(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    text: str = Field(description="What the student typed. For staff, empty while it is being marked anonymously.")
    read_as: str | None
    verdict: Verdict | None = Field(description="Null for a written answer that has not been marked.")
    marks: float | None = Field(description="After hints, lateness and any override. Null where the verdict is.")
    pending: bool = Field(description="True until a person has marked a part that needs one.")
    out_of: float
    mistakes: list[str]
    comment: str
    overridden: bool


class LineMark(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    text: str = Field(description="What the student typed.")
    read_as: str | None
    status: LineStatus = Field(description="For a student, `unchecked` wherever their own page shows no mark.")
    comment: str
    overridden: bool


class QuestionMark(BaseModel):
    question: str
    marks: float | None = Field(description="Null while a written answer waits to be marked.")
    out_of: float
    late: bool
    counted: bool = Field(description="False where only the best few count, and this is not one.")
    parts: dict[str, PartMark] | None = Field(description="In the question's own marks, before any scaling.")
    working: list[LineMark] = Field(description="The lines that were marked with those parts.")


class StudentMarks(BaseModel):
    user_id: int
    username: str
    name: str
    student_id: str
    enrolled: bool = Field(description="False for somebody who has work here, and is no longer a student.")
    marks: float | None = Field(
        description="Null if the student has not started, is excused, or has an unmarked written answer."
    )
    late: bool
    entered: bool = Field(description="True if a lecturer has entered `marks`, or excused the student.")
    excused: bool
    out_of: float
    pending: bool = Field(description="True while an exam is being sat or answers are being marked.")
    questions: list[QuestionMark]


@router.get("/courses/{course_id}/assignments", response=answers(Page[Assignment]))
def list_assignments(request: HttpRequest, course_id: Id, paging: Query[Paging]) -> dict[str, Any]:
    viewer = lookups.member(request, course_id)
    items = models.Item.objects.select_related("version", "question").defer("version__source")
    listed = assignments_for(viewer).order_by("pk").prefetch_related(Prefetch("items", items))
    return page_of(request, paging, listed, lambda page: (_assignment(each, viewer) for each in page))


@router.get("/courses/{course_id}/assignments/{assignment_id}/marks", response=answers(Page[StudentMarks], 403))
def list_marks(request: HttpRequest, course_id: Id, assignment_id: Id, paging: Query[Paging]) -> dict[str, Any]:
    """Every student's marks, for staff. A student gets their own, and of an exam only once it is released."""
    viewer = lookups.member(request, course_id)
    assignment = lookups.assignment_of(viewer, assignment_id)
    students, withheld = entered(assignment).filter(in_charge_of(viewer, "user")).order_by("pk"), set()
    if not viewer.is_staff:
        if not (begun_attempt(assignment, viewer.user) or assignment).shows_marks:
            raise HttpError(403, "The results of this exam have not been released.")
        embargo, questions = embargo_on(viewer.user), assignment.items.values_list("question", flat=True)
        students, withheld = students.filter(pk=viewer.pk), {pk for pk in questions if embargo.bar([pk], assignment)}
    return page_of(request, paging, students, lambda page: _marks(assignment, page, viewer, withheld))


@router.patch(
    "/courses/{course_id}/assignments/{assignment_id}/questions/{slug}", response=answers(SetQuestion, 403, 409)
)
def include_parts(
    request: HttpRequest, course_id: Id, assignment_id: Id, slug: Slug, chosen: OptionalParts
) -> SetQuestion:
    """Choose which optional parts of a question are asked. For lecturers, until a student has been given it."""
    lecturer = lookups.changing(lookups.lecturer(request, course_id))
    items = lookups.assignment_of(lecturer, assignment_id).items.filter(question__slug=slug)
    if (item := items.first()) is None:
        raise HttpError(404, f"The assignment has no question “{slug}”.")
    for name in sorted(set(chosen.optional_parts) - dict(item.version.optional_parts).keys()):
        raise HttpError(422, f"{slug} has no optional part “{name}”.")
    try:
        choose_optional_parts(item, chosen.optional_parts, lecturer.user)
    except Refused as refusal:
        raise HttpError(409, str(refusal)) from refusal
    return _set_question(items.get())


def _set_question(item: models.Item) -> SetQuestion:
    included = [name for name, _ in item.version.optional_parts if name in item.optional_parts]
    return SetQuestion(
        question=item.question.slug,
        title=item.version.title,
        out_of=item.out_of,
        optional_parts=included,
        pool=item.pool,
    )


def _assignment(assignment: models.Assignment, viewer: Membership) -> Assignment:
    items = list(assignment.items.all())
    shown = viewer.is_staff or (assignment.has_opened and not assignment.is_exam)
    return Assignment(
        id=assignment.pk,
        title=assignment.title,
        kind=models.Kind(assignment.kind),
        published=assignment.published,
        opens_at=assignment.opens_at,
        due_at=assignment.due_at,
        closes_at=assignment.closes_at,
        released_at=assignment.released_at,
        weight=assignment.weight,
        resit_of=assignment.resit_of_id,
        best_of=assignment.best_of,
        out_of=out_of(assignment, items),
        questions=list(map(_set_question, items)) if shown else None,
    )


def _marks(
    assignment: models.Assignment, students: Sequence[Membership], viewer: Membership, withheld: Collection[int]
) -> Iterator[StudentMarks]:
    results = results_for(assignment, [place.user_id for place in students])
    most, lines = out_of(assignment, items_of(assignment)), _lines(results.values(), viewer)
    by_hand = {each.student_id: each.scaled_to(most) for each in assignment.entered_marks.all()}
    veil = viewer.is_staff and is_anonymous(assignment)
    for place in students:
        user, result = place.user, results.get(place.user_id)
        yield StudentMarks(
            user_id=user.pk,
            username=user.username,
            name=user.name,
            student_id=user.student_id,
            enrolled=place.is_active and place.is_student,
            marks=by_hand.get(user.pk, result.marks if result and not result.awaits_written else None),
            late=result is not None and result.late,
            entered=user.pk in by_hand,
            excused=by_hand.get(user.pk, 0) is None,
            out_of=most,
            pending=result is not None and _is_pending(result, assignment),
            questions=[_question(each, lines, withheld, veil) for each in result.paper] if result else [],
        )


def _lines(results: Iterable[Result], viewer: Membership) -> dict[int, list[StoredLine]]:
    """By submission id."""
    scripts = (question.script for result in results for question in result.questions)
    counted = {script.submission_id: script for script in scripts if script and script.submission_id}
    lines = marked_lines(counted)
    if viewer.is_staff:
        return lines
    own = {pk: viewer.user.scripts.get(pk=counted[pk].script_id) for pk in lines}
    return {pk: lines_for_student(script, record_of(script), counted[pk]) for pk, script in own.items()}


def _is_pending(result: Result, assignment: models.Assignment) -> bool:
    return result.pending or (assignment.is_exam and result.attempt.closed_at is None)


def _question(
    result: QuestionResult, lines: Mapping[int, list[StoredLine]], withheld: Collection[int], veil: bool
) -> QuestionMark:
    script = None if result.item.question_id in withheld else result.script
    script = veiled(script) if script and veil else script
    working = lines.get(script.submission_id, []) if script and script.submission_id else []
    return QuestionMark(
        question=result.item.question.slug,
        marks=None if result.script and result.script.awaits_written else result.marks,
        out_of=result.out_of,
        late=result.late,
        counted=result.counted,
        parts={name: _part(part) for name, part in script.parts.items()} if script else None,
        working=[LineMark.model_validate(line) for line in working],
    )


def _part(part: PartResult) -> PartMark:
    mark = PartMark.model_validate(part)
    return mark.model_copy(update={"verdict": None, "marks": None}) if part.pending and part.written else mark
