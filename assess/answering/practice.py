"""Checking answers, hints and solutions in practice."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from assess.assignments.locks import lock_student
from assess.assignments.models import Kind
from assess.attempts.entries import read_entry, storable
from assess.attempts.models import Script, Submission
from assess.attempts.submissions import last_submission, submit
from assess.core.errors import Refused
from assess.marking.results import marked_submissions
from assess.marking.scoring import MarkedSubmission
from assess.questions.variants import paper_of
from graders.errors import Unreadable
from graders.kinds.base import Answer
from graders.marking.marks import Verdict

WHOLE_QUESTION = ""
Origin = Mapping[str, Any]


def check_answers(script: Script, typed: Mapping[str, str]) -> Submission | None:
    """Submit the script with these answers in place, or nothing if that changes none.

    A part keeps its standing answer if it is not mentioned, cannot be read or has no attempts left.
    """
    require_practice(script)
    texts = {part: storable(text).strip() for part, text in typed.items() if part in script.part_marks}
    readings = {part: read_entry(script, part, text) for part, text in texts.items()}
    with transaction.atomic():
        _lock(script)
        last = last_submission(script)
        answers, origins = (dict(last.answers), dict(last.origins)) if last else ({}, {})
        tried = tried_answers(marked_submissions(script)) if last else {}
        for part, reading in readings.items():
            if not texts[part]:
                answers.pop(part, None)
                origins.pop(part, None)
            elif not isinstance(reading, Unreadable):
                key = _sameness(reading, texts[part])
                if origin := _origin(script, part, key, tried.get(part, {})):
                    answers[part], origins[part] = texts[part], origin
        return submit(script, answers, origins) if answers != (last.answers if last else {}) else None


def tried_answers(submissions: Sequence[MarkedSubmission]) -> dict[str, dict[str, Origin]]:
    """For each part, the different answers on which an attempt has been spent."""
    tried: dict[str, dict[str, Origin]] = defaultdict(dict)
    for submission in submissions:
        for part, origin in submission.origins.items():
            mark = (submission.parts or {}).get(part)
            if mark is None or mark.verdict != Verdict.INVALID:
                tried[part].setdefault(origin["reading"], origin)
    return tried


def attempts_left(script: Script, spent: int) -> int | None:
    """None if there is no limit, as there is not once the solution is out and nothing counts."""
    limit = script.assignment.max_attempts if script.assignment and script.solution_seen_at is None else None
    return None if limit is None else max(0, limit - spent)


def open_hint(script: Script, part: str, number: int) -> None:
    """Open the hints on `part` up to the `number`th, so that asking twice costs once."""
    require_practice(script)
    paper = paper_of(*script.as_set)
    hints = {WHOLE_QUESTION: paper["hints_html"]} | {each["name"]: each["hints_html"] for each in paper["parts"]}
    if not 1 <= number <= len(hints.get(part, ())):
        raise Refused("There is no such hint.")
    with transaction.atomic():
        lock_student(script.student_id)
        # Earlier sets of numbers stay open, so the hint is charged to them too.
        siblings = Script.objects.filter(attempt=script.attempt, item=script.item) if script.attempt else None
        for each in siblings or Script.objects.filter(pk=script.pk):
            each.hints[part] = max(each.hints.get(part, 0), number)
            each.save(update_fields=["hints"])
    script.refresh_from_db(fields=["hints"])


def open_solution(script: Script) -> None:
    """From now on these numbers earn the student nothing, wherever else they have them for practice."""
    require_practice(script)
    with transaction.atomic():
        lock_student(script.student_id)
        same = Script.objects.filter(student=script.student, variant__fingerprint=script.variant.fingerprint)
        same.filter(solution_seen_at=None).exclude(attempt__assignment__kind=Kind.EXAM).update(
            solution_seen_at=timezone.now()
        )
    script.refresh_from_db(fields=["solution_seen_at"])


def require_practice(script: Script) -> None:
    if script.is_exam:
        raise Refused("That is not available in an exam.")


def _lock(script: Script) -> None:
    lock_student(script.student_id)
    script.hints, script.solution_seen_at = Script.objects.values_list("hints", "solution_seen_at").get(pk=script.pk)


def _origin(script: Script, part: str, reading: str, tried: Mapping[str, Origin]) -> Origin | None:
    """An answer tried before keeps its first time and hints, and is free. A new one needs an attempt."""
    if reading in tried:
        return tried[reading]
    if attempts_left(script, len(tried)) == 0:
        return None
    hints = script.hints.get(part, 0) + script.hints.get(WHOLE_QUESTION, 0)
    return {"reading": reading, "at": timezone.now().isoformat(), "hints": hints}


def _sameness(answer: Answer | None, text: str) -> str:
    """Equal for two spellings of one answer, such as 12 kN and 12000 N."""
    return text if answer is None else answer.same_as or answer.read_as
