"""A part that asks for one of a few listed answers."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from pydantic import Field

from graders.kinds.choice import Choice
from problems.errors import WorkingError, did_you_mean
from problems.format.schema import Keys, Words
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.typesetting.prose import render_inline, render_prose


class ChoiceKeys(Keys):
    choices: dict[str, Words] | None = Field(None, min_length=2, description="Each choice's id and its words")


@register
class ChoicePart(PartKind):
    name = "choice"
    own_keys = ChoiceKeys
    implied_by: ClassVar[tuple[str, ...]] = ("choices",)
    widget = "choices"
    takes_terms = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.choices: Mapping[str, str] = self.needed("choices")

    def check_dimensions(self) -> None:
        self.require(str)

    def marked(self, scope: Scope) -> Marked:
        def present(value: str, _: bool) -> str:
            if type(value) is tuple:
                raise WorkingError(
                    "it gives a list, but the part takes one choice. For several, give it “kind: tick-all”"
                )
            if value not in self.choices:
                raise WorkingError(f"“{value}” is not one of the part's choices.{did_you_mean(value, self.choices)}")
            return value

        return Marked(Choice(self.choices), present, lambda id: id)

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        choices = [{"id": id, "html": render_inline(scope.markdown(words))} for id, words in self.choices.items()]
        return {"choices": choices}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str | None:
        chosen = (choice["html"] for choice in settings["choices"] if choice["id"] == text)
        return next((f'<span class="written">{html}</span>' for html in chosen), None)

    def prose(self) -> Iterator[tuple[tuple[str, ...], str]]:
        return ((("choices", id), words) for id, words in self.choices.items())

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return render_prose(f"The answer: {scope.markdown(self.choices[answer]).rstrip('.')}."), ()
