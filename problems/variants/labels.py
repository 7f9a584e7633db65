"""What variants are called."""

import re

PAPER = "paper"
SECOND_SERIES = "B"
# In each series, practice has the variants up to this number, and exams those above it.
PRACTICE_VARIANTS = 50
LABELS_IN_WORDS = "“paper” or a whole number from 1, alone or after B"


def read_label(label: str | int) -> str | int:
    """In its usual spelling: "paper", 7 or "B7". Raises `ValueError`."""
    if label == PAPER:
        return PAPER
    found = re.fullmatch(rf"({SECOND_SERIES}?)0*([1-9]\d{{0,17}})", str(label), re.ASCII | re.IGNORECASE)
    if found is None:
        raise ValueError(f"a variant is {LABELS_IN_WORDS}, not {label!r}")
    return f"{SECOND_SERIES}{found[2]}" if found[1] else int(found[2])


def number_in(label: str | int) -> int:
    """Its place in its series. The paper's is 0."""
    return 0 if label == PAPER else int(str(label).removeprefix(SECOND_SERIES))


def is_for_an_exam(label: str | int) -> bool:
    """Whether it is one of the second series that keep clear of what practice shows."""
    return str(label).startswith(SECOND_SERIES) and number_in(label) > PRACTICE_VARIANTS
