"""Marks a script again, on the same numbers, by a corrected version of its question. Earlier markings are kept."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from assess.attempts.locks import lock_student
from assess.attempts.models import Marking, Pending, Script
from assess.attempts.signals import announce_totals
from assess.attempts.submissions import SCRIPT_RELATIONS, examine
from assess.questions.models import Version


def trial_markings(script: Script, version: Version, *, never_lower: bool = False) -> list[Marking]:
    """What a regrade would store, unsaved: one marking for each submission, oldest first."""
    markings = [examine(sent, version, script.generation + 1) for sent in script.submissions.order_by("number")]
    if never_lower:
        standing = Marking.objects.filter(submission__script=script, generation=script.generation)
        before = dict(standing.values_list("submission_id", "parts"))
        for marking in markings:
            _keep_higher(marking, before.get(marking.submission_id, {}))
    return markings


def regrade_script(script_id: int, version: Version, *, never_lower: bool = False) -> bool:
    """False if the script already stands on `version`. If marking raises, nothing is changed."""
    while True:
        script = Script.objects.select_related(*SCRIPT_RELATIONS).get(pk=script_id)
        if script.version_id == version.pk:
            return False
        if script.version.question_id != version.question_id:
            raise ValueError(f"{version} is not a version of the question in script {script_id}")
        if _apply(script, version, trial_markings(script, version, never_lower=never_lower)):
            return True


def _apply(script: Script, version: Version, markings: list[Marking]) -> bool:
    """Marking was done without the lock, so it is thrown away if the script has moved on meanwhile."""
    with transaction.atomic():
        lock_student(script.student_id)
        unmoved = Script.objects.filter(pk=script.pk, generation=script.generation)
        if script.submissions.count() != len(markings):
            return False
        if not unmoved.update(version=version, generation=script.generation + 1):
            return False
        Marking.objects.bulk_create(markings)
        Pending.objects.filter(pk__in=[marking.submission_id for marking in markings]).delete()
        if script.attempt:
            announce_totals(script.attempt.assignment_id, script.student_id)
    return True


def _keep_higher(marking: Marking, before: Mapping[str, Any]) -> None:
    for name, part in marking.parts.items():
        floor = min(before[name]["marks"], part["out_of"]) if name in before else 0
        if part["marks"] < floor:
            part.update(marks=floor, kept=True)
