"""Which written answers are the same, and an order that puts like ones together. It never decides a mark."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

# Enough of a word to match "buckles" with "buckling".
STEM = 5
MOST_STEMS = 2000
_WORD = re.compile(r"[^\W\d_]{4,}")


def plainly(text: str) -> str:
    """Without its spacing, its last full stop, or the capitals of its words. A symbol keeps its case: M is not m."""
    uncapitalised = re.sub(r"\b[A-Z][a-z]{2,}\b|^(?:It|As|If|In|No|So)\b", lambda word: word[0].lower(), text.strip())
    return " ".join(uncapitalised.split()).removesuffix(".")


def by_likeness(texts: Sequence[str]) -> list[int]:
    """The places of the texts, from the first and on each time to the one that is most like the last."""
    if not texts:
        return []
    weights = _weights(texts)
    likeness, order = weights @ weights.T, [0]
    while len(order) < len(texts):
        likeness[:, order[-1]] = -1
        order.append(int(likeness[order[-1]].argmax()))
    return order


def _weights(texts: Sequence[str]) -> np.ndarray:
    """A unit row for each text, in which a rarer word weighs more."""
    stems = [{word[:STEM] for word in _WORD.findall(text.casefold())} for text in texts]
    counts = Counter(stem for each in stems for stem in sorted(each)).most_common(MOST_STEMS)
    rows = np.array([[stem in each for stem, _ in counts] for each in stems], dtype=float)
    rows *= np.log(1 + len(texts) / np.array([count for _, count in counts], dtype=float))
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-12)
