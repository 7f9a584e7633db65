"""The one question that a student should try next, and why."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from assess.mastery.answers import topic_name
from assess.mastery.places import Place
from assess.mastery.retrying import Retries
from assess.mastery.rule import Habit

SOON = timedelta(days=3)


@dataclass(frozen=True)
class Suggestion:
    """With a `habit`, or if `again`, the student needs new numbers."""

    place: Place
    reason: str
    habit: Habit | None = None
    again: bool = False


def suggest(retries: Retries) -> Suggestion | None:
    """Homework that is due soon, a mistake, a review, other homework, a weak topic, and then anything new."""
    sources = (_homework(retries, SOON), _mistakes(retries), _homework(retries, None), _practice(retries))
    return next((each for source in sources for each in source), None)


def _homework(retries: Retries, within: timedelta | None) -> Iterator[Suggestion]:
    for place in retries.places:
        if (sheet := place.sheet) and sheet.is_owed and place.item in sheet.unanswered:
            left = sheet.due_at - timezone.now() if sheet.due_at else None
            if within is None or (left and timedelta() < left <= within):
                when = f", which is due within {within.days} days" if within else ""
                yield Suggestion(place, f"You have not answered it yet, and it is on “{sheet.assignment}”{when}.")


def _mistakes(retries: Retries) -> Iterator[Suggestion]:
    for habit in retries.mastery.habits:
        if (habit.is_open or habit.is_due) and (places := retries.places_for(habit)):
            yield Suggestion(places[0], _why(habit), habit)


def _why(habit: Habit) -> str:
    if habit.is_open:
        times = {1: "once", 2: "twice"}.get(len(habit.made), f"{len(habit.made)} times")
        return f"You have made the mistake “{habit.title}” {times}. Get it right on new numbers to clear it."
    days = (timezone.now() - habit.passes[-1].at).days
    return f"It is {days} days since you last avoided the mistake “{habit.title}”. Check that you still can."


def _practice(retries: Retries) -> Iterator[Suggestion]:
    topics = retries.mastery.topics
    tried = {question for topic in topics.values() for question in topic.tries}
    free = [(topic_name(place.version.topic), place) for place in retries.places if not place.sheet]
    untried = [(name, place) for name, place in free if place.version.question_id not in tried]
    fixed = {work.question_id for work in retries.mastery.works if work.outline.draws == 1}
    varied = [(name, place) for name, place in free if place.version.question_id not in fixed]
    for topic in sorted((each for each in topics.values() if not each.is_secure), key=lambda t: t.right / t.asked):
        why = f"In {topic.name} you have {topic.right} of {topic.asked} parts right first time."
        for name, place in varied:
            if name == topic.name and not all(topic.tries.get(place.version.question_id, {}).values()):
                yield Suggestion(place, f"{why} Try this one again on new numbers.", again=True)
        yield from (Suggestion(place, f"{why} Here is another.") for name, place in untried if name == topic.name)
    for name, place in sorted(untried, key=lambda each: each[0] in topics):
        yield Suggestion(place, f"You have not tried {'this question' if name in topics else f'the topic {name}'} yet.")
