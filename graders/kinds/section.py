"""A steel section, picked from a table by its designation."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, register

LONGEST = 80
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_OTHER_NAMES = {
    "UB": ("ukb", "universal", "beam"),
    "UC": ("ukc", "universal", "column"),
    "CHS": ("tube",),
    "W": ("wide", "flange", "shape", "beam", "lb/ft", "lb"),
}


class Designation(str):
    """A right answer, with any other sections that are just as right."""

    as_good: tuple[str, ...] = ()


def with_table(designation: str, table: str) -> str:
    """356x171x67 UB, but W12x26."""
    return designation if designation.startswith(table) else f"{designation} {table}"


@register
@dataclass(frozen=True)
class Section(Kind):
    name = "section"
    few_answers = True

    table: str
    designations: tuple[str, ...]

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        plain = unicodedata.normalize("NFKC", text).casefold()
        known = "|".join(
            (
                *_OTHER_NAMES.get(self.table, ()),
                self.table.casefold(),
                "section",
                "times",
                "by",
                "mm",
                "kg/m",
                "kg",
                "x",
            )
        )
        if len(plain) > LONGEST or re.search(r"[^\W\d]", re.sub(known, "", plain)):
            raise Unreadable(
                f"Give the designation of one section from the {self.table} table, as it is printed there."
            )
        designation = _by_numbers(self.designations).get(_numbers(plain))
        if designation is None:
            raise Unreadable(
                f"That is not in the {self.table} table. Give the whole designation, as it is printed there."
            )
        return Answer(designation, with_table(designation.replace("x", "×"), self.table))

    def accepts(self, answer: Answer, expected: str) -> bool:
        return answer.value in (expected, *getattr(expected, "as_good", ()))

    def write(self, expected: str) -> str:
        return with_table(str(expected), self.table)

    def carried(self, answer: Answer) -> str:
        return str(answer.value)


def _numbers(text: str) -> tuple[float, ...]:
    return tuple(float(number.replace(",", ".")) for number in _NUMBER.findall(text))


@lru_cache(maxsize=8)
def _by_numbers(designations: tuple[str, ...]) -> Mapping[tuple[float, ...], str]:
    return {_numbers(designation): designation for designation in designations}
