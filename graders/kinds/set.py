"""Values in any order, such as principal stresses or the roots of an equation."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from graders.kinds.base import Answer, register
from graders.kinds.comparison import Comparison, Settings
from graders.kinds.several import Pair, Several
from graders.reading.lists import ListReader


@register
@dataclass(frozen=True)
class Set(Several):
    """A value that is repeated may be given once."""

    name = "set"

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        kind, expected = cls.for_reference(reference, settings, ListReader.members)
        return kind.verdict(response, expected, settings)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        return 4 if re.fullmatch(r"\s*\{[^{}]*, [^{}]*\}[^{}]*", reference) else 0

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        return self.answer_of(self.read_entries(text, decimal_mark, ListReader.members), "{}")

    def pairs(self, answer: Answer, expected: Sequence[Any]) -> list[Pair] | None:
        """Those that agree, and then the rest, the nearest first."""
        typed, wanted = answer.value, self._wanted(answer, expected)
        if len(typed) != len(wanted):
            return None
        partners = self._partners(typed, wanted, expected)
        rest = [(one, other) for one in range(len(typed)) for other in range(len(wanted))]
        if len(partners) < len(wanted):
            for one, other in sorted(rest, key=lambda pair: self.entry.gap(typed[pair[0]], wanted[pair[1]])):
                if other not in partners and one not in partners.values():
                    partners[other] = one
        return [(typed[partners[index]], value) for index, value in enumerate(wanted)]

    def gap(self, answer: Answer, expected: Sequence[Any]) -> float:
        """A value that is missing is no evidence of an error that would make two of them the same."""
        return super().gap(answer, expected) if len(answer.value) == len(expected) else math.inf

    def misfit(self, answer: Answer, expected: Sequence[Any], slack: float = 0.0) -> float:
        return super().misfit(answer, expected, slack) if len(answer.value) == len(expected) else math.inf

    def write(self, expected: Sequence[Any]) -> str:
        return self.written(expected, "{}")

    def share_right(self, answer: Answer, expected: Sequence[Any]) -> float:
        """Each value beyond the number wanted cancels a right one, so a scatter of guesses earns nothing."""
        wanted = self._distinct(expected)
        found = self._partners(answer.value, wanted, expected)
        right = sum(self.is_something(wanted[index]) for index in found)
        missed, extra = len(wanted) - len(found), max(len(answer.value) - len(expected), 0)
        share = max(right - extra, 0) / (right + missed or 1)
        return share if share < 1 else 0.0

    def slip(self, answer: Answer, expected: Sequence[Any]) -> str | None:
        wanted = self._distinct(expected)
        found = self._partners(answer.value, wanted, expected)
        if not any(self.is_something(wanted[index]) for index in found):
            return None
        if len(found) == len(answer.value):
            return "What you have seems right, but a value may be missing."
        if len(found) == len(wanted):
            return "The right values seem to be there, with another that does not belong."
        return (
            "Some of the values seem right, but not all."
            if len(wanted) - len(found) > 1
            else "All but one of the values seem right."
        )

    def locate(self, answer: Answer, expected: Sequence[Any]) -> str:
        found = self._partners(answer.value, expected, expected)
        return "gave only some of the values" if len(found) == len(answer.value) < len(expected) else ""

    def in_order_of(self, values: Sequence[Any], expected: Sequence[Any]) -> tuple[Any, ...] | None:
        """A student's values, each in the place of the one that it stands for, so that later steps can use them."""
        typed = tuple(self.entry.read(self.entry.write(each)) for each in values)
        if len(values) != len(expected) or not (pairs := self.pairs(Answer(typed, ""), expected)):
            return None
        if all(type(each) is float for each in (*values, *expected)):
            return tuple(
                sorted(values)[sorted(range(len(expected)), key=expected.__getitem__).index(at)]
                for at in range(len(expected))
            )
        return tuple(next(value for value, each in zip(values, typed, strict=True) if each is one) for one, _ in pairs)

    @property
    def negligible(self) -> float:
        """The smallest of several roots matters as much as the largest."""
        return 1e-9

    def _wanted(self, answer: Answer, expected: Sequence[Any]) -> Sequence[Any]:
        return expected if len(answer.value) >= len(expected) else self._distinct(expected)

    def _distinct(self, expected: Sequence[Any]) -> list[Any]:
        return list({f"{each:.9g}" if isinstance(each, float | complex) else each: each for each in expected}.values())

    def _partners(self, typed: Sequence[Answer], wanted: Sequence[Any], expected: Sequence[Any]) -> dict[int, int]:
        agreeing = [
            [index for index, value in enumerate(wanted) if self.agrees(each, value, expected)] for each in typed
        ]
        return _matching(agreeing)


def _matching(choices: list[list[int]]) -> dict[int, int]:
    """As many as can be paired off, by augmenting paths: for each value chosen, who has it."""
    owners: dict[int, int] = {}

    def place(one: int, tried: set[int]) -> bool:
        for choice in choices[one]:
            if choice not in tried:
                tried.add(choice)
                if choice not in owners or place(owners[choice], tried):
                    owners[choice] = one
                    return True
        return False

    for one in range(len(choices)):
        place(one, set())
    return owners
