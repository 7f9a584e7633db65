"""Reading a student's expression. Where it has several readings its dimension may choose; its value never does."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, islice, product

from graders.comparing.expressions import expression_gap, value_fault
from graders.errors import Unreadable
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.printing import to_latex, to_text
from graders.expressions.symbols import Symbols
from graders.expressions.tree import Constant, Node, Symbol, names_in
from graders.reading import framing, labels, names, numerals
from graders.reading.compounds import rejoined
from graders.reading.habits import AnswerParser
from graders.reading.latex import respelt
from graders.reading.senses import any_sense_word
from graders.reading.simple import if_simple
from graders.reading.tokens import ATOM, FUNCTION, NUMBER, WORD, Choices, Lexer
from graders.reading.units import read_unit
from graders.units.dimensions import DIMENSIONLESS, Dimension

# Other readings are tried until about this many characters have been read again, which bounds the time taken.
REREADING_BUDGET = 1800
MOST_READINGS = 64
MOST_RIVALS = 4
CHAIN_TOLERANCE = 0.02

_ZERO = numerals.whole_number(0)
_NAME = re.compile(r"\s*[^\W\d]\w*\s*")
_STIFFNESS_TIMES = re.compile(r"[^/]*?([EG])[ *]?([IJA])")
_REMARK = re.compile(r"(?<=\S),? +(?:\(([^\W\d][\w' .,-]*)\)|((?:at|for|by|from|about|because) [\w' .,-]*))$")


@dataclass(frozen=True)
class Expression:
    """`written` gives its text and its LaTeX, where the tree is not as it was typed."""

    tree: Node
    written: tuple[str, str] | None = None

    @property
    def read_as(self) -> str:
        return self.written[0] if self.written else to_text(self.tree)

    @property
    def latex(self) -> str:
        return self.written[1] if self.written else to_latex(self.tree)


def read_expression(
    text: str, symbols: Symbols, dimension: Dimension | None = None, *, decimal_mark: str = "."
) -> Expression:
    """An answer of the wrong dimension is readable: `dimension` only chooses between readings."""
    reader = ExpressionReader(symbols, dimension, decimal_mark)
    return Expression(respelt(text).read(reader.answer))


@dataclass(frozen=True)
class ExpressionReader:
    symbols: Symbols
    dimension: Dimension | None
    decimal_mark: str
    # A reference has nobody to ask, so it takes the usual reading.
    asks: bool = True

    def answer(self, text: str) -> Node:
        *working, result = framing.links(text)
        if not working:
            return self.expression(self._without_remark(result), REREADING_BUDGET)
        if _NAME.fullmatch(result) and self._is_unknown(result.strip()) and not _NAME.fullmatch(working[0]):
            result = working.pop()  # WL/4 = M
        budget = REREADING_BUDGET // (len(working) + 1)
        tree = self.expression(self._without_remark(result), budget)
        for index, link in enumerate(working):
            if index == 0 and self._is_altered(link, tree, budget):
                raise labels.altered(link)
            names_it = index == 0 and (_NAME.fullmatch(link) if tree == _ZERO else framing.is_label(link))
            if not names_it and self._contradicts(link, tree, budget):
                raise framing.unequal_links(framing.start_of(result))
            if index and self._holds_another_answer(link, working[0], tree, budget):
                raise labels.two_answers(link)
        return tree

    def _is_altered(self, label: str, result: Node, budget: int) -> bool:
        if labels.is_altered(label, self.dimension):
            return self._if_readable(label, budget) is None or self._contradicts(label, result, budget)
        # `EI v = …` is no answer for v.
        factor = _STIFFNESS_TIMES.match(label)
        return bool(
            factor
            and not self._is_unknown(factor[1] + factor[2])
            and not self._fits(result)
            and self._if_readable(label, budget) is None
        )

    def _holds_another_answer(self, link: str, label: str, result: Node, budget: int) -> bool:
        for value, name in labels.before_a_label(link):
            other = self._if_readable(value, budget) if self._is_unknown(name.split("(")[0].split()[0]) else None
            if other is not None and (
                labels.are_alike(label, name) or "\n" in link or self._fits(other) or len(names_in(other)) > 1
            ):
                return self._contradicts(value, result, budget)
        return False

    def _if_readable(self, text: str, budget: int) -> Node | None:
        try:
            return self.expression(text, budget)
        except Unreadable:
            return None

    def expression(self, text: str, budget: int) -> Node:
        tree = self.reading(text, budget)
        if fault := value_fault(tree, self.symbols):
            raise Unreadable(fault, framing.start_of(text))
        return tree

    def _contradicts(self, link: str, result: Node, budget: int) -> bool:
        other = self._if_readable(link, budget)  # It may be working in symbols of the student's own.
        return other is not None and expression_gap(other, result, self.symbols) > CHAIN_TOLERANCE

    def _without_remark(self, text: str) -> str:
        if " " not in text:
            return text
        if found := framing.ROUNDING_REMARK.search(text):
            return text[: found.start()]
        found = _REMARK.search(text.rstrip())
        remark = found and (found[1] or found[2])
        if not found or not remark or not framing.is_harmless(remark) or not self._is_prose(remark):
            return text
        if sense := any_sense_word(remark):
            raise Unreadable(f"Show the direction with a sign, in place of “{sense}”.", found.start())
        return text[: found.start()]

    def _is_prose(self, remark: str) -> bool:
        return any(map(self._is_unknown, re.findall(r"\b[A-Za-z][a-z]{3,}\b|\b(?:at|by|up|the|for)\b", remark)))

    def _is_unknown(self, word: str) -> bool:
        try:
            names.split_word(word, self.symbols.names)
        except Unreadable:
            return True
        return False

    def reading(self, text: str, budget: int) -> Node:
        """The likeliest, whether or not it has a real value."""
        if (tree := if_simple(text, self.symbols.names)) is not None:
            return tree
        usual = Choices()
        try:
            tree = self._read_with(text, usual)
        except Unreadable as error:
            usual.doubt = error
        if tree is not None and usual.rivals and self.asks and self._fits(tree) is not False:
            self._ask_about(usual, text)
        if tree is not None and not usual.doubt and (not usual.offered or self._fits(tree) is not False):
            return tree
        if tree is not None and self._fits(tree):
            return tree
        count = min(MOST_READINGS, budget // max(len(text.strip()), 1)) if self._can_measure() else 0
        for taken in islice(_other_choices(usual.offered), count):
            try:
                other = self._read_with(text, Choices(taken))
            except Unreadable:
                continue
            if self._fits(other):
                return other
        if usual.doubt:
            raise usual.doubt
        assert tree is not None
        return tree

    def _ask_about(self, usual: Choices, text: str) -> None:
        for taken, question in usual.rivals[:MOST_RIVALS]:
            if self._fits(self._read_with(text, Choices(taken))) is not False:
                raise question

    def _read_with(self, text: str, choices: Choices) -> Node:
        lexer = _SymbolLexer(text, choices, self.decimal_mark, self.symbols)
        tree = AnswerParser(lexer.scan(), choices).parse()
        return tree if lexer.fragment is None else rejoined(tree, self.symbols.names, lexer.fragment)

    def _can_measure(self) -> bool:
        return self.dimension is not None and any(self.symbols.dimensions.values())

    def _fits(self, tree: Node) -> bool | None:
        """None where dimensions cannot say."""
        if not self._can_measure():
            return None
        try:
            found = dimension_of(tree, self.symbols)
        except Inconsistent:
            return False
        return None if found is None else found == self.dimension


def _other_choices(offered: dict[tuple[str, int], int]) -> Iterator[dict[tuple[str, int], int]]:
    """One change from the usual reading; then one habit kept up throughout; then more changes."""
    for changes in range(1, len(offered) + 1):
        for places in combinations(offered, changes):
            for options in product(*(range(1, offered[place]) for place in places)):
                yield dict(zip(places, options, strict=True))
        if changes == 1 and len(offered) > 2:
            for what in dict.fromkeys(what for what, _ in offered):
                yield {place: 1 for place in offered if place[0] == what}


_symbol = lru_cache(maxsize=1024)(Symbol)


class _SymbolLexer(Lexer):
    def __init__(self, text: str, choices: Choices, decimal_mark: str, symbols: Symbols) -> None:
        super().__init__(text, choices, decimal_mark)
        self.symbols = symbols
        self.fragment: int | None = None

    def is_symbol(self, letter: str) -> bool:
        return letter in self.symbols.names

    def sign(self, at: int) -> int:
        char = self.text[at]
        if char not in "°%":
            return super().sign(at)
        if not self.tokens or self.tokens[-1].kind not in (NUMBER, ATOM, ")"):
            raise Unreadable(f"“{char}” goes after a number.", at)
        self.spaced = False
        self.emit(ATOM, read_unit(char), at)
        return at + 1

    def word(self, at: int) -> int:
        found = WORD.match(self.text, at)
        assert found is not None
        word = found[0]
        if word in self.symbols.names and not (word == "x" and self.spaced):
            self.emit(ATOM, _symbol(word), at)
            return at + len(word)
        if (
            word == "rad"
            and self.tokens
            and self.tokens[-1].kind == NUMBER
            and re.match(r" *[-+)]", self.text[at + 3 :])
        ):
            self.emit(ATOM, read_unit(word), at)
            return at + 3
        if "log_" in word and (based := re.match(r"(.*?log)_(?!e|10(?!\d))", word)):
            word = based[1]
        if word == "x" and self._might_be_times(at) and self.choices.choose("times", at, 2):
            self.emit("*", None, at)
            return at + 1
        for piece in self._split(word, at):
            if piece.kind == names.DIGITS:
                return self._digits(piece.name, at)
            self._piece(piece, at)
            at += piece.length
        return at + 2 if word.lower().endswith("pi") and self.text.startswith("()", at) else at  # a spreadsheet's PI()

    def _might_be_times(self, at: int) -> bool:
        return self.spaced and self.follows_operand() and re.match(r"x +[\w(√]", self.text[at : at + 4]) is not None

    def _split(self, word: str, at: int) -> names.Split:
        try:
            splits = names.split_word(word, self.symbols.names)
        except Unreadable as error:
            raise Unreadable(error.message, at + (error.position or 0)) from None
        if len(splits) > 1:
            after = self.text[at + len(word) :].lstrip()
            splits = tuple(sorted(splits, key=lambda split: self._is_unlikely(split, word, after)))
        return splits[self.choices.choose("word", at, len(splits))]

    def _is_unlikely(self, split: names.Split, word: str, after: str) -> bool:
        """Euler's number with no power; or a function with nothing to act on, or that is spelt by declared symbols."""
        start = 0
        for piece in split:
            spelling, start = word[start : start + piece.length], start + piece.length
            rest = word[start:] or after
            if piece.kind == names.CONSTANT and piece.name == "e" and not rest.startswith(("^", "**")):
                return True
            spelt = set(spelling) <= self.symbols.names and not rest.startswith("(")
            if piece.kind == names.FUNCTION and (spelt or rest[:1] in "+*/)]},"):
                return True
        return False

    def _piece(self, piece: names.Piece, at: int) -> None:
        if piece.kind == names.FUNCTION:
            self.emit(FUNCTION, piece.name, at)
        elif piece.kind == names.CONSTANT:
            self.emit(ATOM, Constant(piece.name), at)
        elif piece.kind == names.DEGREES:
            self.spaced = False
            self.emit(ATOM, read_unit("deg"), at)
        elif piece.kind == names.TIMES:
            if not self.follows_operand() or not re.match(r"\s*[\w(\[√.]", self.text[at + 1 :]):
                raise names.unknown_name("x", self.symbols.names, at)
            self.emit("*", None, at)
        else:
            if piece.kind == names.FRAGMENT and self.fragment is None:
                self.fragment = at
            self.emit(ATOM, _symbol(piece.name), at)

    def _digits(self, digits: str, at: int) -> int:
        """`L2` may be a square that lost its superscript, a product or a wrong name: only its dimension can say."""
        before = self.tokens[-1]
        if before.kind == FUNCTION and self.text.startswith("(", at + len(digits)) and digits in ("2", "3"):
            raise Unreadable(f"Write {before.value}^{digits}(x) or {before.value}({digits}x).", before.start)
        if before.kind != ATOM:
            return self.number(at)
        name = to_text(before.value)
        doubt = Unreadable(f"“{name}{digits}” is unclear. Write {name}^{digits} or {digits}*{name}.", before.start)
        if self.symbols.dimensions.get(name) in (None, DIMENSIONLESS) or len(digits) > 1:
            raise doubt
        self.choices.doubt = doubt
        self.emit("^", None, at)
        self.emit(NUMBER, numerals.whole_number(int(digits)), at)
        return at + len(digits)
