"""Gives a student new numbers on which one of their mistakes would show."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils import timezone

from assess.accounts.models import User
from assess.attempts.issuing import open_item, open_question
from assess.attempts.models import Script
from assess.attempts.secrecy import require_open
from assess.core.errors import Refused
from assess.courses.access import memberships_of
from assess.mastery.answers import Work, topic_name
from assess.mastery.models import Outline
from assess.mastery.places import Place
from assess.mastery.rule import Habit, Mastery, are_new
from assess.mastery.showing import outlines_of, parts_showing
from assess.questions.models import Variant

NO_NUMBERS = "There are no new numbers on which this mistake would show. Try again in a few days."


@dataclass
class Retries:
    """The places in which one student could clear each mistake."""

    mastery: Mastery
    places: Sequence[Place]

    def places_for(self, habit: Habit) -> list[Place]:
        """The questions in which it was made come first, and the newest first among them."""
        made = [each.work.question_id for each in habit.occasions]
        able = [place for place in self.places if self._could_clear(habit, place)]
        return sorted(able, key=lambda place: made.index(place.key[0]) if place.key[0] in made else len(made))

    @cached_property
    def newest(self) -> dict[tuple[int, int | None], Work]:
        """The student's current script in each place, by its key."""
        return {(work.question_id, work.item_id): work for work in self.mastery.works}

    @cached_property
    def outlines(self) -> dict[int, Outline]:
        """Of the questions in the topics where the student has made mistakes."""
        topics = {name for name, topic in self.mastery.topics.items() if topic.habits}
        met = {work.question_id for work in self.mastery.works if work.topic in topics}
        versions = (place.version for place in self.places)
        return outlines_of(
            {each.pk for each in versions if each.question_id in met or topic_name(each.topic) in topics}
        )

    def _could_clear(self, habit: Habit, place: Place) -> bool:
        outline, question_id = self.outlines.get(place.version.pk), place.version.question_id
        if outline is None or not habit.could_be_tested_by(question_id, outline):
            return False
        if question_id not in habit.parts and topic_name(place.version.topic) != habit.topic:
            return False
        if place.sheet and (current := self.newest.get(place.key)):
            # On a sheet, hints stay open from one set of numbers to the next.
            return place.sheet.assignment.new_numbers and outline.draws != 1 and not any(current.hints.values())
        if outline.draws != 1:
            return True
        met = {self.mastery.met.get(work.fingerprint) for work in self.mastery.works if work.question_id == question_id}
        return all(are_new(at, timezone.now(), outline) for at in met)


def retry(student: User, habit: Habit, retries: Retries) -> Script:
    for place in retries.places_for(habit):
        try:
            return _retry_in(place, student, habit, retries)
        except Refused:
            continue
    raise Refused(NO_NUMBERS)


def _retry_in(place: Place, student: User, habit: Habit, retries: Retries) -> Script:
    version, mastery = place.version, retries.mastery

    def suits(variant: Variant) -> bool:
        if not are_new(mastery.met.get(variant.fingerprint), timezone.now(), retries.outlines[version.pk]):
            return False
        return bool(habit.testing(version.question_id, place.parts, parts_showing(variant, version, habit.id)))

    require_open(student, version.question_id, place.sheet.assignment if place.sheet else None)
    current = retries.newest.get(place.key)
    if current and _is_untouched(current, mastery) and current.outline.pk == version.pk:
        script = Script.objects.get(pk=current.script_id)
        if suits(script.variant):
            return script
    if place.sheet and place.item:
        membership = memberships_of(student).get(course=place.sheet.assignment.course_id)
        return open_item(place.item, membership, fresh=True, suits=suits)
    try:
        return open_question(version.question, student, fresh=True, suits=suits)
    except Refused:
        # They have had all that would do, so one must come round again. An exam's numbers never do.
        had = {work.variant_id for work in mastery.works if not work.sat_at}
        if variant := next(filter(suits, Variant.objects.filter(version=version, pk__in=had).order_by("pk")), None):
            return Script.objects.create(student=student, variant=variant, version=version)
        raise


def _is_untouched(work: Work, mastery: Mastery) -> bool:
    return not (work.script_id in mastery.answered or work.solution_seen_at or any(work.hints.values()))
