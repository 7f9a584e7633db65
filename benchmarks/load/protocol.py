"""What a student's page sends, for the load and fault benchmarks."""

import re
from collections.abc import Mapping
from typing import Any

# Django compares the cookie with the header, and needs nothing else of them.
CSRF_TOKEN = "t" * 32
JSON = {"Accept": "application/json"}
FIRST_POLL, SLOWEST_POLL = 0.12, 5.0
BETWEEN_GLANCES = (15, 25)
AFTER_THE_BELL = "after the bell: "
WRITER, PAD = "tab", "(working)"


def credentials(session: str) -> dict[str, str]:
    return {"Cookie": f"sessionid={session}; csrftoken={CSRF_TOKEN}", "X-CSRFToken": CSRF_TOKEN}


def save_addresses(paper: str) -> list[str]:
    return re.findall(r'data-save="([^"]+)"', paper)


def attribute(name: str, page: str) -> str:
    return re.findall(f' data-{name}="([^"]+)"', page)[0]


def edits(answers: Mapping[str, str], sequence: int) -> dict[str, Any]:
    sent = {"writer": WRITER, "base": 0, "sequence": sequence}
    return {"edits": [{"part": part, "text": text} | sent for part, text in answers.items()]}


def form(answers: Mapping[str, str]) -> dict[str, str]:
    return {f"answer-{part}": text for part, text in answers.items()}
