"""A question's working: its steps in order, their mistakes, and the plan that runs them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from graders.errors import Unreadable
from graders.expressions import tree
from graders.marking import runs
from graders.marking.runs import Change, Lookup, NoValue, Plan
from graders.marking.working import Route
from graders.reading import read_unit
from graders.units.printing import format_number
from problems.errors import Complaints, WorkingError
from problems.format.schema import QuestionKeys, StepKeys
from problems.formulas.language import Formula, Language, require_dimension
from problems.formulas.measures import common, in_words
from problems.library.registry import FUNCTIONS
from problems.model.structures import Description


@dataclass(frozen=True)
class Step:
    name: str
    formula: Formula
    keys: StepKeys
    routes: tuple[Formula, ...]
    mistakes: Mapping[str, Formula]

    @property
    def called(self) -> str:
        return self.keys.called or self.name

    @property
    def names(self) -> frozenset[str]:
        others = (*self.routes, *self.mistakes.values())
        return self.formula.names.union(*(formula.names - {self.name} for formula in others))


@dataclass(frozen=True)
class Planned:
    """`sites` gives the run of each mistake on each step; `to_three_figures` rounds every step."""

    plan: Plan
    sites: Mapping[tuple[str, str], runs.Run]
    routes: tuple[Route, ...]
    to_three_figures: runs.Run
    # Steps that analyse a structure in symbols, which takes too long to repeat in a search, and all that they need.
    slow: frozenset[str]
    before_slow: frozenset[str]


@dataclass(frozen=True)
class _Parsed:
    right: tree.Node | None
    routes: Mapping[int, tree.Node]
    mistakes: Mapping[str, tree.Node]

    def needs(self, own_name: str) -> frozenset[str]:
        sound = [node for node in (self.right, *self.routes.values()) if node]
        mistaken = frozenset().union(*map(tree.names_in, self.mistakes.values())) - {own_name}
        return mistaken.union(*map(tree.names_in, sound))


def read_steps(keys: QuestionKeys, language: Language, complaints: Complaints) -> dict[str, Step]:
    """The steps, each after those that it needs, and otherwise as they were written."""
    names = {*language.measures, *keys.working}

    def parse(text: str, *where: str | int) -> tree.Node | None:
        with complaints.at("working", *where):
            return language.parse(text, names)
        return None

    described = {
        name: Description(name, keys.working, language, names) for name, step in keys.working.items() if step.structure
    }
    parsed = {
        name: _Parsed(
            described[name].read(complaints) if name in described else parse(step.is_, name, "is"),
            {index: node for index, text in enumerate(step.also) if (node := parse(text, name, "also", index))},
            {id: node for id, site in step.mistakes.items() if (node := parse(site.is_, name, "mistakes", id, "is"))},
        )
        for name, step in keys.working.items()
    }
    steps = {}
    for name in _in_order(parsed, complaints):
        language.declare(name, None, exact=True)
        if (right := parsed[name].right) and (name not in described or described[name].adds_up(complaints)):
            with complaints.at("working", name, "is"):
                formula = _declared(name, right, keys, language)
                steps[name] = _step(name, formula, parsed[name], keys.working[name], language, complaints)
    return steps


def _in_order(parsed: Mapping[str, _Parsed], complaints: Complaints) -> list[str]:
    named = {name: its.needs(name) for name, its in parsed.items()}
    needs = {name: [other for other in parsed if other in named[name]] for name in parsed}
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        complaints.add(("working", cycle[0]), f"These steps go round in a circle: {' needs '.join(cycle)}.")
        complaints.raise_any()
    order: dict[str, None] = {}

    def place(name: str) -> None:
        for need in needs[name]:
            if need not in order:
                place(need)
        order[name] = None

    for name in parsed:
        place(name)
    return list(order)


def _declared(name: str, node: tree.Node, keys: QuestionKeys, language: Language) -> Formula:
    formula = language.of_tree(node)
    language.declare(name, formula.measured, formula.exact)
    asked_in = (getattr(part, "unit", None) for label, part in keys.parts.items() if (part.step or label) == name)
    if text := keys.working[name].unit:
        require_dimension(formula.measured, read_unit(text), "its formula")
        language.declare(name, read_unit(text).dimension, formula.exact, read_unit(text))
    elif text := next(filter(None, asked_in), None):
        with suppress(Unreadable):  # The part reports it.
            language.declare(name, formula.measured, formula.exact, read_unit(text))
    return formula


def _step(
    name: str, formula: Formula, parsed: _Parsed, keys: StepKeys, language: Language, complaints: Complaints
) -> Step:
    routes, mistakes = [], {}
    for index, node in parsed.routes.items():
        with complaints.at("working", name, "also", index):
            routes.append(language.of_tree(node))
            common((formula.measured, routes[-1].measured), "two ways to one step")
    for id, node in parsed.mistakes.items():
        with complaints.at("working", name, "mistakes", id, "is"):
            mistakes[id] = _mistaken(node, formula, language, keys.mistakes[id].unbalanced)
    return Step(name, formula, keys, tuple(routes), mistakes)


def _mistaken(node: tree.Node, right: Formula, language: Language, unbalanced: bool) -> Formula:
    if unbalanced and not isinstance(right.measured, type):
        return language.of_tree(node, checked=False)
    formula = language.of_tree(node)
    if None not in (formula.measured, right.measured) and formula.measured != right.measured:
        raise WorkingError(
            f"it gives {in_words(formula.measured)}, but the step gives {in_words(right.measured)}. "
            "If that is the mistake, add “unbalanced: true”."
        )
    return formula


def plan_steps(
    steps: Mapping[str, Step], keys: QuestionKeys, units: Mapping[str, tree.Unit], when: Mapping[str, Formula]
) -> Planned:
    """`when` holds the conditions of the mistakes that have one."""
    symbols, asked = keys.symbols.keys(), {part.step or name for name, part in keys.parts.items()} & steps.keys()
    changes: list[Change] = []

    def add(change: Change) -> runs.Run:
        changes.append(change)
        return 1 << len(changes) - 1

    routes = tuple(
        Route(name, add(Change(name, formula.compiled, trusted=True)))
        for name, step in steps.items()
        for formula in step.routes
    )
    made = [(id, step, formula) for step in steps.values() for id, formula in step.mistakes.items()]
    # A mistake that builds on its step comes after those that rewrite it, so that both can be made at once.
    sites = {
        (id, step.name): add(Change(step.name, _guarded(formula, when.get(id)), step.name in formula.names, True))
        for id, step, formula in sorted(made, key=lambda each: each[1].name in each[2].names)
    }
    rounding = sum(add(Change(name, rounding_of(name, 3, units.get(name)), True, True)) for name in steps)
    formulas = {name: step.formula.compiled for name, step in steps.items()}
    needs = {name: step.names.difference(symbols) for name, step in steps.items()}
    plan = Plan(formulas, needs, changes)
    slow = frozenset(name for name, step in steps.items() if _analyses_in_symbols(step))
    used = (name for name in slow if any(name in plan.upstream[each] for each in asked))
    before_slow = frozenset().union(*(plan.upstream[name] - {name} for name in used))
    return Planned(plan, sites, routes, rounding, slow, before_slow)


def _guarded(formula: Formula, when: Formula | None) -> runs.Formula:
    if when is None:
        return formula.compiled

    def guarded(lookup: Lookup, trusted: bool) -> Any:
        if not when.value(lookup, trusted):
            raise NoValue("the mistake cannot be made in this variant")
        return formula.value(lookup, trusted)

    return guarded


def rounding_of(name: str, figures: int, unit: tree.Unit | None) -> runs.Formula:
    factor = unit.factor if unit else 1.0

    def rounded(lookup: Lookup, _: bool) -> Any:
        value = lookup(name)
        return _to_figures(value / factor, figures) * factor if type(value) is float else value

    return rounded


def _to_figures(size: float, figures: int) -> float:
    """Python's own rounding is quicker, and differs from a person's only on a tie."""
    is_tie = f"{size:.{figures + 3}e}".partition("e")[0].endswith("5000")
    return float(format_number(size, figures) if is_tie else f"{size:.{figures - 1}e}")


def _analyses_in_symbols(step: Step) -> bool:
    modules = (call.__module__ for call in _calls(step))
    return step.formula.exact and any(".mechanics." in name and not name.endswith(".stability") for name in modules)


def _calls(step: Step) -> Iterator[Callable[..., Any]]:
    for node in tree.walk(step.formula.tree):
        if isinstance(node, tree.Call) and node.name in FUNCTIONS:
            yield FUNCTIONS[node.name].call
