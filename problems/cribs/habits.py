"""How far a formula looks like one that an engineer writes. It settles coincidences that dimensions cannot.

In a section 100 wide and 200 deep, the 100 of `100*200^3/12` is the width, and that of `M*100/I` is half the depth.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import gcd, prod

from graders.expressions import tree
from graders.reading import read_formula, read_unit
from graders.units.dimensions import FORCE, LENGTH, Dimension
from graders.units.table import STRESS
from problems.cribs.algebra import spread, terms_of
from problems.cribs.labels import term_of
from problems.cribs.values import Values
from problems.formulas.building import PI

FAMILIAR = 2.2
SURE = 3.0

_UNITS = {"b": "m", "d": "m", "L": "m", "w": "N/m", "P": "N", "E": "Pa", "I": "m^4", "A": "m^2", "M": "N m", "p": "Pa"}
_STANDARD = """
    b d; b d^3/12; b d^3/3; b d^3/36; b d^2/6; b d^2/4; b^4/12; pi d^2/4; pi d^2; pi d^4/64; pi d^4/32; pi d^3/32;
    pi d^3/16; pi d^4/4; pi d^4/2; w L; w L/2; w L^2/2; w L^2/8; w L^2/12; P L/4; P L/8; P L^3/(3 E I);
    P L^3/(48 E I); P L^2/(2 E I); P L^2/(16 E I); P L^3/(192 E I); w L^4/(8 E I); 5 w L^4/(384 E I);
    w L^4/(384 E I); w L^3/(24 E I); w L^3/(6 E I); pi^2 E I/L^2; P L/(A E); M L/(E I); p d/(2 b); p d/(4 b);
    w L^2/(8 d); P/(b d); 3 P/(2 b d); 3 w L/8; 5 w L/8; 6 M/(b d^2); P/2
"""
Shape = tuple[Fraction, tuple[tuple[str, Fraction], ...]]


def strangeness(formula: tree.Node, values: Values) -> float:
    """A cost to add to a reading's: below zero for what is familiar."""
    dimensions = {key: values.by_key[key].dimension for key in tree.names_in(formula)}
    total = _of_a_tube(formula, values)
    for term in _products(formula):
        total -= FAMILIAR * (_shape(term, dimensions) in _standard_shapes())
        total += _of_a_fibre(term, values) + _of_a_fraction(term) + _of_a_section(term, values)
    return total


def _products(formula: tree.Node) -> Iterator[tree.Node]:
    for term in terms_of(formula):
        _, top, bottom = spread(term)
        yield term
        for factor in (*top, *bottom):
            if isinstance(factor, tree.Sum):
                yield from _products(factor)
            elif isinstance(factor, tree.Call):
                yield from _products(factor.arguments[0])


@cache
def _standard_shapes() -> set[Shape | None]:
    dimensions = {name: read_unit(unit).dimension for name, unit in _UNITS.items()}
    return {_shape(read_formula(text, _UNITS, ()), dimensions) for text in _STANDARD.split(";")}


def _shape(term: tree.Node, dimensions: dict[str, Dimension]) -> Shape | None:
    """The coefficient of a product, and the dimension and the power of each different letter in it."""
    coefficient, powers = Fraction(1), dict[tree.Node, Fraction]()
    for sign, factors in zip((1, -1), spread(term)[1:], strict=True):
        for factor in factors:
            base, power = factor, Fraction(sign)
            if isinstance(factor, tree.Power) and isinstance(factor.exponent, tree.Number):
                base, power = factor.base, sign * factor.exponent.value
            if isinstance(factor, tree.Number) and factor.value:
                coefficient *= factor.value**sign
            elif isinstance(base, tree.Symbol) or base == PI:
                powers[base] = powers.get(base, 0) + power
            else:
                return None
    letters = ((repr(dimensions.get(getattr(base, "name", ""))), power) for base, power in powers.items())
    return coefficient, tuple(sorted(letters))


def _of_a_fibre(term: tree.Node, values: Values) -> float:
    """In My/I and Tr/J, the distance is half of the size that counts for most in I, and never a whole side."""
    _, top, bottom = spread(term)
    above, below = (
        [values.by_key[each.name] for each in side if isinstance(each, tree.Symbol)] for side in (top, bottom)
    )
    if not (section := next((each for each in (*above, *below) if each.dimension == LENGTH**4), None)):
        return 0.0
    beside, opposite = (above, below) if section in above else (below, above)
    sides = [each for each in opposite if each.dimension == LENGTH and each in values.behind(section.symbol)]
    if (
        len(sides) != 1
        or any(each.dimension == STRESS for each in beside)
        or any(each.dimension == FORCE for each in opposite)
    ):
        return 0.0
    is_halved = tree.Number(Fraction(2)) in (top if section in above else bottom)
    is_a_radius = sides[0].label.lower().startswith("r") or "radius" in sides[0].words
    return -SURE if is_halved != is_a_radius else SURE


def _of_a_section(term: tree.Node, values: Values) -> float:
    """A breadth times a depth cubed is not the depth to the fourth, halved."""
    _, top, bottom = spread(term)
    bases = [each.base if isinstance(each, tree.Power) else each for each in top]
    lengths = [each for each in bases if isinstance(each, tree.Symbol) and values.by_key[each.name].dimension == LENGTH]
    return FAMILIAR * (
        len(lengths) == len(top) > len(set(lengths)) and any(isinstance(each, tree.Number) for each in bottom)
    )


def _of_a_tube(formula: tree.Node, values: Values) -> float:
    """The d of D⁴ - d⁴ is never the thickness of the wall."""
    terms = (term for each in tree.walk(formula) if isinstance(each, tree.Sum) for term in each.terms)
    taken = (
        each.operand.base for each in terms if isinstance(each, tree.Negative) and isinstance(each.operand, tree.Power)
    )
    named = (term_of(values.by_key[each.name]) for each in taken if isinstance(each, tree.Symbol))
    return 2 * SURE * any(each and each.called == "thickness" for each in named)


def _of_a_fraction(term: tree.Node) -> float:
    """Nobody writes a coefficient as 4/6 or 12/5, or divides by 0.5."""
    top, bottom = (prod(each.value for each in side if isinstance(each, tree.Number)) for side in spread(term)[1:])
    if top % 1 or bottom % 1 or 1 in (top, bottom):
        return SURE * (bottom == 0.5)
    return FAMILIAR * (gcd(int(top), int(bottom)) > 1 or top > 9 or bottom in (5, 7))
