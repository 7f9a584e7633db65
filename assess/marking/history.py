"""Everything that has happened to a script, in order."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from difflib import SequenceMatcher
from itertools import zip_longest

from django.urls import reverse
from django.utils.html import format_html, format_html_join

from assess.attempts.models import WORKING, Entry, LineOverride, Marking, Script
from assess.attempts.working import lines_of
from assess.attempts.written import PAGES, pages_in, typing_in
from assess.core.templatetags.marks import typeset
from assess.marking.models import WrittenMark, part_label
from assess.marking.stored import read_lines, read_parts
from graders.marking.marks import RULES, LineStatus, Verdict

ENTRY_EVENTS: dict[str, str] = {
    Entry.Status.SAVED: "Typed",
    Entry.Status.STALE: "Typed in an out-of-date tab; not counted",
    Entry.Status.LATE: "Arrived after the end; not counted",
}
MARK_EVENTS: dict[str, str] = {
    WrittenMark.Role.FIRST: "marked part",
    WrittenMark.Role.SECOND: "gave a second mark to part",
    WrittenMark.Role.AGREED: "settled the mark for part",
    WrittenMark.Role.OWN: "marked their own answer to part",
}
LONG = 80


@dataclass(frozen=True)
class Event:
    """`lines` pairs a label with a text, which is HTML only where it is marked safe."""

    at: datetime
    what: str
    lines: tuple[tuple[str, str], ...] = ()


def history_of(script: Script, hidden: Collection[str] = ()) -> list[Event]:
    """With nothing of what was written in the `hidden` parts, or of how they were marked."""
    events = [*_milestones(script), *_entries(script, hidden), *_submissions(script, hidden), *_markings(script)]
    events += [*_written_marks(script, hidden), *_overrides(script), *_line_overrides(script), *_queries(script)]
    return sorted(events, key=lambda event: event.at)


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


def _entries(script: Script, hidden: Collection[str]) -> Iterator[Event]:
    working, entries = "", list(script.entries.order_by("pk"))
    kept = set(script.pages.values_list("key", flat=True)) if any(e.part.startswith(PAGES) for e in entries) else ()
    for entry, following in zip_longest(entries, entries[1:]):
        if entry.part.removeprefix(PAGES) in hidden or _is_a_draft(entry, following):
            continue
        if entry.part.startswith(PAGES):
            what = "Changed the pages" if entry.status == Entry.Status.SAVED else ENTRY_EVENTS[entry.status]
            yield Event(entry.created_at, what, ((part_label(script, entry.part), _links(entry.text.split(), kept)),))
            continue
        if entry.part != WORKING:
            line = (part_label(script, entry.part), entry.text or "(cleared)")
            yield Event(entry.created_at, ENTRY_EVENTS[entry.status], (line,))
            continue
        if changes := tuple(_changed_lines(working, entry.text)):
            yield Event(entry.created_at, ENTRY_EVENTS[entry.status], changes)
        if entry.status == Entry.Status.SAVED:
            working = entry.text


def _is_a_draft(entry: Entry, following: Entry | None) -> bool:
    """A long text that the next save only adds to."""
    if following is None or (following.part, following.status) != (entry.part, entry.status):
        return False
    return entry.part != WORKING and len(following.text) > LONG and following.text.startswith(entry.text)


def _links(keys: Sequence[str], kept: Collection[str]) -> str:
    def link(number: int, key: str) -> str:
        address = reverse("marking:page", args=[key])
        return format_html('<a href="{}">page {}</a>', address, number) if key in kept else f"page {number} (deleted)"

    return format_html_join(", ", "{}", ((link(*each),) for each in enumerate(keys, 1))) or "(no pages)"


def _as_sent(answer: str) -> str:
    keys = pages_in(answer)
    return format_html("{} {}", typing_in(answer), _links(keys, keys)) if keys else answer


def _changed_lines(before: str, after: str) -> Iterator[tuple[str, str]]:
    """Each save holds the whole working, which would bury the rest of the history."""
    old, new = lines_of(before), lines_of(after)
    for change, old_from, old_to, new_from, new_to in SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield from ((f"Line {n + 1}", new[n] or "(blank)") for n in range(new_from, new_to))
            yield from ((f"Line {n + 1}", "(removed)") for n in range(old_from + new_to - new_from, old_to))


def _submissions(script: Script, hidden: Collection[str]) -> Iterator[Event]:
    for submission in script.submissions.order_by("number"):
        lines = sorted(
            (part_label(script, part), _as_sent(text))
            for part, text in submission.answers.items()
            if part not in hidden
        )
        lines += [(f"Line {n}", text) for n, text in enumerate(lines_of(submission.working), 1) if text]
        uncounted = "" if submission.counts else ", after the solution was seen; not counted"
        yield Event(submission.created_at, f"Submission {submission.number}{uncounted}", tuple(lines))


def _markings(script: Script) -> Iterator[Event]:
    for marking in Marking.objects.filter(submission__script=script).select_related("submission", "version"):
        parts, lines = read_parts(marking.parts), []
        for part in (part for part in marking.version.part_marks_with(parts) if part in parts):
            mark = parts[part]
            if mark.pending:
                lines.append((part_label(script, part), "For a person to mark."))
                continue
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


def _written_marks(script: Script, hidden: Collection[str]) -> Iterator[Event]:
    for mark in script.written_marks.exclude(part__in=hidden).select_related("by"):
        adjustment = f"{mark.adjustment:+g}" if mark.adjustment else ""
        lines = (("Ticked", ", ".join(mark.ticks) or "nothing"), ("Adjusted", adjustment), ("Comment", mark.comment))
        what = f"{mark.by or 'A former member of staff'} {MARK_EVENTS[mark.role]} {part_label(script, mark.part)}"
        yield Event(mark.created_at, what, tuple(line for line in lines if line[1]))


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
