"""Keeps what is typed, as it is typed."""

import logging
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction

import problems
from assess.assignments.locks import lock_student
from assess.attempts.legibility import is_readable
from assess.attempts.models import WORKING, Attempt, Entry, Script
from assess.attempts.written import as_typing
from assess.core.errors import Refused
from assess.core.immutable import insert
from assess.core.rows import among, by_id, rows
from graders.errors import Unreadable
from graders.kinds.base import Answer

# Above what any kind of answer can read, so that an answer too long to mark is still kept.
LONGEST_ANSWER = 8000
LONGEST_WORKING = 250_000
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Edit:
    """`base` is the id of the entry that the tab last saw in this box, or 0. None overwrites whatever is there."""

    part: str
    text: str
    base: int | None = None
    writer: str = ""
    sequence: int = 0


@dataclass(frozen=True)
class Saved:
    """What became of an edit, and what its box now holds."""

    part: str
    status: str
    text: str
    revision: int


def save_entries(script: Script, edits: Iterable[Edit]) -> list[Saved]:
    """An edit that is late, or from an out-of-date tab, is kept for the record but does not become the answer."""
    with transaction.atomic():
        lock_student(script.student_id)
        in_time = not script.is_exam or by_id(Attempt, script.attempt_id or 0).is_running
        current = current_entries(script)
        new: list[Entry] = []
        outcomes = [(edit.part, _apply(script, edit, current, in_time, new), current.get(edit.part)) for edit in edits]
        insert(new)
    return [Saved(part, status, held.text if held else "", held.pk if held else 0) for part, status, held in outcomes]


def accept_late_entries(script: Script, *, since: datetime | None, until: datetime | None) -> None:
    """After the end has moved, what arrived between the old end and the new was in time. Hold the student's lock."""
    late = script.entries.filter(status=Entry.Status.LATE)
    late = late.filter(created_at__gte=since) if since else late
    newest: dict[str, Entry] = {}
    for entry in (late.filter(created_at__lt=until) if until else late).order_by("pk"):
        held = newest.get(entry.part)
        if not (held and entry.writer and entry.writer == held.writer and entry.sequence < held.sequence):
            newest[entry.part] = entry
    insert(
        [Entry(script=script, part=e.part, text=e.text, writer=e.writer, sequence=e.sequence) for e in newest.values()]
    )


def current_entries(script: Script) -> dict[str, Entry]:
    return current_entries_of([script])[script.pk]


def current_entries_of(scripts: Sequence[Script]) -> dict[int, dict[str, Entry]]:
    current: dict[int, dict[str, Entry]] = {script.pk: {} for script in scripts}
    saved = f"attempts_entry WHERE script_id IN {among(len(current))} AND status = 'saved'"
    for entry in rows(Entry, f"id IN (SELECT max(id) FROM {saved} GROUP BY script_id, part)", *current):
        current[entry.script_id][entry.part] = entry
    return current


def storable(text: str, part: str = "") -> str:
    # A form sends two characters for each line break, and the page's script one.
    text = as_typing(text.replace("\r\n", "\n"))
    if part == WORKING:
        if len(text) > LONGEST_WORKING:
            raise Refused(f"The working is too long to save: it may have at most {LONGEST_WORKING:,} characters.")
    elif len(text) > LONGEST_ANSWER:
        raise Refused(f"An answer may have at most {LONGEST_ANSWER} characters.")
    return UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def read_entry(script: Script, part: str, text: str) -> Answer | Unreadable | None:
    """None for a blank, and for a fault of ours, which must not stand between a student and saving an answer."""
    if not text.strip():
        return None
    try:
        return script.worked().read(part, text, script.decimal_mark)
    except Unreadable as unreadable:
        return unreadable
    except Exception:
        log.exception("Could not read part %s of script %s", part, script.pk)
        return None


def last_readable(script: Script, worked: problems.Variant, part: str, decimal_mark: str) -> str | None:
    """The newest saved entry in this box that can be read."""
    earlier = script.entries.filter(part=part, status=Entry.Status.SAVED).order_by("-pk")
    for text in dict.fromkeys(earlier.values_list("text", flat=True)):
        if text.strip() and is_readable(worked, part, text, decimal_mark):
            return text
    return None


def _apply(script: Script, edit: Edit, current: dict[str, Entry], in_time: bool, new: list[Entry]) -> Entry.Status:
    """Adds the edit's entry, if it needs one, to `new`, and to `current` if it becomes the answer."""
    if edit.part != WORKING and edit.part not in script.part_marks:
        raise Refused("This question has been corrected since the page was opened. Reload the page.")
    text, held = storable(edit.text, edit.part), current.get(edit.part)
    status = _status(edit, held) if in_time else Entry.Status.LATE
    unchanged = text == (held.text if held else "")
    # A tab that goes back to the saved text is recorded too, or its delayed edit in between would still apply.
    # So is a late one, since late entries count if the end is moved.
    retracts = status == Entry.Status.LATE and _has_late_entry(script, edit.part, held)
    if unchanged and not retracts and (status != Entry.Status.SAVED or not edit.writer or _is_resent(edit, held)):
        return Entry.Status.SAVED
    entry = Entry(script=script, part=edit.part, text=text, status=status, writer=edit.writer, sequence=edit.sequence)
    new.append(entry)
    if status == Entry.Status.SAVED:
        current[edit.part] = entry
    return status


def _has_late_entry(script: Script, part: str, held: Entry | None) -> bool:
    return script.entries.filter(part=part, status=Entry.Status.LATE, pk__gt=held.pk if held else 0).exists()


def _status(edit: Edit, held: Entry | None) -> Entry.Status:
    if held is None or edit.base is None or edit.base == held.pk:
        return Entry.Status.SAVED
    # A tab whose acknowledgement was lost is behind only its own last edit.
    follows_own = edit.writer != "" and edit.writer == held.writer and edit.sequence > held.sequence
    return Entry.Status.SAVED if follows_own else Entry.Status.STALE


def _is_resent(edit: Edit, held: Entry | None) -> bool:
    return held is not None and (edit.writer, edit.sequence) == (held.writer, held.sequence)
