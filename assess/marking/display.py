"""Arranges a script for its templates: the typeset paper, blank for printing or with its marks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from assess.attempts.entries import read_entry
from assess.attempts.models import Script
from assess.marking.line_breaking import typeset_line, with_raised_powers
from assess.marking.lines import lines_in, place_of, standing_overrides
from assess.marking.scoring import ScriptResult
from assess.questions.variants import papers_of
from graders.kinds.base import Answer
from graders.marking.marks import MarkedLine
from problems.typesetting.prose import render_math

Fields = Mapping[str, Any]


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
    return [
        paper
        | {"parts": [{**part, "result": result.parts[part["name"]]} for part in paper["parts"]]}
        | {"result": result, "script": script}
        for paper, (script, result) in zip(papers, marked, strict=True)
    ]


def _marked_working(submission_id: int | None) -> list[ShownLine]:
    lines = lines_in(submission_id)
    return shown_lines([line.text for line in lines], lines)
