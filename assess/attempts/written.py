"""A written answer as one text: what was typed, and then a line for each page of handwriting.

So whatever keeps, compares or submits answers does the same for their pages. While a script is open, a part's pages
are listed in a box of their own beside its typing.
"""

import hashlib
import re
from collections.abc import Mapping, Sequence

# No part's name begins like this.
PAGES = "(pages) "
_PAGE = re.compile(r"^\[(page ([0-9a-f]{32}))\]$", re.MULTILINE)


def pages_box(part: str) -> str:
    return f"{PAGES}{part}"


def with_pages(typed: str, keys: Sequence[str]) -> str:
    return "\n".join([typed.strip(), *(f"[page {key}]" for key in keys)]).strip() if keys else typed


def whole_answers(boxes: Mapping[str, str]) -> dict[str, str]:
    """From what each box holds, with every list of pages joined to its part's typing."""
    answers = {name: text for name, text in boxes.items() if not name.startswith(PAGES)}
    for name in boxes.keys() - answers.keys():
        part = name.removeprefix(PAGES)
        answers[part] = with_pages(answers.get(part, ""), boxes[name].split())
    return answers


def typing_in(answer: str) -> str:
    return _PAGE.sub("", answer).strip()


def pages_in(answer: str) -> list[str]:
    return [key for _, key in _PAGE.findall(answer)]


def as_typing(text: str) -> str:
    """Only an upload can add a page."""
    return _PAGE.sub(r"(\1)", text)


def wording_of(answer: str) -> str:
    """What a mark is given for. Any change but one of spacing makes another answer."""
    return hashlib.sha256(" ".join(answer.split()).encode()).hexdigest()[:32]
