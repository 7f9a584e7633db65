"""A quick way with most answers: whole numbers, signs, and names that are each typed just as they are declared."""

import re
from functools import lru_cache
from itertools import repeat
from typing import Any

from graders.errors import Unreadable
from graders.expressions.tree import Constant, Node, Symbol
from graders.reading.habits import AnswerParser
from graders.reading.names import split_word
from graders.reading.numerals import whole_number
from graders.reading.tokens import ATOM, END, FUNCTION, NUMBER, Choices, Token

# A number must be followed by something that cannot be more of it, as a power of ten or a group of digits can.
_WHOLE = r"[0-9]{1,9}(?= ?(?:[-+/^()a-df-wyzA-DF-WYZ]|\*(?! *10)|[eE](?! ?[-+]? ?\d)|$))"
_PIECE = re.compile(rf" ?(?:[-+/^)]|\*(?!\*)|[A-Za-z]\w*|\((?!\))|{_WHOLE})")
_END = Token(END, None, 0, False)


def if_simple(text: str, declared: frozenset[str]) -> Node | None:
    """None if there is any choice of reading or anything wrong. Only then does it matter where each token stands."""
    pieces = _PIECE.findall(text)
    if "".join(pieces) != text:
        return None
    tokens: list[Any] = [*map(_token, pieces, repeat(declared)), _END]
    if not all(tokens):
        return None
    choices = Choices()
    try:
        tree = AnswerParser(tokens, choices).parse()
    except Unreadable:
        return None
    return None if choices.offered or choices.rivals else tree


@lru_cache(maxsize=4096)
def _token(typed: str, declared: frozenset[str]) -> Token | None:
    piece, spaced = typed.lstrip(), typed[0] == " "
    if piece.isdigit():
        return Token(NUMBER, whole_number(int(piece)), 0, spaced)
    if not piece[0].isalpha():
        return Token(piece, None, 0, spaced)
    if piece in declared:
        return None if typed == " x" else Token(ATOM, Symbol(piece), 0, spaced)  # it may be a times sign
    if piece not in ("pi", "sqrt", "sin", "cos", "tan") or len(split_word(piece, declared)) > 1:
        return None
    return Token(ATOM, Constant(piece), 0, spaced) if piece == "pi" else Token(FUNCTION, piece, 0, spaced)
