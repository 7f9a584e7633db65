"""`paper` and the variants 1, 2, ..., whose values must outlast changes to the question and to the steel tables.

They are drawn from the question's pin if it has one, and always on the tables of the first release. Their values
are then put into today's working.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from problems.errors import Problem, QuestionError
from problems.format.editing import as_text
from problems.format.pinning import FIRST_RELEASE, PIN, question_of
from problems.format.yaml_text import read_yaml
from problems.library.tables import tables_as_released
from problems.model.question import ParsedQuestion
from problems.variants.labels import PAPER
from problems.variants.numbering import Numbering
from problems.variants.variant import Variant, build_variant, paper_variant

RELEASED = Path(__file__).parent / "released" / FIRST_RELEASE
_MAY_USE_TABLES = re.compile(r"\btable['\"]?\s*:|steel_section|nearest_section")


class FirstSeries:
    def __init__(self, question: ParsedQuestion, todays: Numbering) -> None:
        self.question = question
        self._todays = todays
        self.variant = lru_cache(maxsize=128)(self._variant)

    @cached_property
    def is_pinned(self) -> bool:
        """A copy of a bank question under another id has no release to be numbered as."""
        pin = self.question.keys.numbered_as
        return isinstance(pin, dict) or (pin is not None and self._released_pin.exists())

    @cached_property
    def original(self) -> ParsedQuestion:
        """The question that is drawn from. It is read afresh for the released tables, since it remembers its rows."""
        with self._drawing():
            if self.is_pinned:
                return ParsedQuestion(as_text(question_of(self._pin())))
            uses_tables = _MAY_USE_TABLES.search(self.question.source)
            return ParsedQuestion(self.question.source) if uses_tables else self.question

    @cached_property
    def _numbering(self) -> Numbering:
        return self._todays if self._todays.question is self.original else Numbering(self.original)

    @property
    def _released_pin(self) -> Path:
        return RELEASED / f"{self.question.id}.yaml"

    def _pin(self) -> dict[str, Any]:
        pin = self.question.keys.numbered_as
        return pin if isinstance(pin, dict) else read_yaml(self._released_pin.read_text(encoding="utf-8")).content

    def _variant(self, label: str | int) -> Variant:
        original = self.original
        with self._drawing():
            drawn = paper_variant(original) if label == PAPER else self._numbering.variant(int(label))
        if original is self.question:
            return drawn
        for name, parameter in original.parameters.items():
            if parameter.count > 1 and name not in self.question.parameters:
                raise self._fault(
                    f"Parameter {name} has gone, but “{PIN}” gives it a value in each numbered variant. "
                    f"Put it back, or delete “{PIN}” to let those variants change."
                )
        return build_variant(self.question, label, drawn.values)

    @contextmanager
    def _drawing(self) -> Iterator[None]:
        try:
            with tables_as_released():
                yield
        except QuestionError as error:
            if not self.is_pinned:
                raise
            # Its lines are those of a text that the author has never seen.
            raise self._fault(f"“{PIN}” cannot be used: {error.problems[0].message}") from error

    def _fault(self, message: str) -> QuestionError:
        return QuestionError([Problem(self.question.lines.get((PIN,)), message)])
