"""An equation, which is right in any rearrangement. `expected` is a tree with “=” at its root."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from graders.comparing import Tolerance
from graders.comparing.equations import EXACT, always_holds, equation_gap, residual
from graders.comparing.rounding import is_approximate
from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.printing import symbol_latex, to_latex, to_text
from graders.expressions.symbols import Declared, Symbols
from graders.kinds import formula_faults
from graders.kinds.base import Answer, register
from graders.kinds.comparison import Comparison, Settings, as_a_setting, require
from graders.kinds.declared_symbols import symbols_for
from graders.kinds.expression import Expression
from graders.reading.equations import read_equation, unprimed
from graders.reading.formula_units import FormulaUnits, take_unit
from graders.reading.numerals import whole_number
from graders.reading.units import NO_UNIT

MOST_TERMS = 8


@register
@dataclass(frozen=True)
class Equation(Expression):
    name = "equation"

    # Derivatives, such as v'', that are among its symbols under their `unprimed` names.
    primed: tuple[str, ...] = ()
    # Further letters that an answer may use, each with its formula in the symbols.
    defined: tuple[tuple[Declared, tree.Node], ...] = ()

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        bare = re.sub(r"(= *-?[\d.]+) +[kMG]?(?:N|Pa)\b.*", r"\1", reference) if settings.symbols is None else reference
        kind = cls(symbols_for(bare.replace("=", " + "), settings), None, Tolerance(settings.tolerance))
        with as_a_setting("the reference cannot be read"):
            # As in R_A + R_B = 60 kN, whose symbols are then numbers of kN.
            if unit := take_unit(reference, kind.symbols, None)[1]:
                kind = replace(
                    kind, units=FormulaUnits(NO_UNIT, tuple((name, unit) for name in kind.symbols.dimensions))
                )
            expected = read_equation(reference, replace(kind.reader("."), asks=False))
        require(not always_holds(expected, kind.symbols), "the reference holds whatever its symbols are")
        return kind.verdict(response, expected, settings)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        """`M = wL^2/8` is a formula with a label."""
        return 0

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        reader = self.reader(decimal_mark)
        if self.defined:
            reader = replace(reader, symbols=Symbols([*self.symbols.declared, *dict(self.defined)]))
        node = read_equation(text, reader, self.primed)
        value = tree.renamed(node, {tree.Symbol(letter.name): formula for letter, formula in self.defined})
        return Answer(value, self.written(node), self.with_primes(to_latex(node)))

    def with_primes(self, text: str) -> str:
        for name in sorted(self.primed, key=len, reverse=True):
            text = text.replace(symbol_latex(unprimed(name)), name).replace(unprimed(name), name)
        return text

    def accepts(self, answer: Answer, expected: tree.Node) -> bool:
        approximate = is_approximate(answer.value) or is_approximate(expected)
        return self.gap(answer, expected) <= max(self.tolerance.relative if approximate else 0, EXACT)

    def written(self, node: tree.Node) -> str:
        return self.with_primes(to_text(node))

    def gap(self, answer: Answer, expected: tree.Node) -> float:
        return equation_gap(answer.value, expected, self.symbols)

    def slip(self, answer: Answer, expected: tree.Node) -> str | None:
        if always_holds(answer.value, self.symbols):
            return "That holds whatever the symbols are, so it says nothing about them."
        try:
            if self.units is None:
                dimension_of(residual(answer.value), self.symbols)
        except Inconsistent:
            return "The dimensions seem not to agree: check that every term measures the same thing."
        for changed, words in _one_term_changed(expected):
            if self.accepts(answer, changed):
                return words
        missing = formula_faults.missing_symbols(residual(answer.value), residual(expected), self.symbols)
        return missing and self.with_primes(missing)

    def is_rounded_from(self, answer: Answer, expected: tree.Node) -> bool:
        return (
            bool(self.tolerance.relative)
            and is_approximate(answer.value)
            and self.gap(answer, tree.rounded(expected, 2)) <= EXACT
        )

    def vanishes(self, answer: Answer, expected: tree.Node) -> bool:
        return always_holds(answer.value, self.symbols)

    def resolution(self, answer: Answer, expected: tree.Node) -> tuple[float, float]:
        """A rough coefficient vouches for less here: the other terms hide some of its error."""
        finest, coarsest = super().resolution(answer, expected)
        return 0.005 if finest else 0.0, coarsest

    def ratio(self, value: tree.Node, expected: tree.Node) -> float:
        """Roughly that of the two sides of one, where the other holds."""
        gap = min(self.gap(Answer(value, ""), expected), 1.5)
        return (2 + gap) / (2 - gap)

    def scaled(self, expected: tree.Node, factor: float) -> None:
        return None

    def as_number(self, value: tree.Node, point: Mapping[str, Any]) -> None:
        return None


def _one_term_changed(equation: tree.Node) -> Iterator[tuple[tree.Node, str]]:
    left, right = (side.terms if isinstance(side, tree.Sum) else (side,) for side in tree.children(equation))
    terms = [*left, *map(tree.Negative, right)]
    for index, term in enumerate(terms[:MOST_TERMS]):
        others = tree.Sum((*terms[:index], *terms[index + 1 :]))
        yield tree.Condition("=", others, term), "All the terms seem to be there: look again at their signs."
        if len(terms) > 2:
            yield (
                tree.Condition("=", others, whole_number(0)),
                "The terms that you have seem right, but one may be missing.",
            )
