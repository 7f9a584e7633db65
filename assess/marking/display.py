"""Arranges a script for its templates: the typeset paper, blank for printing or with its marks."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from assess.attempts.entries import read_entry
from assess.attempts.late import late_parts
from assess.attempts.models import WORKING, Script
from assess.marking.line_breaking import typeset_line, with_raised_powers
from assess.marking.lines import lines_in, place_of, standing_overrides
from assess.marking.scoring import PartResult, ScriptResult
from assess.questions.variants import papers_of
from graders.kinds.base import Answer
from graders.marking.marks import MarkedLine, Verdict
from problems.typesetting.prose import render_math

Fields = Mapping[str, Any]
TOO_LATE = "This answer arrived after the end, so it was not marked. It is kept, and staff can see it."


@dataclass(frozen=True)
class ShownLine:
    """A line of working on a page. `result` is what it works out to, and `value` what could go in an answer box."""

    number: int
    text: str
    latex: str = ""
    result: str | None = None
    problem: str = ""
    value: str | None = None
    mark: MarkedLine | None = None
    # The mark was given before this line, or one above it, was changed.
    outdated: bool = False

    @property
    def math(self) -> str:
        return typeset_line(self.latex)

    @property
    def shown_result(self) -> str:
        return with_raised_powers(self.result or "")


def shown_lines(texts: Sequence[str], marks: Sequence[MarkedLine]) -> list[ShownLine]:
    numbered = enumerate(zip(texts, marks, strict=False), 1)
    return [ShownLine(number, text, mark.latex, mark=mark) for number, (text, mark) in numbered]


def overrides_elsewhere(script: Script, texts: Sequence[str]) -> list[ShownLine]:
    """The lines that a marker has overruled, and that the working in `texts` no longer has."""
    return [
        shown_line
        for place, override in standing_overrides([script.pk]).get(script.pk, {}).items()
        if place != place_of(texts, override.line)
        for shown_line in _marked_working(override.submission_id)[override.line - 1 : override.line]
    ]


def blank_paper(script: Script) -> Fields:
    return blank_papers([script])[0]


def blank_papers(scripts: Iterable[Script]) -> Sequence[Fields]:
    return papers_of([script.as_set for script in scripts])


def marked_paper(script: Script, result: ScriptResult) -> Fields:
    """With its working, and its answers typeset, which `marked_papers` leaves out for the sake of speed."""
    paper = marked_papers([(script, result)])[0]
    for part in paper["parts"]:
        answer = read_entry(script, part["name"], part["result"].text)
        if isinstance(answer, Answer) and answer.latex:
            part["math"] = render_math(answer.latex)
    return {**paper, "lines": _marked_working(result.submission_id)}


def marked_papers(marked: Sequence[tuple[Script, ScriptResult]]) -> list[Fields]:
    papers = papers_of([script.as_set for script, _ in marked])
    late = late_parts([script.pk for script, _ in marked])
    return [
        paper
        | {"parts": [_marked(part, result.parts[part["name"]], late.get(script.pk, ())) for part in paper["parts"]]}
        | {"result": result, "script": script, "late_working": WORKING in late.get(script.pk, ())}
        for paper, (script, result) in zip(papers, marked, strict=True)
    ]


def _marked(part: Fields, result: PartResult, late: Collection[str]) -> dict[str, Any]:
    """It is `too_late` if all of its answer came after the end, and `changed_late` if an earlier one was marked."""
    is_late = (WORKING if part["settings"].get("show_that") else part["name"]) in late
    too_late = is_late and result.verdict == Verdict.BLANK and not result.text
    if too_late and not result.overridden:
        result = replace(result, comment=TOO_LATE, typeset=())
    return {**part, "result": result, "too_late": too_late, "changed_late": is_late and not too_late}


def _marked_working(submission_id: int | None) -> list[ShownLine]:
    lines = lines_in(submission_id)
    return shown_lines([line.text for line in lines], lines)
