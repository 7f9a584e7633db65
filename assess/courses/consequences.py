"""Shows a lecturer whom an action would affect, before it is done.

The action is carried out and then rolled back, so the preview cannot differ from the real thing.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from assess.accounts.models import User
from assess.courses.models import Course

# Sent with `course`, `assignment_id` and `student_ids`, of which the last two may be None for all. Each receiver notes
# how things stand, and returns a function that gives the consequences once the change is made.
about_to_change = Signal()


class Effect(Enum):
    ENDS = "Their exam ends now"
    SHUT_OUT = "They are sitting the exam, and will be shut out of it"
    SHORTER = "They are sitting the exam, and will have less time"
    BARRED = "They have not started, and will not be able to"
    MARKS = "Their marks change"
    SEEN = "Their exam opens again, but they may have seen the results"
    STILL_TO_SIT = "They can still sit the exam, when the others have seen the solutions"
    NOT_ENTERED = "They were given a paper, but no answers have been entered"
    UNREADABLE = "They get nothing for an answer that could not be read"
    UNMARKED = "Their work is still being marked"


@dataclass(frozen=True)
class Consequence:
    effect: Effect
    student_id: int
    detail: str = ""


class Unconfirmed(Exception):
    """The rules of access to a course answer this with `ask`."""

    def __init__(self, consequences: list[Consequence], back: str) -> None:
        self.consequences, self.back = consequences, back

    def ask(self, request: HttpRequest, course: Course) -> HttpResponse:
        students = User.objects.in_bulk({each.student_id for each in self.consequences})
        named = sorted(self.consequences, key=lambda each: str(students[each.student_id]).casefold())
        sections = {
            effect.value: [(students[each.student_id], each.detail) for each in named if each.effect == effect]
            for effect in Effect
        }
        sent = request.POST.lists()
        context = {
            "course": course,
            "back": self.back,
            "affected": len(students),
            "sections": [(heading, rows) for heading, rows in sections.items() if rows],
            "sent": [(name, value) for name, values in sent for value in values if name != "csrfmiddlewaretoken"],
            "confirmed": {each.effect.name for each in named},
        }
        return render(request, "courses/consequences.html", context)


@contextmanager
def asking_first(
    request: HttpRequest,
    course: Course,
    back: str,
    *,
    assignment_id: int | None = None,
    student_ids: Collection[int] | None = None,
) -> Iterator[list[Consequence]]:
    """Undoes the block and raises `Unconfirmed` if it has an effect that the lecturer has not yet been shown.

    The block may add consequences of its own to the list.
    """
    with transaction.atomic():
        watching: list[tuple[Any, Any]] = about_to_change.send(
            None, course=course, assignment_id=assignment_id, student_ids=student_ids
        )
        found: list[Consequence] = []
        yield found
        found += [consequence for _, since in watching for consequence in since()]
        if {each.effect.name for each in found} - set(request.POST.getlist("confirmed")):
            raise Unconfirmed(found, back)
