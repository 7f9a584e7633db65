"""Macaulay brackets, in which the working keeps any formula that changes from one stretch to the next."""

from dataclasses import dataclass
from functools import reduce
from itertools import pairwise, product, zip_longest
from math import comb
from typing import Any

from graders.comparing.curves import COORDINATES
from problems.library.deferred import is_sympy, ours, sympy
from problems.library.polynomials import HIGHEST_DEGREE, coefficients, multiplied
from problems.library.scalars import Scalar, Variable, signs_of, typical
from problems.library.terms.algebra import Terms

# For each place where a polynomial in x is switched on, its coefficients. None is for one that always acts.
Switched = dict[Any, list[Any]]
MOST_PLACES = 16


@dataclass(frozen=True)
class Sometimes:
    """A condition that holds for only some values of its symbols. `where` is 1 for those, and 0 for the rest."""

    where: Scalar
    typically: bool

    def __bool__(self) -> bool:
        return bool(self.typically)


def has_symbols(value: Any) -> bool:
    return bool(value.symbols) if type(value) is Terms else is_sympy(value) and bool(value.free_symbols)


def changes_sign(value: Scalar) -> bool:
    return has_symbols(value) and len(signs_of(value)) > 1


def either(gap: Scalar, above: Scalar, below: Scalar) -> Scalar:
    """One value where `gap` is positive, and the other where it is not."""
    return below + (above - below) * ours.Bracket(gap, 0)


def resolved(value: Any) -> Any:
    """Without the brackets that are open, or shut, throughout the ranges of their symbols."""

    def settled(inside: Any, power: Any) -> Any:
        signs = signs_of(inside)
        return ours.Bracket(inside, power) if len(signs) > 1 else inside**power if signs == {1} else sympy.S.Zero

    value = value.replace(ours.Bracket, settled)
    steps = [each.args[0].free_symbols for each in value.atoms(ours.Bracket) if each.args[1] == 0]
    shared = set.intersection(*steps) if steps else set()
    x = min(shared, key=lambda each: (each.name not in COORDINATES, each.name), default=None)
    # Steps times polynomials are written out as the usual sum of brackets.
    summed = None if x is None else antiderivative(value, x)
    return value if summed is None else summed.diff(x)


def with_plain_brackets(value: Any) -> Any:
    """After a change of unit: ⟨0.001 x − 4⟩ is 0.001 ⟨x − 4000⟩."""

    def plain(inside: Any, power: Any) -> Any:
        terms = (term.as_coeff_Mul() for term in sympy.Add.make_args(inside))
        size = next((size for size, rest in terms if rest.is_Symbol and size > 0), 1)
        return size**power * ours.Bracket(
            sympy.Add(*(_over(term, size) for term in sympy.Add.make_args(inside))), power
        )

    return from_pieces(value).replace(ours.Bracket, plain) if has_symbols(value) else value


def _over(term: Any, size: Any) -> Any:
    own, rest = term.as_coeff_Mul()
    return rest if own == size else term / size


def from_pieces(value: Any) -> Any:
    """A beam's polynomial for each stretch, as one formula. Any other formula in pieces is left as it is."""

    def joined(*pieces: Any) -> Any:
        terms = [pieces[0].expr]
        for (before, until), (after, _) in pairwise(pieces):
            is_before = isinstance(until, sympy.Lt | sympy.Le) and until.lhs.is_Symbol
            sides = [coefficients(each, until.lhs) for each in (before, after)] if is_before else [None]
            if None in sides:
                return sympy.Piecewise(*pieces)
            old, new = (_about(each or [], until.rhs) for each in sides)
            size = max(abs(typical(each * until.rhs**power)) for side in (old, new) for power, each in enumerate(side))
            for power, (one, other) in enumerate(zip_longest(old, new, fillvalue=sympy.S.Zero)):
                if abs(typical((other - one) * until.rhs**power)) > 1e-10 * size:
                    terms.append((other - one) * ours.Bracket(until.lhs - until.rhs, power))
        return sympy.Add(*terms)

    return value.replace(sympy.Piecewise, joined)


def antiderivative(value: Any, x: Variable) -> Any | None:
    """Of polynomials and brackets in x. None for anything else."""
    try:
        switched = _switched(from_pieces(value), x)
    except _NotSwitched:
        return None
    terms = []
    for place, sizes in switched.items():
        for power, size in enumerate(sizes if place is None else _about(sizes, place), 1):
            terms.append(size * (x**power if place is None else ours.Bracket(x - place, power)) / power)
    return sympy.Add(*terms)


def stretches(value: Any, name: str) -> list[tuple[Any, Any]] | None:
    """From left to right, where each starts and its polynomial in the symbol named. None if it is not made of such."""
    x = next((each for each in value.free_symbols if each.name == name), None)
    try:
        switched = _switched(from_pieces(value), x) if x is not None else {}
    except _NotSwitched:
        return None
    places = [None, *sorted(filter(lambda place: place is not None, switched), key=typical)]
    found, terms = [], []
    for place in places:
        terms += [size * sympy.Pow(x, power) for power, size in enumerate(switched.get(place, ()))]
        found.append((place, _without_noise(terms)))
    return found if len(found) > 1 else None


def _without_noise(terms: list[Any]) -> Any:
    size = max((abs(typical(term)) for term in terms), default=0)
    return sympy.Add(
        *(term for term in sympy.Add.make_args(sympy.expand(sympy.Add(*terms))) if abs(typical(term)) > 1e-10 * size)
    )


class _NotSwitched(Exception):
    pass


def _about(sizes: list[Any], place: Any) -> list[Any]:
    """The coefficients of the same polynomial in x − place."""
    return [
        sympy.Add(*(comb(high, low) * size * place ** (high - low) for high, size in enumerate(sizes) if high >= low))
        for low in range(len(sizes))
    ]


def _switched(node: Any, x: Variable) -> Switched:
    if (sizes := coefficients(node, x)) is not None:
        return {None: sizes}
    if node.is_Add:
        return _gathered([each for term in node.args for each in _switched(term, x).items()])
    if node.is_Mul:
        return reduce(_product, (_switched(factor, x) for factor in node.args))
    if node.is_Pow and node.exp.is_Integer and 0 < node.exp <= HIGHEST_DEGREE:
        return reduce(_product, [_switched(node.base, x)] * int(node.exp))
    line = coefficients(node.args[0], x) if isinstance(node, ours.Bracket) else None
    sizes = coefficients(node.args[0] ** node.args[1], x) if line and len(line) == 2 else None
    if not line or not sizes or changes_sign(line[1]):
        raise _NotSwitched
    place = -line[0] / line[1]
    return {place: sizes} if typical(line[1]) > 0 else {None: sizes, place: [-each for each in sizes]}


def _product(one: Switched, other: Switched) -> Switched:
    pairs = list(product(one.items(), other.items()))
    if any(len(first) + len(second) - 2 > HIGHEST_DEGREE for (_, first), (_, second) in pairs):
        raise _NotSwitched
    return _gathered([(_later(here, there), multiplied(first, second)) for (here, first), (there, second) in pairs])


def _later(one: Any, other: Any) -> Any:
    if one is None or other is None:
        return other if one is None else one
    if changes_sign(one - other):
        raise _NotSwitched
    return max(one, other, key=typical)


def _gathered(terms: list[tuple[Any, list[Any]]]) -> Switched:
    gathered: Switched = {}
    for place, sizes in terms:
        gathered[place] = [sympy.Add(*like) for like in zip_longest(gathered.get(place, ()), sizes, fillvalue=0)]
    if len(gathered) > MOST_PLACES:
        raise _NotSwitched
    return gathered
