"""An assignment's questions, and what they add up to."""

from collections.abc import Sequence

from assess.assignments.models import Assignment, Item


def items_of(assignment: Assignment) -> list[Item]:
    return list(assignment.items.select_related("version", "question").defer("version__source"))


def out_of(assignment: Assignment, items: Sequence[Item]) -> float:
    return best_total([item.out_of for item in items], assignment.best_of)


def best_total(marks: Sequence[float], best_of: int | None) -> float:
    return round(sum(sorted(marks, reverse=True)[:best_of]), 6)
