"""Words that stand for a sign, such as sagging and hogging."""

import re
from dataclasses import dataclass
from functools import lru_cache

from graders.errors import Unreadable
from graders.reading.typed import blanked

# Opposite senses, each by all its names. A single letter counts only as a capital, and only at the end.
_OPPOSITES = (
    ("sagging|sag|sags", "hogging|hog|hogs"),
    ("up|upward|upwards|↑|⬆|⇑", "down|downward|downwards|↓|⬇|⇓"),
    ("tension|tensile|tens|ten|T|tie", "compression|compressive|compressed|compr|comp|C|strut"),
    (
        "anticlockwise|anti clockwise|counterclockwise|counter clockwise|anti cw|counter cw|acw|ccw|a.c.w|c.c.w|↺|⟲|↶",
        "clockwise|cw|c.w|↻|⟳|↷",
    ),
    ("right|rightward|rightwards|→|➡", "left|leftward|leftwards|←|⬅"),
    ("outward|outwards", "inward|inwards"),
    ("extension|elongation|lengthening|longer", "shortening|contraction|shorter"),
)
_BEFORE_CONVENTION = re.compile(r"(?i)(?:(?:taking|with) )?(?P<positive>(?:positive|\+ve) (?:is )?)?$")
_AFTER_CONVENTION = re.compile(r"(?i) ?(?:is |as |taken as )?(?:positive|\+ve|\+(?!\s*[\d.]))")
_ONLY_AT_THE_END = ("T", "C", "tie", "strut")
_FAMILIES = [names.split("|") for pair in _OPPOSITES for names in pair]


@dataclass(frozen=True)
class SenseWords:
    """The usual synonyms and abbreviations of each word are understood too."""

    positive: str
    negative: str


def take_sense(text: str, words: SenseWords) -> tuple[str, int]:
    """The text without its sense words, and their sign: 0 if there are none."""
    signs = set()
    for found in _pattern(words).finditer(text):
        if _names_a_place(found):
            continue
        if convention := _convention(text, found):
            if not found["positive"]:
                raise Unreadable(f"Take {words.positive} as positive here.", found.start())
            text = blanked(text, *convention)
            continue
        signs.add(1 if found["positive"] else -1)
        if len(signs) > 1:
            raise Unreadable(f"Say either {words.positive} or {words.negative}, not both.", found.start())
        text = blanked(text, *found.span())
    return text, next(iter(signs), 0)


def without_sense(text: str, words: SenseWords | None, symbols: frozenset[str]) -> tuple[str, int]:
    """`take_sense` for a formula, in which T and C may be symbols."""
    if words is None:
        return text, 0
    last = re.search(r"[TC](?=[)\]]?\s*$)", text)
    cut = last.start() if last and last[0] in symbols else len(text)
    rest, sense = take_sense(text[:cut], words)
    sense = sense or ("=" in text and sense_of_label(text.partition("=")[0], words))
    return (re.sub(r"\(\s*\)|,(?=\s*$)", " ", rest) if rest != text[:cut] else rest) + text[cut:], int(sense)


def sense_of_label(label: str, words: SenseWords) -> int:
    """As in `hogging moment =` or `M_hog =`."""
    return take_sense(re.sub(r"_|(?<=M)(?=hog|sag)", " ", label) + "=", words)[1]


def _convention(text: str, sense: re.Match[str]) -> tuple[int, int] | None:
    """The span of a note such as "taking up as positive", which gives no direction to the answer."""
    before = _BEFORE_CONVENTION.search(text, max(sense.start() - 24, 0), sense.start())
    after = _AFTER_CONVENTION.match(text, sense.end())
    if not after and not (before and before["positive"]):
        return None
    return before.start() if before else sense.start(), after.end() if after else sense.end()


def any_sense_word(text: str) -> str | None:
    return next((found[0] for found in _ANY.finditer(text) if not _names_a_place(found)), None)


def _names_a_place(sense: re.Match[str]) -> bool:
    """As in "at the left support" or "right reaction = ..."."""
    before, after = sense.string[max(sense.start() - 9, 0) : sense.start()], sense.string[sense.end() :]
    is_side = sense[0].lower() in ("left", "right")
    return is_side and bool(re.search(r"(?i)\b(?:at|on|from)(?: the)? $", before) or re.match(r"[- ][a-z]{3}", after))


def _synonyms(word: str) -> list[str]:
    key = re.sub(r"^(?:to the|in) ", "", word.strip().lower().replace("-", " "))
    return next((family for family in _FAMILIES if key in family), [key])


def _either(names: list[str]) -> str:
    patterns = []
    for name in sorted(names, key=len, reverse=True):
        spelt = re.escape(name).replace(r"\ ", "[- ]?")
        if len(name) > 6:
            spelt = re.sub(r"([a-z])\1", r"\1{1,2}", spelt)  # a double letter is often typed single
        if name in ("T", "C"):
            patterns.append(rf"(?<=[ (\[])(?:{name}|(?<=\(){name.lower()})(?=[)\]]?\s*$)")
        elif name in _ONLY_AT_THE_END:
            patterns.append(rf"(?<=[ (\[])(?<!the )(?i:{name})(?=[)\]]?\s*$)")
        else:
            patterns.append(rf"(?<![^\W\d])(?i:{spelt})(?![^\W\d])\.?" if name[:1].isalpha() else spelt)
    return "|".join(patterns)


@lru_cache(maxsize=64)
def _pattern(words: SenseWords) -> re.Pattern[str]:
    lead_in = r"(?i:\b(?:acting |acts |directed )?(?:in |to the |towards the |vertically )?)?"
    return re.compile(
        rf"{lead_in}(?:(?P<positive>{_either(_synonyms(words.positive))})|{_either(_synonyms(words.negative))})"
    )


_ANY = re.compile(_either([name for family in _FAMILIES for name in family if name not in (*_ONLY_AT_THE_END, "ten")]))
