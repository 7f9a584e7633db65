"""Everything that has happened to a script, in order."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from difflib import SequenceMatcher

from django.utils.html import format_html

from assess.attempts.models import WORKING, Entry, LineOverride, Marking, Script
from assess.attempts.working import lines_of
from assess.core.templatetags.marks import typeset
from assess.marking.models import part_label
from assess.marking.stored import read_lines, read_parts
from graders.marking.marks import RULES, LineStatus, Verdict

ENTRY_EVENTS: dict[str, str] = {
    Entry.Status.SAVED: "Typed",
    Entry.Status.STALE: "Typed in an out-of-date tab; not counted",
    Entry.Status.LATE: "Arrived after the end; not counted",
}


@dataclass(frozen=True)
class Event:
    """`lines` pairs a label with a text, which is HTML only where it is marked safe."""

    at: datetime
    what: str
    lines: tuple[tuple[str, str], ...] = ()


def history_of(script: Script) -> list[Event]:
    sources = (_milestones, _entries, _submissions, _markings, _overrides, _line_overrides, _queries)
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
    working = ""
    for entry in script.entries.order_by("pk"):
        if entry.part != WORKING:
            line = (part_label(script, entry.part), entry.text or "(cleared)")
            yield Event(entry.created_at, ENTRY_EVENTS[entry.status], (line,))
            continue
        if changes := tuple(_changed_lines(working, entry.text)):
            yield Event(entry.created_at, ENTRY_EVENTS[entry.status], changes)
        if entry.status == Entry.Status.SAVED:
            working = entry.text


def _changed_lines(before: str, after: str) -> Iterator[tuple[str, str]]:
    """Each save holds the whole working, which would bury the rest of the history."""
    old, new = lines_of(before), lines_of(after)
    for change, old_from, old_to, new_from, new_to in SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield from ((f"Line {n + 1}", new[n] or "(blank)") for n in range(new_from, new_to))
            yield from ((f"Line {n + 1}", "(removed)") for n in range(old_from + new_to - new_from, old_to))


def _submissions(script: Script) -> Iterator[Event]:
    for submission in script.submissions.order_by("number"):
        lines = sorted((part_label(script, part), text) for part, text in submission.answers.items())
        lines += [(f"Line {n}", text) for n, text in enumerate(lines_of(submission.working), 1) if text]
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
            said = verdict if mark.verdict == Verdict.CORRECT else format_html("{} {}", verdict, typeset(mark))
            lines.append((part_label(script, part), said))
        numbered = enumerate(read_lines(marking.working), 1)
        lines += [(f"Line {n}", f"wrong. {line.comment}") for n, line in numbered if line.status == LineStatus.WRONG]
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


def _line_overrides(script: Script) -> Iterator[Event]:
    for override in LineOverride.objects.filter(submission__script=script).select_related("by", "submission"):
        lines = (("Now", override.status), ("Comment", override.comment), ("Reason", override.reason))
        did = "overruled" if override.status else "withdrew the ruling on"
        where = f"line {override.line} of submission {override.submission.number}"
        what = f"{override.by or 'A former member of staff'} {did} {where}"
        yield Event(override.created_at, what, tuple(line for line in lines if line[1]))


def _queries(script: Script) -> Iterator[Event]:
    for query in script.queries.select_related("replied_by"):
        label = part_label(script, query.part)
        yield Event(query.created_at, "The student queried a mark", ((label, query.text),))
        if query.replied_at:
            yield Event(query.replied_at, f"{query.replied_by or 'Staff'} replied", ((label, query.reply),))
