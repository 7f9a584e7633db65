"""A second person marks a sample without seeing the first marks, and a lecturer settles the differences."""

import math
import random
from collections.abc import Sequence

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment
from assess.audit.log import record
from assess.core.errors import Refused
from assess.marking.models import SampledAnswer
from assess.marking.written.giving import Given, announce, locked_answers, store_mark
from assess.marking.written.piles import Answer, Pile, Role


@transaction.atomic
def draw_sample(pile: Pile, percent: int, by: User) -> int:
    """Brings the sample up to this share of the marked answers, spread evenly from the lowest mark to the highest.

    Twins are drawn once. Returns the number added.
    """
    lock_assignment(pile.item.assignment_id)
    marked = [answer for answer in pile.answers if answer.standing]
    if not marked:
        raise Refused("Mark some answers first: the sample is drawn from those that have a mark.")
    taken = {answer.twin for answer in marked if answer.sampled}
    free = list({answer.twin: answer for answer in marked if answer.twin not in taken}.values())
    wanted = math.ceil(len(marked) * percent / 100) - sum(answer.sampled for answer in marked)
    drawn = _spread(free, min(wanted, len(free)))
    SampledAnswer.objects.bulk_create(SampledAnswer(script=a.script, part=pile.part, wording=a.wording) for a in drawn)
    _record(pile, by, "sample.drawn", f"Drew {len(drawn)} answers for second marking")
    return len(drawn)


@transaction.atomic
def stop_second_marking(pile: Pile, by: User) -> None:
    """Puts back the answers that no second marker has reached."""
    waiting = [answer for answer in pile.answers if answer.awaits_second]
    for answer in waiting:
        answer.script.sampled_answers.filter(part=pile.part, wording=answer.wording).delete()
    _record(pile, by, "sample.stopped", f"Stopped second marking, with {len(waiting)} answers not reached,")


def for_second_marker(answers: Sequence[Answer], user_id: int) -> list[Answer]:
    """Those that wait for them, and those that they have marked."""
    sample = (answer for answer in answers if answer.sampled and not answer.was_marked_by(user_id))
    return [each for each in sample if each.awaits_second or any(m.by_id == user_id for m in each.second_marks)]


def for_first_marker(answers: Sequence[Answer], user_id: int) -> list[Answer]:
    """Without the marks that they may have to give blind, which a twin would also show them."""
    blind = {each.twin for each in answers if each.awaits_second and not each.was_marked_by(user_id)}
    return [answer for answer in answers if answer.twin not in blind or answer.standing is None]


@transaction.atomic
def give_second_marks(pile: Pile, ids: Sequence[str], given: Given, by: User) -> None:
    for answer in locked_answers(pile, ids):
        if answer.was_marked_by(by.pk):
            raise Refused("You have given this answer a mark already, so somebody else must give the second.")
        store_mark(answer, pile.part, Role.SECOND, given, by)


def differences_in(answers: Sequence[Answer]) -> list[Answer]:
    """One of each set of twins, with the widest difference first."""
    disputed = {answer.twin: answer for answer in answers if answer.disputes}
    return sorted(disputed.values(), key=lambda answer: -widest_gap(answer))


def widest_gap(answer: Answer) -> float:
    first = answer.worth(answer.standing) if answer.standing else 0.0
    return max(abs(answer.worth(mark) - first) for mark in answer.second_marks)


@transaction.atomic
def settle(pile: Pile, id: str, seen: int, given: Given, by: User) -> int:
    """`seen` is the newest mark that the lecturer had in front of them. Returns how many answers it is settled for."""
    twin = next((answer.twin for answer in pile.answers if answer.id == id), None)
    answers = locked_answers(pile, [answer.id for answer in pile.answers if answer.twin == twin])
    if not any(answer.id == id and answer.marks and answer.marks[-1].pk == seen for answer in answers):
        raise Refused("A colleague has just marked this answer again. Look at it once more.")
    for answer in answers:
        store_mark(answer, pile.part, Role.AGREED, given, by)
    _record(pile, by, "mark.settled", "Settled a difference between two markers")
    announce(pile, answers)
    return len(answers)


def _spread(answers: Sequence[Answer], count: int) -> list[Answer]:
    """One at random from each of `count` equal bands of marks."""
    ranked = sorted(answers, key=lambda answer: answer.result.earned)
    return [random.choice(ranked[len(ranked) * n // count : len(ranked) * (n + 1) // count]) for n in range(count)]


def _record(pile: Pile, by: User, action: str, did: str) -> None:
    """With no student's name, since marking may be anonymous."""
    assignment = pile.assignment
    record(by, action, f"{did} in {pile.title} of “{assignment}”", course=assignment.course, assignment=assignment.pk)
