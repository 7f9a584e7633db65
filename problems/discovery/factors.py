"""A constant factor that several answers share. It says how they are wrong, though not why."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import log
from statistics import median

import numpy as np

from graders.expressions import tree
from graders.expressions.printing import to_text
from problems.discovery.unexplained import Unexplained
from problems.formulas.building import negated, number, over, times
from problems.formulas.mutations import Rarity
from problems.question import Question
from problems.slips.candidates import Candidate

# The factor is chosen after seeing the answers, so it is paid for as if every distinguishable one had been tried.
FACTORS_IN_EFFECT_TRIED = 4000
CLUSTER = 0.006
CLOSE_ENOUGH = 0.0015
LARGEST_DENOMINATOR = 16
# Rounding too early can give answers a bias of a few per cent.
LEAST_FACTOR = 1.06


def shared_factors(question: Question, cases: Sequence[Unexplained], fewest: int) -> Iterator[Candidate]:
    """At most one for each part."""
    for name, part in question.parts.items():
        ratios = [ratio for case in cases if case.part.name == name and (ratio := case.ratio)]
        telling = np.sort([ratio for ratio in ratios if abs(log(abs(ratio))) > log(LEAST_FACTOR)])
        ends = np.searchsorted(telling, telling + CLUSTER * abs(telling))
        sizes = ends - np.arange(len(telling))
        if sizes.max(initial=0) >= fewest:
            start = sizes.argmax()
            factor = float(median(telling[start : ends[start]]))
            node, words = _multiplied(question.steps[part.step].formula.tree, factor)
            yield Candidate(part.step, question.language.of_tree(node), words, "", Rarity.FITTED, False)


def _multiplied(node: tree.Node, factor: float) -> tuple[tree.Node, str]:
    size = abs(factor)
    fraction = Fraction(size).limit_denominator(LARGEST_DENOMINATOR)
    if abs(fraction / size - 1) <= CLOSE_ENOUGH and fraction.numerator <= 4 * LARGEST_DENOMINATOR:
        text = str(fraction)
        node = node if fraction.numerator == 1 else times(number(fraction.numerator), node)
        node = node if fraction.denominator == 1 else over(node, number(fraction.denominator))
    else:
        decimal = tree.Number(Fraction(f"{size:.4g}"), 4)
        node, text = times(decimal, node), to_text(decimal)
    return (node, f"gained a factor of {text}") if factor > 0 else (negated(node), f"gained a factor of −{text}")
