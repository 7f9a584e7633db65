"""Arranges a script for its templates: the typeset paper, blank for printing or with its marks."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from assess.attempts.entries import read_entry
from assess.attempts.models import Script
from assess.marking.scoring import ScriptResult
from assess.questions.variants import papers_of
from graders.kinds.base import Answer
from problems.typesetting.prose import render_math

Fields = Mapping[str, Any]


def blank_paper(script: Script) -> Fields:
    return blank_papers([script])[0]


def blank_papers(scripts: Iterable[Script]) -> Sequence[Fields]:
    return papers_of([script.as_set for script in scripts])


def marked_paper(script: Script, result: ScriptResult) -> Fields:
    """With its answers typeset, which `marked_papers` leaves out for the sake of speed."""
    paper = marked_papers([(script, result)])[0]
    for part in paper["parts"]:
        answer = read_entry(script, part["name"], part["result"].text)
        if isinstance(answer, Answer) and answer.latex:
            part["math"] = render_math(answer.latex)
    return paper


def marked_papers(marked: Sequence[tuple[Script, ScriptResult]]) -> list[Fields]:
    papers = papers_of([script.as_set for script, _ in marked])
    return [
        paper | {"parts": [{**part, "result": result.parts[part["name"]]} for part in paper["parts"]], "result": result}
        for paper, (_, result) in zip(papers, marked, strict=True)
    ]
