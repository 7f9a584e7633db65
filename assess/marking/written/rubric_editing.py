"""Changes to a rubric while it is in use. They hold for one assignment, and leave the question file alone."""

from dataclasses import replace

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment
from assess.assignments.signals import announce_totals
from assess.audit.log import record
from assess.core.errors import Refused
from assess.marking.models import RubricChange
from assess.marking.rubrics import Point, as_replaced
from assess.marking.written.piles import Pile
from assess.marking.written_marks import rubrics_in
from problems.kinds.written import MOST_ITEMS

# A file's ids have no underscore.
ADDED = "added_"


def revisions_of(pile: Pile) -> dict[str, int]:
    """By point, its newest change."""
    return dict(pile.item.rubric_changes.filter(part=pile.part).order_by("pk").values_list("point", "pk"))


@transaction.atomic
def add_point(pile: Pile, words: str, marks: float, by: User) -> None:
    lock_assignment(pile.item.assignment_id)
    rubric = _whole(pile).rubric()
    if any(point.words == words for point in rubric.values()):
        raise Refused("The rubric has an item with these words already.")
    if len(rubric) >= MOST_ITEMS:
        raise Refused(f"A rubric has at most {MOST_ITEMS} items.")
    number = sum(id.startswith(ADDED) for id in revisions_of(pile)) + 1
    _store(pile, Point(f"{ADDED}{number}", words, marks), None, by, did="Added")


@transaction.atomic
def change_point(pile: Pile, id: str, new: tuple[str, float] | None, seen: int, by: User) -> int:
    """`new` is its words and marks, or None to remove it. Returns the number of answers whose mark has moved."""
    lock_assignment(pile.item.assignment_id)
    before = _whole(pile)
    old = before.rubric().get(id)
    if old is None or revisions_of(pile).get(id, 0) != seen:
        raise Refused("A colleague has just changed this item. Look at it again.")
    point = replace(old, words=new[0], marks=new[1]) if new else old
    earlier = (answer.part.earlier[id] for answer in before.answers if id in answer.part.earlier)
    on_file = rubrics_in(pile.item.version)[pile.part].get(id) or next(earlier, None)
    _store(pile, point, on_file, by, did="Changed" if new else "Removed", was=[old.words, old.marks])
    marks = {answer.id: answer.result.marks for answer in before.answers}
    return sum(marks.get(answer.id, answer.result.marks) != answer.result.marks for answer in _whole(pile).answers)


def _whole(pile: Pile) -> Pile:
    """Read afresh, and with everybody's answers."""
    return Pile(pile.item, pile.part)


def _store(pile: Pile, point: Point, on_file: Point | None, by: User, *, did: str, was: object = None) -> None:
    if abs(point.marks) > pile.out_of and did != "Removed":
        raise Refused(f"An item can add or take away at most the part’s {pile.out_of:g} marks.")
    RubricChange.objects.create(
        item=pile.item,
        part=pile.part,
        point=point.id,
        words=point.words,
        marks=point.marks,
        removed=did == "Removed",
        replaces=list(as_replaced(on_file)) if on_file else [],
        by=by,
    )
    assignment = pile.assignment
    summary = f"{did} an item in the rubric of {pile.title} in “{assignment}”: {point.words[:80]} ({point.marks:+g})"
    record(by, "rubric.changed", summary, course=assignment.course, assignment=assignment.pk, point=point.id, was=was)
    announce_totals(assignment.pk)
