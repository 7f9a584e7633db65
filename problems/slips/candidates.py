"""Every one-step change to a question's working that is worth trying, each valid in its file."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.expressions.tree import pieces
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS, Dimension
from problems.errors import WorkingError
from problems.formulas.building import ONE
from problems.formulas.language import Formula
from problems.formulas.measures import Measured, measure
from problems.formulas.mutations import Edit, Known, Rarity, of_a_piece, of_a_pure_number, of_the_result
from problems.model.question import ParsedQuestion
from problems.model.steps import Step
from problems.slips.patterns import standard_mistakes

# A formula of the wrong dimensions gives a different answer in each set of units that a student may work in.
UNITS_OF_FORCE = ("N", "kN")
UNITS_OF_LENGTH = ("m", "mm", "cm")


@dataclass(frozen=True, eq=False)
class Candidate:
    """`unbalanced` is as in a question file: the dimensions are wrong on purpose."""

    step: str
    formula: Formula
    words: str
    units: str
    rarity: Rarity
    unbalanced: bool
    known_as: Known | None = None

    @property
    def text(self) -> str:
        return to_text(self.formula.tree)


@dataclass(frozen=True)
class _Whole:
    edit: Edit
    units: str = ""
    unbalanced: bool = False


@lru_cache(maxsize=32)
def candidates_for(question: ParsedQuestion) -> Mapping[str, tuple[Candidate, ...]]:
    """By step, the plainest first."""
    return {name: tuple(_on_step(step, question)) for name, step in question.steps.items()}


def catalogued(step: Step, question: ParsedQuestion) -> Iterator[Candidate]:
    """Those that are slips or standard mistakes, the most usual first."""
    wholes = sorted(_changes(step, question, only_known=True), key=lambda each: -_weight(each.edit))
    return _valid(wholes, step, question, {step.formula.tree, *(formula.tree for formula in step.routes)})


def as_written(step: Step, text: str, question: ParsedQuestion) -> list[Candidate]:
    """A student's own formula for a step, in the question's names: once for each unit that would balance it."""
    try:
        node = question.language.parse(text)
    except (Unreadable, WorkingError):
        return []
    if any(step.name in question.planned.plan.upstream.get(name, ()) for name in tree.names_in(node)):
        return []
    edit = Edit(node, f"used {to_text(node)}", Rarity.ODD)
    return list(_valid(list(_balanced(step.formula.tree, edit, lambda node: node, question)), step, question, set()))


def _weight(edit: Edit) -> float:
    return edit.known_as.weight if edit.known_as else 0.0


def _on_step(step: Step, question: ParsedQuestion) -> Iterator[Candidate]:
    seen = {step.formula.tree, *(formula.tree for formula in (*step.routes, *step.mistakes.values()))}
    return _valid(sorted(_changes(step, question), key=lambda each: each.edit.rarity), step, question, seen)


def _valid(wholes: list[_Whole], step: Step, question: ParsedQuestion, seen: set[tree.Node]) -> Iterator[Candidate]:
    for whole in wholes:
        edit = whole.edit
        if edit.node in seen:
            continue
        seen.add(edit.node)
        try:
            formula = question.language.of_tree(edit.node, checked=not whole.unbalanced)
        except WorkingError:
            continue
        if None in (formula.measured, step.formula.measured) or formula.measured == step.formula.measured:
            yield Candidate(step.name, formula, edit.words, whole.units, edit.rarity, whole.unbalanced, edit.known_as)


def is_writable(candidate: Candidate, question: ParsedQuestion) -> bool:
    """Whether its text reads back as it was meant: a name in the question may hide a unit."""
    try:
        node = question.language.parse(candidate.text)
        read = question.language.of_tree(node, checked=not candidate.unbalanced)
    except (Unreadable, WorkingError):
        return False
    return read.names == candidate.formula.names and read.measured == candidate.formula.measured


def _changes(step: Step, question: ParsedQuestion, only_known: bool = False) -> Iterator[_Whole]:
    if step.keys.structure:  # It is not a formula that a file could give another form of.
        return
    root, measures = step.formula.tree, question.language.measures
    names = _within_reach(step, question)

    def peers(node: tree.Node) -> list[tree.Node]:
        return [other for other in _rivals(node, names, measures) if other != node]

    if not isinstance(step.formula.measured, type):
        ratios = [name for name in names if measures[name.name] == DIMENSIONLESS]
        edits = list(of_the_result(root, peers, ratios))
        if step.formula.measured == DIMENSIONLESS:
            edits += of_a_pure_number(root)
        for edit in edits:
            if edit.known_as or not only_known:
                yield from _balanced(root, edit, lambda node: node, question)
    for piece, rebuild in pieces(root):
        standard = standard_mistakes(piece, measures) if only_known else ()
        for edit in (*standard, *of_a_piece(piece, peers), *_a_step_short(piece, question)):
            if edit.known_as or not only_known:
                yield from _balanced(piece, edit, rebuild, question)


def _a_step_short(node: tree.Node, question: ParsedQuestion) -> Iterator[Edit]:
    """An earlier step used where the one worked from it was wanted, whatever it measures."""
    if isinstance(node, tree.Symbol) and node.name in question.steps:
        for name in sorted(question.steps[node.name].formula.names & question.steps.keys()):
            yield Edit(tree.Symbol(name), f"used {name} in place of {node.name}", Rarity.ODD)


def _within_reach(step: Step, question: ParsedQuestion) -> list[tree.Symbol]:
    """The names that a student has to hand: those in the working or the statement, less any that need this step."""
    upstream = question.planned.plan.upstream
    aside = _for_optional_parts(question)
    steps = question.steps.keys() - (set() if step.name in aside else aside)
    used = frozenset(steps).union(*(question.steps[name].formula.names for name in steps))
    used |= set(re.findall(r"\w+", " ".join(re.findall(r"\{.*?\}|\$.*?\$", question.keys.statement))))
    free = (name for name in question.language.measures if name in used and step.name not in upstream.get(name, ()))
    return [tree.Symbol(name) for name in free]


def _for_optional_parts(question: ParsedQuestion) -> set[str]:
    """The steps that no other part needs. Adding them to a question must not change how the rest is marked."""
    upstream, written = question.planned.plan.upstream, question.as_written
    needed = {name for part in written.parts.values() for name in upstream[part.step]}
    return {name for part in written.optional_parts.values() for name in upstream[part.step]} - needed


def _rivals(node: tree.Node, names: list[tree.Symbol], measures: Mapping[str, Measured]) -> list[tree.Node]:
    others: list[tree.Node] = list(names)
    if isinstance(node, tree.Field):
        others += [tree.Field(node.owner, field) for field in getattr(measure(node.owner, measures), "UNITS", ())]
    wanted = measure(node, measures)
    return [other for other in others if wanted not in (None, str) and measure(other, measures) == wanted]


def _balanced(
    old: tree.Node, edit: Edit, rebuild: Callable[[tree.Node], tree.Node], question: ParsedQuestion
) -> Iterator[_Whole]:
    """The edit in its place. Where it spoils the dimensions, once for each unit that would put them right."""
    try:
        was, now = (measure(node, question.language.measures) for node in (old, edit.node))
    except WorkingError:
        return
    if not isinstance(was, Dimension) or not isinstance(now, Dimension) or was == now:
        yield _Whole(replace(edit, node=rebuild(edit.node)))
    elif question.language.symbolic:
        yield _Whole(_rarer(edit, rebuild(edit.node), 1), unbalanced=True)
    else:
        for unit, above, units in _make_weights(was / now):
            weight = tree.Product((ONE, unit))
            mended = tree.Product((edit.node, weight)) if above else tree.Quotient(edit.node, weight)
            yield _Whole(_rarer(edit, rebuild(mended), 0.25 if "cm" in units else 0.6), units)


def _rarer(edit: Edit, node: tree.Node, share: float) -> Edit:
    known = edit.known_as and edit.known_as._replace(weight=edit.known_as.weight * share)
    return Edit(node, edit.words, Rarity(min(edit.rarity + 1, Rarity.FAR_FETCHED)), known)


@cache
def _make_weights(missing: Dimension) -> tuple[tuple[tree.Unit, bool, str], ...]:
    """Units that supply a missing dimension: each with whether it goes above the line, and its names in words."""
    if len(missing.powers) > 2 or missing.force % 1 or missing.length % 1:
        return ()
    above = (missing.force or missing.length) > 0
    of_force, of_length = (missing.force, missing.length) if above else (-missing.force, -missing.length)
    weights = {}
    for names in ((one, other) for one in UNITS_OF_FORCE for other in UNITS_OF_LENGTH):
        used = [(name, power) for name, power in zip(names, (of_force, of_length), strict=True) if power]
        unit = read_unit(" ".join(name if power == 1 else f"{name}^{power}" for name, power in used))
        weights[unit.text] = unit, above, " and ".join(name for name, _ in used)
    return tuple(weights.values())
