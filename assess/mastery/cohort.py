"""A class's mastery: which mistakes persist from week to week, and who needs help."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property

from django.utils import timezone

from assess.accounts.models import User
from assess.mastery.rule import Habit, Mastery, Topic

WEEKS = 8
WEEK = timedelta(days=7)
# Somebody needs help with this many mistakes open, or with under half right of at least this many parts.
MANY_OPEN, ENOUGH_PARTS = 5, 6


@dataclass(frozen=True)
class ClassMistake:
    """`weekly` is how many had it open at the end of each week."""

    topic: str
    id: str
    title: str
    habits: Mapping[User, Habit]
    weekly: list[int]

    @property
    def open(self) -> list[User]:
        return [student for student, habit in self.habits.items() if habit.is_open]

    @property
    def cleared(self) -> int:
        return len(self.habits) - len(self.open)

    @property
    def repeated(self) -> int:
        return sum(map(_persists, self.habits.values()))


@dataclass(frozen=True)
class ClassTopic:
    name: str
    tried: int
    secure: int
    with_open: int


@dataclass(frozen=True)
class InNeed:
    student: User
    reasons: list[str]
    open: int


@dataclass
class Cohort:
    """Weeks begin on Monday, in the active time zone."""

    students: Mapping[User, Mastery]

    @cached_property
    def weeks(self) -> list[date]:
        """Their Mondays, up to this week's. Once a course has been quiet for long, up to its last answer."""
        times = [
            each.at for own in self.students.values() for parts in own.answered.values() for each in parts.values()
        ]
        times += [habit.changes[0][0] for own in self.students.values() for habit in own.habits]
        if not times:
            return []
        first, last, current = _monday(min(times)), _monday(max(times)), _monday(timezone.now())
        last = current if current - last < WEEKS * WEEK / 2 else last
        return [monday for back in reversed(range(WEEKS)) if (monday := last - back * WEEK) >= first]

    @cached_property
    def mistakes(self) -> list[ClassMistake]:
        """Those that most students still have come first."""
        found: dict[tuple[str, str], dict[User, Habit]] = defaultdict(dict)
        for student, mastery in self.students.items():
            for habit in mastery.habits:
                found[habit.topic, habit.id][student] = habit
        ends = [timezone.make_aware(datetime.combine(monday + WEEK, time())) for monday in self.weeks]
        rows = [
            ClassMistake(
                topic,
                id,
                next(iter(habits.values())).title,
                habits,
                [sum(habit.was_open(end) for habit in habits.values()) for end in ends],
            )
            for (topic, id), habits in found.items()
        ]
        return sorted(rows, key=lambda row: (-len(row.open), -row.repeated, -len(row.habits), row.title))

    @cached_property
    def topics(self) -> list[ClassTopic]:
        found: dict[str, list[Topic]] = defaultdict(list)
        for mastery in self.students.values():
            for topic in mastery.topics.values():
                found[topic.name].append(topic)
        return [
            ClassTopic(name, len(own), sum(each.is_secure for each in own), sum(bool(each.open) for each in own))
            for name, own in sorted(found.items())
        ]

    @cached_property
    def in_need(self) -> list[InNeed]:
        """Those with most reasons first."""
        rows = [
            InNeed(student, reasons, sum(habit.is_open for habit in mastery.habits))
            for student, mastery in self.students.items()
            if (reasons := list(_reasons(mastery)))
        ]
        return sorted(rows, key=lambda row: (-len(row.reasons), -row.open))

    @cached_property
    def not_started(self) -> list[User]:
        return [student for student, mastery in self.students.items() if not mastery.answered]


def _monday(at: datetime) -> date:
    day = timezone.localdate(at)
    return day - timedelta(days=day.weekday())


def _persists(habit: Habit) -> bool:
    return habit.is_open and len(habit.made) > 1


def _reasons(mastery: Mastery) -> Iterator[str]:
    for habit in filter(_persists, mastery.habits):
        yield f"Has made “{habit.title}” in {len(habit.made)} scripts."
    if (count := sum(habit.is_open for habit in mastery.habits)) >= MANY_OPEN:
        yield f"Has {count} mistakes open."
    answered = {(each.work.question_id, each.part) for parts in mastery.answered.values() for each in parts.values()}
    tries = {question: parts for topic in mastery.topics.values() for question, parts in topic.tries.items()}
    tried = [tries[question].get(part, False) for question, part in answered]
    if len(tried) >= ENOUGH_PARTS and 2 * sum(tried) < len(tried):
        yield f"Has {sum(tried)} of {len(tried)} answered parts right first time."
