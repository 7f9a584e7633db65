"""The words of one step: as it is asked, and as it is shown."""

from collections.abc import Collection, Iterator, Sequence
from copy import copy
from dataclasses import replace

from graders.expressions.printing import symbol_latex
from graders.marking.runs import NoValue
from problems.errors import WorkingError
from problems.formulas import display
from problems.formulas.language import Formula, dimension_or_none
from problems.formulas.templates import Alternatives, Slot, Template
from problems.formulas.unit_system import system_of
from problems.rendering.figures import figures_of
from problems.rendering.solution import equation_html
from problems.stepwise.ladder import answers_among, told_by
from problems.typesetting.prose import render_math, render_prose
from problems.variants.variant import Variant


def ask_html(variant: Variant, step: str) -> str:
    keys = variant.question.steps[step].keys
    symbol = f"${_symbol(variant, step)}$"
    # A symbol that the author has not chosen is only a name in the file.
    named = f"{keys.called}, {symbol}" if keys.called and keys.symbol else keys.called or symbol
    return render_prose(f"Find {named}.")


def lead_html(variant: Variant, step: str, secret: Collection[str]) -> str:
    """What the solution says before it, unless that prints its value, a later one, or the answer to a `secret` part."""
    question = variant.question
    say = question.steps[step].keys.say or ""
    printed, before = question.template(say).names, question.planned.plan.upstream[step] - {step}
    if any(name not in before or told_by(variant, name) & set(secret) for name in printed & question.steps.keys()):
        return ""
    if answers_among(variant, _printed(question.template(say))) & set(secret):
        return ""
    # A choice may be answered by a parameter's own words.
    choices = (question.steps[question.parts[name].step].formula for name in secret)
    if any(each.measured is str and each.names & printed for each in choices):
        return ""
    return render_prose(variant.scope.markdown(say))


def _printed(template: Template) -> Iterator[Formula]:
    for piece in template.pieces:
        if isinstance(piece, Slot):
            yield piece.formula
        elif isinstance(piece, Alternatives):
            yield from (*_printed(piece.then), *_printed(piece.otherwise))


def figures_for(variant: Variant, step: str) -> tuple[str, ...]:
    """A drawing may be labelled with any answer, so these are only for a question that has no secrets."""
    return figures_of(variant.question.steps[step].keys, variant)


def worked_html(variant: Variant, step: str) -> str:
    """With its formula, even if the whole solution leaves that out."""
    shown = variant.question.steps[step]
    if shown.keys.show != "nothing":
        return equation_html(shown, variant)
    keys = shown.keys.model_copy(update={"show": "working", "symbol": _symbol(variant, step)})
    question = copy(variant.question)
    question.keys = question.keys.model_copy(update={"working": question.keys.working | {step: keys}})
    return equation_html(replace(shown, keys=keys), replace(variant, question=question))


def _symbol(variant: Variant, step: str) -> str:
    """A name such as flange_area is words, and not a letter with a subscript."""
    stem = step.partition("_")[0]
    is_words = len(stem) > 2 and stem.islower() and symbol_latex(stem) != f"\\{stem}"
    plain = rf"\text{{{step.replace('_', ' ')}}}" if is_words else symbol_latex(step)
    return variant.question.steps[step].keys.symbol or plain


def value_html(variant: Variant, step: str, run: int = 0) -> str:
    language, value = variant.question.language, variant.runs.value(step, run)
    dimension = dimension_or_none(language.measures[step])
    unit = system_of(variant.runs.value).shown_in(step, language.units.get(step), dimension, value)
    return render_math(display.as_latex(value, dimension, unit, display.FIGURES, trusted=True))


def mistaken_html(variant: Variant, step: str, part: str, mistakes: Sequence[str]) -> str:
    """Its value under the listed mistakes that were named in `part`, if they change it and leave no doubt where."""
    question = variant.question
    upstream, run = question.planned.plan.upstream[question.parts[part].step], 0
    for name in mistakes:
        if (mistake := question.mistakes.get(name)) is None:
            return ""
        sites = [site for site in mistake.sites if site.step in upstream]
        if len(sites) > 1 and not mistake.together:
            return ""
        run |= sum(site.run for site in sites)
    try:
        theirs = value_html(variant, step, run)
    except (NoValue, WorkingError):
        return ""
    return "" if theirs == value_html(variant, step) else theirs
