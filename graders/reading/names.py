"""Splitting a run of letters such as `q0Lsinαx` into declared symbols, constants and functions."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from graders.errors import Unreadable
from graders.expressions.printing import split_name
from graders.expressions.symbols import GREEK, GREEK_NAMES
from graders.reading import functions
from graders.reading.latex import respelt

SYMBOL, FRAGMENT, CONSTANT, FUNCTION, DIGITS, TIMES, DEGREES = range(7)
LONGEST_WORD = 60
MOST_SPLITS = 4

# The cheapest split is the usual reading: fewest pieces, and a guess only when nothing else will do.
_EXACT, _RESPELT, _GUESSED, _WRONG_CASE = 10, 11, 40, 100
_LOOK_ALIKES = {"ω": "w", "ν": "v"}
_TYPED_FOR = {"v": "nu", "w": "omega"}
_CONSTANTS = {"pi": "pi", "π": "pi", "e": "e"}


class Piece(NamedTuple):
    kind: int
    name: str
    length: int


Split = tuple[Piece, ...]
_Meanings = dict[str, list[tuple[int, int, str]]]


def is_compound(name: str) -> bool:
    """Such as EI or GJ, which may be typed as the product of its letters."""
    return len(name) == 2 and name.isalpha() and name.isupper()


@lru_cache(maxsize=4096)
def split_word(word: str, names: frozenset[str]) -> tuple[Split, ...]:
    """The likeliest readings, best first. Raises `Unreadable`, with a position in the word."""
    if len(word) > LONGEST_WORD:
        raise Unreadable("That run of letters is too long. Put spaces between the symbols.", 0)
    splits: dict[int, list[tuple[int, Split]]] = {0: [(0, ())]}
    for start in range(len(word)):
        if start in splits:
            best = sorted(splits[start])[:MOST_SPLITS]
            for cost, piece in _pieces(word, start, names):
                splits.setdefault(start + piece.length, []).extend(
                    (so_far + cost, (*before, piece)) for so_far, before in best
                )
    if len(word) not in splits:
        raise _unknown(word, max(splits), names)
    return tuple(dict.fromkeys(split for _, split in sorted(splits[len(word)])))[:MOST_SPLITS]


def _pieces(word: str, start: int, names: frozenset[str]) -> Iterator[tuple[int, Piece]]:
    if digits := re.match(r"\d+", word[start:]):
        yield _GUESSED, Piece(DIGITS, digits[0], digits.end())
        return
    exact, folded, longest = _index(names)
    for end in range(start + 1, min(start + longest, len(word)) + 1):
        text = word[start:end]
        meanings = exact.get(text, [])
        if not any(kind == SYMBOL for _, kind, _ in meanings):
            meanings = meanings + folded.get(text.lower(), [])
        seen = set()
        for cost, kind, name in meanings:
            splits_a_number = text[-1].isdigit() and word[end : end + 1].isdigit()
            if (kind, name) not in seen and not splits_a_number:
                seen.add((kind, name))
                yield cost, Piece(kind, name, len(text))


@lru_cache(maxsize=256)
def _index(names: frozenset[str]) -> tuple[_Meanings, _Meanings, int]:
    """What each spelling may mean, as typed and whatever its case."""
    exact: _Meanings = {name: [(_EXACT, SYMBOL, name)] for name in sorted(names)}
    for name in sorted(names):
        for spelling in sorted(_spellings(name) - names):
            exact.setdefault(spelling, []).append((_RESPELT, SYMBOL, name))
    others = [
        *((letter, _GUESSED, FRAGMENT, letter) for name in sorted(names) if is_compound(name) for letter in name),
        *((greek, _GUESSED, SYMBOL, latin) for greek, latin in _LOOK_ALIKES.items() if latin in names),
        *((latin, _GUESSED, SYMBOL, name) for latin, name in _TYPED_FOR.items() if name in names),
        *((spelling, _RESPELT, CONSTANT, name) for spelling, name in _CONSTANTS.items()),
        *((spelling, _RESPELT, FUNCTION, name) for spelling, name in functions.SPELLINGS.items()),
        *((spelling, _RESPELT, DEGREES, "deg") for spelling in ("deg", "degree", "degrees")),
    ]
    for spelling, cost, kind, name in others:
        if spelling not in exact:
            exact[spelling] = [(cost, kind, name)]
    folded: _Meanings = {}
    for spelling, meanings in exact.items():
        for cost, kind, name in meanings:
            if (kind, name) != (CONSTANT, "e"):
                folded.setdefault(spelling.lower(), []).append((cost + _WRONG_CASE, kind, name))
    if "x" not in folded:
        folded["x"] = [(_GUESSED, TIMES, "x")]
    return exact, folded, max(map(len, exact))


def _spellings(name: str) -> set[str]:
    head, subscript = split_name(name)
    if not subscript and name not in GREEK:
        head = max((each for each in GREEK if name.startswith(each)), key=len, default=name[:1])
        subscript = name[len(head) :]
    subscripts = _letters(subscript) | {subscript.replace("_", "")} | ({"o"} if subscript == "0" else set())
    joints = ("", "_") if subscript else ("",)
    return {letter + joint + lower for letter in _letters(head) for joint in joints for lower in subscripts}


def _letters(name: str) -> set[str]:
    return {name, GREEK.get(name, name), GREEK_NAMES.get(name, name)}


def _unknown(word: str, reached: int, names: frozenset[str]) -> Unreadable:
    if word.lower() in ("or", "and"):
        return Unreadable("Give one answer only.", 0)
    whole = word[reached] == "_" or word[-1].isdigit() or len(word) - reached > 2 or (word.islower() and len(word) > 3)
    return unknown_name(word, names, 0) if whole else unknown_name(word[reached], names, reached)


def unknown_name(culprit: str, names: frozenset[str], position: int) -> Unreadable:
    close = get_close_matches(culprit, sorted(names | functions.CANONICAL), 1, 0.7) if len(culprit) > 2 else []
    if close:
        return Unreadable(f"“{culprit}” is not known. Did you mean {close[0]}?", position)
    offer = f"Use {', '.join(sorted(names, key=lambda name: (name.lower(), name)))}." if names else "Give a number."
    return Unreadable(f"“{culprit}” is not one of the symbols for this answer. {offer}", position)


def names_used(text: str) -> list[str]:
    """The symbols of an expression that declares none: each letter or Greek name, with any subscript."""
    words = "|".join(sorted([*functions.SPELLINGS, *GREEK, "deg"], key=len, reverse=True))
    pattern = rf"(?<![^\W\d])[\d.]+[eE][-+]?\d+|({words}|[^\W\d_])(_[^\W_]+|\d+)?"
    try:
        found = re.findall(pattern, respelt(text).text.rpartition("=")[2])
    except Unreadable:
        return []
    letters = [(GREEK_NAMES.get(head, head), subscript) for head, subscript in found if head]
    used = [head + subscript for head, subscript in letters if head not in functions.SPELLINGS]
    return [name for name in dict.fromkeys(used) if name not in (*_CONSTANTS, "deg")]
