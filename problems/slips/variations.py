"""Everything that the marker may do to one variant's working, beyond what its author lists."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property, lru_cache, partial
from math import isfinite
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.prettily import in_a_sentence
from graders.expressions.tree import renamed
from graders.marking.runs import REFERENCE, Change, NoValue, RoughRuns, Run, Runs
from graders.marking.working import Mistake, Suspect, Suspects
from problems.errors import WorkingError
from problems.formulas.building import PI, negated, number
from problems.formulas.language import Formula
from problems.library.arithmetic import each, is_scalar, with_numbers
from problems.library.registry import FUNCTIONS
from problems.library.scalars import is_symbolic, sample, symbols_in
from problems.model.question import ParsedQuestion
from problems.slips.catalogue import BUILT_IN
from problems.slips.changes import InBulk, multiplied
from problems.slips.facts import facts_of
from problems.slips.on_data import suspects_on_datum
from problems.slips.on_steps import suspects_on_step

_ROOT_2, _ROOT_3 = (tree.Call("sqrt", (number(each),)) for each in (2, 3))
_NAME = re.compile(r"\{(\w+)\}")
# Each by its words: the exact piece, and what stands for it.
APPROXIMATIONS: dict[str, tuple[tree.Node, Fraction]] = {
    "0.7 for 1/√2": (_ROOT_2, Fraction(10, 7)),
    "1.4 for √2": (_ROOT_2, Fraction(7, 5)),
    "1.7 for √3": (_ROOT_3, Fraction(17, 10)),
    "0.87 for √3/2": (_ROOT_3, Fraction(174, 100)),
    "3.14 for π": (PI, Fraction(314, 100)),
    "10 for π²": (tree.Power(PI, number(2)), Fraction(10)),
}


class Variations:
    """See `graders.marking.working.Variations`."""

    def __init__(self, question: ParsedQuestion, runs: Runs, on_paper: Callable[[], Mapping[str, Any]]) -> None:
        self.question, self.runs, self.on_paper = question, runs, on_paper
        self.suspects = cache(self._suspects)
        self.signed = cache(self._signed)
        self.facts = cache(partial(facts_of, question, runs))

    @cached_property
    def point(self) -> Mapping[str, Any]:
        """A symbol that is typically zero would hide every term that it multiplies."""
        symbols = self.question.symbols.values()
        return {each.name: np.float64(each.typical or 0.37 + 0.1 * n) for n, each in enumerate(symbols)}

    def number(self, value: Any) -> float | None:
        if type(value) is float:
            return value
        try:
            found = float(sample(value, self.point)) if is_scalar(value) else None
        except WorkingError:
            return None
        return found if found is not None and isfinite(found) else None

    def rough(self, runs: Runs) -> Runs:
        return RoughRuns(runs, partial(each, change=self._in_numbers)) if self.question.language.symbolic else runs

    def _in_numbers(self, value: Any) -> Any:
        if not is_symbolic(value):
            return value
        symbols = symbols_in(value)
        fixed = {name: float(self.point[name]) for name in symbols.keys() & _fixed(self.question)}
        if len(fixed) == len(symbols):
            number = self.number(value)
            return value if number is None else number
        return with_numbers(value, fixed)

    def scaled(self, name: str, factor: float) -> Change | None:
        is_number = not isinstance(self.question.language.measures[name], type)
        return multiplied(name, factor) if is_number and name not in self.question.planned.before_slow else None

    def mistakes(self) -> Mapping[str, Mistake]:
        return {**BUILT_IN, **self.question.mistakes}

    def approximations(self) -> Mapping[str, Sequence[Change]]:
        return _approximations(self.question)

    def _suspects(self, name: str) -> Suspects:
        if name in self.question.steps:
            return suspects_on_step(name, self.question, self.has_digits(name))
        return suspects_on_datum(name, self.question, self.runs.given, self.on_paper()[name])

    def worded(self, suspect: Suspect) -> Suspect:
        if suspect.change.step not in self.question.steps:
            return suspect
        return suspect._replace(words=partial(_NAME.sub, self._in_words, suspect.clause))

    def in_bulk(self, step: str, site: Run = REFERENCE) -> InBulk:
        return _in_bulk(self.question)[step, site]

    def _in_words(self, found: re.Match[str]) -> str:
        """A name as the student knows it. The working's own names mean nothing to them."""
        name, question = found[1], self.question
        if name in question.symbols:
            return in_a_sentence(tree.Symbol(name))
        if name in question.parameters:
            shown = question.template(found[0]).spoken(self.runs.value, True)
            return f"the {shown}" if type(self.runs.given[name]) is float else shown
        labels = (f"the answer to ({part.label})" for part in question.parts.values() if part.step == name)
        return (
            next(labels, question.steps[name].keys.called or "an earlier result")
            if name in question.steps
            else found[0]
        )

    def has_digits(self, step: str) -> bool:
        try:
            return type(self.runs.value(step)) is float
        except NoValue:
            return False

    def _signed(self) -> Sequence[Change]:
        return [
            _carrying_signs(self.question, name, tuple(map(self._is_negative, sizes.values())))
            for name, sizes in _sizes(self.question).items()
        ]

    def _is_negative(self, formula: Formula) -> bool:
        try:
            return (self.number(formula.value(self.runs.value)) or 0) < 0
        except NoValue:
            return False


@lru_cache(maxsize=128)
def _sizes(question: ParsedQuestion) -> Mapping[str, Mapping[tree.Node, Formula]]:
    """By step, each use of `abs`, with what it is taken of."""
    found: dict[str, dict[tree.Node, Formula]] = {}
    for name, step in question.steps.items():
        for node in tree.walk(step.formula.tree):
            if isinstance(node, tree.Call) and node.name == "abs":
                found.setdefault(name, {})[node] = Formula(node.arguments[0], None, step.formula.exact)
    return found


@lru_cache(maxsize=1024)
def _carrying_signs(question: ParsedQuestion, name: str, are_negative: tuple[bool, ...]) -> Change:
    sizes = zip(_sizes(question)[name].items(), are_negative, strict=True)
    signed = {size: negated(inner.tree) if is_negative else inner.tree for (size, inner), is_negative in sizes}
    return _rewritten(name, question.steps[name].formula, signed)


@lru_cache(maxsize=128)
def _in_bulk(question: ParsedQuestion) -> Mapping[tuple[str, Run], InBulk]:
    found = {(name, REFERENCE): InBulk(step.formula) for name, step in question.steps.items()}
    for (id, name), site in question.planned.sites.items():
        found[name, site] = InBulk(question.steps[name].mistakes[id], conditional=id in question.conditions)
    return found


@lru_cache(maxsize=128)
def _fixed(question: ParsedQuestion) -> frozenset[str]:
    """The symbols that the working never differentiates by, solves for or hands to a function as a variable."""
    formulas = (
        each for step in question.steps.values() for each in (step.formula, *step.routes, *step.mistakes.values())
    )
    found = set()
    for node in (node for formula in formulas for node in tree.walk(formula.tree)):
        if isinstance(node, tree.Call) and (function := FUNCTIONS.get(node.name)):
            given = dict(zip(function.takes, node.arguments, strict=False)) | dict(node.keywords)
            # The stability functions stand in a formula as symbols, to be replaced by their values later.
            keys = given if function.call.__module__.endswith(".stability") else given.keys() & {"x"}
            found |= {name for key in keys if isinstance(given[key], tree.Symbol) for name in tree.names_in(given[key])}
    return frozenset(question.symbols.keys() - found)


@lru_cache(maxsize=128)
def _approximations(question: ParsedQuestion) -> Mapping[str, Sequence[Change]]:
    found = {}
    for words, (exact, value) in APPROXIMATIONS.items():
        steps = [step for step in question.steps.values() if exact in tree.walk(step.formula.tree)]
        if steps and question.planned.before_slow.isdisjoint(step.name for step in steps):
            found[words] = [_rewritten(step.name, step.formula, {exact: tree.Number(value, 3)}) for step in steps]
    return found


def _rewritten(name: str, formula: Formula, pieces: Mapping[Any, tree.Node]) -> Change:
    return Change(name, Formula(renamed(formula.tree, dict(pieces)), None, formula.exact).compiled)
