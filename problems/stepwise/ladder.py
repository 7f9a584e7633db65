"""The steps of the working that lie between a part and what is given or asked before it."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from math import isclose
from typing import Any

from graders.expressions import tree
from graders.marking.runs import NoValue
from graders.units.dimensions import DIMENSIONLESS
from problems.errors import WorkingError
from problems.formulas.language import Formula, dimension_or_none
from problems.kinds.written import WrittenPart
from problems.library.arithmetic import is_scalar
from problems.library.scalars import typical
from problems.rendering.solution import formula_taken, is_printable, is_printed
from problems.stepwise.asking import small_part
from problems.variants.variant import Variant

# A step as near as this to an answer would nearly earn its marks.
AS_GOOD_AS = 0.02
_EXACTLY = 1e-9


@dataclass(frozen=True)
class Rung:
    """One step on the way to a part.

    `tells` are the parts whose answers could be read off it: it is worked from them, or it or a piece of it has
    the same value.
    """

    step: str
    can_be_asked: bool
    tells: frozenset[str]


@lru_cache(maxsize=512)
def ladder_to(variant: Variant, part: str) -> tuple[Rung, ...]:
    """In the order of the working, without the part's own step. Empty if the part has no smaller step."""
    question = variant.question
    if question.parts[part].kind.name == WrittenPart.name:
        return ()
    passed = _behind(question.parts[part].step, variant, lambda name: tree.names_in(formula_taken(name, variant)))
    return tuple(
        Rung(name, small_part(variant, name) is not None, told_by(variant, name))
        for name in question.steps
        if name in passed and name not in _asked(variant) and _is_worth_a_step(name, variant)
    )


def told_by(variant: Variant, step: str) -> frozenset[str]:
    """The result of a "show that" part is no secret."""
    steps = variant.question.steps
    seen = {step} | _behind(step, variant, lambda name: steps[name].formula.names)
    return answers_among(variant, _pieces(step, variant)) | {
        part.name
        for part in variant.question.parts.values()
        if not part.keys.show_that and any(_is_as_good_as(name, part.step, variant) for name in seen)
    }


def answers_among(variant: Variant, formulas: Iterable[Formula]) -> frozenset[str]:
    """The parts whose answers these formulas come to, by whatever route. Pure numbers agree too often by chance."""
    found = set()
    for formula in formulas:
        with suppress(NoValue, WorkingError):
            sizes = [size for size in _sizes(formula.value(variant.runs.value)) if size]
            for part in variant.question.parts.values():
                alike = formula.measured == variant.question.language.measures[part.step] != DIMENSIONLESS
                if alike and not part.keys.show_that and _any_near(sizes, part.step, variant, _EXACTLY):
                    found.add(part.name)
    return frozenset(found)


def _pieces(step: str, variant: Variant) -> Iterator[Formula]:
    """The terms and brackets of its formula. Calls may be slow to work out again."""
    for node in tree.walk(variant.question.steps[step].formula.tree):
        is_plain = not any(isinstance(inner, tree.Call) for inner in tree.walk(node))
        if is_plain and isinstance(node, tree.Sum | tree.Product | tree.Quotient) and tree.names_in(node):
            with suppress(WorkingError):
                yield variant.question.language.of_tree(node)


def _asked(variant: Variant) -> set[str]:
    return {part.step for part in variant.question.parts.values()}


def _behind(step: str, variant: Variant, needs: Callable[[str], Collection[str]]) -> set[str]:
    """The steps that it is worked from, back as far as those that are asked. The plan's would include mistakes' too."""
    found, pending, asked = set[str](), [step], _asked(variant)
    while pending:
        new = (variant.question.steps.keys() & needs(pending.pop())) - found
        found |= new
        pending += new - asked
    return found


def _is_worth_a_step(name: str, variant: Variant) -> bool:
    """Not a structure or a section, a term that this variant lacks, or another name for something."""
    value = variant.runs.value(name)
    if not is_printed(variant.question.steps[name].keys, variant) or not is_printable(value):
        return False
    is_a_copy = isinstance(formula_taken(name, variant), tree.Symbol | tree.Field)
    return not is_a_copy and value != 0 and not isinstance(value, bool)


def _is_as_good_as(step: str, answer: str, variant: Variant) -> bool:
    """Whether it has the size of the answer, or of one of the answer's entries."""
    if step == answer:
        return True
    dimensions = {dimension_or_none(variant.question.language.measures[name]) for name in (step, answer)}
    near = AS_GOOD_AS if len(dimensions - {None}) < 2 else _EXACTLY
    try:
        return _any_near(list(_sizes(variant.runs.value(step))), answer, variant, near)
    except (NoValue, WorkingError):
        return True


def _any_near(sizes: Collection[float], answer: str, variant: Variant, near: float) -> bool:
    theirs = list(_sizes(variant.runs.value(answer)))
    return any(one and isclose(one, other, rel_tol=near) for one in sizes for other in theirs)


def _sizes(value: Any) -> Iterator[float]:
    if type(value) is tuple:
        for entry in value:
            yield from _sizes(entry)
    elif type(value) is complex:
        yield abs(value)
    elif is_scalar(value):
        yield abs(typical(value))
