"""Putting words together."""

from collections.abc import Sequence


def as_sentence(words: str) -> str:
    """With a capital first letter. `str.capitalize` would also turn kN into kn."""
    return words[:1].upper() + words[1:]


def listed(items: Sequence[str], joint: str = "and") -> str:
    """Such as "a, b and c"."""
    return f" {joint} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
