"""Arranges model answers, rubrics and piles of answers for their pages."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.urls import reverse

from assess.attempts.written import pages_in, typing_in
from assess.marking.models import WrittenMark
from assess.marking.rubrics import Point
from assess.marking.written.anonymity import is_anonymous, without_name
from assess.marking.written.piles import Answer, Pile
from assess.marking.written.rubric_editing import revisions_of
from graders.errors import Unreadable
from graders.marking.runs import NoValue
from graders.phrases import in_plain_text
from problems import Variant
from problems.errors import WorkingError
from problems.typesetting.prose import render_inline, render_prose

Data = dict[str, Any]


@dataclass(frozen=True)
class ShownPoint:
    point: Point
    html: str


def shown_points(points: Iterable[Point], variant: Variant) -> list[ShownPoint]:
    return [ShownPoint(point, render_inline(_filled(point.words, variant))) for point in points]


def model_answer(variant: Variant, part: str) -> str:
    return render_prose(variant.answer(part))


def in_plain_words(words: str, variant: Variant) -> str:
    try:
        return in_plain_text(variant.question.template(words).spoken(variant.runs.value, True))
    except (WorkingError, Unreadable, NoValue):
        return words


def _filled(words: str, variant: Variant) -> str:
    """An item that was typed while marking has not been checked, so its braces may be only braces."""
    try:
        return variant.scope.markdown(words)
    except WorkingError:
        return words


def paper_variant_of(pile: Pile) -> Variant:
    return pile.item.version.parsed(pile.item.optional_parts).variant()


def rubric_data(pile: Pile) -> list[Data]:
    revisions = revisions_of(pile)
    return [
        {
            "id": each.point.id,
            "words": each.point.words,
            "html": each.html,
            "marks": each.point.marks,
            "retired": each.point.retired,
            "revision": revisions.get(each.point.id, 0),
        }
        for each in shown_points(pile.rubric().values(), paper_variant_of(pile))
    ]


def answers_data(pile: Pile, answers: Sequence[Answer], second_marker: int | None = None) -> list[Data]:
    """For a second marker, the only mark is their own."""
    anonymous = is_anonymous(pile.assignment)

    def mark_of(answer: Answer) -> WrittenMark | None:
        own = (mark for mark in answer.second_marks if mark.by_id == second_marker)
        return next(own, None) if second_marker else answer.standing

    def note_on(answer: Answer) -> str:
        if answer.result.overridden and not answer.result.pending and not second_marker:
            return f"It has been overridden, and counts as {answer.result.marks:g}."
        own = answer.result.judgement
        return f"The student gave it {answer.result.earned:g}." if own and own.by_student else ""

    return [
        {
            **shown_answer(answer, anonymous),
            "twin": answer.twin,
            "mark": _mark_data(mark) if (mark := mark_of(answer)) else None,
            "waiting": answer.awaits_second if second_marker else answer.result.pending,
            "note": note_on(answer),
        }
        for answer in answers
    ]


def shown_answer(answer: Answer, anonymous: bool) -> Data:
    typed, student = typing_in(answer.result.text), answer.script.student
    return {
        "id": answer.id,
        "name": f"Answer {answer.code[:6].upper()}" if anonymous else str(student),
        "typed": without_name(typed, student) if anonymous else typed,
        "pages": [reverse("marking:page", args=[key]) for key in pages_in(answer.result.text)],
    }


def _mark_data(mark: WrittenMark) -> Data:
    by = str(mark.by or "a former member of staff")
    return {"id": mark.pk, "ticks": mark.ticks, "adjustment": mark.adjustment, "comment": mark.comment, "by": by}
