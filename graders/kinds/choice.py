"""One of a few listed answers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, register


@register
@dataclass(frozen=True)
class Choice(Kind):
    """`choices` gives each id's words. Either may be typed, in any case."""

    name = "choice"
    few_answers = True

    choices: Mapping[str, str]

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        typed = _plain(text)
        found = [id for id in self.choices if id == text.strip()]
        found = found or [id for id, words in self.choices.items() if typed and typed in (_plain(id), _plain(words))]
        if len(found) != 1:
            raise Unreadable(f"Choose one of: {', '.join(self.choices)}.")
        return Answer(found[0], found[0])

    def accepts(self, answer: Answer, expected: str) -> bool:
        return bool(answer.value == expected)

    def write(self, expected: str) -> str:
        return expected

    def carried(self, answer: Answer) -> str:
        return str(answer.value)

    @property
    def two_way(self) -> bool:
        return len(self.choices) == 2


def _plain(text: str) -> str:
    words = re.sub(r"^(an?|the)\s+(?=\S)", "", text.casefold().strip().rstrip("."))
    # A hyphen between letters is spelling; anywhere else it may be a sign.
    return re.sub(r"\s+|(?<=[^\W\d])[-_–](?=[^\W\d])", "", words)
