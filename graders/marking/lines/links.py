"""One side of an equals sign: its readings as a tree, and the unit that it ends in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.marking.lines.names import CALCULUS, NAME, Names, spelt
from graders.marking.lines.text import Piece
from graders.reading import functions
from graders.reading.grammar import Parser
from graders.reading.tokens import ATOM, FUNCTION, NUMBER, Choices, Lexer, Token
from graders.reading.units import read_unit
from graders.units.dimensions import Unit
from graders.units.printing import pretty_unit, unit_latex

MOST_READINGS = 6
MOST_NODES = 300
_UNIT_START = re.compile(r"(?<=[\d)π.])\s*(?=[^\W\d_π]|[°%]|/[a-z(])|(?<=pi)\s+")
_UNIT_WORD = re.compile(r"([A-Za-z]+)(\^\(?-?\d\)?|[2-4](?![\d.]))?")
_ARITHMETIC = re.compile(r"[+×]|(?<![\^(\w])[-\d]|\d\d|\*\s*\d")
_LETTERS = re.compile(r"[^\W\d_]+")
_CALCULUS_CALL = re.compile(rf"\b(?:{'|'.join(CALCULUS)})\(")
_DEGREE = read_unit("deg")


@dataclass(eq=False, slots=True)
class Link:
    """The usual reading comes first."""

    line: int
    piece: Piece
    readings: tuple[tree.Node, ...]
    unit: Unit | None
    # These are of the usual reading, and are asked for many times. One that is bare is a number, and no sum.
    node: tree.Node = field(init=False, repr=False)
    names: frozenset[str] = field(init=False, repr=False)
    is_bare: bool = field(init=False, repr=False)

    def __post_init__(self) -> None:
        self.node = node = self.readings[0]
        self.is_bare = type(node.operand if type(node) is tree.Negative else node) is tree.Number
        self.names = frozenset() if self.is_bare else tree.names_in(node)

    @property
    def read_as(self) -> str:
        return f"{to_text(self.node)} {pretty_unit(self.unit.text) if self.unit else ''}".rstrip()

    @property
    def latex(self) -> str:
        return to_latex(self.node) + (rf"\,{unit_latex(self.unit.text)}" if self.unit else "")


def read_link(piece: Piece, line: int, names: Names, decimal_mark: str) -> Link | None:
    text, unit = _without_unit(piece.text.strip().removeprefix("±"), names)
    usual = Choices()
    try:
        first = _parse(text, usual, names, decimal_mark)
    except Unreadable:
        return None
    if type(first) is tree.Number and not usual.offered:
        return Link(line, piece, (first,), unit)
    nodes = list(tree.walk(first))
    if len(nodes) > MOST_NODES:
        return None
    if unit and any(node.text != "deg" for node in nodes if type(node) is Unit):
        # In `12 kN / 2 m` the last unit is the last number's, and not the whole sum's.
        try:
            first, unit, text = _parse(piece.text, usual := Choices(), names, decimal_mark), None, piece.text
        except Unreadable:
            return None
    readings = [first, *islice(_others(text, usual, names, decimal_mark), MOST_READINGS)] if usual.offered else [first]
    if any(_is_angular(node) for node in nodes if type(node) is tree.Call):
        readings += [_in_degrees(each) for each in readings]
    return Link(line, piece, tuple(dict.fromkeys(readings)) if len(readings) > 1 else (first,), unit)


def _parse(text: str, choices: Choices, names: Names, decimal_mark: str) -> tree.Node:
    tokens = _LineLexer(text, choices, decimal_mark, names).scan()
    return tokens[0].value if len(tokens) == 2 and tokens[0].kind == NUMBER else _LineParser(tokens, choices).parse()


def _others(text: str, usual: Choices, names: Names, decimal_mark: str) -> Iterator[tree.Node]:
    habits = [{place: 1 for place in usual.offered if place[0] == what} for what in {what for what, _ in usual.offered}]
    singles = [{place: option} for place, count in usual.offered.items() for option in range(1, min(count, 3))]
    for taken in (*sorted((each for each in habits if len(each) > 1), key=sorted), *singles):
        try:
            yield _parse(text, Choices(taken), names, decimal_mark)
        except Unreadable:
            continue


def _without_unit(text: str, names: Names) -> tuple[str, Unit | None]:
    for start in _UNIT_START.finditer(text, max(len(text) - 30, 0)):
        tail = text[start.end() :].strip()
        if _ARITHMETIC.search(tail) or not ((words := _LETTERS.findall(tail)) or tail in ("°", "%")):
            continue
        spaced = bool(start[0]) or names.own.isdisjoint(words)
        if all(names.is_a_unit(word, ends_the_sum=spaced) for word in words):
            try:
                return text[: start.start()], read_unit(tail)
            except Unreadable:
                continue
    return text, None


def _is_angular(call: tree.Call) -> bool:
    return call.name in functions.TAKE_ANGLES or call.name in ("asin", "acos", "atan")


def _in_degrees(node: tree.Node) -> tree.Node:
    """As a calculator in degree mode reads it."""
    node = tree.with_children(node, tuple(map(_in_degrees, tree.children(node))))
    if not isinstance(node, tree.Call) or not _is_angular(node):
        return node
    if node.name not in functions.TAKE_ANGLES:
        return tree.Quotient(node, _DEGREE)
    has_unit = _DEGREE in tree.walk(node.arguments[0])
    return node if has_unit else tree.Call(node.name, (tree.Product((node.arguments[0], _DEGREE)),))


class _LineLexer(Lexer):
    def __init__(self, text: str, choices: Choices, decimal_mark: str, names: Names) -> None:
        super().__init__(text, choices, decimal_mark)
        self.names = names
        self.commas_separate |= "(" in text and _CALCULUS_CALL.search(text) is not None

    def sign(self, at: int) -> int:
        char = self.text[at]
        if char in "°%" and self.follows_operand():
            self.spaced = False
            self.emit(ATOM, read_unit(char), at)
        elif char == "±":
            self.emit("-" if self.choices.choose("sign", at, 2) else "+", None, at)
        else:
            return super().sign(at)
        return at + 1

    def word(self, at: int) -> int:
        found = NAME.match(self.text, at)
        if found is None:
            raise Unreadable("That is not a name.", at)
        word, after = found[0], self.text[found.end() :]
        if self._is_times(at, word):
            self.emit("*", None, at)
            return at + 1
        if self.tokens and self.tokens[-1].kind == NUMBER and (end := self._unit(at)) > at:
            return end
        if word in CALCULUS and after.startswith("("):
            self.emit(FUNCTION, CALCULUS[word], at)
        elif spelt(word) not in self.names and word.lower() in functions.SPELLINGS:
            self.emit(FUNCTION, functions.SPELLINGS[word.lower()], at)
        elif word[:3] in ("sin", "cos", "tan") and word[3:].isdecimal():
            self.emit(FUNCTION, word[:3], at)
            return at + 3
        else:
            for part in self.names.split(spelt(word)) or [spelt(word)]:
                self._emit_name(part, at, after)
        return found.end()

    def _emit_name(self, name: str, at: int, after: str) -> None:
        if name == "π" or (name == "e" and name not in self.names and after.startswith("^")):
            self.emit(ATOM, tree.Constant("pi" if name == "π" else "e"), at)
        elif name in functions.SPELLINGS and name not in self.names:
            self.emit(FUNCTION, functions.SPELLINGS[name], at)
        else:
            self.emit(ATOM, tree.Symbol(name), at)

    def _is_times(self, at: int, word: str) -> bool:
        if word[0] not in "xX" or not self.follows_operand() or (word != word[0] and word in self.names):
            return False
        rest = self.text[at + 1 :]
        if word[0] not in self.names:
            return bool(re.match(r"\s*[\d(.√π-]|\s+\w", rest))
        between_numbers = self.tokens[-1].kind in (NUMBER, ")") and re.match(r"\s*\d", rest)
        spaced = self.spaced and re.match(r"\s+[\w(]", rest)
        return bool(between_numbers or (spaced and self.choices.choose("times", at, 2) == ("x" in self.names.symbols)))

    def _unit(self, start: int) -> int:
        """One within a sum, as in `200 GPa * 5.2e5 mm^4`."""
        at = end = start
        while (found := _UNIT_WORD.match(self.text, at)) and not self.text[found.end() : found.end() + 1].isalnum():
            if not self.names.is_a_unit(found[1], ends_the_sum=False):
                break
            end = found.end()
            at = end + (self.text[end : end + 1] in (" ", "/", "·"))
        if end > start:
            self.spaced = False
            self.emit(ATOM, read_unit(self.text[start:end]), start)
        return end


class _LineParser(Parser):
    def function(self, token: Token) -> tree.Node:
        if token.value not in CALCULUS:
            return super().function(token)
        arguments = self.bracketed()
        counts = {"integral": (4,), "diff": (2, 3), "at": (3,)}[token.value]
        if len(arguments) not in counts or not isinstance(arguments[1], tree.Symbol):
            raise Unreadable(f"{token.value} needs a formula, its variable and where to take it.", token.start)
        return tree.Call(token.value, arguments)

    def run(self) -> tuple[list[tree.Node], int]:
        """A unit holds on to its number."""
        factors, unspaced = super().run()
        if len(factors) == 1:
            return factors, unspaced
        joined: list[tree.Node] = []
        for index, factor in enumerate(factors):
            if isinstance(factor, Unit) and joined:
                joined[-1] = tree.Product((joined[-1], factor))
                unspaced -= index < unspaced
            else:
                joined.append(factor)
        return joined, max(unspaced, 1)
