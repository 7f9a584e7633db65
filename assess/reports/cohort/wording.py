"""Sentences whose figures link to their scripts, and the grammar of numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from assess.reports.cohort.scripts import Key

_SMALL = "no one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
UNITS = (*_SMALL.split(), "seventeen", "eighteen", "nineteen")
TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
LARGEST_IN_WORDS = 12


@dataclass(frozen=True)
class Group:
    """The scripts behind a figure. `id` is the same each time that the report is written."""

    id: str
    title: str
    scripts: Sequence[Key]


@dataclass(frozen=True)
class Link:
    text: str
    group: Group


@dataclass(frozen=True)
class Sentence:
    """`id` says what it is about, so that an edited report can keep it up to date."""

    id: str
    pieces: tuple[str | Link, ...]

    @property
    def text(self) -> str:
        return "".join(piece if isinstance(piece, str) else piece.text for piece in self.pieces)


def say(id: str, *pieces: str | Link) -> Sentence:
    return Sentence(id, tuple(piece for piece in pieces if piece))


def number(count: int) -> str:
    return UNITS[count] if count <= LARGEST_IN_WORDS else f"{count:,}"


def opening_number(count: int) -> str:
    """A sentence does not begin with a numeral."""
    if count >= 100:
        return f"In all, {count:,}"
    tens, units = divmod(count, 10)
    words = UNITS[count] if count < 20 else TENS[tens - 2] + (f"-{UNITS[units]}" if units else "")
    return words[0].upper() + words[1:]


def counted(count: int, noun: str, opening: bool = False) -> str:
    return f"{opening_number(count) if opening else number(count)} {noun}{'' if count == 1 else 's'}"


def mark(value: float, places: int = 1) -> str:
    text = f"{_rounded(value, places):,f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def marks(value: float) -> str:
    return f"{mark(value, 2 if value < 10 else 1)} mark{'' if value == 1 else 's'}"


def percent(share: float) -> str:
    """Some is never rounded to none, nor nearly all to all."""
    if 0 < share < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 - 1e-9 else f"{_rounded(100 * share, 0)}%"


def listed(items: Iterable[str], joint: str = "and") -> str:
    *others, last = items
    return f"{', '.join(others)} {joint} {last}" if others else last


def _rounded(value: float, places: int) -> Decimal:
    return Decimal(f"{value:.9f}").quantize(Decimal(10) ** -places, ROUND_HALF_UP)
