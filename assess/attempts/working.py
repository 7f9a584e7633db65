"""The text of a student's working, as it is stored and as it goes to be marked."""

import hashlib
import re

from graders.marking.lines import LONGEST_LINE, MOST_LINES, TooMuchWorking, split_lines

LINE_BREAK = re.compile(r"\r\n|\r|\n")


def lines_of(working: str) -> list[str]:
    """Every line, however many there are. Blank ones count, except at the end."""
    return LINE_BREAK.split(working.rstrip()) if working.strip() else []


def tidy(working: str) -> str:
    return "\n".join(line.rstrip() for line in lines_of(working))


def excess_in(working: str) -> str:
    """Why there is too much of it to mark, or nothing."""
    try:
        split_lines(lines_of(working))
    except TooMuchWorking as error:
        return str(error)
    return ""


def within_limits(working: str) -> list[str]:
    """The lines that can be marked, for an exam that ends with too much in the pad. One that is too long is blank."""
    return [line if len(line) <= LONGEST_LINE else "" for line in lines_of(working)[:MOST_LINES]]


def gist(line: str) -> str:
    """The same for two lines that differ only in how wide their spaces are."""
    return " ".join(line.split())


def digest(working: str) -> str:
    """Empty where there is no working."""
    written = "\n".join(map(gist, lines_of(working)))
    return written and hashlib.sha256(written.encode()).hexdigest()[:20]
