"""Putting words together."""

import re
from collections.abc import Sequence


def as_sentence(words: str) -> str:
    """With a capital first letter. `str.capitalize` would also turn kN into kn."""
    return words[:1].upper() + words[1:]


def listed(items: Sequence[str], joint: str = "and") -> str:
    """Such as "a, b and c"."""
    return f" {joint} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


# Mathematics travels inside a sentence between these private characters: as plain text, and then as LaTeX.
_MATHEMATICS = re.compile("\ue000([^\ue001]*)\ue001([^\ue002]*)\ue002")


def mathematics(plain: str, latex: str) -> str:
    """A piece of a sentence, which `in_plain_text` and `in_pieces` later take one way or the other."""
    return f"\ue000{plain}\ue001{latex}\ue002"


def in_plain_text(sentence: str) -> str:
    return _MATHEMATICS.sub(r"\1", sentence)


def in_pieces(sentence: str) -> tuple[str, ...]:
    """Words and LaTeX in turn, beginning with words. Empty if there is no mathematics to set."""
    pieces = _MATHEMATICS.split(sentence)
    return tuple(piece for index, piece in enumerate(pieces) if index % 3 != 1) if len(pieces) > 1 else ()
