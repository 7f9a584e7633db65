"""Reading the keys that several kinds of part use: tolerances, symbols and the sign."""

import re
from dataclasses import replace
from typing import Any

from graders.comparing import Tolerance
from graders.expressions import tree
from graders.expressions.symbols import Declared, Symbols
from graders.reading import SenseWords, read_formula, read_unit
from graders.reading.multiples import Multiple
from problems.errors import WorkingError, did_you_mean
from problems.formulas.language import Language, require_dimension
from problems.formulas.scope import Scope
from problems.kinds.base import Asked
from problems.library.scalars import typical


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
    if not (text := asked.keys.in_units_of):
        return None
    names = frozenset(re.findall(r"[A-Za-z]\w*", text)) - {"pi"}
    return Multiple(read_formula(text, names, ()), names)
