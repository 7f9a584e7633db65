"""Cutting what a student types into single equations, without the words round them."""

import re
from collections.abc import Iterator

from graders.kinds.free_body.notation import SENSES, WAYS

_BETWEEN = re.compile(r"[;\n]|,(?= )(?=[^;:]*=)|\band\b")
_VALUE = r"[^\W\d]\w* ?= ?[-−+]?\(?[\d.,]+\)?"
_HEADING = re.compile(
    r"(?i).*(?::|=>|->|→|∴)(?=.*=)"
    r"|^\s*(?:(?:resolv\w+|horizontal\w*|vertical\w*|(?:taking )?moments about \w+|so|hence),?\s+)+"
)
_SUM = re.compile(r"\s*(?:\+?\s*[Σ∑]|sum\b)", re.IGNORECASE)
_SIGNS = {"↑": "up", "↓": "down", "→": "right", "←": "left", "↻": "clockwise", "↺": "anticlockwise"}
_DIRECTION = re.compile(rf"(?i),?\s*\(?(?:\b(?:to the )?({'|'.join([*WAYS, *SENSES])})(?:wards?)?|([↑↓→←↻↺]))\)?\s*$")


def split_equations(text: str) -> Iterator[tuple[str, str]]:
    """Each with the direction that is written after it, if any. A chain, as in R = S = W/2, gives one for each link."""
    for piece in _BETWEEN.split(text):
        if re.fullmatch(rf"\s*{_VALUE}(?: +{_VALUE})+\s*", piece):
            yield from ((each, "") for each in re.findall(_VALUE, piece))
        elif ":" in piece or not (_SUM.match(piece) and re.fullmatch(r"[^=]*= *0 *", piece)):
            yield from _links(piece)


def _links(piece: str) -> Iterator[tuple[str, str]]:
    found = _DIRECTION.search(piece)
    way = (found[1] or _SIGNS[found[2]]).lower() if found else ""
    *sides, last = _HEADING.sub("", piece[: found.start()] if found else piece).split("=")
    if sides:
        yield from ((f"{side}={last}", way) for side in sides[len(sides) > 1 and bool(_SUM.match(sides[0])) :])
    elif last.strip():
        yield last, way
