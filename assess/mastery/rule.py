"""The rule of mastery, applied to one student's answers in the order in which they gave them. No database here.

A mistake is open from when it is made. A right, unaided answer on new numbers, in a part where it would have shown,
clears it. It comes back for review after each of the `INTERVALS`, and a review is passed in the same way.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.utils import timezone

from assess.mastery.answers import Answer, Work
from assess.mastery.models import Outline
from graders.marking.marks import Verdict
from problems.slips.catalogue import BUILT_IN

INTERVALS = (timedelta(days=3), timedelta(days=10), timedelta(days=30))
# After this long, numbers are as good as new. A question with few of them cannot wait so long.
FORGOTTEN, FORGOTTEN_IF_FEW = timedelta(days=30), timedelta(days=3)
SECURE_SHARE = 0.8
RIGHT_METHOD = (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)

# Of a variant, a version and a mistake, by their ids.
PartsShowing = Callable[[int, int, str], Collection[str]]


@dataclass(eq=False)
class Habit:
    """One student's history with one mistake. The questions of a topic share a mistake by giving it the same id."""

    topic: str
    id: str
    title: str = ""
    # The last answer that has it in each script, by script id.
    made: dict[int, Answer] = field(default_factory=dict)
    # By question id, the parts in which it has been made.
    parts: dict[int, set[str]] = field(default_factory=lambda: defaultdict(set))
    # Since it was last made: the answer that cleared it, and those that passed its reviews.
    passes: list[Answer] = field(default_factory=list)
    # Each time that it opened (True) or cleared.
    changes: list[tuple[datetime, bool]] = field(default_factory=list)
    # When it was last made or passed on each set of numbers.
    used: dict[str, datetime] = field(default_factory=dict)

    @property
    def occasions(self) -> list[Answer]:
        """Newest first."""
        return list(reversed(self.made.values()))

    @property
    def is_open(self) -> bool:
        return not self.passes

    @property
    def review_at(self) -> datetime | None:
        count = len(self.passes)
        return self.passes[-1].at + INTERVALS[count - 1] if 0 < count <= len(INTERVALS) else None

    @property
    def is_due(self) -> bool:
        return self.review_at is not None and self.review_at <= timezone.now()

    def was_open(self, at: datetime) -> bool:
        return next((opened for when, opened in reversed(self.changes) if when < at), False)

    def could_be_tested_by(self, question_id: int, outline: Outline) -> bool:
        """A slip or a standard mistake belongs to the questions in which it was made."""
        return self.id in outline.mistakes or (question_id in self.parts and self.id in BUILT_IN)

    def testing(self, question_id: int, asked: Collection[str], showing: Collection[str]) -> set[str]:
        """The parts that would clear it. In a question where it was made, those are the parts that it was made in."""
        shown, made = set(showing).intersection(asked), self.parts.get(question_id, set()).intersection(asked)
        return shown & made if made and (shown & made or self.id in BUILT_IN) else shown

    def note_made(self, answer: Answer) -> None:
        work = answer.work
        if self.passes or not self.made:
            self.changes.append((answer.at, True))
        self.title = work.outline.mistakes.get(self.id) or _built_in_title(self.id)
        self.made.pop(work.script_id, None)
        self.made[work.script_id], self.used[work.fingerprint], self.passes = answer, answer.at, []
        self.parts[work.question_id].add(answer.part)

    def note_right(self, answer: Answer, parts_showing: PartsShowing) -> None:
        """Of an unaided answer."""
        work, waiting = answer.work, self.is_open or (self.review_at is not None and self.review_at <= answer.at)
        if not waiting or not self.could_be_tested_by(work.question_id, work.outline):
            return
        if work.script_id in self.made or not are_new(self.used.get(work.fingerprint), answer.at, work.outline):
            return
        showing = parts_showing(work.variant_id, work.outline.pk, self.id)
        # A hint on another part where it shows may have warned of it.
        if answer.part in self.testing(work.question_id, work.parts, showing) and answer.hinted.isdisjoint(showing):
            if self.is_open:
                self.changes.append((answer.at, False))
            self.passes.append(answer)
            self.used[work.fingerprint] = answer.at


@dataclass
class Topic:
    name: str
    habits: dict[str, Habit] = field(default_factory=dict)
    # By question id and part: whether the latest try on new numbers was right and unaided.
    tries: dict[int, dict[str, bool]] = field(default_factory=dict)

    @property
    def right(self) -> int:
        return sum(sum(parts.values()) for parts in self.tries.values())

    @property
    def asked(self) -> int:
        return sum(map(len, self.tries.values()))

    @property
    def open(self) -> list[Habit]:
        return [habit for habit in self.habits.values() if habit.is_open]

    @property
    def due(self) -> list[Habit]:
        return [habit for habit in self.habits.values() if habit.is_due]

    @property
    def is_secure(self) -> bool:
        return not self.open and self.right >= SECURE_SHARE * self.asked


@dataclass
class Mastery:
    """One student's. `met` is when they last answered, or saw the solution of, each set of numbers."""

    works: Sequence[Work]
    topics: dict[str, Topic] = field(default_factory=dict)
    met: dict[str, datetime] = field(default_factory=dict)
    # By script id and part, when it was last answered.
    answered: dict[int, dict[str, Answer]] = field(default_factory=dict)

    @property
    def habits(self) -> list[Habit]:
        return by_urgency(habit for topic in self.topics.values() for habit in topic.habits.values())


def mastery_from(works: Sequence[Work], answers: Iterable[Answer], parts_showing: PartsShowing) -> Mastery:
    mastery, meetings = Mastery(works), _Meetings(works)
    for answer in answers:
        work, verdict = answer.work, answer.mark.verdict
        topic = mastery.topics.get(work.topic) or mastery.topics.setdefault(work.topic, Topic(work.topic))
        own = mastery.answered.setdefault(work.script_id, {})
        is_new = are_new(meetings.note(answer), answer.at, work.outline) and answer.part not in own
        own[answer.part], mastery.met[work.fingerprint] = answer, answer.at
        for id in answer.mark.mistakes if verdict != Verdict.FOLLOW_THROUGH else ():
            topic.habits.setdefault(id, Habit(topic.name, id)).note_made(answer)
        if work.question_id not in topic.tries:
            topic.tries[work.question_id] = dict.fromkeys(work.parts, False)
        if is_new:
            topic.tries[work.question_id][answer.part] = answer.unaided and verdict in RIGHT_METHOD
        if is_new and answer.unaided and verdict == Verdict.CORRECT:
            for habit in topic.habits.values():
                habit.note_right(answer, parts_showing)
    for work in works:
        if seen := work.solution_seen_at:
            mastery.met[work.fingerprint] = max(seen, mastery.met.get(work.fingerprint, seen))
    return mastery


def are_new(met_at: datetime | None, at: datetime, outline: Outline) -> bool:
    """Whether numbers that were last met then count as new."""
    return met_at is None or at - met_at >= (FORGOTTEN_IF_FEW if outline.draws else FORGOTTEN)


def by_urgency(habits: Iterable[Habit]) -> list[Habit]:
    """Open ones, then those due for review. Among them the commonest, and then the newest."""
    return sorted(
        habits, key=lambda each: (not each.is_open, not each.is_due, -len(each.made), -each.changes[-1][0].timestamp())
    )


class _Meetings:
    """When a student met each set of numbers: by answering a part, opening the solution, or sitting an exam on them."""

    def __init__(self, works: Iterable[Work]) -> None:
        self._answered: dict[tuple[str, str], datetime] = {}
        self._shown: dict[str, list[datetime]] = defaultdict(list)
        for work in works:
            for at in filter(None, (work.solution_seen_at, work.sat_at)):
                insort(self._shown[work.fingerprint], at)

    def note(self, answer: Answer) -> datetime | None:
        """Returns when they last met this part on these numbers, before this answer."""
        key, shown = (answer.work.fingerprint, answer.part), self._shown[answer.work.fingerprint]
        place = bisect_left(shown, answer.at)
        earlier, self._answered[key] = self._answered.get(key), answer.at
        return max(filter(None, (earlier, shown[place - 1] if place else None)), default=None)


def _built_in_title(id: str) -> str:
    return BUILT_IN[id].title if id in BUILT_IN else id.replace("-", " ").capitalize()
