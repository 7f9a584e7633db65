"""Questions, their variants, and marking without storing anything."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal

from django.http import HttpRequest
from ninja import Query, Router
from ninja.errors import HttpError
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from assess.accounts.access import user_of
from assess.attempts.entries import LONGEST_ANSWER
from assess.integrations.api import secrecy
from assess.integrations.api.schemas import MOST_PARTS, NO_NUL, Input, Page, Paging, PartName, Slug, answers, page_of
from assess.marking.bounded import Issued, mark_within_limits
from assess.questions import models
from assess.questions.pictures import with_pictures
from graders.marking.lines import LONGEST_LINE, MOST_LINES, TooMuchWorking, split_lines
from graders.marking.marks import LineStatus, Verdict
from problems.errors import did_you_mean
from problems.model.question import ParsedQuestion
from problems.rendering.paper import set_paper
from problems.variants.labels import LABELS_IN_WORDS


def _not_a_flag(label: object) -> object:
    if isinstance(label, bool):
        raise ValueError(f"a variant is {LABELS_IN_WORDS}")
    return label


SecondLabel = Annotated[str, Field(pattern=r"^B[1-9][0-9]{0,5}$")]
Label = Annotated[
    Literal["paper"] | Annotated[int, Field(ge=1, le=1_000_000)] | SecondLabel, BeforeValidator(_not_a_flag)
]
Typed = Annotated[str, Field(max_length=LONGEST_ANSWER, pattern=NO_NUL)]

router = Router(tags=["Questions"])


class Copied(BaseModel):
    model_config = ConfigDict(from_attributes=True)


class Question(BaseModel):
    id: str
    title: str
    topic: str
    version: int
    out_of: float
    parts: dict[str, float] = Field(description="The marks for each part, in order.")
    optional_parts: dict[str, float] = Field(description="Further parts, which `out_of` leaves out.")


class Source(BaseModel):
    version: int
    source: str = Field(description="The question file, in YAML.")


class Choice(Copied):
    id: str
    html: str


class Table(Copied):
    headings: list[str]
    rows: list[list[str]]


NO_SETTINGS: dict[str, object] = {"choices": [], "table": None, "shape": None, "show_that": False}


class Part(Copied):
    name: str
    label: str
    kind: str
    marks: float
    ask_html: str
    entry_help: str
    choices: list[Choice] = Field(description="For kinds `choice` and `tick-all`, which are answered by ids.")
    table: Table | None = Field(description="For kind `section`, whose answer is the first cell of a row.")
    shape: list[int] | None = Field(description="For kind `matrix`: its rows and columns.")
    show_that: bool = Field(description="It takes no answer, and is marked on the working.")


class Variant(BaseModel):
    question: str
    variant: Literal["paper"] | int | SecondLabel
    title: str
    statement_html: str
    figures: list[str] = Field(description="SVG.")
    parts: list[Part]
    answers: dict[str, str] | None = Field(description="Text that gets full marks. Only for those who write questions.")


class ScriptToMark(Input):
    question: Slug
    variant: Label
    answers: dict[PartName, Typed | None] = Field(max_length=MOST_PARTS, description="A part left out is blank.")
    include: list[PartName] = Field(
        [], max_length=MOST_PARTS, description="Optional parts to count even if blank. One that is answered counts."
    )
    decimal_mark: Literal[".", ","] = Field(".", description="Decides what 1,000 means.")
    working: list[str] | str | None = Field(
        None, description=f"A list of lines, or one text: at most {MOST_LINES} lines of {LONGEST_LINE} characters."
    )


class Included(BaseModel):
    include: list[PartName] = Field([], max_length=MOST_PARTS, description="Optional parts to ask too.")


class Mark(Copied):
    verdict: Verdict | None = Field(description="Null for a written answer, which only a person can mark.")
    marks: float | None = Field(description="Null where the verdict is.")
    out_of: float
    mistakes: list[str]
    comment: str
    suggestion: str | None
    read_as: str | None


class MarkedLine(Copied):
    status: LineStatus
    comment: str
    read_as: str | None


class MarkedScript(BaseModel):
    question: str
    variant: Literal["paper"] | int | SecondLabel
    marks: float | None = Field(description="Null if a part's is.")
    out_of: float
    comment: str
    parts: dict[str, Mark]
    working: list[MarkedLine] = Field(
        default=[], description="One for each line sent. Left out if there is no working."
    )


@router.get("/questions", response=answers(Page[Question]))
def list_questions(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """The published questions that you may use."""
    visible = secrecy.visible_questions(user_of(request)).defer("current__source").order_by("slug")
    return page_of(request, paging, visible, lambda page: (_question(each.slug, each.current) for each in page))


@router.get("/questions/{slug}/source", response=answers(Source, 403, 409))
def get_source(request: HttpRequest, slug: Slug) -> Source:
    """The question file. For those who write questions."""
    question = secrecy.question_for(user_of(request), slug)
    if question.current is None or not secrecy.may_read_key(user_of(request), question):
        raise HttpError(403, "A question’s file is only for those who write questions.")
    secrecy.require_no_exam(user_of(request), question)
    return Source(version=question.current.number, source=question.current.source)


@router.get("/questions/{slug}/variants/{label}", response=answers(Variant, 403, 409))
def get_variant(request: HttpRequest, slug: Slug, label: Label, parts: Query[Included]) -> Variant:
    """A question with its numbers, to put to a student. Its HTML is sanitised, with mathematics as MathML."""
    question = secrecy.question_for(user_of(request), slug)
    variant = secrecy.variant_for(user_of(request), question, label)
    _require_parts(variant.question, parts.include)
    variant = variant.including(parts.include)
    paper = set_paper(variant)
    return Variant(
        question=slug,
        variant=label,
        title=paper.title,
        statement_html=paper.statement_html,
        figures=[with_pictures(figure) for figure in paper.figures],
        parts=[Part.model_validate(NO_SETTINGS | vars(part) | part.settings) for part in paper.parts],
        answers=variant.answers() if secrecy.may_read_key(user_of(request), question) else None,
    )


@router.post("/mark", response=answers(MarkedScript, 403, 409), exclude_unset=True)
def mark_script(request: HttpRequest, script: ScriptToMark) -> MarkedScript:
    """Mark one script, and store nothing. A wrong or unreadable answer is a result, not an error."""
    question = secrecy.question_for(user_of(request), script.question)
    variant = secrecy.variant_for(user_of(request), question, script.variant)
    _require_parts(variant.question, [*script.answers, *script.include])
    variant = variant.including(script.include)
    typed = {name: text or "" for name, text in script.answers.items()}
    issued = Issued(variant.question.source, variant.label, variant.values, list(variant.question.parts))
    try:
        marked = mark_within_limits(issued, typed, script.decimal_mark, split_lines(script.working or []))
    except TooMuchWorking as error:
        raise HttpError(422, str(error)) from error
    reply = MarkedScript(
        question=script.question,
        variant=script.variant,
        marks=None if marked.pending else marked.marks,
        out_of=marked.out_of,
        comment=marked.comment,
        parts={
            name: Mark.model_validate(vars(mark) | ({"verdict": None, "marks": None} if mark.pending else {}))
            for name, mark in marked.parts.items()
        },
    )
    if marked.working:
        reply.working = [MarkedLine.model_validate(line) for line in marked.working]
    return reply


def _require_parts(question: ParsedQuestion, names: Iterable[str]) -> None:
    for name in sorted(set(names) - question.every_part.keys()):
        raise HttpError(422, f"{question.id} has no part “{name}”.{did_you_mean(name, question.every_part)}")


def _question(slug: str, version: models.Version) -> Question:
    return Question(
        id=slug,
        title=version.title,
        topic=version.topic,
        version=version.number,
        out_of=version.marks,
        parts=version.part_marks,
        optional_parts=dict(version.optional_parts),
    )
