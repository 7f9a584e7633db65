"""What a student's own two pages show."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db.models import Max

from assess.accounts.models import User
from assess.attempts.models import Entry
from assess.attempts.secrecy import embargo_on
from assess.core.background import enqueue
from assess.mastery.answers import Work, topic_name
from assess.mastery.coursework import Coursework, coursework_of
from assess.mastery.places import Place, places_for
from assess.mastery.records import own_scripts, record_of
from assess.mastery.retrying import Retries
from assess.mastery.returned import Returned, returned_to
from assess.mastery.rule import Habit
from assess.mastery.suggesting import Suggestion, suggest
from assess.mastery.tasks import finish_for_student


@dataclass(frozen=True)
class Unfinished:
    work: Work
    place: Place
    at: datetime


class Student:
    """However much they have done, each of these takes the same number of queries."""

    def __init__(self, user: User) -> None:
        self.user, self.scripts, self.coursework = user, own_scripts(user), coursework_of(user)
        record = record_of(self.scripts)
        self.mastery, self.unfinished = record.of(user.pk), record.unfinished
        self.embargo = embargo_on(user)
        self.retries = Retries(self.mastery, places_for(self.embargo, self.coursework))
        if record.unfinished:
            enqueue(finish_for_student, user.pk)

    @cached_property
    def due(self) -> list[Coursework]:
        return [each for each in self.coursework if each.is_owed]

    @cached_property
    def returned(self) -> list[Returned]:
        return returned_to(self.user, self.scripts, self.coursework)

    @cached_property
    def suggestion(self) -> Suggestion | None:
        """None during an exam, when there is only one thing to do."""
        return None if any(each.is_running for each in self.coursework) else suggest(self.retries)

    @cached_property
    def left_off(self) -> Unfinished | None:
        """The script that they worked on last, of those that are still open and have a part to put right."""
        typed = dict(Entry.objects.filter(script__student=self.user).values_list("script").annotate(Max("created_at")))
        found = []
        for place in self.retries.places:
            work = self.retries.newest.get(place.key)
            if work and not work.solution_seen_at and len(work.right) < len(work.parts):
                checked = (each.at for each in self.mastery.answered.get(work.script_id, {}).values())
                found.append(Unfinished(work, place, max([typed.get(work.script_id, work.begun_at), *checked])))
        return max(found, key=lambda each: each.at, default=None)

    @cached_property
    def retry_places(self) -> dict[Habit, Place]:
        """For each mistake that is open or due, if there is anywhere to try it."""
        waiting = (habit for habit in self.mastery.habits if habit.is_open or habit.is_due)
        return {habit: places[0] for habit in waiting if (places := self.retries.places_for(habit))}

    @property
    def untried_topics(self) -> list[str]:
        return sorted({topic_name(place.version.topic) for place in self.retries.places} - self.mastery.topics.keys())

    @cached_property
    def free(self) -> set[int]:
        """The ids of the questions that are open for free practice. Their scripts on any other cannot be opened."""
        return {place.version.question_id for place in self.retries.places if not place.sheet}
