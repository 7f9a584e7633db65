"""A formula that changes from one stretch to the next. Each stretch that is right earns its share."""

from dataclasses import dataclass

import numpy as np

from graders.comparing.curves import lines_for, steps_in
from graders.expressions import tree
from graders.expressions.sampling import evaluate
from graders.kinds.base import Answer, register
from graders.kinds.comparison import Settings
from graders.kinds.expression import Expression

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")


@register
@dataclass(frozen=True)
class Pieces(Expression):
    name = "pieces"

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        return 0

    def share_right(self, answer: Answer, expected: tree.Node) -> float:
        """A stretch along which the answer is zero earns nothing."""
        counted = [right for right, is_zero in self._stretches(answer, expected) if not (right and is_zero)]
        return sum(counted) / len(counted) if not all(counted) else 0.0

    def slip(self, answer: Answer, expected: tree.Node) -> str | None:
        place = self._one_wrong(answer, expected)
        return f"The rest seems right: look again at {place}." if place else super().slip(answer, expected)

    def locate(self, answer: Answer, expected: tree.Node) -> str:
        place = self._one_wrong(answer, expected)
        return f"had only {place} wrong" if place else ""

    def _one_wrong(self, answer: Answer, expected: tree.Node) -> str | None:
        off = [index for index, (right, _) in enumerate(self._stretches(answer, expected)) if not right]
        is_alone = len(off) == 1 and off[0] < len(_ORDINALS) and self.share_right(answer, expected)
        return f"the {_ORDINALS[off[0]]} stretch" if is_alone else None

    def _stretches(self, answer: Answer, expected: tree.Node) -> list[tuple[bool, bool]]:
        """From left to right: whether the answer is right all along each, and whether it should be zero there."""
        steps = steps_in(expected)
        if not steps or tree.lacks_closed_form(expected):
            return []
        lines = lines_for(expected, steps, self.symbols)[0]
        points = lines.points
        typed, wanted = evaluate(answer.value, points), evaluate(expected, points)
        sides = np.stack([evaluate(step, points).reshape(lines.along.shape) > 0 for step in steps])
        stretch = np.cumsum(np.diff(sides, axis=2, prepend=sides[:, :, :1]).any(axis=0), axis=1).ravel()
        # Next to a step, a place that is only rounded would count against the whole stretch.
        moved = {**points, lines.variable.name: points[lines.variable.name] * 1.005}
        back = {**points, lines.variable.name: points[lines.variable.name] * 0.995}
        clear = np.all([evaluate(step, moved) * evaluate(step, back) > 0 for step in steps], axis=0)
        allowed = lines.peaks(wanted) * max(self.tolerance.relative, 1e-9)
        right, zero = abs(typed - wanted) <= allowed, abs(wanted) <= 1e-9 * lines.peaks(wanted)
        return [
            (bool(right[along].all()), bool(zero[along].all()))
            for index in np.unique(stretch)
            if (along := clear & (stretch == index)).any()
        ]
