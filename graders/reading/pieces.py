"""A formula that is given a stretch at a time, as in `Px/2 for x < L/2; P(L - x)/2 for x > L/2`."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from graders.comparing.curves import COORDINATES
from graders.errors import Unreadable
from graders.expressions.printing import symbol_latex, to_latex, to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Symbols
from graders.expressions.tree import Call, Negative, Node, Product, Sum, Symbol
from graders.reading import framing, names
from graders.reading.expressions import Expression
from graders.reading.numerals import whole_number
from graders.reading.typed import blanked

MOST_PIECES = 8
HOW = "Give each piece with its stretch, as in 2x for x < 3; 12 - 2x for x > 3."

_JOINING = r"\b(?:for|if|when|where|while|and|on|over|then)\b"
_MACAULAY = re.compile(rf"<(?:(?!{_JOINING})(?:[^<>,;=≤≥\n()]|\d,\d|\([^()<>]*\)))*>")
_ORDER = re.compile(r"<=?|>=?|=<|[≤≥]")
_OTHERWISE = re.compile(r"(?i)\b(?:otherwise|elsewhere|else)\b")
_FROM_TO = re.compile(r"\b(?:from|between) +(?:(\w) ?= ?)?(\S+(?: m+)?) +(?:to|and) +(?:\w ?= ?)?([^\s,;:]+)")
_BREAK = re.compile(
    rf"[;\n&:]|(?<!\d),|,(?!\d+(?![\d ]*[<≤]))|{_JOINING}|(?=\botherwise|\belse)|(?<=otherwise)|(?<=\belse)\b"
)
_RUN_ON = re.compile(r"(?<=[\w)>]) +(?=[^-+*/\s<>≤≥]\S* ?[<≤] ?\w+ ?[<≤])")


@dataclass(frozen=True)
class Stretch:
    """An end that is not given is None."""

    low: Node | None = None
    high: Node | None = None


def in_pieces(
    text: str, symbols: Symbols, formula: Callable[[str], Expression], place: Callable[[str, str], Node]
) -> Expression | None:
    """None unless the text names a stretch. `place` reads a value of the symbol named. A lone stretch is a remark."""
    if not re.search(r"[<>≤≥]|from |between ", text):
        return None
    text = _FROM_TO.sub(lambda found: f", {found[2]} < {found[1] or _usual_variable(symbols)} < {found[3]}", text)
    clauses = list(_clauses(text))
    formulas = [clause for clause, is_stretch in clauses if not is_stretch]
    if len(formulas) == len(clauses) or not formulas:
        return None
    if len(formulas) > MOST_PIECES or len(clauses) > 3 * MOST_PIECES:
        raise Unreadable(f"That is too many pieces: the limit is {MOST_PIECES}.", 0)
    variable, stretches = _stretches(clauses, symbols, place)
    if len(stretches) != len(formulas):
        raise Unreadable(HOW, framing.start_of(formulas[-1]))
    pieces = [formula(each) for each in formulas]
    return pieces[0] if len(pieces) == 1 else _joined(variable, list(zip(stretches, pieces, strict=True)), symbols)


def step_at(variable: str, place: Node) -> Node:
    """0 before the place, and 1 after it."""
    return Call("sign", (Call("max", (Sum((Symbol(variable), Negative(place))), whole_number(0))),))


def _usual_variable(symbols: Symbols) -> str:
    return next((name for name in COORDINATES if name in symbols.names), "x")


def _clauses(text: str) -> Iterator[tuple[str, bool]]:
    """Each padded to its place, with whether it is a stretch."""
    masked = _MACAULAY.sub(lambda found: "#" * len(found[0]), text)
    if not _ORDER.search(masked):
        return
    cuts = _cuts(masked)
    for (_, start), (end, _) in pairwise([(0, 0), *cuts, (len(text), 0)]):
        if (clause := text[start:end].rstrip(". ")).strip() and not re.fullmatch(r"[^<>≤≥]*= *", clause):
            yield " " * start + clause, bool(_ORDER.search(masked[start:end]) or _OTHERWISE.search(clause))


def _cuts(masked: str) -> list[tuple[int, int]]:
    """Separators outside a formula's own brackets, and the brackets that stand round a stretch or round the whole."""
    cuts, opened = [], []
    for index, char in enumerate(masked):
        if char in "([{":
            opened.append(index)
        elif char in ")]}" and opened:
            start = opened.pop()
            if _ORDER.search(masked, start, index):
                cuts += [(start, start + 1), (index, index + 1)]
            else:
                masked = masked[:start] + "#" * (index + 1 - start) + masked[index + 1 :]
    cuts += [(index, index + 1) for index in opened if masked[index] == "{"]
    for start, end in cuts:
        masked = blanked(masked, start, end)
    return sorted([*cuts, *(found.span() for pattern in (_BREAK, _RUN_ON) for found in pattern.finditer(masked))])


def _stretches(
    clauses: list[tuple[str, bool]], symbols: Symbols, place: Callable[[str, str], Node]
) -> tuple[str, list[Stretch]]:
    variables, stretches, last = set(), list[Stretch](), None
    for clause, is_stretch in clauses:
        if not is_stretch:
            last = None
            continue
        stretch = Stretch()
        if not _OTHERWISE.search(clause):
            variable, stretch = _stretch(clause, symbols, place)
            variables.add(variable)
        # `x > 2 and x < 5` is one stretch.
        if last and (last.low is None) != (stretch.low is None) and (last.high is None) != (stretch.high is None):
            stretch = Stretch(last.low or stretch.low, last.high or stretch.high)
            stretches.pop()
        stretches.append(last := stretch)
    if len(variables) != 1:
        raise Unreadable(HOW, 0)
    return variables.pop(), stretches


def _stretch(clause: str, symbols: Symbols, place: Callable[[str, str], Node]) -> tuple[str, Stretch]:
    sides, rising = _ORDER.split(clause), {sign[-1] == "<" or sign[0] in "<≤" for sign in _ORDER.findall(clause)}
    if len(sides) > 3 or len(rising) > 1:
        raise Unreadable(HOW, framing.start_of(clause))
    sides = sides if rising.pop() else sides[::-1]
    named = {index: name for index, side in enumerate(sides) if (name := _symbol(side.strip(), symbols))}
    at = 1 if len(sides) == 3 else min(named, key=lambda index: named[index] not in COORDINATES, default=-1)
    if at not in named:
        raise Unreadable(HOW, framing.start_of(clause))
    low, high = (place(named[at], sides[end]) if 0 <= end < len(sides) else None for end in (at - 1, at + 1))
    return named[at], Stretch(low, high)


def _symbol(word: str, symbols: Symbols) -> str | None:
    try:
        split = names.split_word(word, symbols.names)[0]
    except Unreadable:
        return None
    return split[0].name if len(split) == 1 and split[0].kind == names.SYMBOL else None


def _joined(variable: str, pieces: list[tuple[Stretch, Expression]], symbols: Symbols) -> Expression:
    """The first and the last piece run on to the ends."""
    ordered = _in_order(pieces, symbols)
    places = [_meeting(one, other, symbols) for (one, _), (other, _) in pairwise(ordered)]
    terms, texts, latex = [], [], []
    for index, (_, piece) in enumerate(ordered):
        low, high = ([None, *places][index], [*places, None][index])
        begun = [step_at(variable, low)] if low else []
        ended = [Sum((whole_number(1), Negative(step_at(variable, high))))] if high else []
        terms.append(Product((piece.tree, *begun, *ended)))
        texts.append(f"{piece.read_as} for {_between(low, variable, high, to_text)}")
        latex.append(f"{piece.latex} & {_between(low, symbol_latex(variable), high, to_latex)}")
    cases = r"\begin{cases}" + r" \\ ".join(latex) + r"\end{cases}"
    return Expression(Sum(tuple(terms)), ("; ".join(texts), cases))


def _between(low: Node | None, name: str, high: Node | None, write: Callable[[Node], str]) -> str:
    if low and not high:
        return f"{name} > {write(low)}"
    return " < ".join([*([write(low)] if low else []), name, *([write(high)] if high else [])])


def _in_order(pieces: list[tuple[Stretch, Expression]], symbols: Symbols) -> list[tuple[Stretch, Expression]]:
    """As they were typed, unless they meet end to end only in another order."""
    if pieces[-1][0] == Stretch() and pieces[0][0].high is None:
        pieces = [(replace(pieces[-1][0], high=pieces[0][0].low), pieces[-1][1]), *pieces[:-1]]
    if all(_meet(one.high, other.low, symbols) for (one, _), (other, _) in pairwise(pieces)):
        return pieces
    return sorted(pieces, key=lambda each: _size(each[0].low, symbols) if each[0].low else -np.inf)


def _size(place: Node, symbols: Symbols) -> float:
    return float(evaluate(place, {each.name: sum(each.range or (1, 1)) / 2 for each in symbols.declared}))


def _meet(end: Node | None, start: Node | None, symbols: Symbols) -> bool:
    if end is None or start is None:
        return end is not start
    return bool(np.allclose(evaluate(end, symbols.points), evaluate(start, symbols.points), rtol=0.005, atol=0))


def _meeting(one: Stretch, other: Stretch, symbols: Symbols) -> Node:
    place = one.high or other.low
    if place is None or not _meet(one.high, other.low, symbols):
        raise Unreadable("The stretches must meet end to end, with no gap and no overlap.", 0)
    return place
