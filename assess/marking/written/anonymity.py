"""Keeps a written answer and its writer's name off the same page."""

import re
from collections.abc import Collection
from dataclasses import replace

from django.db import transaction
from django.db.models import Q
from django.utils.crypto import salted_hmac

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.attempts.models import Script
from assess.audit.log import record
from assess.core.errors import Refused
from assess.marking.models import Anonymity, WrittenMark
from assess.marking.scoring import ScriptResult
from assess.marking.written_marks import may_be_written, rubrics_in

# Anything shorter may be a word or a number of the answer.
SHORTEST_MASKED = 5
MASK = "[name hidden]"


def can_be_anonymous(assignment: Assignment) -> bool:
    """A paper script has the name on its cover."""
    return not (assignment.on_paper or assignment.released_at)


def is_anonymous(assignment: Assignment | None) -> bool:
    """An exam is, until its release, unless its lecturer has chosen otherwise."""
    if assignment is None or not can_be_anonymous(assignment):
        return False
    chosen = Anonymity.objects.filter(assignment=assignment).first()
    return chosen.wanted if chosen else assignment.is_exam


@transaction.atomic
def choose_anonymity(assignment: Assignment, wanted: bool, by: User) -> None:
    if not can_be_anonymous(assignment):
        raise Refused("An exam on paper, or one whose results are released, cannot be anonymous.")
    Anonymity.objects.update_or_create(assignment=assignment, defaults={"wanted": wanted})
    summary = f"{'Hid' if wanted else 'Showed'} the names on the written answers to “{assignment}”"
    record(by, "anonymity.chosen", summary, course=assignment.course, assignment=assignment.pk, wanted=wanted)


def code_of(script_id: int, part: str) -> str:
    """It differs from part to part, so that knowing whose one answer is tells nothing of the others."""
    return salted_hmac("written answer", f"{script_id} {part}", algorithm="sha256").hexdigest()[:16]


def without_name(text: str, student: User) -> str:
    """For a student who signs their answer. One word of a name is left alone: it may be Euler."""
    names = [student.email, student.student_id, student.name if " " in student.name else ""]
    names.append("" if student.username.isalpha() else student.username)
    found = [r"\s+".join(map(re.escape, name.split())) for name in names if len(name.strip()) >= SHORTEST_MASKED]
    return re.sub(rf"(?<!\w)(?:{'|'.join(found)})(?!\w)", MASK, text, flags=re.IGNORECASE) if found else text


def hidden_parts(script: Script, viewer_id: int) -> Collection[str]:
    """On a page that names its student: all the written parts, or else those that the viewer may have to mark blind."""
    if not may_be_written(script.version):
        return ()
    if is_anonymous(script.assignment):
        return rubrics_in(script.version, script.optional_parts).keys()
    marks = script.written_marks.filter(Q(role=WrittenMark.Role.SECOND) | Q(by=viewer_id))
    waiting = set(script.sampled_answers.values_list("part", "wording")) - set(marks.values_list("part", "wording"))
    return {part for part, _ in waiting}


def veiled(result: ScriptResult, parts: Collection[str] | None = None) -> ScriptResult:
    """Without what was written in these parts, or in any, and how it was marked."""
    hidden = {
        name: replace(part, text="", comment="", judgement=None, points=(), veiled=True)
        for name, part in result.parts.items()
        if part.written and part.text and (parts is None or name in parts)
    }
    return replace(result, parts={**result.parts, **hidden})
