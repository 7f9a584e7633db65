"""A label's words and mathematics as runs of upright, italic, raised and lowered type."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, SubElement

from problems.errors import WorkingError
from problems.typesetting.mathml import BadLatex, to_mathml

FONT = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', Times, serif"
SIZE = 15.0
SCRIPT = 0.74
SHIFTS = {0: 0.0, -1: 0.24, 1: -0.4}

# Advance widths in ems, rounded up from Times.
WIDTHS = {
    **dict.fromkeys(" \u00a0\u2009.,:;′'|/ijlt", 0.28),
    **dict.fromkeys("()[]-frIJ²³¹⁰⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉°", 0.38),
    **dict.fromkeys("acesz", 0.45),
    **dict.fromkeys("=+−×±<>≈≤≥√", 0.6),
    **dict.fromkeys("mw", 0.78),
    **dict.fromkeys("MW%—→", 0.95),
}
BAR = "¯"  # Set back over its letter, since many italic fonts lack the combining one.
ACCENTS = {"¯": "\u0304", "‾": "\u0304", "\u0302": "\u0302", "˙": "\u0307", "\u0303": "\u0303", "→": "\u20d7"}


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    level: int = 0


@dataclass(frozen=True)
class Lettering:
    runs: tuple[Run, ...]
    size: float = SIZE

    def __bool__(self) -> bool:
        return bool(self.plain.strip())

    @property
    def plain(self) -> str:
        return "".join(run.text for run in self.runs)

    @cached_property
    def width(self) -> float:
        return self.size * sum(sum(map(_advance, run.text)) * (SCRIPT if run.level else 1) for run in self.runs)

    @property
    def ascent(self) -> float:
        return self.size * (0.92 if any(run.level > 0 for run in self.runs) else 0.74)

    @cached_property
    def height(self) -> float:
        return self.ascent + self.size * (0.36 if any(run.level < 0 for run in self.runs) else 0.2)

    def element(self, x: float, y: float) -> Element:
        """Centred on (x, y), in SVG's coordinates."""
        baseline = y - self.height / 2 + self.ascent
        text = Element("text", {"x": f"{x:.1f}", "y": f"{baseline:.1f}", "font-size": f"{self.size:g}"})
        shift = 0.0
        for run in self.runs:
            span = SubElement(text, "tspan")
            span.text = run.text.replace(" ", "\u00a0")
            if run.italic:
                span.set("font-style", "italic")
            if run.text.startswith(BAR):
                span.set("dx", f"{-0.33 * self.size:.1f}")
            if run.level:
                span.set("font-size", f"{self.size * SCRIPT:.1f}")
            if step := SHIFTS[run.level] * self.size - shift:
                span.set("dy", f"{step:.2f}")
                shift += step
        return text


@lru_cache(maxsize=1024)
def letter(label: str) -> Lettering:
    pieces = re.split(r"(?<!\\)\$", label)
    if len(pieces) % 2 == 0:
        raise WorkingError(f"a $ is never closed in the label “{label}”")
    runs: list[Run] = []
    for index, piece in enumerate(pieces):
        runs.extend(_set(piece) if index % 2 else [Run(piece.replace("\\$", "$"))])
    merged = groupby((run for run in runs if run.text), key=lambda run: (run.italic, run.level))
    return Lettering(tuple(Run(_printable("".join(run.text for run in group)), *key) for key, group in merged))


def _printable(text: str) -> str:
    return "".join(" " if unicodedata.category(character) in ("Cc", "Cs", "Cn") else character for character in text)


def _advance(character: str) -> float:
    if unicodedata.combining(character) or character == BAR:
        return 0.0
    if character in WIDTHS:
        return WIDTHS[character]
    if ord(character) > 0x2000:
        return 1.0
    return 0.72 if character.isupper() else 0.51 if character.isascii() else 0.58


def _set(latex: str) -> list[Run]:
    if not latex.strip():
        return []
    try:
        return _runs(to_mathml(latex))
    except BadLatex as error:
        raise WorkingError(f"the label ${latex}$ cannot be set: {error}") from error


def _runs(element: Element) -> list[Run]:
    text, parts = element.text or "", [_runs(child) for child in element]
    match element.tag:
        case "mi":
            return [Run(text, len(text) == 1 and text.isalpha() and "mathvariant" not in element.attrib)]
        case "mo" if text and text in "=≈<>≤≥×":
            return [Run(f" {text} ")]
        case "mo" if text.isalpha():
            return [Run(f"{text}\u2009")]
        case "mspace":
            return [Run("\u2009")]
        case "msub" | "msup" | "msubsup":
            levels = {"msub": [-1], "msup": [1], "msubsup": [-1, 1]}[element.tag]
            scripts = [(run, level) for part, level in zip(parts[1:], levels, strict=False) for run in part]
            return parts[0] + [run if run.text in "′″" else replace(run, level=level) for run, level in scripts]
        case "mfrac":
            return [*_bracketed(parts[0]), Run("/"), *_bracketed(parts[1])]
        case "msqrt":
            return [Run("√"), *_bracketed([run for part in parts for run in part])]
        case "mover" if parts[0]:
            *before, last = parts[0]
            accent = ACCENTS.get(element[1].text or "", "")
            if accent == "\u0304" and last.text.islower():
                return [*before, last, Run(BAR, level=last.level)]
            return [*before, replace(last, text=last.text + accent)]
    for index, (child, after) in enumerate(pairwise(element)):
        # On one line, half of L would read as 1/2L.
        if child.tag == "mfrac" and (after.tag != "mo" or after.text == "("):
            parts[index] = [Run("("), *parts[index], Run(")")]
    return [run for part in parts for run in part] if parts else [Run(text)]


def _bracketed(runs: list[Run]) -> list[Run]:
    is_sum = any(run.text in ("+", "−", "/") and not run.level for run in runs[1:])
    return [Run("("), *runs, Run(")")] if is_sum else runs
