"""The author's dialect: whole, case-exact names, with calls, lists, fields, conditions and units after numbers."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from graders.errors import Unreadable
from graders.expressions.symbols import GREEK_NAMES
from graders.expressions.tree import Call, Condition, Constant, Field, List, Node, Symbol, Text
from graders.reading import functions as elementary
from graders.reading.grammar import Parser
from graders.reading.numerals import STRICT_NUMERAL, read_numeral
from graders.reading.tokens import ATOM, END, FUNCTION, NUMBER, WORD, Choices, Lexer, Token
from graders.reading.typed import plain
from graders.reading.units import is_unit, read_unit

LONGEST_FORMULA = 4000

_CALL, _KEYWORD, _FIELD = "call", "keyword", "."
_COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
_COMPARISON = re.compile(r"[<>!=]=|[<>=≤≥≠]")
_RESPELT = {"==": "=", "≤": "<=", "≥": ">=", "≠": "!="}
_NAMED = re.compile(r"\s*[^\W\d_]\w*\s*=(?!=)")
_QUOTED = re.compile(r'"[^"]*"|\'[^\']*\'')
_UNIT_FACTOR = re.compile(
    r"( *[*/·] *| *)([^\W\d_]+\d?(?!\w)|°[CFR]?|%|\w+H2O)((?:\^|\*\*)(?:-?\d+|\(-?\d+(?:/\d+)?\)))?"
)
_UNIT_GROUP = re.compile(r" */ *\(([^()]+)\)")
_UNIT_PHRASE = re.compile(r" *((?:[^-+,()\[\]<>=]|(?<=[\w^(])-(?=\w)|\([^(),]*\))+?) *(?=$|[,)\]<>=]| [-+] )")
_MACAULAY = re.compile(r"<(?!=)(?:(?!\b(?:and|or)\b)(?:[^<>=,()\"]|\((?:[^()<>=]|\([^()<>=]*\))*\)))+>")
_UNIT_WORDS = frozenset({"per", "square", "sq", "cubic", "cu", "squared", "cubed", "force", "delta_degC", "delta_degF"})
_J = Constant("j")
_GREEK_NAMES = str.maketrans(GREEK_NAMES)


def read_formula(text: str, names: Collection[str], functions: Collection[str]) -> Node:
    def parse(formula: str) -> Node:
        if not formula.strip():
            raise Unreadable("The formula is empty.", 0)
        choices = Choices()
        return _FormulaParser(_FormulaLexer(formula, choices, names, functions).scan(), choices).parse()

    return plain(text, LONGEST_FORMULA).read(parse)


def _all_named(arguments: str) -> bool:
    """Only the last arguments of a call have names: in `solve(a = b, x)` the first is an equation."""
    if not _NAMED.match(arguments):
        return False
    depth = 0
    for found in re.finditer(rf"{_QUOTED.pattern}|[][(){{}},]", arguments):
        depth += (found[0] in "([{") - (found[0] in ")]}")
        if depth < 0:
            break
        if depth == 0 and found[0] == "," and not _NAMED.match(arguments, found.end()):
            return arguments[found.end() :].lstrip().startswith(")")
    return True


class _FormulaLexer(Lexer):
    certain = frozenset("+-/^")

    def __init__(self, text: str, choices: Choices, names: Collection[str], functions: Collection[str]) -> None:
        super().__init__(text, choices)
        self.names = names
        self.functions = functions
        self.commas_separate = True
        self.open: list[bool] = []  # for each open bracket, whether it is a call's
        self.closers: set[int] = set()  # where Macaulay brackets end

    def number(self, at: int) -> int:
        found = STRICT_NUMERAL.match(self.text, at)
        assert found is not None
        self.emit(NUMBER, read_numeral(found, ".").number(), at)
        return self._unit_after(found.end())

    def _unit_after(self, start: int) -> int:
        end = self._end_of_units(
            start + len(found[0]) if (found := re.match(r" +1(?=/)", self.text[start:])) else start
        )
        end = max(end if self.text[start:end].strip() != "1" else start, self._end_of_phrase(start))
        if end > start:
            try:
                self.emit(ATOM, read_unit(self.text[start:end].strip().lstrip("*·")), start)
            except Unreadable as error:
                raise Unreadable(error.message, start) from None
        return end

    def _end_of_units(self, end: int) -> int:
        while True:
            if (factor := _UNIT_FACTOR.match(self.text, end)) and self._is_unit(factor):
                end = factor.end()
            elif (
                (group := _UNIT_GROUP.match(self.text, end))
                and group[1].lstrip()[:1].isalpha()
                and self._end_of_units(group.start(1)) == group.end(1)
            ):
                end = group.end()
            else:
                return end

    def _end_of_phrase(self, start: int) -> int:
        """A unit in any of a student's spellings, such as `kip-ft` or `kN per m`, if it has no name in it."""
        found = _UNIT_PHRASE.match(self.text, start)
        words = re.findall(r"\w*H2O|[^\W\d]+", found[1]) if found else []
        if not found or not words or found[1][0] in "*(^" or re.search(r"(?<![\w^(-])\d|\w\(", found[1]):
            return start
        if any(map(self._parts, WORD.findall(found[1]))):
            return start
        if any(self._parts(word) or not (is_unit(word) or word in _UNIT_WORDS) for word in words):
            return start
        try:
            read_unit(found[1])
        except Unreadable:
            return start
        return found.end(1)

    def _is_unit(self, factor: re.Match[str]) -> bool:
        word = factor[2]
        if self.text.startswith("(", factor.end(2)) or word in ("and", "or"):
            return False
        if word in elementary.SPELLINGS and (
            word not in ("min", "sec") or re.match(r" *[\w(]", self.text[factor.end() :])
        ):
            return False
        # `2 mm` is a length even where m is a name, but `2 Nm` is a product where N and m both are.
        parts = self._parts(word)
        return (is_unit(word) or word.endswith("H2O")) and (parts is None or len(set(parts)) < len(parts))

    def sign(self, at: int) -> int:
        text, char = self.text, self.text[at]
        if (found := _MACAULAY.match(text, at)) or at in self.closers:
            self.emit("⟨" if found else "⟩", None, at)
            self.closers |= {found.end() - 1} if found else set()
            return at + 1
        if found := _COMPARISON.match(text, at):
            self.emit(_RESPELT.get(found[0], found[0]), None, at)
        elif found := _QUOTED.match(text, at):
            self.emit(ATOM, Text(found[0][1:-1]), at)
        elif char in "\"'":
            raise Unreadable("This quotation mark is never closed.", at)
        elif char == "." and self.follows_operand() and not self.spaced and (found := WORD.match(text, at + 1)):
            self.emit(_FIELD, found[0], at)
        elif char == ".":
            raise Unreadable("A point belongs in a number or before a field. Multiply with a space or *.", at)
        else:
            if char in "([{":
                self.open.append(bool(self.tokens) and self.tokens[-1].kind == _CALL)
            elif char in ")]}" and self.open:
                self.open.pop()
            end = super().sign(at)
            before = self.tokens[-2:][0]
            is_number = char == ")" and (before.kind == NUMBER or before.value == _J)
            return self._unit_after(end) if is_number or char == "]" else end
        return found.end()

    def word(self, at: int) -> int:
        found = WORD.match(self.text, at)
        assert found is not None
        word, after = found[0], self.text[found.end() :]
        if word not in self.names:
            word = word.translate(_GREEK_NAMES)
        if self.open[-1:] == [True] and self.tokens[-1].kind in ("(", ",") and _all_named(self.text[at:]):
            self.emit(_KEYWORD, word, at)
            return self.text.index("=", at) + 1
        called = after.startswith("(") or word not in self.names
        if word in ("and", "or"):
            self.emit(word, None, at)
        elif called and word in self.functions and word not in elementary.CANONICAL and after.lstrip()[:1] == "(":
            self.emit(_CALL, word, at)
        elif called and word in elementary.SPELLINGS:
            self.emit(FUNCTION, elementary.SPELLINGS[word], at)
        elif parts := self._parts(word):
            for part in parts:
                self.emit(ATOM, Symbol(part) if part in self.names else Constant(part), at)
        elif word[0] == "j" and "j" not in self.names and (word[1:].isdigit() or self._parts(word[1:]) is not None):
            self.emit(ATOM, _J, at)
            return at + 1 if word[1:] else self._unit_after(at + 1)
        else:
            raise self._unknown(word, at)
        return found.end()

    def _parts(self, word: str) -> list[str] | None:
        """The fewest names that spell the word."""
        if word in self.names or word in ("pi", "e"):
            return [word]
        best: dict[int, list[str]] = {0: []}
        for end in range(1, min(len(word), 40) + 1):
            ways = [[*best[at], word[at:end]] for at in best if word[at:end] in self.names or word[at:end] == "pi"]
            if ways:
                best[end] = min(ways, key=len)
        return best.get(len(word))

    def _unknown(self, word: str, at: int) -> Unreadable:
        if word in self.functions:
            return Unreadable(f"{word} is a function: give its arguments in brackets.", at)
        known = sorted({*self.names, *self.functions, *elementary.CANONICAL, "pi"})
        alike = [name for name in known if name.lower().replace("_", "") == word.lower().replace("_", "")]
        if close := alike or get_close_matches(word, known, 1):
            return Unreadable(f"“{word}” is not known: did you mean {close[0]}?", at)
        advice = f" A unit goes after a number, as in 1 {word}." if is_unit(word) else ""
        return Unreadable(f"“{word}” is not known.{advice}", at)


class _FormulaParser(Parser):
    operands = frozenset({NUMBER, ATOM, FUNCTION, _CALL, "(", "[", "{", "⟨"})
    leaves = frozenset({NUMBER})

    def whole(self) -> Node:
        node = self.conjunction()
        while self.next.kind == "or":
            node = Condition(self.advance().kind, node, self.conjunction())
        return node

    def conjunction(self) -> Node:
        node = self.comparison()
        while self.next.kind == "and":
            node = Condition(self.advance().kind, node, self.comparison())
        return node

    def comparison(self) -> Node:
        left = self.sum()
        chain: Node | None = None
        while self.next.kind in _COMPARISONS:
            link = Condition(self.advance().kind, left, self.sum())
            chain, left = link if chain is None else Condition("and", chain, link), link.right
        return left if chain is None else chain

    def primary(self) -> Node:
        node: Node
        if self.next.kind == _CALL:
            name = self.advance().value
            node = Call(name, *self.items())
        elif self.next.kind == "[":
            node = List(self.items()[0])
        else:
            node = super().primary()
        while self.next.kind == _FIELD:
            node = Field(node, self.advance().value)
        return node

    def items(self) -> tuple[tuple[Node, ...], tuple[tuple[str, Node], ...]]:
        self.descend()
        opening = self.advance()
        outer, self.opener = self.opener, opening.kind
        items: list[Node] = []
        keywords: dict[str, Node] = {}
        while self.next.kind not in (")", "]", END):
            self.item(self.next, items, keywords)
            if self.next.kind != ",":
                break
            self.advance()
        self.close(opening)
        self.opener = outer
        self.depth -= 1
        return tuple(items), tuple(keywords.items())

    def item(self, first: Token, items: list[Node], keywords: dict[str, Node]) -> None:
        if first.kind == _KEYWORD:
            if first.value in keywords:
                raise Unreadable(f"{first.value} is given twice.", first.start)
            self.advance()
            keywords[first.value] = self.whole()
        else:
            items.append(self.whole())
