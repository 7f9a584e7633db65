"""The small changes that might put a student's formula right."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.prettily import in_a_sentence
from graders.marking.lines.statements import Sum
from graders.marking.lines.values import (
    is_single,
)

COEFFICIENTS = (1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 36, 48, 64, 384)


@dataclass(frozen=True)
class Change:
    """The formula with a term or a power changed, or with `factors` on some slots. `words` can follow "but"."""

    traced: tree.Node
    factors: Mapping[int, Any]
    words: str
    mistake: str


def in_what_is_written(formula: Sum) -> Iterator[Change]:
    """To one term, power or coefficient."""

    def written(node: tree.Node) -> tree.Node:
        if isinstance(node, tree.Symbol) and node.name[0] == "#":
            return formula.slots[int(node.name[1:])].node
        return tree.with_children(node, tuple(map(written, tree.children(node))))

    for piece, rebuild in tree.pieces(formula.traced):
        if isinstance(piece, tree.Sum):
            for index, term in enumerate(piece.terms):
                before, after = piece.terms[:index], piece.terms[index + 1 :]
                shown = in_a_sentence(written(term.operand if isinstance(term, tree.Negative) else term))
                turned = tree.Sum((*before, tree.Negative(term), *after))
                yield Change(rebuild(turned), {}, f"check the sign of {shown}", "slip-sign")
                yield Change(rebuild(tree.Sum((*before, *after))), {}, f"{shown} does not belong", "wrong-quantity")
        elif isinstance(piece, tree.Power) and isinstance(piece.exponent, tree.Number):
            for other in (piece.exponent.value - 1, piece.exponent.value + 1):
                words = f"check the power in {in_a_sentence(written(piece))}"
                yield Change(rebuild(tree.Power(piece.base, tree.Number(other))), {}, words, "wrong-power")
    for index, slot in sorted(enumerate(formula.slots), key=lambda each: each[1].is_traced):
        if isinstance(slot.node, tree.Number) and slot.value in COEFFICIENTS and (slot.weak or not slot.is_traced):
            others = np.array([[each / slot.value] for each in COEFFICIENTS if 1 / 4 <= each / slot.value <= 4])
            words = f"look again at the {in_a_sentence(slot.node)} in it"
            yield Change(formula.traced, {index: others}, words, "wrong-coefficient")


def in_what_is_left_out(formula: Sum) -> Iterator[Change]:
    """A factor of two, or a square."""
    for index, slot in enumerate(formula.slots):
        if slot.is_traced and is_single(slot.value):
            shown, mark = in_a_sentence(slot.node), tree.Symbol(f"#{index}")
            words = f"a factor of 2 has gone astray near the {shown}"
            yield Change(formula.traced, {index: np.array([[2.0], [0.5]])}, words, "factor-of-two")
            squared = tree.renamed(formula.traced, {mark: tree.Power(mark, tree.Number(Fraction(2)))})
            yield Change(squared, {}, f"check the power of {shown}", "wrong-power")
