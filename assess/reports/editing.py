"""The lecturer's edits.

A written sentence that the lecturer leaves alone is stored by its id, so it keeps its links and its figures follow a
regrade. Everything else is stored as typed.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256

from django.db import transaction

from assess.accounts.models import User
from assess.audit.log import record
from assess.reports.cohort.report import Data, plain_text
from assess.reports.models import Edit, Report

OVERVIEW = "overview"

Prose = Sequence[Sequence[Data]]


@dataclass(frozen=True)
class Section:
    """The overview, or one question. `written` is what the report would say had nobody edited it."""

    name: str
    title: str
    written: Prose
    edit: Edit | None

    @property
    def prose(self) -> Prose:
        if self.edit is None:
            return self.written
        by_id = {sentence["id"]: sentence for paragraph in self.written for sentence in paragraph}
        paragraphs = (list(_resolved(paragraph, by_id)) for paragraph in self.edit.paragraphs)
        return [paragraph for paragraph in paragraphs if paragraph]

    @property
    def text(self) -> str:
        return plain_text(self.prose)

    @property
    def basis(self) -> str:
        return _digest(plain_text(self.written))

    @property
    def revision(self) -> str:
        """Changes with each edit, so that one lecturer's cannot silently replace another's."""
        return (
            _digest(repr([[sorted(piece.items()) for piece in each] for each in self.edit.paragraphs]))
            if self.edit
            else ""
        )

    @property
    def needs_review(self) -> bool:
        return self.edit is not None and self.edit.based_on != self.basis


def sections_of(report: Report) -> dict[str, Section]:
    if not report.content:
        return {}
    edits = {edit.section: edit for edit in report.edits.all()}
    written = {OVERVIEW: ("The paper as a whole", report.content["prose"])}
    for question in report.content["questions"]:
        written[section_name(question)] = f"Question {question['number']}: {question['title']}", question["prose"]
    return {name: Section(name, title, prose, edits.get(name)) for name, (title, prose) in written.items()}


def section_name(question: Data) -> str:
    return f"question-{question['id']}"


def edited_content(report: Report) -> Data:
    """The report's content with the lecturer's prose in place, and each `section` beside it."""
    sections = sections_of(report)

    def with_edit(data: Data, name: str) -> Data:
        return data | {"prose": sections[name].prose, "section": sections[name]}

    questions = [with_edit(question, section_name(question)) for question in report.content["questions"]]
    return with_edit(report.content, OVERVIEW) | {"questions": questions}


@transaction.atomic
def save_edit(report: Report, name: str, text: str, by: User, based_on: str | None = None) -> None:
    """Text that is just as it was written is no edit at all."""
    section = sections_of(report)[name]
    typed = [" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", text) if paragraph.strip()]
    if "\n\n".join(typed) == plain_text(section.written):
        report.edits.filter(section=name).delete()
    else:
        ids = {sentence["text"]: sentence["id"] for paragraph in section.written for sentence in paragraph}
        paragraphs = [_pieces(paragraph, ids) for paragraph in typed]
        fields = {"paragraphs": paragraphs, "based_on": based_on or section.basis, "by": by}
        Edit.objects.update_or_create(report=report, section=name, defaults=fields)
    assignment = report.assignment
    record(by, "report.edited", f"Edited the examiner's report on {assignment}", course=assignment.course, section=name)


def _pieces(paragraph: str, ids: Mapping[str, str]) -> list[Data]:
    sentences = "|".join(map(re.escape, sorted(ids, key=len, reverse=True)))
    pieces = (piece.strip() for piece in re.split(rf"(?<!\S)({sentences})(?!\S)", paragraph))
    return [{"id": ids[piece]} if piece in ids else {"words": piece} for piece in pieces if piece]


def _resolved(paragraph: Sequence[Data], by_id: Mapping[str, Data]) -> Iterator[Data]:
    for piece in paragraph:
        if "words" in piece:
            yield {"text": piece["words"], "pieces": [{"text": piece["words"], "group": ""}]}
        elif piece["id"] in by_id:
            yield by_id[piece["id"]]


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()
