"""Typed text, brought to one plain spelling while remembering where each character came from."""

import re
import unicodedata
from collections.abc import Callable
from typing import TypeVar

from graders.errors import Unreadable

T = TypeVar("T")

LONGEST_ANSWER = 1000

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱˣʸᵃᵇᶜᵏᵐᵗᵀʲ"
_VULGAR = "¼½¾⅐-⅞"
_ALIKE = {
    "-": "−–—‒‐‑―﹣－˗➖ー",
    "+": "➕",
    "*": "∗✱⁎＊\u2062",
    "×": "✕✖⨯⨉╳",
    "·": "⋅∙•・･‧\u0387",
    "/": "÷⁄∕➗⧸",
    "'": "′‘’ʹ´`ʼ",
    '"': "″“”ʺ„",
    "°": "º˚∘ᵒ",
    "<": "⟨〈\u2329‹",
    ">": "⟩〉\u232a›",
    "|": "∣│❘",
    "^": "ˆ∧",
    "=": "≡≔",
    "=>": "⇒⟹",
    "≤": "⩽≦",
    "≥": "⩾≧",
    "≈": "≃≅≒∼~～",
    ".": "。٫",
    ",": "、‚",
    "[": "【",
    "]": "】",
    "e": "ᴇ⏨",
    "Δ": "∆",
    "bar": "\u0304\u0305",
    "": "\u2061\ufe0f\ufe0e",
}
_PLAIN = {char: plain for plain, chars in _ALIKE.items() for char in chars}
# Greek and Cyrillic letters that look the same as Latin ones.
_PLAIN |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧАВЕКМНОРСТХаеорсухкм", "ABEZHIKMNOPTYXABEKMHOPCTXaeopcyxkm", strict=True))
_UNUSUAL = re.compile(
    r"(?=[^ -/:-}])"  # only to pass quickly over ordinary letters and signs
    rf"(?:(?P<stacked>(?P<whole>\d+ ?)?(?:[{_VULGAR}]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+))"
    rf"|(?P<raised>[{_RAISED}]+(?:[·˙ᐧ⋅ᐟ][⁰¹²³⁴-⁹]+)?)"
    r"|(?P<lowered>[₀-₉ₐ-ₜᵢ-ᵪⱼ]+)|[^ -}])"
)


class Typed:
    def __init__(self, text: str) -> None:
        self.text = text
        self._passes: list[list[tuple[int, int, int]]] = []

    def replace(self, pattern: re.Pattern[str], spell: Callable[[re.Match[str]], str]) -> None:
        edits: list[tuple[int, int, int]] = []

        def noted(match: re.Match[str]) -> str:
            new = spell(match)
            edits.append((match.start(), len(match[0]), len(new)))
            return new

        self.text = pattern.sub(noted, self.text)
        self._passes.append(edits)

    def read(self, reader: Callable[[str], T]) -> T:
        """Run a reader over the plain text; an error of its own points into the text as it was typed."""
        try:
            return reader(self.text)
        except Unreadable as error:
            if error.position is not None:
                error.position = self._origin(min(error.position, len(self.text)))
            raise

    def _origin(self, position: int) -> int:
        for edits in reversed(self._passes):
            for start, old, new in edits:
                if position < start:
                    break
                position = start if position < start + new else position + old - new
                if position == start and new:
                    break
        return position


def plain(text: str, longest: int = LONGEST_ANSWER) -> Typed:
    """What phones, Word and PDFs paste, in ASCII but for Greek letters and a few signs."""
    if len(text) > longest:
        raise Unreadable(f"That is too long: the limit is {longest} characters.", longest)
    typed = Typed(text)
    if not (text.isascii() and text.isprintable()) or "~" in text:
        typed.replace(_UNUSUAL, _spell)
    if len(typed.text) > 2 * longest:
        raise Unreadable("That is too long once it is written out in full.", 0)
    return typed


def blanked(text: str, start: int, end: int) -> str:
    """Without a stretch that has been dealt with. Spaces take its place, so positions hold."""
    return text[:start] + " " * (end - start) + text[end:]


def _spell(match: re.Match[str]) -> str:
    found = match[0]
    if match["stacked"]:
        whole = match["whole"] or ""
        fraction = unicodedata.normalize("NFKC", found[len(whole) :]).replace("⁄", "/")
        return f"({unicodedata.normalize('NFKC', whole).strip()}+{fraction})" if whole else f"({fraction})"
    if match["raised"]:
        power = unicodedata.normalize("NFKC", re.sub("[·˙ᐧ⋅]", ".", found)).replace("−", "-").replace("ᐟ", "/")
        return f"^({power})"
    if found == "₁₀" and match.string[: match.start()].rstrip()[-1:] in ("×", "x", "*"):
        return "10^"  # as a calculator shows it
    if match["lowered"]:
        return "_" + unicodedata.normalize("NFKC", found)
    return _character(found)


def _character(char: str) -> str:
    if char in _PLAIN:
        return _PLAIN[char]
    if char in "\n\r\u2028\u2029":
        return "\n"
    if char.isspace():
        return " "
    if unicodedata.category(char) == "Cf":
        return ""
    if char.isdecimal():
        return str(unicodedata.decimal(char))
    if char == "ȳ":
        return "ybar"
    if unicodedata.category(char) == "No":
        return "\ufffd"  # a circled or bracketed digit is a bullet, not part of the number
    composed = unicodedata.normalize("NFKC", char)
    return "".join(_PLAIN.get(each, each) for each in composed)
