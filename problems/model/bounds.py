"""Answers that nothing could have. The author may state bounds, and the common ones need no stating."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from graders.units.dimensions import LENGTH, Dimension
from problems.errors import WorkingError
from problems.formulas.language import Formula, dimension_or_none
from problems.formulas.measures import common
from problems.formulas.scope import Scope
from problems.kinds import Asked
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical

STRESS = Dimension(1, -2)
# The strongest steel wire breaks at about half of this. Moduli, which are larger, are not held to it.
GREATEST_STRESS = 10e9
# What a part is about, from its words, where that is never negative.
_POSITIVE = {
    r"strain energy": "a strain energy",
    r"radius of gyration": "a radius of gyration",
    r"effective length": "an effective length",
    r"slenderness": "a slenderness",
    r"torsion constant": "a torsion constant",
    r"(buckling|euler|critical) load": "a buckling load",
    r"diameter": "a diameter",
}


@dataclass(frozen=True)
class Bounds:
    step: str
    least: Formula | None
    most: Formula | None
    never_negative: str
    is_stress: bool

    def judge(self, scope: Scope) -> Callable[[float], str | None]:
        return lambda number: next(self._faults(number, scope), None)

    def _faults(self, number: float, scope: Scope) -> Iterator[str]:
        """The bounds are not quoted, since they would help a student to guess."""
        value = scope.lookup(self.step)
        if not is_scalar(value):
            return
        if self.never_negative and number < 0 < typical(value):
            yield f"{self.never_negative} cannot be negative"
        if self.is_stress and type(value) is float and abs(number) > GREATEST_STRESS > 5 * abs(value):
            yield "no material could carry such a stress"
        if self.least and number < typical(self.least.value(scope.lookup)):
            yield "nothing in this question could make it so low"
        if self.most and number > typical(self.most.value(scope.lookup)):
            yield "nothing in this question could make it so high"


def read_bounds(asked: Asked) -> Bounds:
    least, most = (text and asked.language.formula(text) for text in (asked.keys.at_least, asked.keys.at_most))
    for bound in filter(None, (least, most)):
        if isinstance(common((asked.measured, bound.measured), "compared"), type):
            raise WorkingError("only a number or a formula can have bounds.")
    dimension = dimension_or_none(asked.measured)
    return Bounds(asked.step, least, most, _never_negative(asked, dimension), dimension == STRESS)


def _never_negative(asked: Asked, dimension: Dimension | None) -> str:
    # Only the start of a question says what is to be found: "Find the moment under the buckling load" is of a moment.
    ask, called = asked.keys.ask.lower(), (asked.question.working[asked.step].called or "").lower()
    for pattern, words in _POSITIVE.items():
        if re.search(rf"\b(find|is|estimate|give) (the|its) (\w+ )?{pattern}", ask) or re.fullmatch(
            rf"the {pattern}", called
        ):
            return words
    may_be_signed = re.search(r"product|chang|differ|reduc|increas", f"{ask} {called}")
    if dimension == LENGTH**4 and not may_be_signed and not re.search(r"(?i)xy|yz|xz|zx|yx|zy|uv|12", asked.step):
        return "a second moment of area"
    return "an area" if dimension == LENGTH**2 and "area" in ask and not may_be_signed else ""
