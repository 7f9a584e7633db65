"""A simulated student's whole script for any variant: the answers, and a line of working for each step."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from random import Random

from assess.attempts.models import WORKING
from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.marking.runs import NoValue, Run, Runs
from problems import Variant
from problems.formulas.display import as_text, is_measurement
from problems.formulas.language import Formula, dimension_or_none
from problems.library.arithmetic import ELEMENTARY, is_scalar, times

FIGURES = 4
# The rest make one listed mistake.
RIGHT, WITH_A_FALSE_SUM = 0.25, 0.25


def write_script(variant: Variant, chance: Random) -> dict[str, str]:
    """What each box holds, the pad among them. An error is carried through to the end."""
    question, runs, luck = variant.question, variant.runs.fork(), chance.random()
    run, mistake = question.planned.to_three_figures, ""
    if luck >= RIGHT + WITH_A_FALSE_SUM:
        mistake = chance.choice(sorted(question.mistakes))
        run |= question.mistakes[mistake].everywhere
    elif luck >= RIGHT:
        step = chance.choice([name for name in question.steps if _is_a_sum(variant, name)])
        false = times(runs.value(step), round(chance.uniform(1.05, 1.4), 2))
        run |= runs.hold(step, lambda: false)
    expected = {name: part.outcome(runs, run) for name, part in variant.working.parts.items()}
    answers = {
        name: variant.working.parts[name].kind.write(each) for name, each in expected.items() if each is not None
    }
    return answers | {WORKING: "\n".join(_lines(variant, runs, run, mistake))}


def _lines(variant: Variant, runs: Runs, run: Run, mistake: str) -> Iterator[str]:
    for name, step in variant.question.steps.items():
        with suppress(NoValue):
            value, formula = runs.value(name, run), step.mistakes.get(mistake, step.formula)
            if not is_scalar(value):
                continue
            links = [name]
            if _is_plain(formula) and name not in formula.names:
                known = {each: runs.value(each, run) for each in formula.names}
                in_numbers = all(type(each) in (int, float) for each in known.values())
                links += [to_text(formula.tree), *([to_text(_with(known, formula.tree))] if in_numbers else [])]
            if is_measurement(value, None) or len(links) > 1 or name in variant.question.parts:
                links.append(as_text(value, dimension_or_none(step.formula.measured), None, FIGURES, False))
                yield " = ".join(dict.fromkeys(links))


def _is_a_sum(variant: Variant, step: str) -> bool:
    return is_scalar(variant.runs.value(step)) and _is_plain(variant.question.steps[step].formula)


def _is_plain(formula: Formula) -> bool:
    """Whether a student could write it: it calls nothing from the library."""
    return not any(
        isinstance(node, tree.Field | tree.Condition) or (isinstance(node, tree.Call) and node.name not in ELEMENTARY)
        for node in tree.walk(formula.tree)
    )


def _with(numbers: dict[str, float], node: tree.Node) -> tree.Node:
    """The formula with its numbers put in, in SI units."""
    if isinstance(node, tree.Symbol):
        size = tree.Number(Fraction(f"{abs(numbers[node.name]):.{FIGURES}g}"), FIGURES)
        return tree.Negative(size) if numbers[node.name] < 0 else size
    return tree.with_children(node, tuple(_with(numbers, child) for child in tree.children(node)))
