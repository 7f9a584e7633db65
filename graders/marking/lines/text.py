"""A line of working as words, and chains of mathematics joined by equals signs."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from graders.errors import Unreadable
from graders.reading.latex import respelt

MOST_LINES = 200
LONGEST_LINE = 1000

# What square brackets with limits are taken over, if no integral on their line says: the first of these that they hold.
_USUAL_VARIABLES = ("x", "φ", "ϕ", "phi", "θ", "theta", "ψ", "psi", "α", "alpha", "ξ", "y", "z", "s", "u", "t", "r")


def _between_limits(found: re.Match[str]) -> str:
    inner, lower, upper = found.groups()
    named = re.findall(r"integral\(.*?,\s*([^\W\d_]+),", found.string[: found.start()])[-1:]
    # Function names are taken out first, so that the s of sin is no variable.
    letters = re.sub(r"sinh?|cosh?|tanh?|sqrt|exp|ln|log|pi\b", " ", inner)
    variable = next((each for each in (*named, *_USUAL_VARIABLES) if each in letters), "x")
    return f"(at({inner},{variable},{upper})-at({inner},{variable},{lower}))"


_LIMIT = r"\((?:[^()]|\([^()]*\))*\)|[-\w.]+?(?:/\d+)?"
# Few lines have any of this, and each pattern of `_BEFORE` needs some.
_MARKUP = re.compile(r"[\\&⇒⟹→∴>∑{✓✔]|\*\*")
_BEFORE = (
    (re.compile(r"\\(?:begin|end)\{aligned\}"), " "),
    (re.compile(r"(?:\\\\\s*)?&\s*(?==|\\approx)"), " "),
    (re.compile(r"[⇒⟹→∴]|=+>|-+>|\\(?:Rightarrow|implies|therefore|to)\b"), " ; "),
    (re.compile(r"\\int(?![a-z])"), "∫"),
    (re.compile(r"\\sum(?![a-z])|∑"), "Σ"),
    (re.compile(r"_\{([\w,\\{} ]*,[\w,\\{} ]*?)\}(?![\w,\\ ]*\})"), lambda found: f"_{{{found[1].replace(',', '')}}}"),
    (re.compile(r"[✓✔]|\*\*(?=[A-Za-z ]*$)"), " "),
)
_AFTER = (
    (re.compile(r'"'), "''"),
    (re.compile(r"\+ ?/ ?-"), "±"),
    (re.compile(r"E(?<![\w/*^)]E)[ *]?I[ *]([vwyuδθ]'*)(?=(?:\(x\))?\s*=)"), r"EI\1"),
    (re.compile(r"^\s*(?:\(?(?:[a-z]|[ivx]{2,4}|\d\d?)\)|\d\d?\.(?= )|[•·*#]+(?= ))\s+(?![-+*/=×^])"), " "),
    (re.compile(r" 1/(?<=[\d)] 1/)(?=[a-z(])"), " /"),
)
_WITH_LIMITS = (
    (re.compile(r"(?:∫|\bint)\s*(?:from|\[)\s*([^\s,]+)\s*(?:to|,)\s*([^\s\]]+)\]?(?: of)?"), r"∫_(\1)^(\2) "),
    (
        re.compile(rf"(?:∫|\bint)_\s*(\d+|{_LIMIT})\s*\^?({_LIMIT})(?=[\s(\[])(.+?)\s*\*?\bd([^\W\d_]+)\b"),
        r" integral(\3,\4,\1,\2)",
    ),
    (re.compile(rf"\[([^\[\]]+)\]_\s*(\d+|{_LIMIT})\s*\^({_LIMIT})(?=\s|$)"), _between_limits),
)
# A pattern whose every branch starts with a plain character is searched for several times as fast.
_BREAK = re.compile(r";|:(?!=)|,(?=\s|$)|\.(?=\s+[A-Za-z]|\s*$)|≠|!=|<=|>=|≤|≥")
_OPENING = re.compile(r"[(\[{]")
_SPACE = re.compile(r"\s+")
_COMPARISON = re.compile(r"\s[<>]\s")
_SO = re.compile(r"\b(?:so|then|thus|hence|gives|therefore)\b", re.IGNORECASE)
_EQUALS = re.compile(r":=+≈?|==*≈?|≈=?")
_PLUS_MINUS = re.compile(r"(.*=)\s*([^=]+?)\s*(?:,|\bor\b|\band\b)\s+([-+]?[\d.][^=,]*)$")


# Given a token, whether an equals sign comes next, and whether the token is the whole of its side.
IsWord = Callable[[str, bool, bool], bool]


class TooMuchWorking(ValueError):
    """Working that is longer than any real script's."""


@dataclass(frozen=True)
class Words:
    text: str


@dataclass(frozen=True)
class Piece:
    """One side of an equals sign. If words stood against it, it is `clipped`, and may not be the whole of the sum."""

    text: str
    clipped: bool = False
    roughly: bool = False


@dataclass
class Chain:
    """One that `continues` began with an equals sign; one that is `open` ends in one."""

    pieces: list[Piece] = field(default_factory=list)
    continues: bool = False
    open: bool = False
    # Its first piece names a place or a thing, as in "the moment at B = ...".
    described: bool = False


def split_lines(working: str | Sequence[str]) -> list[str]:
    """Raises `TooMuchWorking`."""
    lines = re.split(r"\r\n|\r|\n", working) if isinstance(working, str) else list(working)
    if not all(isinstance(line, str) for line in lines):
        raise ValueError("working is one text, or a list of lines of text")
    if len(lines) > MOST_LINES:
        raise TooMuchWorking(f"Working may have at most {MOST_LINES} lines, and this has {len(lines)}.")
    for number, line in enumerate(lines, 1):
        if len(line) > LONGEST_LINE:
            raise TooMuchWorking(
                f"A line may have at most {LONGEST_LINE} characters, and line {number} has {len(line)}."
            )
    return lines


def plain_line(line: str) -> str:
    """Empty if it cannot be read at all."""
    for pattern, spelling in _BEFORE if _MARKUP.search(line) else ():
        line = pattern.sub(spelling, line)
    try:
        line = respelt(line).text
    except Unreadable:
        return ""
    for pattern, spelling in _AFTER + _WITH_LIMITS if "∫" in line or "int" in line or "]_" in line else _AFTER:
        line = pattern.sub(spelling, line)
    return line


def read_line(text: str, is_word: IsWord) -> Iterator[Words | Chain]:
    if "±" in text and (both := _PLUS_MINUS.fullmatch(text.strip())):
        text = f"{both[1].replace('±', '+')} {both[2]}; {both[1].replace('±', '-')} {both[3]}"
    if text.count("<") != text.count(">") or ("<" in text and _COMPARISON.search(text)):
        text = _COMPARISON.sub(" ; ", text) if text.count("<") == text.count(">") else re.sub("[<>]", ";", text)
    for clause in outside_brackets(text, _BREAK):
        if clause.strip():
            yield from _read_clause(clause, is_word)


def _read_clause(clause: str, is_word: IsWord) -> Iterator[Words | Chain]:
    sides = outside_brackets(clause, _EQUALS)
    signs = ["", *_EQUALS.findall(clause)]
    chain = Chain(continues=len(sides) > 1 and not sides[0].strip())
    for index, side in enumerate(sides):
        before_a_sign = index < len(sides) - 1
        runs = _runs(side, is_word, before_a_sign)
        roughly = "≈" in signs[index] if len(signs) == len(sides) else "≈" in clause
        if before_a_sign and chain.pieces and runs and runs[0][0] and not _SO.search(side):
            # A formula in words, as in "A = width times depth = 500".
            chain.pieces.append(Piece(side.strip(), clipped=True))
            continue
        for place, (in_words, text) in enumerate(runs):
            if in_words:
                if chain.pieces:
                    yield chain
                chain = Chain(described=text.split()[-1].lower() in ("at", "of", "about", "on", "in", "to", "from"))
                yield Words(text)
            else:
                goes_on = place + 2 < len(runs) and not before_a_sign and runs[place + 1][1] in ("times", "of", "over")
                chain.pieces.append(Piece(text, place > 0 or goes_on, roughly))
    chain.open = len(sides) > 1 and not sides[-1].strip()
    if chain.pieces:
        yield chain


def _runs(side: str, is_word: IsWord, before_a_sign: bool) -> list[tuple[bool, str]]:
    """Stretches of words and of mathematics in turn, each with whether it is words."""
    tokens = list(filter(None, outside_brackets(side, _SPACE))) if _OPENING.search(side) else side.split()
    runs: list[tuple[bool, str]] = []
    for index, token in enumerate(tokens):
        in_words = is_word(token, before_a_sign and index == len(tokens) - 1, len(tokens) == 1)
        if runs and runs[-1][0] == in_words:
            token = f"{runs.pop()[1]} {token}"
        runs.append((in_words, token))
    return runs


def outside_brackets(text: str, separator: re.Pattern[str]) -> list[str]:
    if not separator.groups and not _OPENING.search(text):
        return separator.split(text)
    pieces, start, seen, depth = [], 0, 0, 0
    for found in separator.finditer(text):
        at, end = found.span()
        if depth or _OPENING.search(text, seen, at):
            count = text[seen:at].count
            depth = max(depth + count("(") + count("[") + count("{") - count(")") - count("]") - count("}"), 0)
        seen = at
        if not depth:
            pieces.append(text[start:at])
            start = end
    return [*pieces, text[start:]]
