"""Gives marks to written answers. A mark is never replaced: a newer one stands in front of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.locks import lock_student
from assess.assignments.signals import announce_totals
from assess.attempts.entries import UNSTORABLE
from assess.attempts.models import Script
from assess.attempts.secrecy import embargo_on
from assess.attempts.written import wording_of
from assess.core.errors import Refused
from assess.courses.models import Membership
from assess.marking.models import WrittenMark
from assess.marking.results import record_of
from assess.marking.rubrics import WrittenPart
from assess.marking.scoring import PartResult, ScriptRecord
from assess.marking.written.model_answers import WITHHELD, withheld_parts
from assess.marking.written.piles import Answer, Pile, Role
from assess.marking.written_marks import is_counted

CHANGED = "This answer has changed since you opened it, so it has not been marked. Its new wording is in the list."


@dataclass(frozen=True)
class Given:
    ticks: Sequence[str] = ()
    adjustment: float = 0.0
    comment: str = ""


def give_marks(pile: Pile, seen: Mapping[str, int], given: Given, marker: Membership) -> list[Answer]:
    """`seen` is, for each answer's id, the standing mark that the marker had in front of them, or 0.

    Where a colleague has marked an answer since, theirs stands and this one is kept as a second mark. Those answers
    are returned.
    """
    with transaction.atomic():
        answers = locked_answers(pile, seen)
        overtaken = [each for each in answers if _is_overtaken(each, seen[each.id], marker)]
        for answer in answers:
            role = Role.SECOND if answer in overtaken else _role_of(answer, marker)
            store_mark(answer, pile.part, role, given, marker.user)
        announce(pile, answers)
    return overtaken


def locked_answers(pile: Pile, ids: Iterable[str]) -> list[Answer]:
    """Call this in a transaction. Raises `Refused` if none of them is still to be found."""
    wanted = set(ids)
    for student_id in sorted(set(pile.scripts_with(wanted).values_list("student", flat=True))):
        lock_student(student_id)
    if answers := list(pile.find(wanted).values()):
        return answers
    raise Refused(CHANGED)


def store_mark(answer: Answer, part: str, role: Role, given: Given, by: User) -> None:
    """The same again stores nothing, as when an acknowledgement was lost."""
    mark = _unsaved(answer.script, part, answer.part, answer.wording, role, given, by)
    last = answer.marks[-1] if answer.marks else None
    fields = ("role", "by_id", "version_id", "ticks", "adjustment", "comment")
    if last is None or any(getattr(last, name) != getattr(mark, name) for name in fields):
        mark.save()


def announce(pile: Pile, answers: Iterable[Answer]) -> None:
    for student_id in {answer.script.student_id for answer in answers}:
        announce_totals(pile.item.assignment_id, student_id)


def bar_to_own_marking(script: Script, part: str) -> str | None:
    if is_counted(script.assignment):
        return "A member of staff marks this part."
    return WITHHELD if part in withheld_parts(script) else embargo_on(script.student).bar_to_solutions


def own_answer(record: ScriptRecord, part: str) -> PartResult | None:
    """The one for its student to mark: the last that they checked, unless one that counts is waiting."""
    if part not in record.written:
        return None
    counted, latest = record.counted().parts[part], record.latest().parts[part]
    return counted if counted.pending else latest if latest.text else None


def mark_own(script: Script, part: str, wording: str, ticks: Sequence[str]) -> None:
    if bar := bar_to_own_marking(script, part):
        raise Refused(bar)
    with transaction.atomic():
        lock_student(script.student_id)
        record = record_of(script)
        if (answer := own_answer(record, part)) is None or wording_of(answer.text) != wording:
            raise Refused("Your answer has changed since you opened this page, so the mark has not been kept.")
        _unsaved(script, part, record.written[part], wording, Role.OWN, Given(ticks), script.student).save()
        if script.attempt:
            announce_totals(script.attempt.assignment_id, script.student_id)


def _is_overtaken(answer: Answer, seen: int, marker: Membership) -> bool:
    standing = answer.standing
    return standing is not None and standing.pk != seen and standing.by_id != marker.user_id


def _role_of(answer: Answer, marker: Membership) -> Role:
    if answer.standing is None or answer.standing.role != Role.AGREED:
        return Role.FIRST
    if not marker.is_lecturer:
        raise Refused("This mark was settled after second marking, so only a lecturer can change it.")
    return Role.AGREED


def _unsaved(
    script: Script, part: str, written: WrittenPart, wording: str, role: Role, given: Given, by: User
) -> WrittenMark:
    """A tick for a point that a colleague has just removed is kept, in case the point is put back."""
    known = {*written.on_file, *written.earlier, *written.changes}
    return WrittenMark(
        script=script,
        part=part,
        wording=wording,
        role=role,
        version_id=script.version_id,
        ticks=sorted(known.intersection(given.ticks)),
        adjustment=given.adjustment,
        comment=UNSTORABLE.sub("", given.comment).strip(),
        by=by,
    )
