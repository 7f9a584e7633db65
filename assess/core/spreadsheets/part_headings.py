"""Which part of a question a column's heading means."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches
from string import ascii_lowercase

from assess.core.spreadsheets.headings import fold

WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.+)\)|\[(.+)\]|(?:/|,| in )\s*(.+))")
LETTER = re.compile(r"(?:part\s*)?\(?([a-z])\)|part\s+([a-z])|([a-z])", re.IGNORECASE)
LETTER_FIRST = re.compile(r"(?:part\s*)?\(?([a-z])\)\s*(.+)", re.IGNORECASE)
BARE_NUMBER = re.compile(r"[-+−±]?[\d.,\s]*\d\.?(\s*([eE]|[x×*]\s*10\^)[-+−]?\d+|/\d+)?")
NUMBER_WITH_UNIT = re.compile(rf"{BARE_NUMBER.pattern}\s*[^\W\d_]{{1,4}}([\s/·*^²³⁴]+\w{{0,3}})*")
# What stands beside a part's name in a column that holds something other than its answer.
NOT_AN_ANSWER = re.compile(r"\b(marks?|score|points|grade|comments?|feedback|verdict|key|notes?)\b", re.IGNORECASE)
NO_UNIT = re.compile(r"[-–—1]|none|no units?|dimensionless|ratio|answer|\d+ marks?", re.IGNORECASE)


@dataclass(frozen=True)
class Meaning:
    """More than one part means that the heading does not tell them apart. `unit` is for cells that have none."""

    parts: tuple[str, ...] = ()
    unit: str = ""

    def answer(self, cell: str) -> str:
        return f"{cell} {self.unit}" if self.unit and BARE_NUMBER.fullmatch(cell) else cell


def meaning_of(heading: str, parts: Collection[str]) -> Meaning:
    """`parts` are in the order of their letters."""
    if found := _named(heading, parts):
        return Meaning(found)
    if (split := LETTER_FIRST.fullmatch(heading)) and (rest := meaning_of(split[2], parts)).parts:
        return rest
    if (split := WITH_UNIT.fullmatch(heading)) and (found := _named(split[1], parts)):
        unit = (split[2] or split[3] or split[4]).strip().removeprefix("in ")
        if NO_UNIT.fullmatch(unit):
            return Meaning(found)
        return Meaning() if NOT_AN_ANSWER.search(unit) else Meaning(found, unit)
    return Meaning()


def may_be_an_answer(heading: str, cell: str, unanswered: Collection[str]) -> bool:
    """For a column that names no part: whether passing over it might lose an answer."""
    if not unanswered or NOT_AN_ANSWER.search(heading.replace("_", " ")) or re.search("(?i)time|duration", heading):
        return False
    misspelt = get_close_matches(fold(heading), [fold(part) for part in unanswered], cutoff=0.8)
    return bool(misspelt or (NUMBER_WITH_UNIT.fullmatch(cell) and " " in cell))


def _named(heading: str, parts: Collection[str]) -> tuple[str, ...]:
    if heading in parts:
        return (heading,)
    letter = LETTER.fullmatch(heading)
    plain = re.sub(r"[\s_${}\\-]", "", heading)
    same = tuple(part for part in parts if part.replace("_", "") == plain)
    alike = same or tuple(part for part in parts if part.replace("_", "").casefold() == plain.casefold())
    lettered = dict(zip(ascii_lowercase, parts, strict=False))
    by_letter = lettered.get((letter[1] or letter[2] or letter[3]).lower()) if letter else None
    return tuple(dict.fromkeys((*alike, by_letter))) if by_letter else alike
