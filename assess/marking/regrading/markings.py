"""Marks scripts again, on the same numbers, by a corrected version or by newer rules. Earlier markings are kept."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet

from assess.assignments.models import Item
from assess.attempts.models import Marking, Pending, Script
from assess.marking.automatic import examine
from assess.marking.results import with_markings
from assess.marking.scoring import MarkedSubmission, ScriptRecord
from assess.marking.stored import Parts, read_parts, write_parts
from assess.marking.written_marks import as_regraded
from assess.questions.models import Version
from graders.marking.marks import RULES

HELD_FIELDS = ("submission_id", "generation", "version_id", "rules", "parts", "working", "comment")


def current_markings() -> QuerySet[Marking]:
    return Marking.objects.filter(generation=F("submission__script__generation"))


def by_older_rules() -> Exists:
    """A condition on scripts: that some marking which stands was made before the rules last changed."""
    return Exists(current_markings().filter(submission__script=OuterRef("pk")).exclude(rules=RULES))


def out_of_date(item: Item, version: Version) -> QuerySet[Script]:
    """The scripts that a regrade by `version` has to mark."""
    return item.scripts.filter(~Q(version=version) | by_older_rules())


def trial_markings(script: Script, version: Version) -> list[Marking]:
    """What a regrade would store, unsaved: one marking for each submission."""
    return [examine(sent, version, script.generation + 1) for sent in script.submissions.all()]


def never_lowered(markings: Sequence[Marking], version: Version, record: ScriptRecord) -> list[Marking]:
    """Copies that have no less than they have in `record`, so far as each part is still worth that much."""
    standing = {submission.submission_id: submission for submission in record.submissions}
    copies = []
    for marking in markings:
        parts: Parts = read_parts(marking.parts)
        old = standing.get(marking.submission_id)
        if old and old.parts:
            parts = (
                _higher(parts, old.parts) if old.rules == marking.rules else _topped_up(marking, version, old, record)
            )
            parts = {**parts, **_written_floors(read_parts(marking.parts), version, old, record)}
        copies.append(Marking(**held(marking) | {"parts": write_parts(parts)}))
    return copies


def held(marking: Marking) -> dict[str, Any]:
    """An unsaved marking, as plain data."""
    return {field: getattr(marking, field) for field in HELD_FIELDS}


def from_held(fields: Mapping[str, Any]) -> Marking:
    """Release 0.1.0 had the first rules, and did not say so."""
    return Marking(**{"rules": 1, **fields})


def still_apply(markings: Sequence[Marking], script: Script, record: ScriptRecord) -> bool:
    """Marking is done without a lock, so a script may have been answered or regraded again in the meantime."""
    wanted = {(submission.submission_id, script.generation + 1) for submission in record.submissions}
    return wanted == {(marking.submission_id, marking.generation) for marking in markings}


def store_markings(version: Version, marked: Mapping[Script, Sequence[Marking]]) -> None:
    """Call this holding the students' locks, with markings that `still_apply`. The caller announces the totals."""
    markings = [marking for each in marked.values() for marking in each]
    moved = Script.objects.filter(pk__in=[script.pk for script in marked])
    moved.update(version=version, generation=F("generation") + 1)
    Marking.objects.bulk_create(markings)
    Pending.objects.filter(pk__in=[marking.submission_id for marking in markings]).delete()


def _higher(parts: Parts, before: Parts) -> Parts:
    higher = dict(parts)
    for name in parts.keys() & before.keys():
        floor = min(before[name].marks, parts[name].out_of)
        if parts[name].marks < floor:
            higher[name] = replace(parts[name], marks=floor, kept=True)
    return higher


def _written_floors(parts: Parts, version: Version, old: MarkedSubmission, record: ScriptRecord) -> Parts:
    """A person's ticks are kept by any regrade, but the new version's rubric may give less for them."""
    floors, before = {}, replace(record, submissions=[old], overrides={}).latest().parts
    for name, part in as_regraded(record.written, version).items():
        if name in parts and (judgement := before[name].judgement):
            floor = min(before[name].earned, parts[name].out_of)
            is_lower = part.worth(judgement, parts[name].out_of) < floor
            floors[name] = replace(parts[name], marks=floor, kept=True) if is_lower else parts[name]
    return floors


def _topped_up(marking: Marking, version: Version, old: MarkedSubmission, record: ScriptRecord) -> Parts:
    """The new marks, raised only as far as the old total.

    Two sets of rules may charge one error in different parts. The higher of each part would charge it in neither.
    """
    parts, alone = dict(read_parts(marking.parts)), replace(record, submissions=[old])
    highest = _higher(parts, old.parts or {})
    fresh = with_markings(alone, version, [marking])
    after, most = fresh.latest(), replace(fresh, submissions=[replace(old, parts=highest)]).latest()
    short = alone.latest().marks - after.marks
    for name, mark in parts.items():
        # In marks that count, since hints, lateness and overrides weigh each part differently.
        room = most.parts[name].marks - after.parts[name].marks
        if room > 0 and short > 1e-6:
            raised = mark.marks + min(1, short / room) * (highest[name].marks - mark.marks)
            parts[name], short = replace(mark, marks=round(raised, 8), kept=True), short - room
    return parts
