"""The units of a formula that has measurements in it: those that it is taken to be in, and one typed after it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from graders.errors import Unreadable, WrongDimension
from graders.expressions.symbols import Symbols
from graders.expressions.tree import List, Node, Number, Product, Unit
from graders.phrases import listed
from graders.reading import names
from graders.reading.units import is_unit, might_be_unit, unit_for
from graders.units.dimensions import Dimension
from graders.units.naming import describe
from graders.units.printing import pretty_unit
from graders.units.scales import measured_as

_TAIL = re.compile(r"(?<=[\w)\]>])(?:,? +(?:in +)?|(?<=[\d)\]>]) *)(?P<open>[(\[])?(?=[^\W\d_]|[°%])")
_IN_LABEL = re.compile(r"[^=]*?(?:[(\[] *(?:in )?([^()\[\]=]+)[)\]]|\sin (\S+))\s*=")
_LONGEST_UNIT = 30


@dataclass(frozen=True)
class FormulaUnits:
    """The formula gives a number of `unit`, when each symbol is a number of its own unit."""

    unit: Unit
    of_symbols: tuple[tuple[str, Unit], ...] = ()

    @property
    def in_words(self) -> str:
        """Such as "in kN·m, with x in m"."""
        each = [f"{name} in {pretty_unit(unit.text)}" for name, unit in self.of_symbols if unit.text]
        own = [f"in {pretty_unit(self.unit.text)}"] if self.unit.text else []
        return ", ".join(own + ([f"with {listed(each)}"] if each else []))


def take_unit(text: str, symbols: Symbols, wanted: Dimension | None) -> tuple[str, Unit | None]:
    """The text without a unit at its end or in its label, and that unit. With nothing `wanted`, any is taken."""
    wrong = None
    for start, tail in _tails(text.rstrip(".; \n")):
        first = re.match(r"[^\W\d_]*", tail)
        word = first[0] if first else ""
        if word and (_spells_symbols(word, symbols) or not (might_be_unit if wanted else is_unit)(word)):
            continue
        if unit := _unit(tail, wanted):
            if wanted in (None, unit.dimension):
                return text[:start], unit
            if len(word) > 1 and is_unit(word):
                wrong = wrong or WrongDimension(
                    f"That is {describe(unit.dimension)}; {describe(wanted)} is wanted.", start
                )
    if wrong:
        raise wrong
    label = _IN_LABEL.match(text)
    name = label and (label[1] or label[2])
    unit = _unit(name, wanted) if name and not _spells_symbols(name, symbols) else None
    return text, unit if unit and unit.dimension == wanted else None


def converted(node: Node, typed: Unit, wanted: Unit) -> Node:
    """A formula or a matrix, from one unit to another."""
    ratio = Fraction(f"{measured_as(typed, wanted).factor / wanted.factor:.14g}")
    if isinstance(node, List):
        return List(tuple(converted(item, typed, wanted) for item in node.items))
    is_round = 1 in (ratio.numerator, ratio.denominator)
    return node if ratio == 1 else Product((Number(ratio, None if is_round else 14), node))


def _tails(text: str) -> Iterator[tuple[int, str]]:
    for found in _TAIL.finditer(text, max(len(text) - _LONGEST_UNIT, 0)):
        tail = text[found.end() :]
        if not found["open"] or tail[-1] in ")]":
            yield found.start(), tail[:-1].removeprefix("in ") if found["open"] else tail
    if inverse := re.search(r" +(?:1 ?)?(/ ?[^\W\d_]+(?:\^?\d)?)$", text):
        yield inverse.start(), inverse[1]


def _unit(text: str, wanted: Dimension | None) -> Unit | None:
    try:
        return unit_for(text, wanted)
    except Unreadable:
        return None


def _spells_symbols(word: str, symbols: Symbols) -> bool:
    """In their own case: with M declared, `m` may still be a metre."""
    try:
        split = names.split_word(word, symbols.names)[0]
    except Unreadable:
        return False
    letters = [piece.name for piece in split if piece.kind in (names.SYMBOL, names.FRAGMENT)]
    if len(letters) < len(split):
        return not is_unit(word)
    return "".join(letters) == word and (len(word) == 1 or len(set(word)) > 1)
