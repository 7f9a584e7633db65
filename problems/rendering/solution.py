"""The worked solution, printed from the steps in a variant's own numbers."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from graders.expressions import tree
from graders.expressions.printing import symbol_latex
from graders.marking.marks import MarkedScript, Verdict
from problems.format.schema import StepKeys
from problems.formulas import display
from problems.formulas.language import dimension_or_none
from problems.formulas.symbolic import to_tree
from problems.formulas.unit_system import system_of
from problems.library.arithmetic import ELEMENTARY, is_scalar
from problems.library.brackets import Sometimes
from problems.library.deferred import is_sympy, sympy
from problems.library.scalars import typical
from problems.library.tables import Row
from problems.model.question import ParsedQuestion
from problems.model.steps import Step
from problems.rendering.conversions import system_for
from problems.rendering.engineering import approximation, as_written, by_hand, exact_latex, on_one_line
from problems.rendering.figures import figures_of
from problems.rendering.integrals import split_integral, worked_integral
from problems.rendering.substituting import Shown, latex_with
from problems.rendering.tables import trials
from problems.typesetting.prose import render_math, render_prose
from problems.variants.variant import Variant

# Calls that read as mathematics. A step that makes any other shows only its value.
_PRINTABLE = {*ELEMENTARY, "min", "max", "atan2", "det", "dot", "cross", "norm", "real", "imag", "arg", "conj"}
# LaTeX longer than this is set on several lines, and the numbers put in are left out beyond the next.
ONE_LINE = 70
LONGEST_SUBSTITUTION = 420
_UNSEEN = re.compile(r"[ {}]|\\(left|right|,)")


@dataclass(frozen=True)
class SolutionStep:
    name: str
    html: str
    figures: tuple[str, ...]
    parts: tuple[str, ...]
    astray: bool
    # The letter of the part whose working begins here.
    label: str = ""


def work_solution(variant: Variant, marked: MarkedScript | None = None) -> tuple[SolutionStep, ...]:
    """With a marked script, the steps at which it went wrong are `astray`."""
    question = variant.question
    astray = set(_astray(question, marked)) if marked else set()
    printed = (step for step in _steps_asked_for(question) if is_printed(step.keys, variant))
    steps = (_set_step(step, variant, step.name in astray) for step in printed)
    return _labelled([step for step in steps if step.html or step.figures], question)


def is_printed(step: StepKeys, variant: Variant) -> bool:
    return step.when is None or bool(variant.scope.value(step.when))


def _labelled(steps: list[SolutionStep], question: ParsedQuestion) -> tuple[SolutionStep, ...]:
    """A part's working begins after the answer to the one before."""
    start = 0
    for index, step in enumerate(steps):
        if step.parts:
            steps[start], start = replace(steps[start], label=question.parts[step.parts[0]].label), index + 1
    return tuple(steps)


def _steps_asked_for(question: ParsedQuestion) -> list[Step]:
    """Without the working of optional parts that are left out, and anything that goes on from it."""
    upstream = question.planned.plan.upstream
    needed = {step for part in question.parts.values() for step in upstream[part.step]}
    unasked = {step for part in question.optional_parts.values() for step in upstream[part.step]} - needed
    return [step for name, step in question.steps.items() if unasked.isdisjoint(upstream[name])]


def _set_step(step: Step, variant: Variant, astray: bool) -> SolutionStep:
    parts = [part for part in variant.question.parts.values() if part.step == step.name]
    html = render_prose(variant.scope.markdown(step.keys.say or ""))
    figures = list(figures_of(step.keys, variant))
    if step.keys.figure_first:
        # Pictures stay among the figures, where the site mounts them.
        figures, drawings = figures[: len(step.keys.pictures)], figures[len(step.keys.pictures) :]
        html += "".join(f"<figure>{drawing}</figure>" for drawing in drawings)
    if step.keys.table:
        html += render_prose(trials(step.keys.table, variant.scope))
    value = variant.runs.value(step.name)
    if parts and (own := parts[0].kind.solution(variant.scope, variant.answer(parts[0].name))):
        html += own[0]
        figures += own[1]
    elif isinstance(value, Row) and step.keys.show != "nothing":
        html += render_prose(f"The section is a {variant.scope.fill(f'{{{step.name}}}')}.")
    elif step.keys.show != "nothing" and is_printable(value):
        html += equation_html(step, variant)
    html += render_prose(variant.scope.markdown(step.keys.then or ""))
    return SolutionStep(step.name, html, tuple(figures), tuple(part.name for part in parts), astray)


def equation_html(step: Step, variant: Variant) -> str:
    return render_math(by_hand(_equation(step, variant)), block=True)


def formula_taken(step: str, variant: Variant) -> tree.Node:
    """The step's formula, without the branches and the terms that this variant lacks."""
    language = variant.question.language
    formula = variant.question.steps[step].formula.tree
    return _decided(formula, lambda node: language.of_tree(node, checked=False).value(variant.runs.value))


def is_printable(value: Any) -> bool:
    if type(value) is tuple:
        return all(map(is_printable, value))
    if is_sympy(value):
        return not tree.lacks_closed_form(to_tree(value))
    return is_scalar(value) or type(value) is complex


def _equation(step: Step, variant: Variant) -> str:
    question, value = variant.question, variant.runs.value(step.name)
    sides = [_symbol(step.name, question)]
    if step.keys.show == "working":
        sides += _working(step, variant)
    sides.append(_value(step.name, variant))
    first, *rest = _distinct(sides)
    rest = [f"= {side}" for side in rest] + [rf"\approx {side}" for side in approximation(value)]
    if len(rest) < 2 or sum(map(len, rest)) <= ONE_LINE:
        return " ".join([first, *rest])
    return r"\begin{aligned}" + first + r" \\ ".join(f" &{side}" for side in rest) + r"\end{aligned}"


def _working(step: Step, variant: Variant) -> list[str]:
    """What stands between the step's name and its value."""

    def value_of(node: tree.Node) -> Any:
        return variant.question.language.of_tree(node, checked=False).value(variant.runs.value)

    def tidied(node: tree.Node) -> tree.Node:
        return as_written(node, lambda inner: typical(value_of(inner)))

    def in_names(node: tree.Node) -> str:
        return latex_with(tidied(node), lambda name: _name_or_ratio(name, variant))

    formula, value = _decided(_inlined(step.formula.tree, variant.question), value_of), variant.runs.value(step.name)
    if _reads_as_mathematics(formula):
        numbers = _numbers_put_in(tidied(formula), step.name, variant) if type(value) is float else []
        return [in_names(formula), *numbers]
    integral = split_integral(formula) if step.formula.exact else None
    if integral and all(map(_reads_as_mathematics, (integral[0], *integral[1]))):
        return worked_integral(*integral, in_names, value_of)
    return []


def _decided(node: tree.Node, value_of: Callable[[tree.Node], Any]) -> tree.Node:
    """Of each `if`, only the branch that this variant takes. Terms that it lacks, and idle `abs`, are left out."""
    match node:
        case tree.Call("if", (condition, then, otherwise)) if not isinstance(holds := value_of(condition), Sometimes):
            return _decided(then if holds else otherwise, value_of)
        case tree.Sum(terms):
            decided = [_decided(term, value_of) for term in terms]
            kept = [term for term in decided if not _is_nothing(term, value_of)] or decided[:1]
            return tree.Sum(tuple(kept)) if len(kept) > 1 else kept[0]
        case tree.Call("abs", (tree.Symbol() as inner,)) if type(size := value_of(inner)) is float and size > 0:
            return inner
    return tree.with_children(node, tuple(_decided(child, value_of) for child in tree.children(node)))


def _is_nothing(node: tree.Node, value_of: Callable[[tree.Node], Any]) -> bool:
    match node:
        case tree.Negative(inner) | tree.Quotient(inner, _):
            return _is_nothing(inner, value_of)
        case tree.Product(factors):
            return any(_is_nothing(factor, value_of) for factor in factors)
    return isinstance(node, tree.Number | tree.Symbol) and value_of(node) is sympy.S.Zero


def _numbers_put_in(formula: tree.Node, step: str, variant: Variant) -> list[str]:
    """As they are given, then in consistent units, and what that comes to before it is put in the step's own unit."""
    given = latex_with(formula, lambda name: _number(name, variant))
    if len(given) >= LONGEST_SUBSTITUTION:
        return []
    units = {name: unit for name in (*sorted(tree.names_in(formula)), step) if (unit := _unit(name, variant))}
    if (system := system_for(list(units.values()))) is None:
        return [given]

    def converted(name: str) -> str:
        return _value(name, variant, system.unit_for(units[name]) if name in units else None)

    return [given, latex_with(formula, lambda name: Shown(converted(name), is_name=False)), converted(step)]


def _distinct(sides: list[str]) -> list[str]:
    return list({_UNSEEN.sub("", side): side for side in sides}.values())


def _reads_as_mathematics(formula: tree.Node) -> bool:
    return all(
        node.name in _PRINTABLE if isinstance(node, tree.Call) else not isinstance(node, tree.Field | tree.Text)
        for node in tree.walk(formula)
    )


def _inlined(node: tree.Node, question: ParsedQuestion) -> tree.Node:
    """Steps that are not shown are written out where they are used."""
    if isinstance(node, tree.Symbol) and (step := question.steps.get(node.name)) and step.keys.show == "nothing":
        return _inlined(step.formula.tree, question)
    return tree.with_children(node, tuple(_inlined(child, question) for child in tree.children(node)))


def _symbol(name: str, question: ParsedQuestion) -> str:
    keys = question.keys.working.get(name) or question.keys.parameters.get(name)
    return (keys and keys.symbol) or symbol_latex(name)


def _own_unit(name: str, variant: Variant) -> tree.Unit | None:
    language = variant.question.language
    dimension, value = dimension_or_none(language.measures[name]), variant.runs.value(name)
    return system_of(variant.runs.value).shown_in(name, language.units.get(name), dimension, value)


def _unit(name: str, variant: Variant) -> tree.Unit | None:
    """The one that a number is printed in."""
    unit, value = _own_unit(name, variant), variant.runs.value(name)
    if not display.is_measurement(value, unit):
        return None
    return unit or display.usual_unit(dimension_or_none(variant.question.language.measures[name]), typical(value))


def _value(name: str, variant: Variant, unit: tree.Unit | None = None) -> str:
    unit, value = unit or _own_unit(name, variant), variant.runs.value(name)
    if is_sympy(value) and not display.is_measurement(value, unit):
        return exact_latex(value)
    figures = display.FIGURES if name in variant.question.steps else display.GIVEN_FIGURES
    dimension = dimension_or_none(variant.question.language.measures[name])
    return display.as_latex(value, dimension, unit, figures, trusted=True)


def _name_or_ratio(name: str, variant: Variant) -> Shown:
    """A symbolic question's ratios have no letter in its statement, so their values stand in for them."""
    question = variant.question
    unnamed = name in question.parameters and not getattr(question.keys.parameters.get(name), "symbol", None)
    if unnamed and is_sympy(value := variant.runs.value(name)):
        return _number(name, variant) if _unit(name, variant) else Shown(on_one_line(value), is_name=False)
    return Shown(_symbol(name, question), is_name=True)


def _number(name: str, variant: Variant) -> Shown:
    return Shown(_value(name, variant), is_name=False)


def _astray(question: ParsedQuestion, marked: MarkedScript) -> Iterator[str]:
    unanswered = (Verdict.BLANK, Verdict.INVALID)
    marks = {question.parts[name].step: mark for name, mark in marked.parts.items() if name in question.parts}
    answered = {step for step, mark in marks.items() if mark.verdict not in unanswered}
    for step, mark in marks.items():
        if mark.verdict in (Verdict.MISTAKE, Verdict.INCORRECT):
            passed, _ = question.planned.plan.region(step, answered)
            sites = [name for name in passed if any(id in question.steps[name].mistakes for id in mark.mistakes)]
            yield from (_shown_at(site, step, question) for site in sites or [step])


def _shown_at(site: str, part_step: str, question: ParsedQuestion) -> str:
    """The first step that the solution prints, from a site on the way to a part."""
    upstream = question.planned.plan.upstream
    for name, step in question.steps.items():
        if site in upstream[name] and name in upstream[part_step] and (step.keys.show != "nothing" or step.keys.say):
            return name
    return part_step
