"""All of the listed answers that apply. `expected` is a frozen set of ids."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, register
from graders.kinds.choice import Choice

NONE = "none"


@register
@dataclass(frozen=True)
class TickAll(Kind):
    """The ids or the words of the choices may be typed, in any order."""

    name = "tick-all"
    few_answers = True

    choices: Mapping[str, str]

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        ticked = self._ticked(text, (r"[;\n]", r",", r"\band\b|&|\+", r"\s+"))
        if ticked is None:
            raise Unreadable(f"List all that apply, from: {', '.join(self.choices)}. Or say {NONE}.")
        return Answer(frozenset(ticked), self.write(frozenset(ticked)))

    def accepts(self, answer: Answer, expected: frozenset[str]) -> bool:
        return bool(answer.value == expected)

    def write(self, expected: frozenset[str]) -> str:
        return ", ".join(id for id in self.choices if id in expected) or NONE

    def share_right(self, answer: Answer, expected: frozenset[str]) -> float:
        """The share of the right choices ticked, less that of the wrong ones. Ticking them all earns nothing."""
        others = self.choices.keys() - expected
        if not expected or not others or answer.value == expected:
            return 0.0
        return max(len(answer.value & expected) / len(expected) - len(answer.value & others) / len(others), 0.0)

    def fault(self, answer: Answer, expected: frozenset[str]) -> str | None:
        """It does not say whether too many or too few are ticked, which would give much away."""
        return None if answer.value == expected else "Not all of these choices are right."

    def locate(self, answer: Answer, expected: frozenset[str]) -> str:
        if len(off := answer.value ^ expected) != 1:
            return ""
        return f"{'did not tick' if off <= expected else 'also ticked'} “{min(off)}”"

    def carried(self, answer: Answer) -> frozenset[str]:
        return frozenset(answer.value)

    def _ticked(self, text: str, separators: tuple[str, ...]) -> set[str] | None:
        """A choice's own words may have a comma in them, so the text is divided only where it must be."""
        try:
            return {Choice(self.choices).read(text).value}
        except Unreadable:
            if text.strip(" .").casefold() in ("", NONE, "none of these", "none of them"):
                return set()
        if not separators or len(text) > 2000:
            return None
        found = [self._ticked(each, separators[1:]) for each in re.split(separators[0], text.strip("[]{} "))]
        return None if None in found else {id for each in found for id in each or ()}
