"""Reading the keys that several kinds of part use: tolerances, symbols and the sign."""

import re
from dataclasses import replace
from typing import Any

from graders.comparing import Tolerance
from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.symbols import GREEK_NAMES, Declared, Symbols
from graders.reading import SenseWords, read_formula, read_unit
from graders.reading.formula_units import FormulaUnits
from graders.reading.latex import respelt
from graders.reading.multiples import Multiple
from graders.units.dimensions import DIMENSIONLESS
from graders.units.naming import si_unit
from problems.errors import WorkingError, did_you_mean
from problems.formulas.language import Language, dimension_or_none, require_dimension
from problems.formulas.scope import Scope
from problems.kinds.base import Asked
from problems.library.brackets import has_symbols
from problems.library.deferred import is_sympy, ours, sympy
from problems.library.scalars import sample, signs_of, symbols_in, typical

UNIT = "The answer's unit; any other of the same dimension is accepted"
_NAMED_FACTOR = re.compile(r"(?:(?:multiple|units|fraction) of \$|\$[\w\\{}]+ ?/(?=[^/^ ]+\$))([\w\\{}^/ ]+)\$")


def depends_on_symbols(value: Any) -> bool:
    if type(value) is tuple:
        return any(map(depends_on_symbols, value))
    if not has_symbols(value):
        return False
    symbols, number = symbols_in(value), typical(value)
    moved = {name: (symbols[name].typical or 0.3) * (1.07 + 0.05 * n) for n, name in enumerate(sorted(symbols))}
    may_step = value.has(ours.Bracket, sympy.Piecewise, sympy.Max, sympy.Min) if is_sympy(value) else value.has_steps
    is_stepped = may_step and len(signs_of(value - number)) > 0
    return is_stepped or not abs(float(sample(value, moved)) - number) <= 1e-9 * abs(number)


def is_a_list(asked: Asked) -> bool:
    return asked.has_lists and type(asked.trial()) is tuple


def read_formula_units(asked: Asked, symbols: Symbols) -> FormulaUnits | None:
    """None for a formula in symbols alone, which holds in any units. Without a `unit`, measurements are in SI."""
    named, dimension = getattr(asked.keys, "unit", None), dimension_or_none(asked.measured)
    if named:
        require_dimension(asked.measured, read_unit(named), f"step {asked.step}")
    if not asked.has_measurements and not (named and dimension == DIMENSIONLESS):
        return None
    if not named and dimension is None:
        return FormulaUnits(read_unit(""))
    unit = read_unit(named) if named else si_unit(dimension or DIMENSIONLESS)
    declared = {
        name: read_unit(asked.question.symbols[name].unit) for name in symbols.dimensions if name in asked.symbols
    }
    scaled = named and asked.has_measurements
    return FormulaUnits(
        unit,
        tuple((name, own if scaled or own.factor == 1 else si_unit(own.dimension)) for name, own in declared.items()),
    )


def amount(text: str, unit: tree.Unit, language: Language) -> float:
    """In SI. It must measure what the unit does."""
    formula = language.of_tree(language.parse(text, ()))
    require_dimension(formula.measured, unit, text)
    if (size := typical(formula.constant())) < 0:
        raise WorkingError(f"{text} cannot be negative.")
    return size


def read_tolerance(asked: Asked, unit: tree.Unit | None = None, usual: Tolerance | None = None) -> Tolerance:
    """Only a part with a `unit` may have a tolerance with one."""
    text, language, usual = asked.keys.tolerance, asked.language, usual or Tolerance()
    if text is None:
        return usual
    if any(isinstance(inner, tree.Unit) and inner.text != "%" for inner in tree.walk(language.parse(text, ()))):
        if unit is None:
            raise WorkingError("only a quantity can have a tolerance with a unit.")
        return replace(usual, relative=0.0, absolute=amount(text, unit, language))
    relative = amount(text, read_unit(""), language)
    if relative >= 1:
        raise WorkingError(f"a tolerance of {text} would accept almost anything; write it as 2%, say.")
    return replace(usual, relative=relative)


def read_symbols(asked: Asked) -> Symbols:
    """Those that an answer may use."""
    declared, names = asked.question.symbols, asked.keys.in_terms_of
    if names is None:
        names = [name for name, symbol in declared.items() if not symbol.internal]
    for name in names:
        if name not in declared:
            raise WorkingError(f"{name} is not one of the symbols.{did_you_mean(name, declared)}")
    chosen = {name: declared[name] for name in names}
    return Symbols(Declared(name, read_unit(its.unit).dimension, its.real, its.range) for name, its in chosen.items())


def signed_like(value: Any, asked: Asked, scope: Scope) -> Any:
    """A size takes the sign that the working gives it."""
    opposite = asked.keys.sign == "either" and typical(value) * typical(scope.lookup(asked.step)) < 0
    return -value if opposite else value


def read_words(asked: Asked) -> SenseWords | None:
    words = asked.keys.words
    return SenseWords(words.positive, words.negative) if words else None


def read_multiple(asked: Asked) -> Multiple | None:
    """Its names need not be symbols of the question: P_E in "a multiple of P_E" may be defined only in words."""
    if text := asked.keys.in_units_of:
        return _multiple(text)
    if asked.measured != DIMENSIONLESS or not (found := _NAMED_FACTOR.search(asked.keys.ask)):
        return None
    try:
        return _multiple("".join(GREEK_NAMES.get(char, char) for char in respelt(found[1]).text))
    except Unreadable:
        return None


def _multiple(text: str) -> Multiple:
    names = frozenset(re.findall(r"[A-Za-z]\w*", text)) - {"pi"}
    factor = read_formula(text, names, ())
    if any(isinstance(node, tree.List | tree.Text | tree.Condition | tree.Field) for node in tree.walk(factor)):
        raise Unreadable("in_units_of must be a product of names, such as EI/L.")
    return Multiple(factor, names)
