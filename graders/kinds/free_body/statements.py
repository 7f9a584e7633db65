"""Reading a student's equations in the names on their own diagram, as sums of multiples of the unknowns."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Declared, Symbols
from graders.kinds.free_body.body import Values
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.labels import Givens, Label, name_in, without_primes
from graders.kinds.free_body.notation import SENSES, WAYS
from graders.kinds.free_body.settling import Settled
from graders.kinds.free_body.splitting import split_equations
from graders.reading.answers import FormulaReader
from graders.reading.equations import read_equation
from graders.reading.functions import SPELLINGS
from graders.reading.latex import respelt
from graders.reading.names import split_word

MOST_EQUATIONS = 16
LONGEST = 1200
_WORD = re.compile(r"(?<![^\W\d])(?<!_)[^\W\d_]\w*")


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


def with_names_from(text: str, diagram: Diagram) -> Diagram:
    """An unknown with no name on the diagram takes one from the equations that plainly means it, as H_A or Ay does."""
    words = set(filter(None, map(name_in, _WORD.findall(text[:LONGEST]))))
    taken = {name.replace("_", "") for name in named_unknowns(diagram)}
    unknowns = {}
    for arrow, contact in diagram.unknowns.items():
        place = re.escape(diagram.body.names[contact.at]) if contact and not arrow.label.name else "(?!)"
        is_level = abs(arrow.arrow.way.imag) < 0.5
        first, last = ("M", "(?!)") if arrow.form == "couple" else ("H", "x") if is_level else ("V", "y")
        is_alone = contact and arrow.form == "force" and (len(contact.forces) == 1 or not is_level)
        pattern = f"{first}_?{place}|[RF]?_?{place}_?{last}" + (f"|[RNTF]_?{place}" if is_alone else "")
        fitting = sorted(word for word in words if re.fullmatch(pattern, word) and word.replace("_", "") not in taken)
        unknowns[replace(arrow, label=Label(fitting[0])) if fitting else arrow] = contact
        taken |= {word.replace("_", "") for word in fitting[:1]}
    return replace(diagram, unknowns=unknowns)


def read_statements(text: str, diagram: Diagram, givens: Givens, decimal_mark: str) -> list[Statement]:
    """Raises `Unreadable`."""
    if len(text) > LONGEST:
        raise Unreadable("That is too long. Give only the equations.")
    unknowns = list(named_unknowns(diagram))
    known = {name: values for name, values in _known(diagram, givens).items() if name not in unknowns}
    names = frozenset([*unknowns, *known])
    texts = list(split_equations(givens.without_units(without_primes(respelt(text).text), names, decimal_mark)))
    if not 0 < len(texts) <= MOST_EQUATIONS:
        raise Unreadable(f"Give from 1 to {MOST_EQUATIONS} equations, with “;” between them.")
    return [
        _directed(_statement(each, unknowns, known, givens.count, decimal_mark), way, diagram) for each, way in texts
    ]


def _known(diagram: Diagram, givens: Givens) -> dict[str, Values]:
    """In the units of the equations. A label such as wL keeps the meaning that the question gives it."""
    known: dict[str, Values] = {name: values / givens.factor(name) for name, values in givens.values.items()}
    for load in diagram.body.loads:
        known.setdefault(name_in(load.name), abs(load.size) / givens.unit_of(load.form).factor)
    for load, arrows in diagram.loads.items():
        for arrow in arrows:
            size = abs(load.size if arrow.form == load.form else load.resultant)
            if load.form == "force" and load.towards is not None and len(arrows) == 2 and load not in diagram.altered:
                size = size * (arrow.direction(diagram.body) / load.towards).real
            if not re.fullmatch(f"({'|'.join(map(re.escape, givens.values))})+", arrow.label.name):
                known[arrow.label.name] = size / givens.unit_of(arrow.form).factor
    return {name: values for name, values in known.items() if name}


def _directed(statement: Statement, word: str, diagram: Diagram) -> Statement:
    """In "R = 5 kN down", the word says which way the force acts, whichever way its arrow points."""
    if not word or len(statement.multiples) != 1:
        return statement
    ((name, multiple),) = statement.multiples.items()
    arrows = [each for each in named_unknowns(diagram).get(name, []) if (each.form == "couple") == (word in SENSES)]
    along = (arrows[0].arrow.way / (WAYS | SENSES)[word]).real if arrows else 0
    if abs(along) < 0.2:
        return statement
    return replace(statement, constant=-np.sign(along * multiple) * abs(statement.constant))


def _statement(text: str, unknowns: list[str], known: Mapping[str, Values], count: int, decimal_mark: str) -> Statement:
    node, stray = _parsed(text, unknowns, known, decimal_mark)
    free = [*unknowns, *stray]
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


def _parsed(text: str, unknowns: list[str], known: Collection[str], decimal_mark: str) -> tuple[tree.Node, list[str]]:
    """With the names in it that are not known. If it cannot be read so, each word is tried as one name.

    It is read as it is typed, without the diagram, and must not be refused then for having an X or an Ax in it.
    """
    names, words, problem = frozenset([*unknowns, *known]), set(_WORD.findall(text)), ""
    unspelt = {word for word in words if not _is_spelt(word, names)}
    for strange in (unspelt, words - names - SPELLINGS.keys() - {"deg"}):
        stray = sorted(set(filter(None, map(name_in, strange))) - names)
        symbols = Symbols([*(Declared(name, real=True) for name in (*unknowns, *stray)), *map(Declared, known)])
        try:
            return read_equation(text, FormulaReader(symbols, None, decimal_mark)), stray
        except Unreadable as error:
            problem = problem or error.message
    raise Unreadable(f"In “{text.strip()[:40]}”: {problem}")


def _is_spelt(word: str, names: frozenset[str]) -> bool:
    try:
        return bool(split_word(word, names))
    except Unreadable:
        return False
