"""The student's own names, which need no declaring: telling them from words and from units."""

import re
from collections.abc import Iterable
from functools import lru_cache

from graders.expressions.symbols import GREEK
from graders.reading import functions
from graders.reading.units import is_unit

CALCULUS = {"integral": "integral", "integrate": "integral", "int": "integral", "diff": "diff", "at": "at"}
NAME = re.compile(r"[^\W\d_]\w*'*")
LONGEST_NAME = 40
ANGLES = ("θ", "φ", "th", "t", "α", "ψ")
_NAME_OR_CALL = re.compile(r"[^\W\d_]\w*'*(?:\(.*\))?")
_LONG_WORD = re.compile(r"(?<![\w.])[A-Za-z][a-z]{2,}(?![\w])")
_GREEK_WORD = re.compile("|".join(sorted(GREEK, key=len, reverse=True)))
# Short English words, which could otherwise be read as a product of names or as a unit.
_SMALL = (
    "an and are as at be but by do each for from get gets give gives has hence if in is it its let no not now of off "
    "ok on one or per say so take than the then thus to too try two up use using via we with"
)
_JOINING = ("so", "then", "thus", "hence", "and", "or", "gives")
SMALL_WORDS = frozenset(_SMALL.split())
# These are units after a number even where a student has a name of the same spelling.
_SURE_UNIT = re.compile(r"(?:[kKMG]?N[mc]?m?|[kMG]?Pa|[mck]?m|kg|rad|radians|deg|degrees)\d?")


@lru_cache(maxsize=4096)
def spelt(name: str) -> str:
    """One spelling for `sigma_y`, `σy` and `σ_y`."""
    return _GREEK_WORD.sub(lambda found: GREEK[found[0]], name).replace("_", "")


class Names:
    """`symbols` are the question's, which always stand; `offered` are its other names; `own` are the student's."""

    def __init__(self, symbols: Iterable[str], offered: Iterable[str] = ()) -> None:
        self.symbols = {spelt(name) for name in symbols}
        # E and I may be written for the symbol EI.
        self.halves = {letter for name in self.symbols if re.fullmatch("[A-Z]{2}", name) for letter in name}
        self.offered = {spelt(name) for name in offered}
        self.own: set[str] = set()
        # The variable of each name that was given as M(x).
        self.functions: dict[str, str] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.own or name in self.symbols or name in self.offered or name in self.halves

    def split(self, word: str) -> list[str] | None:
        """The fewest names and functions that spell a run of letters, the student's own and the symbols preferred."""
        if word in self or word in functions.SPELLINGS or word == "π":
            return [word]
        best: dict[int, tuple[int, list[str]]] = {0: (0, [])}
        for end in range(1, min(len(word), LONGEST_NAME) + 1):
            ways = []
            for start in (each for each in best if end - each <= 12):
                piece = word[start:end]
                if piece in self or piece == "π" or (piece in functions.SPELLINGS and len(piece) > 2):
                    cost = 3 if piece in self.offered and piece not in self.own else 2
                    ways.append((best[start][0] + cost, [*best[start][1], piece]))
            if ways:
                best[end] = min(ways)
        return best[len(word)][1] if len(word) in best else None

    def is_a_unit(self, word: str, ends_the_sum: bool) -> bool:
        """For a word that follows a number."""
        if word in SMALL_WORDS or word in functions.SPELLINGS or word == "x" or not is_unit(word):
            return False
        if _SURE_UNIT.fullmatch(word):
            is_symbols = self.symbols and (parts := self.split(word)) is not None and self.symbols.issuperset(parts)
            return not is_symbols and (ends_the_sum or word not in self.own)
        return len(word) > 2 and self.split(spelt(word)) is None

    def is_word(self, token: str, before_a_sign: bool, alone: bool) -> bool:
        """Any word may be a name just before an equals sign, even `be` or `at` if nothing else stands there."""
        bare = token.strip("().,!?'")
        if bare.lower() in SMALL_WORDS and bare[1:].islower() and (bare not in self.own or bare.islower()):
            is_a_name = before_a_sign and bare == token and (alone or bare[0].isupper())
            return bare.lower() in _JOINING or not is_a_name
        if before_a_sign and _NAME_OR_CALL.fullmatch(token):
            return False
        return any(map(self._is_prose, _LONG_WORD.finditer(token)))

    def _is_prose(self, found: re.Match[str]) -> bool:
        word = found[0]
        if spelt(word) in self or word.lower() in functions.SPELLINGS or word in CALCULUS or word in GREEK:
            return False
        if is_unit(word) and (len(word) <= 3 or _SURE_UNIT.fullmatch(word)):
            return False
        # Such as Ixx or Mmax, which may be given a value further down.
        if word[0].isupper() and found.string != word and not found.string.startswith("("):
            return False
        parts = self.split(spelt(word))
        return parts is None or (
            len(word) > 3 and word.islower() and not self.symbols.issuperset(parts) and len(parts) > 3
        )
