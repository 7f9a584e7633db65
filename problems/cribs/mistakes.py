"""The catalogue's standard mistakes that fit a drafted question, as entries that its author can keep and reword."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from graders.expressions import tree
from graders.expressions.printing import to_latex
from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH
from problems.cribs.algebra import in_lowest_terms, spread
from problems.cribs.values import Value, Values, evaluate, is_close
from problems.cribs.wording import latex_of
from problems.question import Question
from problems.slips.candidates import Candidate, catalogued, is_writable
from problems.slips.catalogue import BUILT_IN, CLAUSES

MOST_ON_A_STEP = 2
MOST = 6
# The marker finds the others by itself, and a list of them would only lengthen the file.
WORTH_LISTING = (
    "wrong-end-condition",
    "sine-for-cosine",
    "parallel-axis-term",
    "radius-for-diameter",
    "wrong-standard-case",
    "quantities-exchanged",
    "wrong-case-governs",
    "wrong-root",
    "term-left-out",
    "factor-of-two",
    "half-or-whole",
    "ratio-inverted",
)
# The coefficient of a standard result, and that of the one most often taken for it.
_NEIGHBOURS = {
    Fraction(right): Fraction(wrong)
    for right, wrong in map(
        str.split,
        (
            "1/8 1/12",
            "1/4 1/8",
            "1/2 1/8",
            "1/3 1/48",
            "1/48 1/3",
            "5/384 1/384",
            "1/384 5/384",
            "1/192 1/48",
            "1/12 1/3",
            "1/6 1/12",
            "1/64 1/32",
            "1/32 1/64",
        ),
    )
}
# Two answers nearer than this share could be taken for each other in some variant.
APART = 0.08


@dataclass(frozen=True)
class Offer:
    id: str
    step: str
    formula: str
    title: str
    comment: str
    report: str
    # The mistaken formula, as Markdown.
    shown: str
    kept: bool = True


def offers_for(question: Question, values: Values, steps: list[Value]) -> list[Offer]:
    """Each changes some part's answer, and to a number that no other gives."""
    parts = [each for each in steps if each.marks]
    seen = [[each.si for each in parts]]
    offers: list[Offer] = []
    ranks: dict[str, tuple[int, int]] = {}
    for step in sorted(steps, key=lambda each: not each.marks):
        kinds: set[str] = set()
        for candidate in _standard(step, question):
            assert candidate.known_as
            answers = _answers(candidate, values, steps, parts)
            if len(kinds) < MOST_ON_A_STEP and candidate.known_as.id not in kinds and _stand_out(answers, seen):
                kinds.add(candidate.known_as.id)
                seen.append(answers)
                offers.append(_offer(candidate, {each.id for each in offers}))
                ranks[offers[-1].id] = len(kinds), WORTH_LISTING.index(candidate.known_as.id)
    order = [each.name for each in steps]
    return sorted(sorted(offers, key=lambda each: ranks[each.id])[:MOST], key=lambda each: order.index(each.step))


def _standard(step: Value, question: Question) -> Iterator[Candidate]:
    """Those that say most about what went wrong come first."""
    found = catalogued(question.steps[step.name], question)
    right = in_lowest_terms(question.steps[step.name].formula.tree)
    standard = [each for each in found if each.known_as and each.known_as.id in WORTH_LISTING and not each.units]
    for each in sorted(standard, key=lambda each: WORTH_LISTING.index(_kind(each))):
        if not each.unbalanced and _is_lifelike(_kind(each), right, wrong := in_lowest_terms(each.formula.tree), step):
            plain = replace(each, formula=question.language.of_tree(wrong))
            yield from [plain] * is_writable(plain, question)


def _kind(candidate: Candidate) -> str:
    return candidate.known_as.id if candidate.known_as else ""


def _is_lifelike(kind: str, right: tree.Node, wrong: tree.Node, step: Value) -> bool:
    """A half is often forgotten, but seldom taken twice; and few take wL²/2 for wL²/8."""
    is_shorter = _size(wrong) < _size(right)
    match kind:
        case "wrong-standard-case":
            return _coefficient(wrong) == _NEIGHBOURS.get(_coefficient(right))
        case "term-left-out":
            return not isinstance(wrong, tree.Negative) and not isinstance(right, tree.Call)
        case "factor-of-two":
            return is_shorter
        case "half-or-whole":
            is_a_lever = step.dimension == FORCE * LENGTH and _size(right) == 3
            return is_shorter or (is_a_lever and _coefficient(wrong) < _coefficient(right))
        case "radius-for-diameter":
            return is_shorter or any(
                isinstance(each, tree.Power) and isinstance(each.base, tree.Product) for each in tree.walk(wrong)
            )
        case "quantities-exchanged":
            return step.dimension in (LENGTH**3, LENGTH**4) and not any(
                isinstance(each, tree.Sum) for each in tree.walk(right)
            )
        case "ratio-inverted":
            return step.dimension == DIMENSIONLESS or any(isinstance(each, tree.Call) for each in tree.walk(right))
    return True


def _size(node: tree.Node) -> int:
    return len(list(tree.walk(node)))


def _coefficient(node: tree.Node) -> Fraction:
    top, bottom = (math.prod(each.value for each in side if isinstance(each, tree.Number)) for side in spread(node)[1:])
    return Fraction(top) / (bottom or 1)


def _answers(candidate: Candidate, values: Values, steps: list[Value], parts: list[Value]) -> list[float]:
    known = {each.name: each.si for each in values}
    for step in steps:
        formula = candidate.formula.tree if step.name == candidate.step else values.named(step.formula or step.symbol)
        try:
            known[step.name] = float(evaluate(formula, known))
        except ArithmeticError:
            known[step.name] = math.nan
    return [known[each.name] for each in parts]


def _stand_out(answers: list[float], seen: list[list[float]]) -> bool:
    if not all(math.isfinite(each) and each * right >= 0 for each, right in zip(answers, seen[0], strict=True)):
        return False
    changed = [index for index, right in enumerate(seen[0]) if not is_close(answers[index], right, 1e-9)]
    return bool(changed) and all(not is_close(answers[changed[0]], other[changed[0]], APART) for other in seen)


def _offer(candidate: Candidate, taken: set[str]) -> Offer:
    assert candidate.known_as
    standard = BUILT_IN[candidate.known_as.id]
    id = f"{standard.id}-in-{candidate.step.lower().replace('_', '-')}"[:56].rstrip("-")
    id = next(each for each in (id, *(f"{id}-{number}" for number in range(2, len(taken) + 3))) if each not in taken)
    formula = f"${latex_of(candidate.step)} = {to_latex(candidate.formula.tree)}$"
    comment = f"This is what comes if {CLAUSES[standard.id]}, as in {formula}. {standard.advice}"
    return Offer(id, candidate.step, candidate.text, standard.title, comment, standard.report, formula)
