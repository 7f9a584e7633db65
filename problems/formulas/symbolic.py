"""Between the working's SymPy expressions and the trees that answers are compared with."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.printing import split_name, to_text
from graders.expressions.sampling import Evaluator
from graders.expressions.symbols import GREEK
from graders.marking.runs import NoValue
from graders.reading.functions import TAKE_ANGLES
from graders.reading.habits import in_radians
from problems.errors import WorkingError
from problems.formulas.compiling import COMPILED, compile_formula
from problems.formulas.trees import decimal, is_written_plainly, short_form, tree_of
from problems.library.arithmetic import ELEMENTARY, LARGEST_EXPONENT, each, is_scalar
from problems.library.brackets import from_pieces, resolved
from problems.library.deferred import is_sympy, ours, sympy
from problems.library.scalars import Variable, sample
from problems.library.terms.algebra import Terms
from problems.library.terms.converting import MOST_DECADES, in_sympy

# An answer beyond these is marked, but later work is not followed through from it.
MOST_NODES_FOLLOWED = 400
LARGEST_VALUE_FOLLOWED = 1e60


def tidy(value: Any) -> Any:
    """The shortest of a few forms. Only for the author's own formulas."""
    return each(value, _tidy_entry)


def _tidy_entry(value: Any) -> Any:
    if type(value) is Terms:
        return value if is_written_plainly(value) else _tidy(in_sympy(value))
    return _tidy(value) if is_sympy(value) else value


def tidy_tree(value: Any) -> tree.Node:
    """To compare answers with. A tolerance is a share of a formula's terms, so its form matters."""
    if type(value) is tuple:
        return tree.List(tuple(map(tidy_tree, value)))
    return _tidy_tree(value) if type(value) is Terms else to_tree(tidy(value), in_order=True)


@lru_cache(maxsize=2048)
def _tidy_tree(value: Terms) -> tree.Node:
    return short_form(value) or to_tree(tidy(value), in_order=True)


@lru_cache(maxsize=4096)
def _tidy(value: Any) -> Any:
    if value.has(sympy.Piecewise, ours.Bracket):
        value = resolved(from_pieces(value))
    if value.is_Atom or value.has(sympy.Piecewise, sympy.Max, sympy.Min):
        return value
    expanded = sympy.expand(value)
    if value.has(sympy.Float):
        return sympy.factor_terms(decimal_form(expanded))
    forms = [value, sympy.factor(value), sympy.factor_terms(expanded), expanded]
    if value.has(ours.Bracket):
        forms = [sympy.together(expanded), expanded]
    return min(forms, key=lambda form: len(to_text(to_tree(form))))


def decimal_form(value: Any) -> Any:
    """Each term's numbers gathered into one decimal."""
    gathered = map(sympy.factor_terms, sympy.Add.make_args(value))
    terms = (term.as_independent(*value.free_symbols, as_Add=False) for term in gathered)
    return sympy.Add(*(number * rest if number.is_Integer else number.evalf() * rest for number, rest in terms))


def to_tree(value: Any, in_order: bool = False) -> tree.Node:
    """`in_order` sorts terms and factors as a reader expects them, which takes longer."""
    if type(value) is tuple:
        return tree.List(tuple(to_tree(entry, in_order) for entry in value))
    if not is_scalar(value):
        raise WorkingError("a number or a formula is wanted")
    if type(value) is Terms:
        return to_tree(in_sympy(value), True) if in_order and not is_written_plainly(value) else tree_of(value)
    if not is_sympy(value) or value.is_Float:
        size = decimal(abs(float(value)))
        return tree.Negative(size) if value < 0 else size
    if value.is_Symbol:
        return tree.Symbol(value.name)
    if value in (sympy.pi, sympy.E):
        return tree.Constant("pi" if value == sympy.pi else "e")
    if value.is_Add:
        return _sum(value, in_order)
    if value.is_Mul or value.is_Rational or value.is_Pow:
        return _product(value, in_order)
    if isinstance(value, ours.Bracket):
        return _bracket(value.args[0], value.args[1], in_order)
    if isinstance(value, sympy.Piecewise) and not (joined := from_pieces(value)).has(sympy.Piecewise):
        return to_tree(joined, in_order)
    name = type(value).__name__.lower()
    if name in ("max", "min"):
        return tree.Call(name, tuple(to_tree(each, in_order) for each in value.args))
    if name in TAKE_ANGLES or name in ELEMENTARY:
        inside = _greek_first(to_tree(value.args[0], in_order)) if in_order else to_tree(value.args[0])
        return tree.Call(name, (in_radians(inside) if name in TAKE_ANGLES else inside,))
    return tree.Computed(_sampler(value), frozenset(each.name for each in value.free_symbols))


def _greek_first(node: tree.Node) -> tree.Node:
    """cos αx and sin ωt, in whatever order the symbols were declared."""
    if not isinstance(node, tree.Product):
        return node
    latin = [each for each in node.factors if isinstance(each, tree.Symbol) and split_name(each.name)[0] not in GREEK]
    return tree.Product((*(each for each in node.factors if each not in latin), *latin))


def _bracket(inside: Any, power: Any, in_order: bool) -> tree.Node:
    node = tree.Call(
        "max", (to_tree(sympy.expand_mul(inside) if in_order else inside, in_order), to_tree(sympy.S.Zero))
    )
    return tree.Call("sign", (node,)) if power == 0 else node if power == 1 else tree.Power(node, to_tree(power))


def _sum(value: Any, in_order: bool) -> tree.Node:
    terms = [to_tree(term, in_order) for term in (value.as_ordered_terms() if in_order else value.args)]
    first = next((index for index, term in enumerate(terms) if not isinstance(term, tree.Negative)), 0)
    return tree.Sum((terms.pop(first), *terms))


def _product(value: Any, in_order: bool) -> tree.Node:
    coefficient, rest = value.as_coeff_Mul()
    top: list[tree.Node] = []
    bottom: list[tree.Node] = []
    if coefficient.is_Float:
        top.append(to_tree(abs(coefficient)))
    else:
        top += [tree.Number(Fraction(abs(coefficient.p)))] * (abs(coefficient.p) != 1)
        bottom += [tree.Number(Fraction(coefficient.q))] * (coefficient.q != 1)
    for factor in () if rest == 1 else _as_written(rest) if in_order else sympy.Mul.make_args(rest):
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        below = exponent.is_Number and exponent < 0
        (bottom if below else top).append(_power(base, -exponent if below else exponent, in_order))
    size = tree.Quotient(_joined(top), _joined(bottom)) if bottom else _joined(top)
    return tree.Negative(size) if coefficient < 0 else size


def _as_written(product: Any) -> list[Any]:
    """Surds and π, then the symbols as they were declared, then everything else."""

    def rank(factor: Any) -> float:
        return -1 if factor.is_number else getattr(factor.as_base_exp()[0], "place", math.inf)

    return sorted(product.as_ordered_factors(), key=rank)


def _power(base: Any, exponent: Any, in_order: bool) -> tree.Node:
    node = to_tree(base, in_order)
    if exponent == sympy.S.Half:
        return tree.Call("sqrt", (node,))
    return node if exponent == 1 else tree.Power(node, to_tree(exponent, in_order))


def _joined(factors: list[tree.Node]) -> tree.Node:
    return tree.Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else tree.Number(Fraction(1))


def _sampler(value: Any) -> Callable[[Mapping[str, Any]], Any]:
    """An integral or a root is slow to sample, and is asked for at the same few sets of points again and again."""
    known: dict[tuple[tuple[str, bytes], ...], Any] = {}

    def sampled(points: Mapping[str, Any]) -> Any:
        key = tuple((name, np.asarray(values).tobytes()) for name, values in points.items())
        if key not in known:
            try:
                known[key] = sample(value, points)
            except WorkingError:
                known[key] = np.float64("nan")
        return known[key]

    return sampled


def from_answer(node: tree.Node, symbols: Mapping[str, Variable], compiled: bool = False) -> Any:
    """A student's expression as a value of the working. It is built node by node; SymPy never sees the text."""
    nodes = list(tree.walk(node))
    if len(nodes) > MOST_NODES_FOLLOWED or _degree(node) > LARGEST_EXPONENT:
        raise NoValue("the answer is too long to follow through")
    point = {name: symbol.typical for name, symbol in symbols.items()}
    if not all(_size(each, point) < LARGEST_VALUE_FOLLOWED for each in nodes if type(each) in (tree.Power, tree.Call)):
        raise NoValue("the answer is too large to follow through")
    compiled = compiled and sum(map(_decades, nodes)) < MOST_DECADES
    values = {**{name: symbol.terms for name, symbol in symbols.items()}, COMPILED: True} if compiled else symbols
    try:
        return compile_formula(node, exact=True)(values.__getitem__, False)
    except WorkingError as error:
        raise NoValue(str(error)) from error


def _decades(node: tree.Node) -> float:
    """How many powers of ten a number is from 1."""
    if not isinstance(node, tree.Number) or not node.value:
        return 0.0
    return abs(math.log10(node.value.numerator) - math.log10(node.value.denominator))


def _size(node: tree.Node, point: Mapping[str, float]) -> float:
    """NaN if it has no real value."""
    with np.errstate(all="ignore"):
        return float(abs(Evaluator({name: np.float64(at) for name, at in point.items()}).value(node)))


def _degree(node: tree.Node) -> float:
    """A bound on the powers that putting a number for a symbol could raise it to."""
    inner = max(map(_degree, tree.children(node)), default=1.0)
    if isinstance(node, tree.Power) and not tree.names_in(node.exponent):
        return inner * max(1.0, _size(node.exponent, {}))
    return inner * (20 if isinstance(node, tree.Power) else 2 if isinstance(node, tree.Call) else 1)
