"""What the label on an arrow says: a name, a size in the question's own terms, or both."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import GREEK_NAMES, Symbols
from graders.kinds.free_body.body import Values
from graders.reading import read_expression, read_quantity, read_unit
from graders.units.dimensions import Unit

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)?")
_NUMBER = r"(?<![\w.^])(\d+(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?)"
_LENGTH = r"(?:mm|cm|m|ft|in)\b"
_MEASURE = re.compile(rf"{_NUMBER} ?((?:[kM]?N|kip|lbf?)(?:[ ·*./-]?{_LENGTH})?\b|{_LENGTH})")
CLOSE = 0.02


@dataclass(frozen=True, eq=False)
class Givens:
    """The names that a student may use without explaining them, and their values in SI.

    A question with measurements has `units` of force and length, for the numbers that are written without one.
    """

    symbols: Symbols
    values: Mapping[str, Values]
    count: int
    units: tuple[Unit, Unit] | None = None

    def unit_of(self, form: str) -> Unit:
        force, length = (unit.text for unit in self.units) if self.units else ("N", "m")
        return read_unit({"force": force, "couple": f"{force}*{length}", "spread": f"{force}/{length}"}[form])

    def factor(self, name: str) -> float:
        """The size, in SI, of the unit in which one of the names is counted."""
        dimension = self.symbols.dimensions[name]
        units = [*map(self.unit_of, ("force", "couple", "spread")), *(self.units or ())]
        return next((unit.factor for unit in units if unit.dimension == dimension), 1.0)

    def without_units(self, text: str, names: Collection[str], decimal_mark: str) -> str:
        """Each measurement as a number of the `units`. A name is never taken for a unit."""

        def converted(found: re.Match[str]) -> str:
            if not self.units or found[2] in names:
                return found[0]
            typed = read_unit(re.sub(r"(?<=[Npbf])[ ·.-]?(?=mm|cm|m|ft|in)", "*", found[2]))
            own = [*map(self.unit_of, ("force", "couple", "spread")), self.units[1]]
            factor = typed.factor / next(unit.factor for unit in own if unit.dimension == typed.dimension)
            number = float(found[1].replace(",", ".")) * factor
            return found[1] if factor == 1 else f"({number:.12g})".replace(".", decimal_mark)

        return _MEASURE.sub(converted, text)


@dataclass(frozen=True, eq=False)
class Label:
    """`size` is in SI. `formula` gives it, where it is not a measurement."""

    name: str = ""
    size: Values | None = None
    formula: tree.Node | None = None

    def is_about(self, size: Values) -> bool:
        return self.size is not None and bool(np.all(abs(abs(self.size) - abs(size)) <= CLOSE * abs(size)))


def read_label(text: str, form: str, givens: Givens, decimal_mark: str = ".") -> Label:
    """What cannot be read says nothing, so that it is never held against the student."""
    name, equals, value = (piece.strip() for piece in text.partition("="))
    if equals:
        sized = _sized(value, form, givens, decimal_mark)
        return Label(name_in(name), sized.size, sized.formula)
    sized, name = _sized(text, form, givens, decimal_mark), name_in(text)
    spelt = sized.formula is not None and _letters(name) == _letters("".join(tree.names_in(sized.formula)))
    return sized if sized.size is not None and (spelt or not name) else Label(name)


def name_in(text: str) -> str:
    """As an equation would spell it. Empty if it is not a name."""
    lowered = re.sub("[₀-₉]+", lambda found: "_" + "".join(str(ord(each) - ord("₀")) for each in found[0]), text)
    plain = "".join(GREEK_NAMES.get(letter, letter) for letter in re.sub(r"[${}\\]", "", without_primes(lowered)))
    plain = re.sub(r"^([A-Za-z]) (?=\w{1,2}$)", r"\1_", plain)
    plain = re.sub(r"(?<=\w),(?=\w)|\(x\)$", "", plain)
    return plain if _NAME.fullmatch(plain) else ""


def without_primes(text: str) -> str:
    """R' is read as the name Rp."""
    return re.sub(r"(?<=\w)['′’]+", lambda primes: "p" * len(primes[0]), text)


def _letters(name: str) -> set[str]:
    return set(name) - {"_"}


def _sized(text: str, form: str, givens: Givens, decimal_mark: str) -> Label:
    unit = givens.unit_of(form)
    try:
        if givens.units and re.match(r"[-−+]?[\d.]", text):
            return Label("", np.full(givens.count, read_quantity(text, unit, decimal_mark=decimal_mark).si))
    except Unreadable:
        pass
    try:
        formula = read_expression(text, givens.symbols, unit.dimension, decimal_mark=decimal_mark).tree
        if not tree.names_in(formula) or dimension_of(formula, givens.symbols) != unit.dimension:
            return Label()
    except (Unreadable, Inconsistent):
        return Label()
    size = evaluate(formula, givens.values)
    return Label("", size, formula) if np.isfinite(size).all() else Label()
