"""An assignment's questions, and what they add up to."""

from collections import defaultdict
from collections.abc import Sequence
from random import Random

from assess.assignments.models import Assignment, Item
from assess.core.rows import rows


def items_of(assignment: Assignment) -> list[Item]:
    items = rows(Item, "assignment_id = %s ORDER BY position", assignment.pk, related=("version", "question"))
    for item in items:
        item.assignment = assignment
    return items


def out_of(assignment: Assignment, items: Sequence[Item]) -> float:
    return best_total([item.out_of for item in one_paper(assignment, items)], assignment.best_of)


def pools_in(items: Sequence[Item]) -> dict[str, list[Item]]:
    pools = defaultdict(list)
    for item in items:
        if item.pool:
            pools[item.pool].append(item)
    return dict(pools)


def one_paper(assignment: Assignment, items: Sequence[Item]) -> list[Item]:
    """As many questions as each student gets, for as many marks."""
    spare = [item for pool in pools_in(items).values() for item in pool[assignment.pool_draws :]]
    return [item for item in items if item not in spare]


def left_out_at(assignment: Assignment, seat: int) -> list[int]:
    """The ids of the items that this seat does not draw. A pool is dealt out in rounds, to be used evenly."""
    left_out = []
    for name, pool in pools_in(rows(Item, "assignment_id = %s AND pool <> '' ORDER BY id", assignment.pk)).items():
        dealt, place = divmod(seat, len(pool))
        Random(f"{assignment.pk} {name} {dealt}").shuffle(pool)
        left_out += [item.pk for item in (pool[place:] + pool[:place])[assignment.pool_draws :]]
    return left_out


def best_total(marks: Sequence[float], best_of: int | None) -> float:
    return round(sum(sorted(marks, reverse=True)[:best_of]), 6)
