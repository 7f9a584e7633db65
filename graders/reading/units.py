"""Reading a unit: `kNm`, `N/mm2`, `kip-ft`, `kN per m`. The wanted dimension may choose between readings."""

import re
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from fractions import Fraction
from functools import lru_cache
from itertools import islice, product
from operator import itemgetter
from typing import NamedTuple

from graders.errors import Unreadable
from graders.expressions.tree import Unit
from graders.reading.typed import plain
from graders.units.dimensions import CURRENT, DIMENSIONLESS, FORCE, Dimension, Exponent
from graders.units.naming import unit_text
from graders.units.table import IN_LOWER_CASE, SPELLINGS, WHEN_IT_GROWS, Entry

NO_UNIT = Unit("", 1.0, DIMENSIONLESS)
MOST_WORDS = 8
LARGEST_POWER = 12

_WRONG_CASE = 10
# Only these run together without a separator; otherwise almost any word would pass for a unit.
_JOINING = re.compile(r"[kMGmcu]?[Nm]|daN|kg|[kMGm]?Pa|s|lb[fm]|kip|kgf|tf|in|ft|rad|k?J|K|k?mol|[kMmu]?ohm")
_DOUBLED = re.compile(r"(.)\1")
_AMBIGUOUS = {"ton": "tonne, kN or kip", "tons": "tonne, kN or kip"}

WORD = r"°(?: ?[CFKR]\b)?|[%‰℧]|''|['\"]|lb_f|(?:[mc]?m|in|ft) ?H_?2[O0]\b|[^\W\d_]+"
POWER = (
    r"\.? ?(?:\^|\*\*) ?(?:[-+]?\d+(?:\.\d+)?|\( ?[-+]?\d+(?:[./]\d+)? ?\))"
    r"|(?<=[^\W\d_])-?[1-9](?!\d|/(?![^\W\d_]|\()|[.,]\d| ?(?:in\b|\"))"
)
_TOKEN = re.compile(rf"(?P<word>{WORD})|(?P<power>{POWER})|(?P<sign>[-*/.·×()\[\]])|(?P<space>\s+)")
_PHRASES: tuple[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]], ...] = (
    (re.compile(r"(?i)\bper ?cent\b"), "%"),
    (re.compile(r"(?i)(?:\bdeg(?:rees?)?\.?|°) ?(?:c|celsius|centigrade)\b"), " degC"),
    (re.compile(r"(?i)(?:\bdeg(?:rees?)?\.?|°) ?(?:f|fahrenheit)\b"), " degF"),
    (re.compile(r"(?i)\b(?:delta_?|Δ ?)(?= ?deg|K\b)"), ""),
    (re.compile(r"\b([mc]?m|in|ft) ?(?:H_?2[O0]|(?:of )?water)\b"), r"\1water"),
    (re.compile(r"\b(mm|in) (?:Hg|of mercury)\b"), r"\1Hg"),
    (re.compile(r"\b([kKM])[- ](?=Ω|[oO]hms?\b)"), r"\1"),
    (re.compile(r"\b([kK]?g)([KC])\b"), r"\1 \2"),
    (re.compile(r"\b([kmμ]?[VA]) ?(?i:rms|dc|ac)\b"), r"\1"),
    (re.compile(r"\bc/s\b"), "Hz"),
    (re.compile(r"(?i)\b(kil|meg)ohm"), lambda found: {"k": "kohm", "m": "Mohm"}[found[0][0].lower()]),
    (re.compile(r"(?i)\br\.p\.m\b\.?|\br/min\b"), "rpm"),
    (re.compile(r"(?i)\b(pound|kilogram|tonne)s?[- ]force\b"), r"\1force"),
    (re.compile(r"(?i)\b(kilo|mega|giga|milli|centi|micro)[- ]"), r"\1"),
    (re.compile(r"\b([kKMG]) (?=(?:N|Pa|J)(?:[mc]?m)?(?![^\W\d]))|(μ) "), r"\1\2"),
    (re.compile(r"(?i)\b(?:square|sq)\b\.? ?([^\W\d]+)|\bsq(m|mm|cm|ft|in)\b"), r"\1\2^2"),
    (re.compile(r"(?i)\b(?:cubic|cu)\b\.? ?([^\W\d]+)"), r"\1^3"),
    (re.compile(r"(?i) (?:squared|sq)\b"), "^2"),
    (re.compile(r"(?i) cubed\b"), "^3"),
    (re.compile(r"(?i) to the (?:power (?:of )?)?(?:fourth|four|4th|4)(?: power)?\b"), "^4"),
    (re.compile(r"(?i)\bper\b"), "/"),
    (re.compile(r"(?<=[^\W\d]) x (?=[^\W\d])"), "*"),
    (re.compile(r"''"), '"'),
    (re.compile(r"^\s*1\s*(?=/|$)"), ""),
)


class _Word(NamedTuple):
    """`inner` is a power of the word's last unit, as in Nmm^2, and `outer` a power of them all."""

    text: str
    inner: Exponent
    outer: Exponent


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit:
    return plain(text).read(unit_for)


@lru_cache(maxsize=2048)
def unit_for(text: str, wanted: Dimension | None = None) -> Unit:
    """The usual reading of plain text, unless only another has the wanted dimension."""
    words = _words(text)
    if text.strip().lower() == "k" and (text.strip() == "k" or wanted == FORCE):
        raise Unreadable("“k” alone may be a kip or a thousand. Give the whole unit, as in kN or kip.", 0)
    readings = []
    for word in words:
        if not (splits := _splits(word.text)):
            raise _unknown(word.text, max(text.find(word.text), 0))
        readings.append(splits)
    ranked = sorted(islice(product(*readings), 64), key=lambda choice: sum(cost for cost, _ in choice))
    units = (_combined(words, [entries for _, entries in choice]) for choice in ranked)
    usual = next(units)
    if wanted is None or usual.dimension == wanted:
        return usual
    return next((unit for unit in units if unit.dimension == wanted), usual)


@lru_cache(maxsize=2048)
def is_unit(word: str) -> bool:
    """Whether a word spells a unit in its proper case."""
    return any(cost < _WRONG_CASE for cost, _ in _splits(word.rstrip("123456789")))


def might_be_unit(word: str) -> bool:
    return bool(_splits(word))


def _words(text: str) -> list[_Word]:
    respelt = text
    for pattern, spelling in _PHRASES:
        respelt = pattern.sub(spelling, respelt)
    tokens, at = [], 0
    while at < len(respelt):
        found = _TOKEN.match(respelt, at)
        if found is None:
            raise _unfinished(respelt[at], min(at, len(text) - 1))
        if found.lastgroup != "space":
            tokens.append((found.lastgroup or "", found[0]))
        at = found.end()
    if len(tokens) > 4 * MOST_WORDS:
        raise Unreadable("That unit is too long.", 0)
    pending = tokens[::-1]
    words = _group(pending)
    if pending or len(words) > MOST_WORDS:
        raise Unreadable("That unit cannot be read. Write it like kN m or N/mm^2.", 0)
    return words


def _group(pending: list[tuple[str, str]]) -> list[_Word]:
    """Everything after a "/" divides, up to an explicit "*"."""
    words: list[_Word] = []
    side, expecting = 1, ""
    while pending and pending[-1][1] not in ")]":
        kind, text = pending.pop()
        if kind == "word":
            words.append(_Word(text, _power(pending), side))
        elif text in "([":
            inside = _group(pending)
            if not pending or not inside:
                raise Unreadable(f"This “{text}” is empty or never closed.", 0)
            pending.pop()
            power = _power(pending) * side
            words += [word._replace(outer=word.outer * power) for word in inside]
        elif kind == "power" or (expecting and expecting != "."):
            raise _unfinished(text.strip()[0], 0)
        else:
            side = -1 if text == "/" else 1 if text in "*×" else side
        expecting = text if kind == "sign" and text not in "([" else ""
    if expecting and expecting != ".":
        raise _unfinished(expecting, 0)
    return words


def _power(pending: list[tuple[str, str]]) -> Exponent:
    if not pending or pending[-1][0] != "power":
        return 1
    written = pending.pop()[1].lstrip(".").strip("^*() ")
    if len(written) > 8 or re.search(r"/0+$", written) or not 0 < abs(power := Fraction(written)) <= LARGEST_POWER:
        raise Unreadable("That power of a unit is out of range.", 0)
    return power.numerator if power.denominator == 1 else power


@lru_cache(maxsize=2048)
def _splits(word: str) -> list[tuple[int, tuple[Entry, ...]]]:
    """The ways to read one word, cheapest first."""
    if len(word) > 24 or word.lower() in _AMBIGUOUS:
        return []
    found = sorted(_runs(word, ()), key=itemgetter(0)) or _misspelt(word)
    # Someone who mixes cases and spells a real unit means it: Nm is never nm, though nm may be Nm.
    if found and found[0][0] < _WRONG_CASE and not word.islower() and not word.isupper():
        found = [split for split in found if split[0] < _WRONG_CASE or _is_beyond_mechanics(found[0][1][0])]
    cheapest: dict[tuple[Entry, ...], int] = {}
    for cost, entries in found:
        cheapest.setdefault(entries, cost)
    return [(cost, entries) for entries, cost in cheapest.items()][:6]


def _is_beyond_mechanics(entry: Entry) -> bool:
    """So `mM` and `mS` may still be mm and ms, where a length or a time is wanted."""
    return len(entry.dimension.powers) >= len(CURRENT.powers)


def _misspelt(word: str) -> list[tuple[int, tuple[Entry, ...]]]:
    """A letter doubled or not doubled, as in milimetre, can be nothing else."""
    if len(word) < 7:
        return []
    single = _DOUBLED.sub(r"\1", word.lower())
    alike = (each for each in IN_LOWER_CASE if each[:1] == single[0] and _DOUBLED.sub(r"\1", each) == single)
    return [(1 + _WRONG_CASE, (IN_LOWER_CASE[each][0],)) for each in islice(alike, 1)]


def _runs(rest: str, before: tuple[Entry, ...]) -> Iterator[tuple[int, tuple[Entry, ...]]]:
    for end in range(len(rest), 0, -1):
        piece, whole = rest[:end], not before and end == len(rest)
        exact = SPELLINGS.get(piece, [])
        for entry in dict.fromkeys(exact + IN_LOWER_CASE.get(piece.lower(), [])):
            cost = 1 if entry in exact else 1 + _WRONG_CASE
            if whole:
                yield cost, (entry,)
            elif _joins(piece, entry, before):
                if end == len(rest):
                    yield cost, (*before, entry)
                elif len(before) < 2:
                    yield from ((cost + more, entries) for more, entries in _runs(rest[end:], (*before, entry)))


def _joins(piece: str, entry: Entry, before: tuple[Entry, ...]) -> bool:
    if not _JOINING.fullmatch(entry.symbol) or any(each.dimension == entry.dimension for each in before):
        return False
    if entry.symbol in ("s", "K", "J") and piece != entry.symbol and len(piece) == 1:
        return False
    return piece.lower() != "k" or (entry.symbol == "K" and bool(before))


def _combined(words: list[_Word], readings: list[tuple[Entry, ...]]) -> Unit:
    factors: list[tuple[str, Exponent]] = []
    size, dimension = 1.0, DIMENSIONLESS
    for word, entries in zip(words, readings, strict=True):
        for index, entry in enumerate(entries, 1):
            power = word.outer * (word.inner if index == len(entries) else 1)
            if not -LARGEST_POWER <= power <= LARGEST_POWER:
                raise Unreadable("That power of a unit is out of range.", 0)
            factors.append((entry.symbol, power))
            size *= entry.factor ** float(power)
            dimension *= entry.dimension**power
    if not 1e-100 < size < 1e100:
        raise Unreadable("That unit is out of range.", 0)
    return Unit(unit_text(factors), size, dimension)


def _unknown(word: str, position: int) -> Unreadable:
    if word.lower() in _AMBIGUOUS:
        return Unreadable(f"A “{word}” has several sizes. Use {_AMBIGUOUS[word.lower()]}.", position)
    close = (
        get_close_matches(word.lower(), [name for name in SPELLINGS if len(name) > 4], 1, 0.85) if word[4:24] else []
    )
    advice = f"Did you mean {close[0]}?" if close else "Give a number and its unit, and nothing else."
    return Unreadable(f"“{word[:30]}” is not a unit that is understood. {advice}", position)


def _unfinished(char: str, position: int) -> Unreadable:
    if char in "^*/-·×":
        return Unreadable(f"The unit is unfinished at “{char}”. Write it like kN m or N/mm^2.", position)
    return Unreadable(f"“{char}” is not understood in a unit. Write it like kN m or N/mm^2.", position)


WHEN_IT_GROWS.extend(each.cache_clear for each in (read_unit, unit_for, _splits))
