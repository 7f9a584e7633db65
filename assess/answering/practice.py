"""Checking answers, hints and solutions in practice."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone

from assess.answering.attempt_limits import Origin, Tried, attempts_left, tried_answers
from assess.assignments.locks import lock_student
from assess.assignments.models import Kind
from assess.assignments.timing import allowance
from assess.attempts.entries import read_entry, storable
from assess.attempts.models import WORKING, Script, Submission
from assess.attempts.pages import pages_of
from assess.attempts.submissions import last_submission, submit
from assess.attempts.working import digest, excess_in, tidy
from assess.attempts.written import with_pages
from assess.core.errors import Refused
from assess.core.templatetags.marks import moment
from assess.marking.results import marked_submissions
from assess.questions.variants import paper_of
from graders.errors import Unreadable
from graders.kinds.base import Answer

WHOLE_QUESTION = ""
# A step of the working that has been asked or shown is one hint, kept under "part>step".
_STEP = ">"


def check_answers(script: Script, typed: Mapping[str, str]) -> Submission | None:
    """Submit the script with these answers and any `WORKING` in place, or nothing if that changes nothing.

    A part keeps its standing answer if it is not mentioned, cannot be read or has no attempts left.
    """
    require_practice(script)
    require_unclosed(script)
    written = tidy(storable(typed[WORKING], WORKING)) if WORKING in typed else None
    if written and (excess := excess_in(written)):
        raise Refused(f"{excess} Nothing has been checked, and no attempt is spent.")
    parts = paper_of(*script.as_set)["parts"]
    shown = [part["name"] for part in parts if part["settings"].get("show_that")]
    held = {part["name"]: pages_of(script, part["name"]) for part in parts if part["settings"].get("pages")}
    texts = {part: storable(typed[part]).strip() for part in script.part_marks if part in typed and part not in shown}
    texts = {part: with_pages(text, held.get(part, ())) for part, text in texts.items()}
    readings = {part: read_entry(script, part, text) for part, text in texts.items()}
    with transaction.atomic():
        lock_script(script)
        last = last_submission(script)
        before = (last.answers, last.origins, last.working) if last else ({}, {}, "")
        answers, origins, working = dict(before[0]), dict(before[1]), before[2] if written is None else written
        tried = tried_answers(script, marked_submissions(script) if last else [])
        # Standing answers go with the new working too, and a "show that" part has nothing else.
        standing = dict.fromkeys(shown if working else (), "") | {part: origins[part]["reading"] for part in origins}
        for part, key in standing.items():
            origins[part] = _origin(script, part, key, working, tried[part]) or origins.get(part)
        for part, reading in readings.items():
            if not texts[part]:
                answers.pop(part, None)
                origins.pop(part, None)
            elif isinstance(reading, Unreadable):
                continue
            elif origin := _origin(script, part, _sameness(reading, texts[part]), working, tried[part]):
                answers[part], origins[part] = texts[part], origin
        origins = {part: origin for part, origin in origins.items() if origin}
        return submit(script, answers, origins, working) if (answers, origins, working) != before else None


def open_hint(script: Script, part: str, number: int) -> None:
    """Open the hints on `part` up to the `number`th, so that asking twice costs once."""
    require_practice(script)
    paper = paper_of(*script.as_set)
    hints = {WHOLE_QUESTION: paper["hints_html"]} | {each["name"]: each["hints_html"] for each in paper["parts"]}
    if not 1 <= number <= len(hints.get(part, ())):
        raise Refused("There is no such hint.")
    _charge(script, part, number)


def charge_for_step(script: Script, part: str, step: str) -> None:
    _charge(script, f"{part}{_STEP}{step}", 1)


def has_paid_for(script: Script, step: str) -> bool:
    return any(key.endswith(_STEP + step) for key in script.hints)


def hints_taken(script: Script, part: str) -> int:
    """The part's own, the whole question's, and the steps that were asked or shown for it."""
    steps = sum(key.rpartition(_STEP)[:2] == (part, _STEP) for key in script.hints)
    return script.hints.get(part, 0) + script.hints.get(WHOLE_QUESTION, 0) + steps


def _charge(script: Script, key: str, number: int) -> None:
    with transaction.atomic():
        lock_student(script.student_id)
        # Earlier sets of numbers stay open, so the hint is charged to them too.
        siblings = Script.objects.filter(attempt=script.attempt, item=script.item) if script.attempt else None
        for each in siblings or Script.objects.filter(pk=script.pk):
            each.hints[key] = max(each.hints.get(key, 0), number)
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


def require_unclosed(script: Script) -> None:
    if (sheet := script.assignment) and sheet.closes_at:
        allowed = allowance(sheet, 0, sheet.extensions.filter(student=script.student_id).first())
        if allowed.closes_at and allowed.has_closed:
            raise Refused(f"This sheet closed on {moment(allowed.closes_at)}, so answers are no longer checked.")


def lock_script(script: Script) -> None:
    lock_student(script.student_id)
    script.hints, script.solution_seen_at = Script.objects.values_list("hints", "solution_seen_at").get(pk=script.pk)


def _origin(script: Script, part: str, reading: str, working: str, tried: Tried) -> Origin | None:
    """What has been tried before keeps its first time and hints, and is free. Anything new needs an attempt.

    With none left, an answer that has been tried stands on the working that it had then.
    """
    key, earlier = digest(working), tried.last_with(reading)
    if (reading, key) in tried.origins:
        return tried.origins[reading, key]
    if attempts_left(script, tried) == 0:
        return earlier
    origin = {"reading": reading, "at": timezone.now().isoformat(), "hints": hints_taken(script, part)}
    return origin | {"working": key} if key or earlier else origin


def _sameness(answer: Answer | None, text: str) -> str:
    """Equal for two spellings of one answer, such as 12 kN and 12000 N."""
    return text if answer is None else answer.same_as or answer.read_as
