"""Trees as text that reads back the same, and as LaTeX."""

import re
from decimal import Context
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from graders.expressions.functions import FUNCTIONS
from graders.expressions.symbols import GREEK, GREEK_NAMES
from graders.expressions.tree import (
    Call,
    Computed,
    Condition,
    Constant,
    Field,
    List,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    Text,
    Unit,
)
from graders.units.printing import numeral_latex, unit_latex, upright

_LATEX_CONDITIONS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne", "and": r"\text{ and }", "or": r"\text{ or }"}
_LOOSE = (Sum, Negative, Condition)
_COMPOUND = (*_LOOSE, Product, Quotient)
_UNFIT_FACTORS = (*_LOOSE, Quotient)
_UNFIT_POWERS = (*_COMPOUND, Power)
_ZERO = Number(Fraction(0))


@lru_cache(maxsize=2048)
def symbol_latex(name: str) -> str:
    head, subscript = split_name(name)
    if subscript == "bar":
        return rf"\bar{{{_letters_latex(head)}}}"
    if not subscript:
        return _letters_latex(head)
    parts = [
        rf"\mathrm{{{part}}}" if len(part) > 2 and part not in GREEK else _letters_latex(part)
        for part in subscript.split("_")
    ]
    return f"{_letters_latex(head)}_{{{','.join(parts)}}}"


def split_name(name: str) -> tuple[str, str]:
    """A name's letter and its subscript: `sigma_y`, `q0` and `Ixx` have one, and `EI` has none."""
    if "_" in name.strip("_"):
        head, _, subscript = name.partition("_")
        return head, subscript
    if numbered := re.fullmatch(r"(\D+)(\d+)", name):
        return numbered[1], numbered[2]
    head = max((each for each in GREEK if name.startswith(each)), key=len, default=name[:1])
    rest = name[len(head) :]
    return (head, rest) if rest.islower() and (len(rest) <= 3 or head in GREEK) else (name, "")


def to_text(node: Node) -> str:
    """Factors are set apart by spaces, so that the text reads back the same whatever names are declared."""
    if type(node) is Symbol:
        return node.name
    if type(node) is Number:
        return _numeral(node)
    if type(node) is Product:
        return _product_text(node.factors)
    if type(node) is Quotient:
        return f"{_text(node.top, _UNFIT_FACTORS)}/{_text(node.bottom, _COMPOUND)}"
    match node:
        case Power(Constant("e"), exponent):
            return f"exp({to_text(exponent)})"
        case Power(base, exponent):
            unfit = (*_UNFIT_POWERS, Call) if _is_step(base) or exponent == _ZERO else _UNFIT_POWERS
            return f"{_text(base, unfit)}^{_text(exponent, (*_UNFIT_POWERS, Call))}"
        case Constant(name):
            return "exp(1)" if name == "e" else name
        case Sum(terms):
            return _text(terms[0], (Condition,)) + "".join(
                f" - {_text(term.operand, _LOOSE)}" if isinstance(term, Negative) else f" + {_text(term, _LOOSE)}"
                for term in terms[1:]
            )
        case Negative(operand):
            return f"-{_text(operand, _LOOSE)}"
        case Call("max", (Sum() as inside, Number(0))):
            return f"<{to_text(inside)}>"
        case Call("sign", (Call("max", (Sum() as inside, Number(0))),)):
            return f"<{to_text(inside)}>^0"
        case Call(name, arguments, keywords):
            given = [*map(to_text, arguments), *(f"{key}={to_text(value)}" for key, value in keywords)]
            return f"{'ln' if name == 'log' else name}({', '.join(given)})"
        case Unit(text):
            return text
        case List(items):
            return f"[{', '.join(map(to_text, items))}]"
        case Text(value):
            return f'"{value}"'
        case Field(owner, name):
            return f"{_text(owner, (*_COMPOUND, Power))}.{name}"
        case Condition(operator, left, right):
            return f"{_text(left, (Condition,))} {operator} {_text(right, (Condition,))}"
        case Computed(_, symbols):
            return f"f({', '.join(sorted(symbols))})"
    raise TypeError(f"not a node: {node!r}")


def _is_step(node: Node) -> bool:
    return isinstance(node, Call) and node.name == "sign" and isinstance(node.arguments[0], Call)


def _text(node: Node, bracketed: tuple[type, ...]) -> str:
    return f"({to_text(node)})" if type(node) in bracketed else to_text(node)


def _product_text(factors: tuple[Node, ...]) -> str:
    text = ""
    for factor in factors:
        piece = factor.name if type(factor) is Symbol else _text(factor, _UNFIT_FACTORS)
        text += piece if not text else f"*{piece}" if piece[0].isdigit() else f" {piece}"
    return text


def _numeral(number: Number) -> str:
    top, bottom = number.value.as_integer_ratio()
    if number.figures is None:
        return str(top) if bottom == 1 else f"({top}/{bottom})"
    return _decimal(top, bottom, number.figures)


@lru_cache(maxsize=256)  # A number is printed as text and as LaTeX, and again on each line that uses it.
def _decimal(top: int, bottom: int, figures: int) -> str:
    digits = Context(max(figures, 1)).divide(top, bottom)
    if digits and not -5 <= digits.adjusted() < 6:
        return f"{digits:e}".replace("e+", "e")
    text = f"{digits:.{max(figures - 1 - digits.adjusted(), 0)}f}"
    return text if "." in text else f"{text}.0"  # a decimal must stay one, or the tolerance would change


def to_latex(node: Node) -> str:
    if type(node) is Symbol:
        return symbol_latex(node.name)
    if type(node) is Number:
        if node.figures is None and node.value.denominator != 1:
            return rf"\frac{{{node.value.numerator}}}{{{node.value.denominator}}}"
        return numeral_latex(_numeral(node))
    if type(node) is Product:
        return _product_latex(node.factors)
    if type(node) is Quotient:
        return rf"\frac{{{to_latex(node.top)}}}{{{to_latex(node.bottom)}}}"
    if type(node) is Power:
        return _power_latex(node.base, node.exponent)
    match node:
        case Constant(name):
            return r"\pi" if name == "pi" else upright(name)
        case Unit(text):
            return unit_latex(text)
        case Negative(operand):
            return f"-{_latex(operand, _LOOSE)}"
        case Sum(terms):
            return _latex(terms[0], (Condition,)) + "".join(
                f" - {_latex(term.operand, _LOOSE)}" if isinstance(term, Negative) else f" + {_latex(term, _LOOSE)}"
                for term in terms[1:]
            )
        case Call():
            return _call_latex(node)
        case List(items):
            return _list_latex(items)
        case Text(value):
            return rf"\text{{{re.sub(r'[^A-Za-z0-9 .,×-]', ' ', value)}}}"
        case Field(owner, name):
            return rf"{{{symbol_latex(name)}}}_{{{to_latex(owner)}}}"
        case Condition(operator, left, right):
            inner = (Condition,) if operator == "and" and "or" in map(_operator, (left, right)) else ()
            return f"{_latex(left, inner)} {_LATEX_CONDITIONS.get(operator, operator)} {_latex(right, inner)}"
        case Computed(_, symbols):
            return rf"f\left({', '.join(map(symbol_latex, sorted(symbols)))}\right)"
    raise TypeError(f"not a node: {node!r}")


def _operator(node: Node) -> str:
    return node.operator if isinstance(node, Condition) else ""


def _latex(node: Node, bracketed: tuple[type, ...]) -> str:
    return rf"\left({to_latex(node)}\right)" if type(node) in bracketed else to_latex(node)


def _product_latex(factors: tuple[Node, ...]) -> str:
    latex = _latex(factors[0], _LOOSE)
    for before, factor in pairwise(factors):
        piece = _latex(factor, _LOOSE)
        if piece[:1].isdigit() or (piece.startswith(r"\frac") and latex[-1:].isdigit()):
            latex += r" \times "
        else:
            set_off = isinstance(before, Unit) or (isinstance(factor, Unit) and factor.text not in ("deg", "%"))
            latex += r"\," if set_off else " "
        latex += piece
    return latex


def _power_latex(base: Node, exponent: Node) -> str:
    shown = _latex(base, (*_COMPOUND, Power, Unit, *[Call] * _is_step(base)))
    if isinstance(base, Number) and not shown.replace(".", "").isdigit():
        shown = rf"\left({shown}\right)"
    match exponent:
        case Quotient(Number() as top, Number() as bottom):
            return f"{shown}^{{{to_latex(top)}/{to_latex(bottom)}}}"
    return f"{shown}^{{{to_latex(exponent)}}}"


def _call_latex(call: Call) -> str:
    given = [*map(to_latex, call.arguments), *(f"{upright(key)}={to_latex(value)}" for key, value in call.keywords)]
    match call:
        case Call("sqrt", (_,)):
            return rf"\sqrt{{{given[0]}}}"
        case Call("abs", (_,)):
            return rf"\left|{given[0]}\right|"
        case Call("max", (Sum(), Number(0))):
            return rf"\left\langle {given[0]}\right\rangle"
        case Call("sign", (Call("max", (Sum(), Number(0))),)):
            return f"{given[0]}^{{0}}"
    known = FUNCTIONS.get(call.name)
    return rf"{(known and known.latex) or upright(call.name)}\left({', '.join(given)}\right)"


def _list_latex(items: tuple[Node, ...]) -> str:
    rows = [" & ".join(map(to_latex, row.items)) for row in items if isinstance(row, List)]
    if rows and len(rows) == len(items):
        return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"
    return rf"\left[{', '.join(map(to_latex, items))}\right]"


def _letters_latex(letters: str) -> str:
    name = GREEK_NAMES.get(letters, letters)
    if name in GREEK:
        return f"\\{name}"
    if (head := next((each for each in GREEK if name.startswith(each)), "")) and name[len(head)].isupper():
        return f"\\{head} {name[len(head) :]}"
    return name if len(name) <= 2 and "_" not in name else upright(name)
