"""Typesets a line of working in pieces, since a browser never breaks one piece of mathematics to fit a phone."""

import html
import re
from collections.abc import Iterator
from functools import lru_cache

from problems.typesetting.prose import render_math

TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
DEPTH = {"{": 1, r"\left": 1, r"\begin": 1, "}": -1, r"\right": -1, r"\end": -1}
WORDS = re.compile(r"\\text\{([^\\{}]*)\}")
POWER = re.compile(r"(?<=[a-zA-Z])\^(-?\d+)(?![.\d])")
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=4096)
def typeset_line(latex: str) -> str:
    """HTML that may break between words, and before each equals sign."""
    pieces = filter(None, map(str.strip, _pieces(latex)))
    return " ".join(html.escape(words[1]) if (words := WORDS.fullmatch(each)) else render_math(each) for each in pieces)


def with_raised_powers(text: str) -> str:
    return POWER.sub(lambda power: power[1].translate(RAISED), text)


def _pieces(latex: str) -> Iterator[str]:
    piece, depth = "", 0
    for token in TOKEN.findall(latex):
        depth += DEPTH.get(token, 0)
        if depth == 0 and token in ("=", r"\quad"):
            yield piece
            piece = ""
        if depth or token != r"\quad":
            piece += token
    yield piece
