"""What comes with an answer that is pasted from Word, MATLAB, Python or a spreadsheet."""

import re

from graders.reading.typed import Typed

# Most answers have none of this, and these two say so quickly.
_SIGN = re.compile(r"[〖■@:]|\.[*/^a-zA-Z]")
_CALL = re.compile(r"\((?<=[^\W_]{4}\()(?<!sqrt\()")
_DROPPED = re.compile(
    r"\b(?:np|numpy|math|Math|sp|sym|sympy)\.(?=[a-zA-Z]{2}|e\b)|\barray(?=\(\[)"
    r"|(?:^|(?<==))\s*(?:@\([\w, ]*\)|lambda [\w, ]+:)|(?<=[\w)\]])\.(?=[*/^])|(?<= )\.(?=[*/^])"
)
_WRAPPED = re.compile(r"\bfloat(?:32|64)\(([^()]*)\)")
_POWER = re.compile(r"(?i)\bpower(\((?:[^(),;=]|\([^()]*\))*)[,;]")
_DEGREES = re.compile(r"(?i)\b(?:radians|deg2rad|(sin|cos|tan)d)\(([^()]*)\)")
_COMPLEX = re.compile(r"\bcomplex\(([^(),]*),([^(),]*)\)")
_WORD_GROUP = re.compile(r"〖([^〖〗]*)〗(?=([\^_])?)")
_WORD_MATRIX = re.compile(r"([(\[]\s*)?■\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)(?(1)\s*[)\]])")
_DEEPEST = 8


def unwrap(typed: Typed) -> None:
    if not _SIGN.search(typed.text) and not _CALL.search(typed.text):
        return
    typed.replace(_WORD_MATRIX, lambda found: f"[{found[2].replace('&', ', ').replace('@', '; ')}]")
    typed.replace(_DROPPED, lambda _: "")
    typed.replace(_WRAPPED, lambda found: found[1])
    typed.replace(_POWER, lambda found: f"pow{found[1]},")
    typed.replace(_DEGREES, lambda found: f"{found[1] or ''}(({found[2]})°)")
    typed.replace(_COMPLEX, lambda found: f"({found[1]} + ({found[2]})j)")
    for _ in range(min(typed.text.count("〖"), _DEEPEST)):
        # Word shows nothing for these brackets, so a power after them is on the last letter alone.
        typed.replace(_WORD_GROUP, lambda found: found[1] if found[2] else f"({found[1]})")
