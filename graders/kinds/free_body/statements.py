"""Reading a student's equations in the names on their own diagram, as sums of multiples of the unknowns."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Declared, Symbols
from graders.kinds.free_body.body import Values
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.labels import Givens, name_in
from graders.kinds.free_body.settling import Settled
from graders.reading.answers import FormulaReader
from graders.reading.equations import read_equation
from graders.reading.latex import respelt
from graders.reading.names import split_word

MOST_EQUATIONS = 16
LONGEST = 1200
_WORD = re.compile(r"(?<![^\W\d])(?<!_)[^\W\d_]\w*")
_HEADING = re.compile(r".*(?::|=>|->|→|∴)(?=.*=)")
_SUM = re.compile(r"\s*(?:\+?\s*[Σ∑]|sum\b)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Statement:
    """`multiples` of the unknowns and a `constant` come to zero. A `stray` name is not on the diagram."""

    node: tree.Node
    multiples: Mapping[str, Values]
    constant: Values
    stray: tuple[str, ...] = ()
    is_linear: bool = True

    @property
    def text(self) -> str:
        return to_text(self.node)

    @property
    def latex(self) -> str:
        return to_latex(self.node)


def named_unknowns(diagram: Diagram) -> dict[str, list[Settled]]:
    """One that has the name of a load is said to equal it, and so is not unknown."""
    loads = {arrow.label.name for arrows in diagram.loads.values() for arrow in arrows}
    named: dict[str, list[Settled]] = {}
    for arrow in diagram.unknowns:
        if arrow.label.name and arrow.label.name not in loads:
            named.setdefault(arrow.label.name, []).append(arrow)
    return named


def read_statements(text: str, diagram: Diagram, givens: Givens, decimal_mark: str) -> list[Statement]:
    """Raises `Unreadable`."""
    if len(text) > LONGEST:
        raise Unreadable("That is too long. Give only the equations.")
    unknowns = list(named_unknowns(diagram))
    known = {name: values for name, values in _known(diagram, givens).items() if name not in unknowns}
    names = frozenset([*unknowns, *known])
    texts = list(_equations(givens.without_units(respelt(text).text, names, decimal_mark)))
    if not 0 < len(texts) <= MOST_EQUATIONS:
        raise Unreadable(f"Give from 1 to {MOST_EQUATIONS} equations, with “;” between them.")
    return [_statement(each, unknowns, known, givens.count, decimal_mark) for each in texts]


def _known(diagram: Diagram, givens: Givens) -> dict[str, Values]:
    """In the units of the equations. The student's own names for the loads come last, and so win."""
    known: dict[str, Values] = {name: values / givens.factor(name) for name, values in givens.values.items()}
    for load in diagram.body.loads:
        known.setdefault(name_in(load.name), abs(load.size) / givens.unit_of(load.form).factor)
    for load, arrows in diagram.loads.items():
        for arrow in arrows:
            size = abs(load.size if arrow.form == load.form else load.resultant)
            if load.form == "force" and load.towards is not None and len(arrows) == 2 and load not in diagram.altered:
                size = size * (arrow.direction(diagram.body) / load.towards).real
            known[arrow.label.name] = size / givens.unit_of(arrow.form).factor
    return {name: values for name, values in known.items() if name}


def _equations(text: str) -> Iterator[str]:
    """A chain, such as R_A = R_B = W/2, is one equation for each link."""
    for piece in re.split(r"[;\n]|,(?= )(?=[^;:]*=)|\band\b", text):
        if ":" not in piece and _SUM.match(piece) and re.fullmatch(r"[^=]*= *0 *", piece):
            continue
        *sides, last = _HEADING.sub("", piece).split("=")
        if sides:
            yield from (f"{side}={last}" for side in sides[len(sides) > 1 and bool(_SUM.match(sides[0])) :])
        elif last.strip():
            yield last


def _statement(text: str, unknowns: list[str], known: Mapping[str, Values], count: int, decimal_mark: str) -> Statement:
    names = frozenset([*unknowns, *known])
    stray = sorted({name for word in _WORD.findall(text) if not _is_spelt(word, names) and (name := name_in(word))})
    free = [*unknowns, *stray]
    symbols = Symbols([*(Declared(name, real=True) for name in free), *map(Declared, known)])
    try:
        node = read_equation(text, FormulaReader(symbols, None, decimal_mark))
    except Unreadable as error:
        raise Unreadable(f"In “{text.strip()[:40]}”: {error.message}") from None
    left, right = tree.children(node)

    def excess(sizes: Mapping[str, float]) -> Values:
        point = {**known, **{name: np.full(count, sizes.get(name, 0.0)) for name in free}, "": np.zeros(count)}
        return evaluate(left, point) - evaluate(right, point)

    used = [name for name in free if name in tree.names_in(node)]
    with np.errstate(all="ignore"):
        constant = excess({})
        unit = max(float(np.nan_to_num(abs(constant)).max()), 1.0)
        multiples = {name: (excess({name: unit}) - constant) / unit for name in used}
        trial = {name: unit * (1.7 + 0.6 * index) for index, name in enumerate(used)}
        terms = np.array([constant, *(multiples[name] * trial[name] for name in used)])
        is_linear = abs(excess(trial) - terms.sum(axis=0)) <= 1e-9 * abs(terms).sum(axis=0)
    multiples = {name: values for name, values in multiples.items() if abs(values).max() > 1e-12}
    sound = bool(is_linear.all() and (abs(terms) < 1e100).all())
    return Statement(node, multiples, constant, tuple(name for name in stray if name in used), sound)


def _is_spelt(word: str, names: frozenset[str]) -> bool:
    try:
        return bool(split_word(word, names))
    except Unreadable:
        return False
