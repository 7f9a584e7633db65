"""Which draw of the parameters each variant number stands for.

The draws are put in a shuffled order that depends only on the question's id, and one is issued only if it meets the
constraints and is fair.
"""

import hashlib
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from threading import Lock

from graders.marking.runs import NoValue
from problems.errors import Problem, QuestionError
from problems.model.question import ParsedQuestion
from problems.variants.fairness import Distinction, accident, distinctions
from problems.variants.variant import Variant, drawn_variant, paper_variant

# With no more draws than this, the usable ones are numbered in turn and then repeat. With more, each number
# has draws of its own, so that reaching it does not mean working all those before it.
FEW_DRAWS = 8000
DRAWS_PER_NUMBER = 40
MOST_TRIES = 2000
PILOTS = 4


@dataclass(frozen=True)
class Rejection:
    """`by_constraint` is the author's own wish; any other rejection is an accident."""

    problem: Problem
    by_constraint: bool = False


class Numbering:
    def __init__(self, question: ParsedQuestion) -> None:
        self.question = question
        self.size = math.prod(parameter.count for parameter in question.parameters.values())
        self.variant = lru_cache(maxsize=128)(self._variant)
        self._drawn = lru_cache(maxsize=64)(self._draw)
        self._usable: list[int] = []
        self._seen: set[tuple[str, ...]] = set()
        self._tried = 0
        self._lock = Lock()

    @property
    def goes_in_turn(self) -> bool:
        """Whether reaching a number means working all those before it."""
        return self.size <= FEW_DRAWS

    def is_a_repeat(self, number: int) -> bool:
        """Whether the usable draws have run out before this number."""
        return self.goes_in_turn and (self._in_turn(number) is None or len(self._usable) < number)

    def _variant(self, number: int) -> Variant:
        place = self._in_turn(number) if self.goes_in_turn else self._on_its_own(number)
        if place is None:
            raise QuestionError([self.commonest_rejection(self.rejections(MOST_TRIES))])
        drawn = self._drawn(place)
        return Variant(self.question, number, drawn.values, drawn.runs)

    def _in_turn(self, number: int) -> int | None:
        with self._lock:
            while len(self._usable) < number and self._tried < self.size:
                judged = self.judge(self._tried)
                if isinstance(judged, Variant) and (values := tuple(judged.values.values())) not in self._seen:
                    self._seen.add(values)
                    self._usable.append(self._tried)
                self._tried += 1
            return self._usable[(number - 1) % len(self._usable)] if self._usable else None

    def _on_its_own(self, number: int) -> int | None:
        lanes = self.size // DRAWS_PER_NUMBER
        for attempt in range(MOST_TRIES):
            place = number - 1 + attempt * lanes
            place = place if place < self.size and number <= lanes else self._hash(f"{number}/{attempt}") % self.size
            if isinstance(self.judge(place), Variant):
                return place
        return None

    def judge(self, place: int) -> Variant | Rejection:
        drawn = self._worked(place)
        if isinstance(drawn, Variant) and (unlucky := accident(drawn.compiled.working, self.usual_distinctions)):
            return Rejection(Problem(self.question.line_of(unlucky.other.mistake), str(unlucky)))
        return drawn

    def rejections(self, count: int) -> Iterator[Rejection]:
        return (each for place in range(min(count, self.size)) if isinstance(each := self.judge(place), Rejection))

    def commonest_rejection(self, rejections: Iterator[Rejection]) -> Problem:
        problem = Counter(rejection.problem for rejection in rejections).most_common(1)[0][0]
        return Problem(problem.line, f"No numbered variant can be drawn. The commonest reason: {problem.message}.")

    @cached_property
    def usual_distinctions(self) -> list[Distinction]:
        """What the paper or any of a few trial draws tells apart, every variant must."""
        draws = (self._worked(place) for place in range(min(self.size, MOST_TRIES)))
        pilots = [paper_variant(self.question), *islice((each for each in draws if isinstance(each, Variant)), PILOTS)]
        return sorted(set().union(*(distinctions(pilot.compiled.working) for pilot in pilots)), key=repr)

    def _draw(self, place: int) -> Variant:
        remainder, options = self._shuffled(place), {}
        for name, parameter in self.question.parameters.items():
            remainder, options[name] = divmod(remainder, parameter.count)
        return drawn_variant(self.question, place + 1, options)

    def _worked(self, place: int) -> Variant | Rejection:
        try:
            variant = self._drawn(place)
            if (broken := self._broken_constraint(variant)) is not None:
                return broken
            variant.working  # noqa: B018  (raises if a part has no answer)
        except QuestionError as error:
            return Rejection(Problem(error.problems[0].line, error.problems[0].message.rstrip(".")))
        return variant

    def _broken_constraint(self, variant: Variant) -> Rejection | None:
        for index, constraint in enumerate(self.question.constraints):
            try:
                holds = bool(constraint.value(variant.runs.value))
            except NoValue:
                holds = False
            if not holds:
                message = f"the constraint {self.question.keys.constraints[index]} is not met"
                return Rejection(Problem(self.question.lines.get(("constraints", index)), message), by_constraint=True)
        return None

    def _shuffled(self, place: int) -> int:
        """A Feistel network, walked until it lands in range: a permutation that needs no table."""
        half = (self.size.bit_length() + 1) // 2
        while True:
            left, right = divmod(place, 1 << half)
            for turn in range(4):
                left, right = right, left ^ self._hash(f"{turn}:{right}") % (1 << half)
            if (place := left << half | right) < self.size:
                return place

    def _hash(self, text: str) -> int:
        digest = hashlib.shake_128(f"{self.question.id} {text}".encode()).digest(self.size.bit_length() // 8 + 9)
        return int.from_bytes(digest)
