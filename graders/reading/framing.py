"""What people write around an answer: a label, a chain of working, a remark, a full stop."""

import re

from graders.errors import Unreadable
from graders.reading.typed import blanked

MOST_LINKS = 8

_BARE = re.compile(r"[-+*/^()\w]+")
_EQUALS = re.compile(r"(?<![<>!])(?:=+>?≈?|≈=?)|(?<=[^\W\d]):(?!\s*[^\W\d]\w*\s*=)=?")
_HEDGE = re.compile(r"(?i)\b(?:or|and|either|maybe|else)\b|;|,\s")
_PREAMBLE = re.compile(
    r"(?i)\s*(?:(?:(?:the |my |final )*answer(?: is)?|ans|about|approx(?:imately)?|roughly|around|circa|ca(?=\.)|so"
    r"|therefore|hence|it'?s|it is|(?:i|we) (?:got|get|make it|found|think it(?:'?s| is)))"
    r"(?![^\W\d])[.:,]?\s*|∴\s*|[a-h]\) +)+"
)
# What comes before the last conclusion is working.
_CONCLUSION = re.compile(
    r"(?i).*=.*(?:=>|->|→|∴|\b(?:so|therefore|hence|thus|giving|gives)\b)[,:]?"
    r"(?=\s*[^\W\d][\w' ]{0,20}(?:\(\w\))?\s*[=≈])",
    re.DOTALL,
)
SUM_IS_ZERO = re.compile(r"\s*(?:[Σ∑]|(?i:sum))[^=,;]*= *0 *[,;:\n]")
_SUBJECT = re.compile(r" *(?:[^\W\d]\w* ){1,8}is(?= )")
_FULL_STOP = re.compile(r"(?:[.,;?✓✔]|(?<![\d)])!)[\s.]{0,9}$")
_QUOTED = re.compile(r"""\s*(["'`])([^"'`]+)\1\s*""")
_PLACE = re.compile(r"(?<=[^\s=]),? +\(?(?:at|when|for|@) +(?:(?P<name>\w+) ?= ?|(?=\d))(?P<place>[^=;]{1,20})$")
_ROUNDED = r"(?:to |correct to )?(?:\d|one|two|three|four) ?(?:s\.? ?f|d\.? ?p|sig\w*\.? ?fig\w*|dec\w*\.? places?)\.?"
ROUNDING_REMARK = re.compile(
    rf"(?i)(?<=\S)(?:,? *\( *{_ROUNDED} *\)|,? +{_ROUNDED}|,? +\(?approx(?:imately|\.)?\)?)\s*$"
)
# A remark that holds one of these might change the answer, so it cannot be passed over.
_LOADED = re.compile(
    r"(?i)\b(?:or|not|no|either|maybe|minus|negative|ve|times|per|each|half|twice|double|squared?|cubed?|over"
    r"|plus|less|more|least|most|than|hundred|thousands?|millions?|billions?|opposite|reversed?)\b|n't"
)
# A digit or a sign, but not the subscript of M1 or the hyphen of mid-span.
_ARITHMETIC = re.compile(r"(?<![^\W\d])\d|[+*/^=×±%]|(?<![^\W\d])-|-(?![a-z]{3})")


def links(text: str) -> list[str]:
    """The parts of `a = b = c`, each padded with spaces to its place in the text."""
    if _BARE.fullmatch(text) and not _PREAMBLE.match(text):
        return [text]
    if found := _FULL_STOP.search(text):
        text = text[: found.start()]
    text = conclusion(text)
    if found := _PREAMBLE.match(text):
        text = blanked(text, 0, found.end())
    if " is " in text and (found := _SUBJECT.match(text)):
        text = f"{found[0][:-2]} ={text[found.end() :]}"
    if found := _QUOTED.fullmatch(text):
        text = " " * found.start(2) + found[2]
    if " " in text and (found := _PLACE.search(text)) and _is_place(found):
        text = text[: found.start()]
    if "=" not in text and "≈" not in text and ":" not in text:
        return [text]
    parts, start = [], 0
    for sign in _EQUALS.finditer(text):
        parts.append(" " * start + text[start : sign.start()])
        start = sign.end()
    last = " " * start + text[start:]
    if not last.strip():
        raise Unreadable("Something is missing after “=”. Finish it, or take it out.", max(start - 1, 0))
    parts = [part for part in parts if part.strip()]
    if len(parts) > MOST_LINKS:
        raise Unreadable("That is a lot of working. Give only the result.", 0)
    for part in parts[1:] if parts and is_label(parts[0]) else parts:
        if hedge := _HEDGE.search(part):
            raise Unreadable("Give one answer only.", hedge.start())
    if found := _PREAMBLE.match(last):
        last = blanked(last, 0, found.end())
    return [*parts, last]


def conclusion(text: str) -> str:
    """`R = 30 kN`, of `ΣM = 0 so R = 30 kN`."""
    found = _CONCLUSION.match(text) or SUM_IS_ZERO.match(text) if text.count("=") > 1 else None
    return blanked(text, 0, found.end()) if found else text


def _is_place(found: re.Match[str]) -> bool:
    """`WL/4 at x = L/2` ends in a place, but `moment at B = 5 kNm` ends in the answer."""
    has_value = re.search(r"(?<![\w^])\d|=", found.string[: found.start()])
    return not _HEDGE.search(found["place"]) and bool(has_value or found["name"] in ("x", "y", "z", "θ", "theta"))


def is_label(part: str) -> bool:
    """Such as `M`, `v(L/2)`, `P/P_E` or `max moment`: it names the answer, and is not itself a value."""
    outside = re.sub(r"\([^()]*\)", "", part).strip()
    return bool(outside) and (outside[0].isalpha() or outside[0] == "|") and not re.search(r"[-+]|\s\d", outside)


def is_harmless(remark: str) -> bool:
    return not _LOADED.search(remark) and not _ARITHMETIC.search(remark)


def unequal_links(position: int) -> Unreadable:
    return Unreadable("The two sides of “=” are not equal. Give one answer only.", position)


def start_of(part: str) -> int:
    return len(part) - len(part.lstrip())
