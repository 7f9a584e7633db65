"""A part that asks for a free-body diagram."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from graders.kinds.base import Spot
from graders.kinds.free_body import FreeBody
from graders.kinds.free_body.labels import name_in
from graders.kinds.free_body.settling import NEAR
from problems.figures.free_body import body_frame, draw_diagram
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.free_body.numbers import in_numbers, tidied
from problems.kinds.free_body.own import own_body
from problems.kinds.free_body.setup import FreeBodySetup, drawing_kind, points_for
from problems.kinds.posed import Posed
from problems.kinds.registry import register
from problems.library.free_bodies import Body


class FreeBodyKeys(Keys):
    free_body: FreeBodySetup | None = None


@register
class FreeBodyPart(PartKind):
    name = "free-body"
    own_keys = FreeBodyKeys
    implied_by = ("free_body",)
    widget = "arrows"
    is_drawn = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.setup: FreeBodySetup = self.keys.free_body or FreeBodySetup()

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 9 if asked.measured is Body else 0

    def check_dimensions(self) -> None:
        self.require(Body)

    def marked(self, scope: Scope) -> Marked:
        points = points_for(self.setup, scope)
        return Marked(
            self._kind(scope),
            lambda value, _: in_numbers(tidied(value), points),
            lambda diagram: own_body(diagram, tidied(scope.lookup(self.asked.step)), scope),
        )

    def help(self) -> str:
        return "Draw and name every force and couple that acts on the body. An unknown may point either way"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        drawn = {name: float(values[0]) for name, values in points_for(self.setup, scope).items()}
        return {"arrows": body_frame(self._kind(scope).body, self.setup.draw, Posed(scope, drawn))}

    @classmethod
    def shown(cls, settings: Mapping[str, Any], text: str) -> str:
        return cls.ringed(settings, text, ())

    @classmethod
    def ringed(cls, settings: Mapping[str, Any], text: str, spots: Sequence[Spot]) -> str:
        return f"<figure>{draw_diagram(settings['arrows'], text, spots)}</figure>"

    def faults(self, scope: Scope) -> Iterator[tuple[str, str]]:
        kind = self._kind(scope)
        for (one, here), (other, there) in combinations(kind.places.items(), 2):
            if abs(here - there) < NEAR:
                yield "free_body", f"{one} and {other} must be at least {NEAR:g}% of the body's size apart"
        for name in (name for each in kind.body.contacts for name in each.names if not name_in(name)):
            yield "free_body", f"“{name}” cannot name an unknown; use letters, digits and _, as in R_A"

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        return "", (draw_diagram(self.widget_settings(scope)["arrows"], answer),)

    def _kind(self, scope: Scope) -> FreeBody:
        return drawing_kind(self.asked.step, self.setup, self.asked, scope)
