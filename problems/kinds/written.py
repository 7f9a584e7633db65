"""A part that a person marks, against a model answer and a rubric."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, WithJsonSchema

from graders.kinds.written import Written
from problems.errors import WorkingError
from problems.format.pinning import is_written
from problems.format.schema import Keys, Slug, Words
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.typesetting.prose import render_prose

MOST_ITEMS = 20
MOST_PAGES = 8
_STEP = "written_answer_"


class ItemKeys(Keys):
    for_: Words = Field(alias="for", max_length=500, description="What an answer must do to get these marks")
    marks: float = Field(1, ge=-1000, le=1000, description="Below zero for a fault that costs marks")
    report: Words | None = Field(
        None, max_length=300, description="Why marks were lost: a phrase that can follow “Twelve candidates”"
    )


Item = Annotated[
    ItemKeys,
    BeforeValidator(
        lambda item: {"for": item} if isinstance(item, str) else item, json_schema_input_type=ItemKeys | str
    ),
]


class WrittenKeys(Keys):
    model_answer: Annotated[str, Field(min_length=1), WithJsonSchema({"type": "string"})] | None = Field(
        None, description="An answer that would get full marks, in Markdown"
    )
    rubric: dict[Slug, Item] | None = Field(
        None, min_length=1, max_length=MOST_ITEMS, description="The points that a marker looks for, each with an id"
    )
    pages: int | None = Field(
        None, ge=0, le=MOST_PAGES, description="How many pages of handwriting may be uploaded; 0 for none"
    )


@register
class WrittenPart(PartKind):
    name = "written"
    takes_terms = True
    own_keys = WrittenKeys
    implied_by = ("model_answer", "rubric")
    widget = "written"

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.model_answer: str = self.needed("model_answer")
        self.rubric: Mapping[str, ItemKeys] = self.needed("rubric")
        self.pages: int = MOST_PAGES if self.keys.pages is None else self.keys.pages

    def check_dimensions(self) -> None:
        if not self.asked.step.startswith(_STEP):
            raise WorkingError("a written part has a model answer in place of a step. Take out “step”.")
        if self.keys.show_that:
            raise WorkingError("a person marks a written part, so it cannot have “show_that”.")
        if (most := _credit(item.marks for item in self.rubric.values())) < self.keys.marks:
            raise WorkingError(f"its rubric gives at most {most:g} of its {self.keys.marks:g} marks.")

    def marked(self, scope: Scope) -> Marked:
        return Marked(Written(), lambda *_: scope.markdown(self.model_answer).strip(), lambda text: text)

    def help(self) -> str:
        return "A person marks this part, and reads only what you put here"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        return {"pages": self.pages}

    def prose(self) -> Iterator[tuple[tuple[str, ...], str]]:
        yield ("model_answer",), self.model_answer
        yield from ((("rubric", id), item.for_) for id, item in self.rubric.items())

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return render_prose(answer), ()

    @classmethod
    def completed(cls, content: dict[str, Any]) -> dict[str, Any]:
        """Each written part gets an empty step at the end of the working, where the solution prints its answer."""
        parts, working = content.get("parts"), content.get("working", {})
        if not isinstance(parts, dict) or not isinstance(working, dict):
            return content
        steps = {name: f"{_STEP}{place}" for place, (name, part) in enumerate(parts.items(), 1) if is_written(part)}
        if not steps:
            return content
        filled = {name: {"step": step, **_usual_marks(parts[name]), **parts[name]} for name, step in steps.items()}
        empty = {step: {"is": '"written"', "show": "nothing"} for step in steps.values()}
        return content | {"parts": parts | filled, "working": working | empty}


def _credit(marks: Iterator[float]) -> float:
    return round(sum(each for each in marks if each > 0), 6)


def _usual_marks(part: Mapping[str, Any]) -> dict[str, float]:
    """All that the rubric can give. A malformed rubric is left for the schema to report."""
    with suppress(AttributeError, KeyError, TypeError, ValueError):
        items = (item if isinstance(item, dict) else {} for item in part["rubric"].values())
        if 0 < (most := _credit(float(item.get("marks", 1)) for item in items)) <= 1000:
            return {"marks": most}
    return {}
