"""Plain text to tokens. What a word means is left to a subclass: a symbol, a unit or an author's name."""

import re
from dataclasses import dataclass
from typing import Any

from graders.errors import Unreadable
from graders.reading import numerals
from graders.reading.numerals import Numeral, read_numeral, whole_number

NUMBER, ATOM, FUNCTION, END = "number", "atom", "function", "end"
WORD = re.compile(r"[^\W\d_]\w*")

_SIGNS = {**{sign: sign for sign in "+-*/^()|,<>"}, "×": "*", "·": "*", "[": "[", "]": "]", "{": "{", "}": "}"}
_ROOTS = {"√": "sqrt", "∛": "cbrt", "∜": "fourth root"}
_PLAIN_WHOLE = re.compile(r"\d{1,9}(?=[-+/^)]|[a-df-wyzA-DF-WYZ]|\*(?![ *]|10 ?[*^])|$)")
_ADVICE = {
    "±": "Give one value, without ±.",
    "∞": "Give a finite value.",
    "!": "Factorials are not understood: write the product out.",
    ";": "Give one answer only.",
    "&": "Give one answer only.",
    ":": "Write a ratio as a fraction, with /.",
    "_": "A subscript goes straight after its letter, as in q_0.",
}


@dataclass(slots=True)  # not frozen: that would treble the cost of making one
class Token:
    """`kind` is a sign, or NUMBER or ATOM with a node as `value`, or FUNCTION with its name."""

    kind: str
    value: Any
    start: int
    spaced: bool


class Choices:
    """The places where text has more than one reading, and which to take at each. Reading 0 is the usual one."""

    def __init__(self, taken: dict[tuple[str, int], int] | None = None) -> None:
        self.taken = taken or {}
        self.offered: dict[tuple[str, int], int] = {}
        self.doubt: Unreadable | None = None  # raised unless the dimension bears the reading out
        # Other readings that are as likely as the usual one, with what to say unless the dimension rules them out.
        self.rivals: list[tuple[dict[tuple[str, int], int], Unreadable]] = []

    def choose(self, what: str, position: int, readings: int) -> int:
        if readings < 2:
            return 0
        self.offered[what, position] = readings
        return min(self.taken.get((what, position), 0), readings - 1)


class Lexer:
    # Characters that are a whole token wherever they stand. Looking them up first halves the time taken.
    certain = frozenset("+-/^()")

    def __init__(self, text: str, choices: Choices, decimal_mark: str = ".") -> None:
        self.text = text
        self.choices = choices
        self.decimal_mark = decimal_mark
        self.tokens: list[Token] = []
        self.numerals: list[Numeral] = []
        self.spaced = False
        self.commas_separate = "," in text and re.search(r"(?i)(min|max|pow)\s*\(", text) is not None

    def scan(self) -> list[Token]:
        text, tokens, certain = self.text, self.tokens, self.certain
        at, end = len(text) - len(text.lstrip()), len(text.rstrip())
        while at < end:
            char = text[at]
            if char in certain or (char == "*" and text[at + 1 : at + 2] != "*"):
                tokens.append(Token(char, None, at, self.spaced))
                self.spaced = False
                at += 1
            elif char.isalpha():
                at = self.word(at)
            elif "0" <= char <= "9" or (char in ".," and self._starts_fraction(at)):
                at = self.number(at)
            elif char in " \n":
                self.spaced = True
                at += 1
            else:
                at = self.sign(at)
        self.emit(END, None, max(at, end))
        return tokens

    def emit(self, kind: str, value: Any, start: int) -> None:
        self.tokens.append(Token(kind, value, start, self.spaced))
        self.spaced = False

    def word(self, at: int) -> int:
        raise NotImplementedError

    def is_symbol(self, letter: str) -> bool:
        return False

    def follows_operand(self) -> bool:
        return bool(self.tokens) and self.tokens[-1].kind in (NUMBER, ATOM, ")", "]", "}", "|", ">")

    def number(self, at: int) -> int:
        if whole := _PLAIN_WHOLE.match(self.text, at):
            self.emit(NUMBER, whole_number(int(whole[0])), at)
            return whole.end()
        return self.numeral(at)

    def numeral(self, at: int) -> int:
        text = self.text
        tokens = self.tokens
        before = tokens[-1].kind if tokens else ""
        raised = before in ("^", "_") or (before == "-" and len(tokens) > 1 and tokens[-2].kind == "^")
        if not raised and (mixed := numerals.MIXED_NUMBER.match(text, at)) and (node := numerals.mixed_number(mixed)):
            self.emit(ATOM, node, at)
            return mixed.end()
        pattern = numerals.POWER_NUMERAL if raised else numerals.STUDENT_NUMERAL
        found = (numerals.STRICT_NUMERAL if self.commas_separate else pattern).match(text, at)
        if found is None or not found["digits"]:
            raise Unreadable("Put a digit before the decimal mark, as in 0.5.", at)
        if "," in found["digits"] and (base := self._before_a_base(found)):
            self.emit(NUMBER, read_numeral(base, ".").number(), at)
            return base.end()
        with_power = found.lastgroup == "digits" or self._takes_power(found, before)
        numeral = read_numeral(found, self.decimal_mark, with_power)
        self.numerals.append(numeral)
        self.emit(NUMBER, numeral.number(), at)
        return found.end() if with_power else found.end("digits")

    def _before_a_base(self, found: re.Match[str]) -> re.Match[str] | None:
        """The 100 of `log(100,10)`, where the comma might also be a decimal mark."""
        opened = [(token.kind, token.value) for token in self.tokens[-2:]]
        if opened not in ([(FUNCTION, "log"), ("(", None)], [(FUNCTION, "sqrt"), ("(", None)]):
            return None
        name = self.text[self.tokens[-2].start : self.tokens[-1].start].strip().lower()
        second = re.fullmatch(r"[\d.]+,(\d{1,2})", found[0])
        if name not in ("log", "ln", "root") or not second or not self.text.startswith(")", found.end()):
            return None
        is_a_base = second[1] in ("2", "10")
        if (self.decimal_mark == "," or name == "ln") and not is_a_base:
            return None
        if self.decimal_mark == "," or not is_a_base or name != "log":
            how = "For a base write log(100, 10), with a space" if name != "root" else "For a root write 8^(1/3)"
            raise Unreadable(f"The comma in “{found[0]}” is unclear. {how}; for a decimal use a point.", found.start())
        return numerals.STRICT_NUMERAL.match(self.text, found.start())

    def _takes_power(self, found: re.Match[str], before: str) -> bool:
        tail = self.text[found.end("digits") : found.end()]
        letter = found["letter"]
        times_ten = "10" in tail and not letter
        if times_ten and before == FUNCTION:
            return False
        # A times sign keeps its usual precedence, but 350/2.1×10^5 is plainly one number under the line.
        if times_ten and before == "/" and (found["digits"].isdigit() or "*" in tail.replace("**", "")):
            return False
        if letter and self.is_symbol(letter) and not tail[1:].isdigit():
            # With e declared, 2e-3r is likelier a difference, and 1e-3r or 2.5e-3 r a power of ten.
            term = found["digits"].isdigit() and found["digits"] != "1" and WORD.match(self.text, found.end())
            return " " not in tail and self.choices.choose("power of ten", found.start(), 2) == bool(term)
        return True

    def sign(self, at: int) -> int:
        char = self.text[at]
        if char == "*" and self.text.startswith("**", at):
            self.emit("^", None, at)
            return at + 2
        if char in _SIGNS:
            self.emit(_SIGNS[char], None, at)
        elif char in _ROOTS:
            self.emit(FUNCTION, _ROOTS[char], at)
        elif char == "_" and self.tokens and self.tokens[-1].value == "log":
            self.emit("_", None, at)
        elif char == "." and self.follows_operand() and not self.text[at + 1 : at + 2].isdigit():
            # A point is hardly a sign at all, so the dimension may have WL/E.I divide by both.
            if not self.choices.choose("point", at, 2 if "/" in self.text[:at] else 1):
                self.emit("*", None, at)
        else:
            shown = f"“{char}”" if char.isprintable() else f"The character U+{ord(char):04X}"
            raise Unreadable(_ADVICE.get(char) or f"{shown} is not understood here. Take it out.", at)
        return at + 1

    def _starts_fraction(self, at: int) -> bool:
        if not "0" <= self.text[at + 1 : at + 2] <= "9" or (self.follows_operand() and self.tokens[-1].kind != "|"):
            return False
        return self.text[at] == "." or not self.commas_separate
