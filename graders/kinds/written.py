"""An explanation or a derivation, which only a person can mark."""

from dataclasses import dataclass

from graders.kinds.base import Answer, Kind, register


@register
@dataclass(frozen=True)
class Written(Kind):
    """`expected` is the model answer."""

    name = "written"

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        return Answer(text, " ".join(text.split()))

    def accepts(self, answer: Answer, expected: str) -> bool:
        return False

    def write(self, expected: str) -> str:
        return expected

    def confusable(self, one: str, other: str) -> bool:
        """An explanation serves for any numbers, so it never makes two variants differ."""
        return True
