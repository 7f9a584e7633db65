"""A question, and the variants that it can be set in."""

from collections.abc import Mapping
from functools import cached_property, lru_cache

from graders.marking.working import Mistake
from problems.format.editing import add_pin
from problems.model.question import ParsedQuestion
from problems.slips.catalogue import BUILT_IN
from problems.variants.first_series import FirstSeries
from problems.variants.labels import PAPER, number_in, read_label
from problems.variants.numbering import Numbering
from problems.variants.second_series import SecondSeries
from problems.variants.variant import Variant, build_variant


class Question(ParsedQuestion):
    def variant(self, label: str | int = PAPER) -> Variant:
        """The paper's own variant, or one of the series 1, 2, ... and B1, B2, ... Raises `ValueError`."""
        label = read_label(label)
        if label == PAPER or isinstance(label, int):
            return self.first_series.variant(label).including(self.parts)
        return self.second_series.variant(number_in(label)).including(self.parts)

    def restore(self, label: str | int, values: Mapping[str, str]) -> Variant:
        """A variant from its stored `values`, which an earlier version of the question may have issued."""
        return _restored(self, label, tuple(sorted(values.items())))

    @cached_property
    def known_mistakes(self) -> Mapping[str, Mistake]:
        """Every id that a mark may name: the slips, the standard mistakes, and the question's own."""
        return {**BUILT_IN, **self.mistakes}

    @cached_property
    def numbering(self) -> Numbering:
        """Today's draws, which must suit the optional parts too."""
        return Numbering(self.including(self.optional_parts)) if self is self.as_written else self.as_written.numbering

    @cached_property
    def first_series(self) -> FirstSeries:
        return FirstSeries(self, self.numbering) if self is self.as_written else self.as_written.first_series

    @cached_property
    def second_series(self) -> SecondSeries:
        if self is not self.as_written:
            return self.as_written.second_series
        return SecondSeries(self, self.numbering, self.first_series.variant)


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
    return add_pin(source, question.optional_parts)


@lru_cache(maxsize=64)
def _restored(question: Question, label: str | int, values: tuple[tuple[str, str], ...]) -> Variant:
    return build_variant(question, label, dict(values))
