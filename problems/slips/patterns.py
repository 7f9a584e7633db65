"""The field's standard mistakes, each offered wherever a formula has its pattern."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import prod

from graders.expressions import tree
from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH, Dimension
from problems.errors import WorkingError
from problems.formulas.building import ONE, PI, factors_of, fraction_of, negated, number, over, replaced, scaled, times
from problems.formulas.measures import Measured, measure
from problems.formulas.mutations import WRONG_MODE, Edit, Known, Rarity

MOMENT, STRESS, SECOND_MOMENT, STIFFNESS = FORCE * LENGTH, FORCE / LENGTH**2, LENGTH**4, FORCE * LENGTH**2


def _over(*divisors: int) -> tuple[Fraction, ...]:
    return tuple(Fraction(1, each) for each in divisors)


# The coefficients of the results that stand side by side in a data book.
BENDING_MOMENTS = _over(2, 4, 8, 12, 16, 24)
DEFLECTIONS = (*_over(2, 3, 6, 8, 12, 16, 48, 192, 384), Fraction(5, 384))
SLOPES = _over(2, 3, 4, 6, 16, 24)
STIFFNESSES = tuple(map(Fraction, (2, 3, 4, 6, 12, 48)))
SECTIONS = _over(3, 4, 6, 12, 32, 36, 64)
# Euler loads, as multiples of one another: a flagpole, a pinned strut, a propped one and a clamped one.
END_CONDITIONS = (Fraction(4), Fraction(1, 4), Fraction("2.046"), Fraction(1000, 2046))

Measures = Mapping[str, Measured]
_ROUND = re.compile(r"(?i)([dr]|dia|diam|diameter|radius)(_?[oi0-9]|_\w+)?")
_BRACKET = Known("slip-calculator", 1)


def standard_mistakes(piece: tree.Node, measures: Measures) -> Iterator[Edit]:
    for node, known in _changes(piece, measures):
        yield Edit(node, known.id, Rarity.USUAL, known)


def halves_and_wholes(name: str, round_thing: bool, weight: float) -> Known:
    """A length taken for its half, or its half for the length."""
    return Known("radius-for-diameter" if round_thing and _ROUND.fullmatch(name) else "half-or-whole", weight)


def _changes(piece: tree.Node, measures: Measures) -> Iterator[tuple[tree.Node, Known]]:
    match piece:
        case tree.Product() | tree.Quotient():
            yield from _standard_cases(piece, measures)
            yield from _lengths(piece, measures)
            yield from _missing_brackets(piece)
        case tree.Sum(terms):
            yield from _of_a_sum(terms, _dimension(piece, measures))
        case tree.Power(tree.Product((tree.Number() as first, *others)), exponent):
            yield times(first, tree.Power(fraction_of(others, ()), exponent)), _BRACKET
        case tree.Call("sin" | "cos" | "tan" as name, (angle,)):
            yield tree.Call(name, (over(times(PI, angle), number(180)),)), WRONG_MODE
        case tree.Call("sqrt", (tree.Number(value),)) if value == 3:
            # √3/2 is the sine of 60°, and a half its cosine.
            yield ONE, Known("sine-for-cosine", 2)


def _dimension(node: tree.Node, measures: Measures) -> Dimension | None:
    try:
        measured = measure(node, measures)
    except WorkingError:
        return None
    return measured if isinstance(measured, Dimension) else None


def _standard_cases(piece: tree.Node, measures: Measures) -> Iterator[tuple[tree.Node, Known]]:
    top, bottom = factors_of(piece)
    coefficient = _whole_numbers(top) / (_whole_numbers(bottom) or 1)
    dimension, above, below = _dimension(piece, measures), _bends(top, measures), _bends(bottom, measures)
    if above and dimension == FORCE and any(isinstance(each, tree.Power) for each in bottom) and coefficient == 1:
        for factor in END_CONDITIONS:
            yield scaled(piece, factor), Known("wrong-end-condition", 2.5 if factor in (4, 0.25) else 1)
    families: dict[Dimension | None, Sequence[Fraction]] = {
        MOMENT: BENDING_MOMENTS,
        SECOND_MOMENT: SECTIONS,
        LENGTH**3: SECTIONS,
    }
    if below:
        families = {LENGTH: DEFLECTIONS, DIMENSIONLESS: SLOPES, LENGTH / FORCE: DEFLECTIONS}
    family = STIFFNESSES if above else families.get(dimension, ())
    if coefficient in family:
        for other in family:
            if other != coefficient:
                yield scaled(piece, other / coefficient), Known("wrong-standard-case", 6 / len(family))


def _whole_numbers(factors: Sequence[tree.Node]) -> Fraction:
    return Fraction(prod(each.value for each in factors if isinstance(each, tree.Number)))


def _bends(factors: Sequence[tree.Node], measures: Measures) -> bool:
    """Whether a flexural stiffness is among the factors, as one symbol or as E and I."""
    found = {_dimension(each, measures) for each in factors}
    return STIFFNESS in found or {STRESS, SECOND_MOMENT} <= found


def _lengths(piece: tree.Node, measures: Measures) -> Iterator[tuple[tree.Node, Known]]:
    top, bottom = factors_of(piece)
    is_round = PI in tree.walk(piece)
    if len(top) == 1 and bottom == (number(2),) and _dimension(top[0], measures) == LENGTH:
        yield top[0], halves_and_wholes(getattr(top[0], "name", ""), is_round, 2.5)
    for side, factors in enumerate((top, bottom)):
        for index, factor in enumerate(factors):
            base = factor.base if isinstance(factor, tree.Power) else factor
            if isinstance(base, tree.Symbol) and measures[base.name] == LENGTH:
                for by in (Fraction(2), Fraction(1, 2)):
                    other = scaled(base, by)
                    new = replaced(
                        factors, index, tree.Power(other, factor.exponent) if isinstance(factor, tree.Power) else other
                    )
                    known = halves_and_wholes(
                        base.name, is_round, 2 if is_round and _ROUND.fullmatch(base.name) else 0.5
                    )
                    yield fraction_of(top, new) if side else fraction_of(new, bottom), known


def _missing_brackets(piece: tree.Node) -> Iterator[tuple[tree.Node, Known]]:
    top, bottom = factors_of(piece)
    if len(bottom) > 1:
        yield fraction_of((*top, *bottom[1:]), bottom[:1]), _BRACKET
    if len(top) == 1 and bottom and isinstance(top[0], tree.Sum):
        *others, last = top[0].terms
        yield tree.Sum((*others, fraction_of((last,), bottom))), _BRACKET
    for index, factor in enumerate(top):
        if len(top) > 1 and isinstance(factor, tree.Sum):
            first, *others = factor.terms
            yield tree.Sum((fraction_of(replaced(top, index, first), bottom), *others)), _BRACKET._replace(weight=0.5)
        if index and isinstance(factor, tree.Call) and factor.name == "sqrt":
            inside = tree.Call("sqrt", (times(top[index - 1], factor.arguments[0]),))
            yield fraction_of((*top[: index - 1], inside, *top[index + 1 :]), bottom), _BRACKET
            yield tree.Power(piece, number(2)), Known("slip-calculator", 2, "a square root is missed")


def _of_a_sum(terms: tuple[tree.Node, ...], dimension: Dimension | None) -> Iterator[tuple[tree.Node, Known]]:
    if len(terms) == 2 and terms[0] == ONE and isinstance(terms[1], tree.Negative):
        yield negated(terms[1]), Known("remainder-for-share", 2.5)
    for index, term in enumerate(terms):
        size = term.operand if isinstance(term, tree.Negative) else term
        squares = (each for each in factors_of(size)[0] if isinstance(each, tree.Power) and each.exponent == number(2))
        if dimension == SECOND_MOMENT and any(squares):
            yield tree.Sum(replaced(terms, index)), Known("parallel-axis-term", 3)
        if isinstance(size, tree.Call) and size.name == "sqrt":
            yield tree.Sum(replaced(terms, index, negated(term))), Known("wrong-root", 2.5)
