"""What the parts share that are answered by placing points on a figure."""

from collections.abc import Mapping, Sequence
from typing import Any

from graders.kinds.base import Spot
from problems.errors import WorkingError
from problems.figures.board import draw_placed
from problems.formulas.scope import Scope
from problems.kinds.base import PartKind
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical


class PlacingPart(PartKind):
    widget = "board"
    is_drawn = True

    def check_dimensions(self) -> None:
        self.require(None)

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str:
        return cls.ringed(settings, text, ())

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
        return f"<figure>{draw_placed(settings['board'], text, spots)}</figure>"

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return "", (draw_placed(self.widget_settings(scope)["board"], answer),)


def numbers_in(value: Any, count: int, form: str) -> list[float]:
    """With any symbols at their typical values, as in a figure."""
    if type(value) is not tuple or len(value) != count or not all(map(is_scalar, value)):
        raise WorkingError(f"the step must give {form}")
    return [typical(each) for each in value]
