"""What each part asks for, and what it is worth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from string import ascii_lowercase
from typing import Any

from graders.expressions import tree
from graders.marking import working
from graders.marking.runs import NoValue, Run, Runs
from graders.units.dimensions import DIMENSIONLESS
from problems.errors import WorkingError, did_you_mean
from problems.format.schema import PartKeys, QuestionKeys
from problems.formulas.compiling import for_sympy
from problems.formulas.language import Formula, Language, is_complex, is_measure
from problems.formulas.scope import Scope
from problems.kinds import Asked, PartKind, kind_of
from problems.kinds.base import Marked
from problems.model.bounds import Bounds, read_bounds
from problems.model.mistakes import read_share
from problems.model.temperatures import Temperatures
from problems.model.trial import Trial


@dataclass(frozen=True)
class Part:
    name: str
    label: str
    step: str
    marks: float
    kind: PartKind
    keys: PartKeys
    follow_through: float
    trivial_if: Formula | None
    bounds: Bounds


def read_part(name: str, question: QuestionKeys, language: Language, trial: Trial) -> Part:
    keys, steps = question.parts[name], trial.steps
    step = keys.step or name
    if step not in steps:
        advice = did_you_mean(step, steps) or " Name the part after the step that answers it, or give it “step:”."
        raise WorkingError(f"the working has no step {step}.{advice}")
    if next(label for label, part in question.parts.items() if (part.step or label) == step) != name:
        raise WorkingError(f"an earlier part already asks for {step}.")
    behind = trial.names_behind(step)
    asked = Asked(
        keys,
        step,
        steps[step].formula.tree,
        question,
        language,
        partial(trial.value, step),
        frozenset(behind & question.symbols.keys()),
        any(_is_measured(each, trial) for each in behind),
        any(_is_a_list(each, trial) for each in behind),
        any(_is_complex(each, trial) for each in behind),
        Temperatures(question, language, trial).is_temperature(name),
    )
    return Part(
        name=name,
        label=ascii_lowercase[sorted(question.parts, key=lambda each: question.parts[each].optional).index(name)],
        step=step,
        marks=keys.marks,
        kind=kind_of(asked),
        keys=keys,
        follow_through=read_share(keys.follow_through, language),
        trivial_if=language.condition(keys.no_follow_through_if) if keys.no_follow_through_if else None,
        bounds=read_bounds(asked),
    )


def _is_measured(name: str, trial: Trial) -> bool:
    """Whether a number with a unit enters the working here."""
    if parameter := trial.parameters.get(name):
        return not parameter.exact and parameter.measured not in (DIMENSIONLESS, str)
    return name in trial.steps and any(map(is_measure, tree.walk(trial.steps[name].formula.tree)))


def _is_a_list(name: str, trial: Trial) -> bool:
    """Whether a list enters the working here, other than as what a mechanics function is given."""
    if name not in trial.steps:
        return type(trial.value(name)) is tuple
    node = trial.steps[name].formula.tree
    is_analysis = isinstance(node, tree.Call) and isinstance(trial.steps[name].formula.measured, type)
    return not is_analysis and any(isinstance(each, tree.List) for each in tree.walk(node))


def _is_complex(name: str, trial: Trial) -> bool:
    if name not in trial.steps:
        return type(trial.value(name)) is complex
    return any(map(is_complex, tree.walk(trial.steps[name].formula.tree)))


def for_marking(part: Part, scope: Scope) -> working.Part:
    """The part as it stands in one variant."""
    marked = part.kind.marked(scope) if part.kind.takes_terms or not scope.is_compiled else _by_sympy(part.kind, scope)
    trivial_in = partial(_holds, part.trivial_if) if part.trivial_if else None
    return working.Part(
        part.name,
        part.label,
        part.step,
        marked.kind,
        part.marks,
        part.follow_through,
        _guarded(marked.present),
        marked.absorb,
        trivial_in,
        part.bounds.judge(scope),
        part.keys.show_that,
    )


def _by_sympy(kind: PartKind, scope: Scope) -> Marked:
    marked = kind.marked(scope.in_sympy())
    return replace(marked, present=lambda value, trusted: marked.present(for_sympy(value), trusted))


def _guarded(present: Callable[[Any, bool], Any]) -> Callable[[Any, bool], Any]:
    def guarded(value: Any, trusted: bool) -> Any:
        try:
            return present(value, trusted)
        except WorkingError as error:
            raise NoValue(str(error)) from error

    return guarded


def _holds(condition: Formula, runs: Runs, run: Run) -> bool:
    try:
        return bool(condition.value(lambda name: runs.value(name, run), trusted=False))
    except NoValue:
        return False
