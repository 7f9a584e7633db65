"""Comparing formulas is slow, so a run is first set beside an answer at one point, where most are plainly not it."""

from functools import cached_property
from math import inf, isclose, isnan, nan
from typing import Any

from graders.comparing.expressions import ROUNDING_REACH
from graders.comparing.tolerance import HONEST_ROUNDING
from graders.expressions import tree
from graders.kinds.base import Answer, Kind
from graders.kinds.expression import Expression

FAR = 0.3
# The room that is left for the point to differ from those at which formulas are compared in full.
MARGIN = 2
# The most that rounding to two figures moves a number.
TWO_FIGURES = 0.055


class Screen:
    """For one answer that is a formula. `typed` is its value at the point, and `right` is that of its step."""

    def __init__(
        self, kind: Kind, answer: Answer, reference: Any, typed: float | None, right: float | None, point: Any
    ) -> None:
        self.kind, self.answer, self.reference, self.point = kind, answer, reference, point
        self.typed, self.right = typed or 0.0, right or 0.0

    def is_far(self, number: float | None) -> bool:
        """Where the terms all but cancel at the point, it says too little."""
        typed = self.typed
        return bool(typed and number and abs(typed - number) > FAR * max(abs(typed), abs(number), abs(self.right)))

    def rules_out(self, number: float | None, gap: float) -> bool:
        """Whether a formula with this value at the point must be further from the answer than the gap."""
        if not number or isnan(number) or not self.applies:
            return False
        number = abs(number) if self.kind.sign_is_free else number
        return not isclose(number, self.typed, rel_tol=MARGIN * gap) if self.is_sharp else self.is_far(number)

    @cached_property
    def applies(self) -> bool:
        """The point must lie among those of a full comparison, and the part ask for its step's value as it stands."""
        kind = self.kind
        if not (isinstance(kind, Expression) and self.typed and self.right) or kind.units:
            return False
        if not all(at.min() <= self.point.get(name, nan) <= at.max() for name, at in kind.symbols.points.items()):
            return False
        asked = kind.as_number(self.reference, self.point)
        return asked is not None and isclose(asked, self.right, rel_tol=1e-6)

    @cached_property
    def tolerated(self) -> float:
        """The widest gap at which the answer may be accepted, or be a value given to two figures."""
        tolerance = self.kind.tolerance if isinstance(self.kind, Expression) else None
        if tolerance is None or tolerance.absolute or tolerance.figures is not None:
            return inf
        return max(ROUNDING_REACH * tolerance.relative, TWO_FIGURES)

    @cached_property
    def leeway(self) -> float:
        """The widest gap at which a run can be said to give the digits typed."""
        _, coarsest = self.kind.resolution(self.answer, self.reference)
        return coarsest + HONEST_ROUNDING

    @cached_property
    def is_sharp(self) -> bool:
        """Whether the point can tell apart even formulas that are close."""
        return self.applies and _is_one_term(self.answer.value)


def _is_one_term(node: Any) -> bool:
    """A number times powers of symbols. Nothing in it cancels, so one point is as good as another."""
    match node:
        case tree.Symbol():
            return True
        case tree.Negative() | tree.Product() | tree.Quotient():
            return all(map(_is_one_term, tree.children(node)))
        case tree.Power(base, exponent) if not tree.names_in(exponent):
            return _is_one_term(base)
        case tree.Call("sqrt", (inner,)):
            return _is_one_term(inner)
    return not tree.names_in(node)
