"""A part that asks for all of the listed answers that apply."""

from collections.abc import Iterator, Mapping
from typing import Any

from graders.kinds.tick_all import NONE, TickAll
from problems.errors import WorkingError, did_you_mean
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked
from problems.kinds.choice import ChoicePart
from problems.kinds.registry import register
from problems.typesetting.prose import render_prose


@register
class TickAllPart(ChoicePart):
    """Its step gives a list of ids. An empty word stands for none, so that `if` can leave one out."""

    name = "tick-all"
    implied_by = ()
    widget = "ticks"

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        if unfit := [id for id in self.choices if id.casefold() == NONE or "," in id or not id.strip()]:
            raise WorkingError(f"“{unfit[0]}” cannot be the id of a choice here. “None of these” is always offered.")

    def check_dimensions(self) -> None:
        if self.asked.measured is not None:
            self.require(str)

    def marked(self, scope: Scope) -> Marked:
        def present(value: Any, _: bool) -> frozenset[str]:
            ids = frozenset(_ids(value)) - {""}
            for id in sorted(ids - self.choices.keys()):
                raise WorkingError(f"“{id}” is not one of the part's choices.{did_you_mean(id, self.choices)}")
            return ids

        return Marked(TickAll(self.choices), present, lambda ids: tuple(id for id in self.choices if id in ids))

    def help(self) -> str:
        return "Tick all that apply"

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str | None:
        ticked = [each.strip() for each in text.split(",")]
        chosen = [choice["html"] for choice in settings["choices"] if choice["id"] in ticked]
        if len(chosen) < len(set(ticked) - {NONE}):
            return None
        return f'<span class="written">{"; ".join(chosen) or "None of these"}</span>'

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        ticked = [f"- {scope.markdown(words)}" for id, words in self.choices.items() if id in answer.split(", ")]
        return render_prose("These apply:\n\n" + "\n".join(ticked) if ticked else "None of these applies."), ()


def _ids(value: Any) -> Iterator[str]:
    if type(value) is tuple:
        yield from (id for each in value for id in _ids(each))
    elif isinstance(value, str):
        yield value
    else:
        raise WorkingError("it must be a list of the choices' ids, each in double quotes")
