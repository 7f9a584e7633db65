"""A title, an id and a topic for a crib that has none."""

import re
import unicodedata
from itertools import takewhile

from problems.cribs.layout import ASKING
from problems.cribs.measures import measures_in

_TOPICS = {
    "Stability": r"buckl|euler|strut",
    "Torsion": r"torque|twist|torsion",
    "Vibration": r"frequency|vibrat",
    "Trusses": r"truss|pin-jointed",
    "Arches and cables": r"\barch\b|cable",
    "Beams": r"beam|cantilever|joist|girder",
    "Sections": r"second moment|centroid",
    "Stress and strain": r"stress|strain",
}
_END_OF_SUBJECT = re.compile(rf"[,.:;(=$\n]|\b(?:is|are|has|have|carry|of|with|and|at|on|in|to)\b|{ASKING}")
_OF_A_SIZE = ("by", "long", "wide", "deep", "high", "thick", "square", "diameter")


def title_of(statement: str, sought: str) -> str:
    """The subject of its first sentence; and, if that is short, what is `sought`."""
    for measure in reversed(list(measures_in(statement))):
        if measure.unit or statement[measure.start - 1] == " ":
            statement = f"{statement[: measure.start]} {statement[measure.end :].lstrip('-')}"
    statement = re.sub(r"\S+\s*=", ",", statement)
    opening = next(
        (each.split() for each in _END_OF_SUBJECT.split(statement) if len(each.split()) > 1),
        [],
    )
    words = [each for each in opening[:8] if re.fullmatch(r"[^\W\d][\w'-]+|[Aa]", each) and each not in _OF_A_SIZE]
    # A later word that ends in s is likely the verb.
    words[2:] = takewhile(lambda each: not re.search("[^sui]s$", each), words[2:])
    title = " ".join(words) or "A question"
    if len(words) < 3 and sought and "{" not in sought:
        title += f": {sought.removeprefix('the ')}"
    return title[0].upper() + title[1:150]


def id_for(title: str) -> str:
    words = re.findall("[a-z0-9]+", unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower())
    return "-".join(each for each in words if each not in ("a", "an", "the"))[:50].strip("-") or "question"


def topic_of(statement: str) -> str:
    return next((topic for topic, words in _TOPICS.items() if re.search(f"(?i){words}", statement)), "General")
