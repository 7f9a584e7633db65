"""Everything that has happened to a script, in order."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from assess.attempts.models import Entry, Marking, Script
from assess.marking.models import part_label
from assess.marking.stored import read_parts
from graders.marking.marks import RULES, Verdict

ENTRY_EVENTS: dict[str, str] = {
    Entry.Status.SAVED: "Typed",
    Entry.Status.STALE: "Typed in an out-of-date tab; not counted",
    Entry.Status.LATE: "Arrived after the end; not counted",
}


@dataclass(frozen=True)
class Event:
    """`lines` pairs a label with a text."""

    at: datetime
    what: str
    lines: tuple[tuple[str, str], ...] = ()


def history_of(script: Script) -> list[Event]:
    sources = (_milestones, _entries, _submissions, _markings, _overrides, _queries)
    return sorted((event for source in sources for event in source(script)), key=lambda event: event.at)


def _milestones(script: Script) -> Iterator[Event]:
    yield Event(script.created_at, f"Issued with variant {script.variant.label}")
    if script.solution_seen_at:
        yield Event(script.solution_seen_at, "Opened the worked solution")
    attempt = script.attempt
    if attempt is None or not attempt.assignment.is_exam or attempt.assignment.on_paper:
        return
    if attempt.started_at:
        yield Event(attempt.started_at, "Started the exam")
    if attempt.closed_at:
        yield Event(attempt.closed_at, "Time ran out" if attempt.timed_out else "Handed in")


def _entries(script: Script) -> Iterator[Event]:
    for entry in script.entries.order_by("pk"):
        line = (part_label(script, entry.part), entry.text or "(cleared)")
        yield Event(entry.created_at, ENTRY_EVENTS[entry.status], (line,))


def _submissions(script: Script) -> Iterator[Event]:
    for submission in script.submissions.order_by("number"):
        lines = sorted((part_label(script, part), text) for part, text in submission.answers.items())
        uncounted = "" if submission.counts else ", after the solution was seen; not counted"
        yield Event(submission.created_at, f"Submission {submission.number}{uncounted}", tuple(lines))


def _markings(script: Script) -> Iterator[Event]:
    for marking in Marking.objects.filter(submission__script=script).select_related("submission", "version"):
        parts, lines = read_parts(marking.parts), []
        for part in (part for part in marking.version.part_marks_with(parts) if part in parts):
            mark = parts[part]
            verdict = f"{mark.marks:g} of {mark.out_of:g}, {mark.verdict.replace('_', '-')}."
            if mark.text != marking.submission.answers.get(part, ""):
                verdict += f" The last readable entry was marked: {mark.text}."
            comment = "" if mark.verdict == Verdict.CORRECT else mark.comment
            lines.append((part_label(script, part), f"{verdict} {comment}".strip()))
        what = f"Submission {marking.submission.number} marked by version {marking.version.number} of the question"
        what += "" if marking.rules == RULES else ", under the marking rules from before an upgrade"
        yield Event(marking.created_at, what, tuple(lines))


def _overrides(script: Script) -> Iterator[Event]:
    for override in script.overrides.select_related("by"):
        marks = "" if override.marks is None else f"{override.marks:g}"
        lines = (("Mark", marks), ("Comment", override.comment), ("Reason", override.reason))
        did = "overrode" if marks or override.comment else "withdrew the override of"
        what = f"{override.by or 'A former member of staff'} {did} part {part_label(script, override.part)}"
        yield Event(override.created_at, what, tuple(line for line in lines if line[1]))


def _queries(script: Script) -> Iterator[Event]:
    for query in script.queries.select_related("replied_by"):
        label = part_label(script, query.part)
        yield Event(query.created_at, "The student queried a mark", ((label, query.text),))
        if query.replied_at:
            yield Event(query.replied_at, f"{query.replied_by or 'Staff'} replied", ((label, query.reply),))
