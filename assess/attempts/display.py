"""Arranges a script for its templates: the typeset paper, with whatever has been written on it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.functional import SimpleLazyObject

from assess.attempts.entries import current_entries_of, last_readable, read_entry
from assess.attempts.models import Entry, Pending, Script
from assess.attempts.practice import WHOLE_QUESTION, attempts_left, tried_answers
from assess.attempts.results import record_of
from assess.attempts.scoring import PartResult, ScriptResult
from assess.questions.variants import papers_of
from graders.errors import Unreadable
from graders.kinds.base import Answer
from problems.kinds.sketch import draw_sketch
from problems.typesetting.prose import render_math

Fields = Mapping[str, Any]
PICKED_KINDS = {"choice", "section"}


@dataclass(frozen=True)
class Hints:
    """Only the hints that have been opened: the rest must not reach the page."""

    part: str
    opened: tuple[str, ...]
    remaining: int
    cost_percent: int

    @property
    def following(self) -> int:
        return len(self.opened) + 1


@dataclass(frozen=True)
class OpenScript:
    """A script open for writing on. `latest` and `counted` are None in an exam."""

    script: Script
    paper: Fields
    hints: Hints | None = None
    latest: ScriptResult | None = None
    counted: ScriptResult | None = None
    # Marking has met a fault of ours, and will be tried again.
    delayed: bool = False


def blank_paper(script: Script) -> Fields:
    return blank_papers([script])[0]


def blank_papers(scripts: Iterable[Script]) -> list[Fields]:
    papers = papers_of([(script.variant, script.version) for script in scripts])
    return [paper | {"parts": [part | {"drawing": _drawing(part, "")} for part in paper["parts"]]} for paper in papers]


def marked_paper(script: Script, result: ScriptResult) -> Fields:
    """With its answers typeset, which `marked_papers` leaves out for the sake of speed."""
    paper = marked_papers([(script, result)])[0]
    for part in paper["parts"]:
        answer = read_entry(script, part["name"], part["result"].text)
        if isinstance(answer, Answer) and answer.latex:
            part["math"] = render_math(answer.latex)
    return paper


def marked_papers(marked: Sequence[tuple[Script, ScriptResult]]) -> list[Fields]:
    papers = papers_of([(script.variant, script.version) for script, _ in marked])
    return [
        paper | {"parts": [_answered(part, result.parts[part["name"]]) for part in paper["parts"]], "result": result}
        for paper, (_, result) in zip(papers, marked, strict=True)
    ]


def open_scripts(scripts: Sequence[Script]) -> list[OpenScript]:
    """Papers with their answer boxes and nothing else, as an exam shows them."""
    papers, entries = papers_of([(script.variant, script.version) for script in scripts]), current_entries_of(scripts)
    return [
        OpenScript(script, paper | {"parts": [_boxed(script, part, entries[script.pk]) for part in paper["parts"]]})
        for script, paper in zip(scripts, papers, strict=True)
    ]


def practice_script(script: Script) -> OpenScript:
    paper, record = open_scripts([script])[0].paper, record_of(script)
    latest, tried = record.latest(), tried_answers(record.sheets)
    parts = [
        part
        | {
            "result": latest.parts[part["name"]],
            "outdated": latest.parts[part["name"]].text != part["text"].strip(),
            "attempts_left": attempts_left(script, len(tried[part["name"]])),
            "hints": _hints(script, part["name"], part["hints_html"]),
        }
        for part in paper["parts"]
    ]
    hints = _hints(script, WHOLE_QUESTION, paper["hints_html"])
    delayed = latest.pending and Pending.objects.filter(submission__script=script, failures__gt=0).exists()
    return OpenScript(script, {**paper, "parts": parts}, hints, latest, record.counted(), delayed)


def reading_of(script: Script, part: str, text: str) -> Fields:
    """How the text in a box is read. It gives nothing away, so exams show it too."""
    reading = read_entry(script, part, text)
    if isinstance(reading, Unreadable):
        standing = last_readable(script, script.worked(), part, script.decimal_mark) if script.is_exam else None
        return {"problem": reading.message, "standing": standing}
    if reading is None:
        return {}
    return {"read_as": reading.read_as, "math": render_math(reading.latex) if reading.latex else ""}


def reading_html(script: Script, part: str, text: str) -> str:
    return render_to_string("attempts/reading.html", {"reading": reading_of(script, part, text)})


def _boxed(script: Script, part: Fields, entries: Mapping[str, Entry]) -> dict[str, Any]:
    entry = entries.get(part["name"])
    text = entry.text if entry else ""
    return {
        **part,
        "id": f"s{script.pk}-{part['label']}",
        "field": f"answer-{part['name']}",
        "text": text,
        "revision": entry.pk if entry else 0,
        "picked": part["kind"] in PICKED_KINDS,
        # Only if a template asks: the reply to a check shows few readings, or none.
        "reading": SimpleLazyObject(lambda: reading_of(script, part["name"], text)),
    }


def _answered(part: Fields, result: PartResult) -> Fields:
    chosen = next((choice["html"] for choice in part["choices"] if choice["id"] == result.text), None)
    return {**part, "result": result, "chosen_html": chosen, "drawing": _drawing(part, result.text)}


def _drawing(part: Fields, text: str) -> str | None:
    return draw_sketch(part["sketch"], text) if part["sketch"] else None


def _hints(script: Script, part: str, hints: list[str]) -> Hints:
    opened = tuple(hints[: script.hints.get(part, 0)])
    cost = script.assignment.hint_cost_percent if script.assignment and script.solution_seen_at is None else 0
    return Hints(part, opened, len(hints) - len(opened), cost)
