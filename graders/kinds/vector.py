"""A vector, given by its components."""

import cmath
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Any

from graders.errors import Unreadable
from graders.kinds.base import Answer, register
from graders.kinds.comparison import BadComparison, Comparison, Settings, require
from graders.kinds.quantity import Quantity
from graders.kinds.several import Pair, Several
from graders.reading.phasors import read_phasor

_ORDINALS = ("first", "second", "third")


@register
@dataclass(frozen=True)
class Vector(Several):
    name = "vector"

    size: int = 3

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        kind, expected = cls.for_reference(reference, settings, lambda reader, text: reader.components(text, None))
        require(len(expected) > 1, "the reference needs two components or more, as in [3, -4, 12] kN")
        return replace(kind, size=len(expected)).verdict(response, expected, settings)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        """A row of numbers with a unit, or one in round brackets or with i and j. Any other row is a matrix."""
        if settings.symbols or not re.search(
            r"^\s*\[[^\[\];]*\] *[A-Za-z]|^\s*\([^()]*, [^()]*\)|\d ?i\b.*\d ?[jk]\b", reference
        ):
            return 0
        with suppress(BadComparison):
            kind, _ = cls.for_reference(reference, settings, lambda reader, text: reader.components(text, None))
            return 4 if isinstance(kind.entry, Quantity) else 0
        return 0

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        text = self._from_polar(text, decimal_mark)
        entries = self.read_entries(text, decimal_mark, lambda reader, plain: reader.components(plain, self.size))
        if len(entries) == 3 and self.size == 2 and not self.is_something(self.entry.carried(entries[2])):
            entries = entries[:2]
        if len(entries) != self.size:
            example = ", ".join("abcdefghijkl"[: self.size])
            raise Unreadable(f"Give {self.size} components, as in ({example}). That has {len(entries)}.")
        return self.answer_of(entries, "()")

    def pairs(self, answer: Answer, expected: Sequence[Any]) -> list[Pair] | None:
        return list(zip(answer.value, expected, strict=True)) if len(answer.value) == len(expected) else None

    def write(self, expected: Sequence[Any]) -> str:
        return self.written(expected, "()")

    def share_right(self, answer: Answer, expected: Sequence[Any]) -> float:
        """Zeros earn nothing, nor does one value written everywhere."""
        if len({each.read_as for each in answer.value}) == 1:
            return 0.0
        counted = [
            self.agrees(typed, wanted, expected) and self.is_something(wanted)
            for typed, wanted in self.pairs(answer, expected) or ()
            if self.is_something(wanted) or not self.agrees(typed, wanted, expected)
        ]
        return sum(counted) / len(counted) if not all(counted) else 0.0

    def slip(self, answer: Answer, expected: Sequence[Any]) -> str | None:
        opposite = [self.entry.scaled(each, -1) for each in expected]
        if None not in opposite and self.accepts(answer, opposite):
            return "It seems to point the opposite way: check the order of any cross product, and each sign."
        if self.size <= 3 and any(self.accepts(answer, order) for order in permutations(expected)):
            return "The components may be in another order."
        if place := self._one_wrong(answer, expected):
            return f"The rest seems right: look again at {place}."
        return "The direction seems right: look again at the size." if self._is_parallel(answer, expected) else None

    def locate(self, answer: Answer, expected: Sequence[Any]) -> str:
        place = self._one_wrong(answer, expected)
        return f"had only {place} wrong" if place else ""

    def _one_wrong(self, answer: Answer, expected: Sequence[Any]) -> str | None:
        off = [
            index for index, pair in enumerate(self.pairs(answer, expected) or ()) if not self.agrees(*pair, expected)
        ]
        if len(off) != 1 or not self.share_right(answer, expected):
            return None
        return f"the {_ORDINALS[off[0]]} component" if off[0] < len(_ORDINALS) else f"component {off[0] + 1}"

    def _is_parallel(self, answer: Answer, expected: Sequence[Any]) -> bool:
        if not isinstance(self.entry, Quantity) or not any(expected):
            return False
        factor = math.hypot(*self.carried(answer)) / math.hypot(*expected)
        return bool(factor) and self.accepts(answer, [each * factor for each in expected])

    def _from_polar(self, text: str, decimal_mark: str) -> str:
        """In a plane, `5 kN ∠ 53.1°` is measured anticlockwise from x."""
        if (
            self.size != 2
            or not isinstance(self.entry, Quantity)
            or not re.search(r"∠|\bat +-?[\d.,]+ ?(?:°|deg)", text)
        ):
            return text
        phasor = read_phasor(text, self.entry.unit, decimal_mark=decimal_mark)
        size, angle = cmath.polar(phasor.si / phasor.unit.factor)
        sizes = (size * round(wave(angle), 12) for wave in (math.cos, math.sin))
        return f"({'; '.join(f'{each:.5e}' for each in sizes)}) {phasor.unit.text}"
