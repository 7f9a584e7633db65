"""Finds the sections of the manual that have every word of a query."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse

from assess.guide.manual import GUIDE, PAGES, Section, typeset

MOST_WORDS = 10
MOST_HITS = 25
EXCERPT = 200
_DULL = frozenset("a an and can do does for how i in is it my of on the to what with".split())  # noqa: SIM905


@dataclass(frozen=True)
class Hit:
    """In `excerpt`, every second piece is a word that was found."""

    address: str
    page: str
    heading: str
    excerpt: list[str]
    score: float


def search(query: str) -> list[Hit]:
    words = re.findall(r"\w+", query.lower())
    stems = [_stem(word) for word in [each for each in words if each not in _DULL] or words][:MOST_WORDS]
    patterns = [re.compile(rf"(?<![^\W_]){re.escape(stem)}\w*", re.IGNORECASE) for stem in stems]
    return sorted(_hits(patterns), key=lambda hit: -hit.score)[:MOST_HITS] if patterns else []


def _stem(word: str) -> str:
    """So that “regrading” finds “regrade”, and “marks” finds “marking”."""
    return re.sub(r"(?<=\w{4})(?:ing|ed|es|e|s)$", "", word)


def _hits(patterns: list[re.Pattern[str]]) -> Iterator[Hit]:
    routes = [("guide:manual", path) for path in PAGES.values()] + [("guide:page", path) for path in GUIDE.glob("*.md")]
    for route, path in routes:
        page = typeset(path)
        for section in page.sections:
            if all(each.search(f"{page.title} {section.heading} {section.text}") for each in patterns):
                address = reverse(route, args=[path.stem]) + f"#{section.anchor}" * bool(section.anchor)
                score = sum(_score(each, page.title, section) for each in patterns)
                yield Hit(
                    address, page.title, section.heading * bool(section.anchor), _excerpt(section.text, patterns), score
                )


def _score(pattern: re.Pattern[str], title: str, section: Section) -> float:
    in_headings = 3 * bool(pattern.search(section.heading)) + bool(pattern.search(title))
    return in_headings + math.log1p(len(pattern.findall(section.text)))


def _excerpt(text: str, patterns: list[re.Pattern[str]]) -> list[str]:
    any_word = re.compile(f"({'|'.join(each.pattern for each in patterns)})", re.IGNORECASE)
    first = found.start() if (found := any_word.search(text)) else 0
    start = text.rfind(" ", 0, max(first - EXCERPT // 4, 0)) + 1
    end = text.find(" ", start + EXCERPT)
    return any_word.split("… " * bool(start) + (text[start:] if end < 0 else f"{text[start:end]} …"))
