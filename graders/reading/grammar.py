"""The one parser, for answers and formulas alike: recursive descent over tokens.

    sum      term (("+" | "-") term)*
    term     run (("*" | "/") run)*
    run      factor+                    factors side by side: an implied product
    factor   primary ("^" exponent)?
    primary  number | atom | function argument | (sum) | |sum| | <sum>

Spacing and the expected dimension decide how much of a run goes under a "/" or into a function.
"""

from graders.errors import Unreadable
from graders.expressions.tree import Call, Constant, Negative, Node, Number, Power, Product, Quotient, Sum, Unit
from graders.reading import functions
from graders.reading.numerals import whole_number
from graders.reading.tokens import ATOM, END, FUNCTION, NUMBER, Choices, Token

DEEPEST = 30
CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", "<": ">", "⟨": "⟩"}

_ZERO = whole_number(0)
_MINUS_ONE = Negative(whole_number(1))
_SIGNS = frozenset("+-")
_OPERATORS = frozenset({"+", "-", "*", "/", ")", END})


def product(factors: list[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Product(tuple(factors))


class Parser:
    operands = frozenset({NUMBER, ATOM, FUNCTION, "(", "[", "{", "<"})
    leaves = frozenset({NUMBER, ATOM})  # tokens that are a whole primary, whatever follows

    def __init__(self, tokens: list[Token], choices: Choices) -> None:
        self.tokens = tokens
        self.choices = choices
        self.index = 0
        self.next = tokens[0]
        self.depth = 0
        self.opener = ""

    def parse(self) -> Node:
        node = self.whole()
        if self.next.kind != END:
            raise self.unexpected()
        return node

    def whole(self) -> Node:
        """Whatever may stand alone or in brackets."""
        return self.sum()

    def advance(self) -> Token:
        token = self.next
        self.index += 1
        self.next = self.tokens[self.index]
        return token

    def move_to(self, index: int) -> None:
        self.index = index
        self.next = self.tokens[index]

    def descend(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST:
            raise Unreadable(f"That is nested too deeply: the limit is {DEEPEST} levels.", self.next.start)

    def sum(self) -> Node:
        first = self.term()
        if self.next.kind not in _SIGNS:
            return first
        terms = [first]
        while self.next.kind in _SIGNS:
            terms.append(Negative(self.term()) if self.advance().kind == "-" else self.term())
        return Sum(tuple(terms))

    def term(self) -> Node:
        negative = self.next.kind in _SIGNS and self.signs()
        depth = self.depth
        factors = self.plain_product() or self.run()[0]
        while self.next.kind in ("*", "/"):
            operator = self.advance()
            if operator.kind == "*" and (plain := self.plain_product()):
                factors += plain
                continue
            flipped = self.next.kind in _SIGNS and self.signs()
            run, unspaced = self.run()
            if flipped:
                run[0] = Negative(run[0])
            if operator.kind == "*":
                factors += run
            else:
                self.descend()
                under = self.extent_under(operator, factors[-1], run, unspaced)
                factors = [Quotient(product(factors), product(run[:under])), *run[under:]]
        self.depth = depth
        node = factors[0] if len(factors) == 1 else Product(tuple(factors))
        return Negative(node) if negative else node

    def plain_product(self) -> list[Node]:
        """Such as `2*E*I`: the commonest case, without the cost of looking for a run. Empty if none starts here."""
        tokens, leaves, at, factors = self.tokens, self.leaves, self.index, []
        while tokens[at].kind in leaves and (after := tokens[at + 1]).kind in _OPERATORS:
            factors.append(tokens[at].value)
            self.index, self.next = at + 1, after
            if after.kind != "*":
                break
            at += 2
        return factors

    def signs(self) -> bool:
        negative = False
        while self.next.kind in _SIGNS:
            negative ^= self.advance().kind == "-"
        return negative

    def extent_under(self, slash: Token, above: Node, run: list[Node], unspaced: int) -> int:
        """How many factors a "/" divides by: those up to the first space, unless it makes a fraction of numbers."""
        if len(run) == 1:
            return 1
        usual = 1 if type(above) is Number and type(run[0]) is Number else unspaced
        return self.extent("divisor", slash, [usual, unspaced, *range(len(run), 0, -1)])

    def extent(self, what: str, token: Token, preferred: list[int]) -> int:
        options = list(dict.fromkeys(preferred))
        return options[self.choices.choose(what, token.start, len(options))]

    def starts_factor(self) -> bool:
        kind = self.next.kind
        return kind in self.operands or (kind == "|" and self.opener != "|")

    def run(self) -> tuple[list[Node], int]:
        """The factors, and how many of them come before the first space."""
        before = self.next
        run, unspaced = [self.factor()], 1
        while self.next.kind not in _OPERATORS and self.starts_factor():
            token = self.next
            if token.kind == before.kind == NUMBER and self.tokens[self.index - 1] is before:
                raise Unreadable("Two numbers stand side by side. Join them, or put * between them.", token.start)
            unspaced += unspaced == len(run) and not token.spaced
            run.append(self.factor())
            before = token
        return run, unspaced

    def factor(self) -> Node:
        base = self.advance().value if self.next.kind in self.leaves else self.primary()
        if self.next.kind != "^":
            return base
        caret = self.advance()
        return Power(base, self.exponent(caret, of_e=type(base) is Constant and base.name == "e"))

    def exponent(self, caret: Token, of_e: bool = False) -> Node:
        self.descend()
        negative = self.next.kind in _SIGNS and self.signs()
        bare = self.next.kind in (NUMBER, ATOM)
        power = self.factor()
        # e^-ax and a^1/2 are read as a calculator would, unless only exp(-ax) or √a has the right dimension.
        runs_on = of_e and bare and self.next.kind == ATOM and not self.next.spaced
        splits = bare and self.next.kind == "/" and type(power) is Number and power.value == 1
        if runs_on and self.choices.choose("exponent", caret.start, 2):
            power = self.rest_of_argument([power])
        elif splits and self.choices.choose("exponent", caret.start, 2):
            self.advance()
            power = Quotient(power, self.primary())
        self.depth -= 1
        return Negative(power) if negative else power

    def primary(self) -> Node:
        token = self.next
        if token.kind in (NUMBER, ATOM):
            self.advance()
            return token.value
        if token.kind == FUNCTION:
            return self.function(self.advance())
        if token.kind not in self.operands and token.kind != "|":
            raise self.missing_operand()
        inside = self.bracketed()
        if len(inside) > 1:
            raise Unreadable("Give one answer only: a comma here makes a list.", token.start)
        if token.kind in ("<", "⟨"):
            return self.macaulay(inside[0])
        return Call("abs", inside) if token.kind == "|" else inside[0]

    def bracketed(self) -> tuple[Node, ...]:
        self.descend()
        opening = self.advance()
        outer, self.opener = self.opener, opening.kind
        items = [self.whole()]
        while self.next.kind == ",":
            self.advance()
            items.append(self.whole())
        self.close(opening)
        self.opener = outer
        self.depth -= 1
        return tuple(items)

    def close(self, opening: Token) -> None:
        closer = CLOSERS[opening.kind]
        if self.next.kind == END:
            raise Unreadable(f"This “{opening.kind}” is never closed. Add a “{closer}”.", opening.start)
        if self.next.kind != closer:
            raise Unreadable(f"A “{closer}” is needed here, to close the “{opening.kind}”.", self.next.start)
        self.advance()

    def macaulay(self, inside: Node) -> Node:
        ramp = Call("max", (inside, _ZERO))
        if self.next.kind != "^":
            return ramp
        power = self.exponent(self.advance())
        return Call("sign", (ramp,)) if power == _ZERO else Power(ramp, power)

    def function(self, token: Token) -> Node:
        self.descend()
        name, power, base = token.value, None, None
        if self.next.kind == "_":
            self.advance()
            base = self.primary()
        if name in functions.INVERSES and self.lost_its_superscript():
            name = functions.INVERSES[name]
            self.move_to(self.index + 2)
        elif self.next.kind == "^":
            self.advance()
            power = Negative(self.primary()) if self.signs() else self.primary()
            if power == _MINUS_ONE and name in functions.INVERSES:
                name, power = functions.INVERSES[name], None
        if self.next.kind in ("(", "[", "{"):
            arguments = self.bracketed()
        elif self.starts_factor() or self.next.kind == "-":
            arguments = (self.bare_argument(token),)
        else:
            raise Unreadable(f"{name} needs an argument, as in {name}(x).", token.start)
        self.depth -= 1
        call = self.called(name, (*arguments, base) if base else arguments, token.start)
        return call if power is None else Power(call, power)

    def called(self, name: str, arguments: tuple[Node, ...], position: int) -> Node:
        return functions.applied(name, arguments, position)

    def lost_its_superscript(self) -> bool:
        """`tan-1(x)`, as it is pasted from a PDF."""
        following = self.tokens[self.index : self.index + 3]
        return [each.kind for each in following] == ["-", NUMBER, "("] and following[1].value == _MINUS_ONE.operand

    def bare_argument(self, function: Token) -> Node:
        """`cos αx` takes the whole product and `√3 L` only the first factor; the dimension may say otherwise."""
        negative = self.signs()
        factors, ends, unspaced = [self.factor()], [self.index], 1
        while self.next.kind in (NUMBER, ATOM) and type(factors[-1]) is not Unit:
            if self.next.kind == NUMBER and self.tokens[self.index - 1].kind == NUMBER:
                break
            unspaced += unspaced == len(factors) and not self.next.spaced
            factors.append(self.factor())
            ends.append(self.index)
        everything = len(factors)
        usual = 1 if function.value in functions.ROOTS else everything
        with_divisor = [everything + 1] if self.next.kind == "/" else []
        count = self.extent("argument", function, [usual, unspaced, *with_divisor, *range(everything, 0, -1)])
        argument = product(factors[:count])
        if count > everything:
            self.advance()
            argument = Quotient(argument, self.rest_of_argument([self.factor()]))
        else:
            self.move_to(ends[count - 1])
        return Negative(argument) if negative else argument

    def rest_of_argument(self, factors: list[Node]) -> Node:
        while self.next.kind == ATOM and not self.next.spaced:
            factors.append(self.factor())
        return product(factors)

    def missing_operand(self) -> Unreadable:
        token = self.next
        if self.index == 0:
            what = "Type an answer." if token.kind == END else f"Something is missing before “{token.kind}”."
            return Unreadable(what, token.start)
        before = self.tokens[self.index - 1]
        return Unreadable(f"Something is missing after “{before.kind}”. Finish it, or take it out.", before.start)

    def unexpected(self) -> Unreadable:
        kind, start = self.next.kind, self.next.start
        if kind in (")", "]", "}"):
            return Unreadable(f"This “{kind}” closes nothing. Take it out, or add its opening bracket.", start)
        if kind == ",":
            return Unreadable("Give one answer only. A decimal comma has no space after it.", start)
        return Unreadable(f"“{kind}” is not understood here. Check what comes before it.", start)
