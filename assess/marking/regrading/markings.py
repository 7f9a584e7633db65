"""Marks scripts again, on the same numbers, by a corrected version of their question. Earlier markings are kept."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.db.models import F

from assess.attempts.models import Marking, Pending, Script
from assess.marking.automatic import examine
from assess.marking.scoring import ScriptRecord
from assess.marking.stored import Parts, read_parts, write_parts
from assess.questions.models import Version


def trial_markings(script: Script, version: Version) -> list[Marking]:
    """What a regrade would store, unsaved: one marking for each submission."""
    return [examine(sent, version, script.generation + 1) for sent in script.submissions.all()]


def never_lowered(markings: Sequence[Marking], record: ScriptRecord) -> list[Marking]:
    """Copies in which no part has less than it has in `record`, so far as the part is still worth that much."""
    standing = {submission.submission_id: submission.parts or {} for submission in record.submissions}
    return [
        Marking(
            submission_id=marking.submission_id,
            generation=marking.generation,
            version_id=marking.version_id,
            comment=marking.comment,
            parts=write_parts(_higher(read_parts(marking.parts), standing.get(marking.submission_id, {}))),
        )
        for marking in markings
    ]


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
