"""The examiner's report on an assignment."""

from datetime import datetime

from django.http import HttpRequest, HttpResponse
from ninja import Router
from pydantic import BaseModel, Field

from assess.integrations.api import lookups
from assess.integrations.api.authentication import refusal
from assess.integrations.api.schemas import Id, answers
from assess.reports.export import report_data

router = Router(tags=["Reports"])


class MistakeCount(BaseModel):
    students: int
    share: float
    cost: float = Field(description="The marks that it cost.")


class Proposal(BaseModel):
    """A mistake that the question does not name, and that would explain several scripts."""

    step: str
    formula: str
    students: int


class PartFigures(BaseModel):
    answered: int
    facility: float | None
    discrimination: float | None


class QuestionReport(BaseModel):
    question: str
    scripts: int
    blank: int
    mean: float | None
    out_of: float
    text: str
    mistakes: dict[str, MistakeCount]
    proposals: list[Proposal]
    parts: dict[str, PartFigures]


class Report(BaseModel):
    built_at: datetime
    up_to_date: bool = Field(description="False if marks have changed since it was built.")
    released: bool = Field(description="Whether students can read it.")
    candidates: int
    mean: float | None
    out_of: float
    alpha: float | None = Field(description="Cronbach's alpha, where there are enough scripts.")
    text: str
    questions: list[QuestionReport]


@router.get("/courses/{course_id}/assignments/{assignment_id}/report", response=answers(Report, 202, 403))
def get_report(request: HttpRequest, course_id: Id, assignment_id: Id) -> Report | HttpResponse:
    """For lecturers and markers. The answer is 202 until it has first been built."""
    built = report_data(lookups.assignment_of(lookups.staff(request, course_id), assignment_id))
    if built is None:
        return refusal(202, "The report is being built. Ask again in a few seconds.", **{"Retry-After": "5"})
    return Report.model_validate(built)
