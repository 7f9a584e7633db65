"""A part that asks for values in any order."""

from dataclasses import replace
from random import Random
from typing import Any

from graders.kinds import Kind
from graders.kinds.set import Set
from graders.marking.runs import NoValue
from problems.formulas.scope import Scope
from problems.kinds.base import Marked
from problems.kinds.expression import ExpressionKeys
from problems.kinds.registry import register
from problems.kinds.several import SeveralPart


@register
class SetPart(SeveralPart):
    name = "set"
    own_keys = ExpressionKeys

    def marked(self, scope: Scope) -> Marked:
        entry, _ = self.entries(scope)
        kind = Set(entry.kind)
        marked = self.marked_by(kind, entry)

        def absorb(values: tuple[Any, ...]) -> Any:
            ordered = kind.in_order_of(values, marked.present(scope.lookup(self.asked.step), True))
            if ordered is None:
                raise NoValue("the answer has too few values, or too many, to follow through")
            return marked.absorb(ordered)

        return replace(marked, absorb=absorb)

    def help(self) -> str:
        """It does not say how many there are."""
        sense = f"; {self.keys.words.positive} is positive" if self.keys.words else ""
        return f"All the values, in any order and with commas between them{self.of_what}{sense}"

    def typed(self, kind: Kind, expected: tuple[Any, ...], value: Any, chance: Random) -> str:
        texts = self.typed_entries(kind, expected, chance)
        return chance.choice((", ", "; ", " and ")).join(chance.sample(texts, len(texts)))
