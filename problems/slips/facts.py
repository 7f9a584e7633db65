"""Every value that a right working may pass through, for a student's lines to be held against."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.names import spelt
from graders.marking.runs import NoValue, Run, Runs
from graders.phrases import in_plain_text
from graders.units.dimensions import Dimension
from problems.errors import WorkingError
from problems.formulas.language import Formula, dimension_or_none
from problems.formulas.measures import measure
from problems.library.arithmetic import ELEMENTARY, is_scalar
from problems.library.registry import FUNCTIONS
from problems.library.scalars import sample
from problems.model.question import ParsedQuestion

POINTS = 5
SOLVERS = ("solve", "root", "critical_load")
# A working that is longer than this is known by its steps, and not by all of their pieces.
MOST_PIECES = 400


def facts_of(question: ParsedQuestion, runs: Runs) -> Facts:
    data = [fact for fact in _of_data(question) if is_scalar(runs.given[fact.step])]
    points = _points(question)
    return Facts([*data, *_of_steps(question)], runs, points, partial(_solutions, question, runs, points))


@lru_cache(maxsize=128)
def _of_data(question: ParsedQuestion) -> tuple[Fact, ...]:
    used = question.planned.plan.data | {name for _, text in question.prose() for name in question.template(text).names}
    return tuple(
        Fact(
            name,
            dimension_or_none(question.language.measures[name]),
            partial(_named, name),
            is_datum=True,
            names=_names(name, question),
            shown=partial(_shown, name, question),
            within=_within(tree.Symbol(name), question),
        )
        for name in question.parameters
        if name in used
    )


@lru_cache(maxsize=128)
def _of_steps(question: ParsedQuestion) -> tuple[Fact, ...]:
    measures, steps = question.language.measures, question.steps
    numbers = [name for name in steps if not isinstance(measures[name], type)]
    whole = [
        Fact(
            name,
            dimension_or_none(measures[name]),
            partial(_named, name),
            names=_names(name, question),
            within=_within(tree.Symbol(name), question),
        )
        for name in numbers
    ]
    pieces: dict[tree.Node, Fact] = {}
    for name, step in steps.items():
        nodes = [node for formula in (step.formula, *step.routes) for node in _pieces(formula.tree)]
        for node in (*nodes, *(_times_stiffness(name, question) if name in numbers else ())):
            if (
                node not in pieces
                and len(pieces) < MOST_PIECES
                and not isinstance(found := _measure(node, question), type)
            ):
                formula = Formula(node, found, step.formula.exact)
                pieces[node] = Fact(
                    name, found, partial(_worked, formula), is_piece=True, within=_within(node, question)
                )
    return (*whole, *pieces.values())


def _within(node: tree.Node, question: ParsedQuestion) -> frozenset[str]:
    return _users(question).get(node, frozenset())


@lru_cache(maxsize=128)
def _users(question: ParsedQuestion) -> Mapping[tree.Node, frozenset[str]]:
    users: dict[tree.Node, frozenset[str]] = {}
    for name, step in question.steps.items():
        for node in (node for formula in (step.formula, *step.routes) for node in tree.walk(formula.tree)):
            users[node] = users.get(node, frozenset()) | {name}
    return users


def _solutions(question: ParsedQuestion, runs: Runs, points: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """For each equation that the working solves, the values that its symbols then have."""
    for name, step in question.steps.items():
        for call in (node for node in tree.walk(step.formula.tree) if isinstance(node, tree.Call)):
            if call.name not in SOLVERS:
                continue
            formula = Formula(call, None, step.formula.exact)
            work = partial(runs.value, name) if call is step.formula.tree else partial(formula.value, runs.value)
            given = dict(zip(FUNCTIONS[call.name].takes, call.arguments, strict=False)) | dict(call.keywords)
            if np.isfinite(root := _sampled(work, points)).all():
                values = {"x": root, "rho": root}
                if call.name == "critical_load":
                    values |= {key: np.float64(FUNCTIONS[f"stability_{key}"].call(float(root))) for key in ("s", "c")}
                yield {
                    node.name: values[key]
                    for key, node in given.items()
                    if key in values and isinstance(node, tree.Symbol)
                }


def _pieces(formula: tree.Node) -> Iterator[tree.Node]:
    """Those that are worth a line of their own, and that call for no algebra to be done again."""
    for node in tree.walk(formula):
        inner = list(tree.walk(node))
        plain = not any(isinstance(each, tree.Call) and each.name not in (*ELEMENTARY, "atan2") for each in inner)
        if (
            plain
            and node is not formula
            and tree.names_in(node)
            and not isinstance(node, tree.Symbol | tree.Negative | tree.List)
        ):
            yield node
        if isinstance(node, tree.Call) and node.name == "root" and node is not formula:
            yield node
        if isinstance(node, tree.Call) and node.name == "atan2":
            yield tree.Quotient(*node.arguments)


def _times_stiffness(name: str, question: ParsedQuestion) -> Iterator[tree.Node]:
    """Students work with EI times a deflection."""
    for stiffness in (("EI",), ("E", "I")):
        if question.symbols.keys() >= set(stiffness):
            yield tree.Product(tuple(map(tree.Symbol, (*stiffness, name))))


def _measure(node: tree.Node, question: ParsedQuestion) -> Dimension | type | None:
    try:
        return measure(node, question.language.measures)
    except WorkingError:
        return object


def _named(name: str, runs: Runs, run: Run, points: Mapping[str, Any]) -> Any:
    return _sampled(lambda: runs.value(name, run), points)


def _worked(formula: Formula, runs: Runs, run: Run, points: Mapping[str, Any]) -> Any:
    return _sampled(lambda: formula.value(lambda name: runs.value(name, run), trusted=False), points)


def _sampled(work: Callable[[], Any], points: Mapping[str, Any]) -> Any:
    try:
        value = work()
        return np.asarray(sample(value, points), dtype=float) if is_scalar(value) else np.float64("nan")
    except (NoValue, WorkingError):
        return np.float64("nan")


def _names(name: str, question: ParsedQuestion) -> frozenset[str]:
    keys = question.keys.working.get(name) or question.keys.parameters.get(name)
    symbol = re.sub(r"\\(?:mathrm|text)|[\\{}, ]", "", (keys and keys.symbol) or "")
    parts = (part.name for part in question.parts.values() if part.step == name)
    return frozenset(spelt(each) for each in (name, symbol, *parts) if each)


def _shown(name: str, question: ParsedQuestion, runs: Runs) -> str:
    return in_plain_text(question.template(f"{{{name}}}").spoken(runs.value, True))


@lru_cache(maxsize=128)
def _points(question: ParsedQuestion) -> Mapping[str, Any]:
    """Unrelated values for each symbol, inside its range if it has one."""
    points = {}
    for index, (name, symbol) in enumerate(question.symbols.items()):
        shares = (np.arange(1, POINTS + 1) * np.sqrt(index * 3 + 2.3) + index * 0.37) % 1
        low, high = question.keys.symbols[name].range or (0.7 * symbol.typical, 1.4 * symbol.typical)
        points[name] = low + (high - low) * (0.15 + 0.7 * shares)
    return points
