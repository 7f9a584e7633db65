"""Arranges an open script for its templates: the typeset paper with its answer boxes, hints and feedback."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.template.loader import render_to_string
from django.utils.functional import SimpleLazyObject

from assess.answering.attempt_limits import attempts_left, tried_answers
from assess.answering.pad import Pad
from assess.answering.practice import WHOLE_QUESTION
from assess.attempts.entries import current_entries_of, last_readable, read_entry
from assess.attempts.handwriting import MOST_MEGABYTES
from assess.attempts.models import WORKING, Entry, Pending, Script
from assess.attempts.written import pages_box, pages_in, with_pages, wording_of
from assess.marking.display import Fields
from assess.marking.results import record_of
from assess.marking.scoring import PartResult, ScriptResult
from assess.marking.written_marks import is_counted
from assess.questions.variants import papers_of
from graders.errors import Unreadable
from graders.marking.marks import Verdict
from problems.kinds import KINDS
from problems.kinds.written import WrittenPart
from problems.typesetting.prose import render_math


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
    pad: Pad
    hints: Hints | None = None
    latest: ScriptResult | None = None
    counted: ScriptResult | None = None
    # Marking has met a fault of ours, and will be tried again.
    delayed: bool = False

    @property
    def is_all_written(self) -> bool:
        """A marker does not read the pad, so it would only invite an answer in the wrong place."""
        return all(part["kind"] == WrittenPart.name for part in self.paper["parts"])

    @property
    def has_drawing(self) -> bool:
        return any(KINDS[part["kind"]].is_drawn for part in self.paper["parts"])

    @property
    def has_part_to_show(self) -> bool:
        return any(part["settings"].get("show_that") for part in self.paper["parts"])


def open_scripts(scripts: Sequence[Script]) -> list[OpenScript]:
    """Papers with their answer boxes and nothing else, as an exam shows them."""
    papers, entries = papers_of([script.as_set for script in scripts]), current_entries_of(scripts)
    return [
        OpenScript(
            script,
            paper | {"parts": [_boxed(script, part, entries[script.pk]) for part in paper["parts"]]},
            Pad(script, *_held(entries[script.pk], WORKING)),
        )
        for script, paper in zip(scripts, papers, strict=True)
    ]


def practice_script(script: Script) -> OpenScript:
    opened, record = open_scripts([script])[0], record_of(script)
    paper, pad = opened.paper, replace(opened.pad, record=record)
    latest, counted, tried = record.latest(), record.counted(), tried_answers(script, record.submissions)
    parts = [
        part
        | {
            "result": latest.parts[part["name"]],
            "outdated": latest.parts[part["name"]].text != with_pages(part["text"].strip(), part["pages"]),
            "attempts_left": attempts_left(script, tried[part["name"]]),
            "invites_working": _invites_working(part, latest.parts[part["name"]], pad),
            "hints": _hints(script, part["name"], part["hints_html"]),
        }
        | (_as_written(script, part, latest, counted) if part["kind"] == WrittenPart.name else {})
        for part in paper["parts"]
    ]
    hints = _hints(script, WHOLE_QUESTION, paper["hints_html"])
    delayed = latest.queued and Pending.objects.filter(submission__script=script, failures__gt=0).exists()
    return OpenScript(script, {**paper, "parts": parts}, pad, hints, latest, counted, delayed)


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
    if part == WORKING:
        return render_to_string("answering/pad_lines.html", {"pad": Pad(script, text)})
    return render_to_string("answering/reading.html", {"reading": reading_of(script, part, text)})


def _boxed(script: Script, part: Fields, entries: Mapping[str, Entry]) -> dict[str, Any]:
    text, revision = _held(entries, part["name"])
    return {
        **part,
        "id": f"s{script.pk}-{part['label']}",
        "field": f"answer-{part['name']}",
        "text": text,
        "revision": revision,
        "pages": _held(entries, pages_box(part["name"]))[0].split(),
        "megabytes": MOST_MEGABYTES,
        # Only if a template asks: the reply to a check shows few readings, or none.
        "reading": SimpleLazyObject(lambda: reading_of(script, part["name"], text)),
    }


def _as_written(script: Script, part: Fields, latest: ScriptResult, counted: ScriptResult) -> dict[str, bool]:
    last, best = latest.parts[part["name"]], counted.parts[part["name"]]
    return {
        "other_pages": pages_in(last.text) != part["pages"],
        "unmarked": last.pending or best.pending,
        "uncounted": last.pending and wording_of(last.text) != wording_of(best.text) and bool(script.solution_seen_at),
        "marks_own": not is_counted(script.assignment),
    }


def _held(entries: Mapping[str, Entry], part: str) -> tuple[str, int]:
    """What a box holds, and its revision."""
    entry = entries.get(part)
    return (entry.text, entry.pk) if entry else ("", 0)


def _invites_working(part: Fields, result: PartResult, pad: Pad) -> bool:
    """Where the examiner cannot tell what went wrong, and lines might show it. They cannot for a choice or a sketch."""
    unexplained = result.verdict == Verdict.INCORRECT and not result.overridden
    return unexplained and not pad.text.strip() and KINDS[part["kind"]].widget == "text"


def _hints(script: Script, part: str, hints: list[str]) -> Hints:
    opened = tuple(hints[: script.hints.get(part, 0)])
    cost = script.assignment.hint_cost_percent if script.assignment and script.solution_seen_at is None else 0
    return Hints(part, opened, len(hints) - len(opened), cost)
