"""The variants B1, B2, ..., which are drawn from the question as it is today.

Those past the practice variants are for exams, so they pass over every draw whose answers practice can show.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from threading import Lock
from typing import Any

from graders.errors import Unreadable
from graders.marking.runs import REFERENCE
from problems.errors import QuestionError
from problems.model.question import ParsedQuestion
from problems.variants.labels import PAPER, PRACTICE_VARIANTS, SECOND_SERIES
from problems.variants.numbering import Numbering
from problems.variants.variant import Variant

MOST_SUBSTITUTES = 60
# No label has a number this large, so a substitute is no other label's draw.
PAST_ALL_LABELS = 10**18
# For each part that is not optional, its answer as text and as a value.
Answers = Mapping[str, tuple[str, Any]]


class SecondSeries:
    def __init__(
        self, question: ParsedQuestion, numbering: Numbering, first_series: Callable[[str | int], Variant]
    ) -> None:
        self.question = question
        self.variant = lru_cache(maxsize=128)(self._variant)
        self._numbering = numbering
        self._first_series = first_series
        self._unseen: list[int] = []
        self._looked_at = PRACTICE_VARIANTS
        self._lock = Lock()

    @property
    def is_too_small_for_exams(self) -> bool:
        """Known without drawing. A larger question may be too, which only `practice_shows` can tell."""
        return self._numbering.size <= PRACTICE_VARIANTS

    def practice_shows(self, variant: Variant) -> bool:
        """Whether the answers to some practice variant would pass for this one's."""
        return would_pass(self._shown, variant)

    def _variant(self, number: int) -> Variant:
        drawn = self._numbering.variant(self._for_an_exam(number) or number)
        return Variant(self.question, f"{SECOND_SERIES}{number}", drawn.values, drawn.runs)

    def _for_an_exam(self, number: int) -> int | None:
        """The draw to use. None for a practice variant, or if practice can show every draw."""
        if number <= PRACTICE_VARIANTS or self.is_too_small_for_exams:
            return None
        if not self._numbering.goes_in_turn:
            substitutes = (number + turn * PAST_ALL_LABELS for turn in range(MOST_SUBSTITUTES))
            return next(filter(self._is_unseen, substitutes), None)
        wanted = number - PRACTICE_VARIANTS
        with self._lock:
            while len(self._unseen) < wanted and not self._numbering.is_a_repeat(self._looked_at + 1):
                if self._is_unseen(self._looked_at + 1):
                    self._unseen.append(self._looked_at + 1)
                self._looked_at += 1
            return self._unseen[(wanted - 1) % len(self._unseen)] if self._unseen else None

    def _is_unseen(self, number: int) -> bool:
        return not self.practice_shows(self._numbering.variant(number))

    @cached_property
    def _shown(self) -> list[Answers]:
        numbers = range(1, PRACTICE_VARIANTS + 1)
        wanted: list[tuple[Callable[[Any], Variant], str | int]] = [(self._first_series, PAPER)]
        wanted += [(series, number) for series in (self._numbering.variant, self._first_series) for number in numbers]
        shown = {}
        for series, label in wanted:
            with suppress(QuestionError):  # What cannot be worked cannot be shown.
                variant = series(label)
                if (values := tuple(variant.values.values())) not in shown:
                    shown[values] = answers_of(variant)
        return list(shown.values())


def answers_of(variant: Variant) -> Answers:
    parts = {name: variant.working.parts[name] for name in variant.question.as_written.parts}
    values = {name: part.expected(variant.runs, REFERENCE) for name, part in parts.items()}
    return {name: (parts[name].kind.write(value), value) for name, value in values.items()}


def would_pass(others: Sequence[Answers], variant: Variant) -> bool:
    """Whether any of these would pass for the variant's own. Drawings are slow to compare, so they come last."""
    asked = variant.question.as_written.parts
    for name in sorted(asked, key=lambda name: asked[name].kind.is_drawn):
        part, passing = variant.working.parts[name], set()
        own = part.expected(variant.runs, REFERENCE)
        for text, value in dict(other[name] for other in others).items():
            with suppress(Unreadable):
                passing |= {text} if part.kind.confusable(value, own) else set()
        others = [other for other in others if other[name][0] in passing]
    return bool(others)
