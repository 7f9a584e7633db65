"""Where a student may work on each question now.

It answers for every question at once what `secrecy.require_open` answers for one, which still guards the way in.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from django.urls import reverse

from assess.assignments.models import Item
from assess.attempts.secrecy import Embargo, open_to
from assess.mastery.coursework import Coursework
from assess.questions.models import Question, Version


@dataclass(frozen=True)
class Place:
    """A question on a sheet, or in free practice."""

    version: Version
    slug: str = ""
    sheet: Coursework | None = None
    item: Item | None = None

    @property
    def key(self) -> tuple[int, int | None]:
        return self.version.question_id, self.item.pk if self.item else None

    @property
    def parts(self) -> list[str]:
        return list(self.item.part_marks if self.item else self.version.part_marks)

    def get_absolute_url(self) -> str:
        if self.sheet and self.item:
            return reverse(
                "attempts:item", args=[self.sheet.assignment.course_id, self.item.assignment_id, self.item.pk]
            )
        return reverse("attempts:practise", args=[self.slug])


def places_for(embargo: Embargo, coursework: Sequence[Coursework]) -> list[Place]:
    """Sheets that are still due, then free practice, then sheets that take late answers."""
    student = embargo.student
    live = set(embargo.live_homework().filter(course__memberships__user=student).values_list("pk", flat=True))
    in_time, late, rationed = list[Place](), list[Place](), set[int]()
    for sheet in coursework:
        assignment = sheet.assignment
        not_due = assignment.pk in live or not (assignment.due_at or assignment.closes_at)
        for item in sheet.items:
            if not_due and (assignment.hint_cost_percent or assignment.max_attempts):
                rationed.add(item.question_id)
            barred = embargo.bar([item.question_id], None) and assignment.pk not in live
            if not (barred or item.question_id in embargo.in_hand or sheet.allowed.has_closed):
                (late if sheet.is_overdue else in_time).append(Place(item.version, sheet=sheet, item=item))
    offered = Question.objects.filter(open_to(student)).select_related("current").defer("current__source")
    free = [
        Place(each.current, each.slug)
        for each in offered.order_by("current__topic", "current__title")
        if each.current and each.pk not in rationed and not embargo.bar([each.pk], None)
    ]
    return [*in_time, *free, *late]
