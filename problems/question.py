"""A question, and the variants that it can be set in."""

import re
from collections.abc import Mapping
from functools import cached_property, lru_cache

from problems.format.editing import add_pin
from problems.model.question import ParsedQuestion
from problems.variants.first_series import FirstSeries
from problems.variants.numbering import Numbering
from problems.variants.variant import PAPER, Variant, build_variant


class Question(ParsedQuestion):
    def variant(self, label: str | int = PAPER) -> Variant:
        """The paper's own variant, or a numbered one. The same number always gives the same variant."""
        if label == PAPER:
            return self.first_series.variant(PAPER)
        if isinstance(label, bool) or not re.fullmatch(r"0*[1-9]\d{0,17}", str(label), re.ASCII):
            raise ValueError(f'a variant is "paper" or a whole number from 1, not {label!r}')
        return self.first_series.variant(int(label))

    def restore(self, label: str | int, values: Mapping[str, str]) -> Variant:
        """A variant from its stored `values`, which an earlier version of the question may have issued."""
        return _restored(self, label, tuple(sorted(values.items())))

    @cached_property
    def numbering(self) -> Numbering:
        return Numbering(self)

    @cached_property
    def first_series(self) -> FirstSeries:
        return FirstSeries(self)


@lru_cache(maxsize=128)
def parse_question(text: str) -> Question:
    """Raises `QuestionError`, with every problem that could be found and its line."""
    return Question(text)


def pinned(source: str) -> str:
    """The file with a pin, so that editing it no longer moves `paper` or 1, 2, ... Raises `QuestionError`."""
    question = parse_question(source)
    if question.first_series.is_pinned:
        return source
    question.variant(1)  # A pin from which nothing can be drawn could never be mended.
    return add_pin(source, ())


@lru_cache(maxsize=512)
def _restored(question: Question, label: str | int, values: tuple[tuple[str, str], ...]) -> Variant:
    return build_variant(question, label, dict(values))
