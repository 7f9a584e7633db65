"""Whose marks a regrade moves, and by how much."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Count

from assess.marking.regrading.markings import by_older_rules
from assess.marking.regrading.models import Regrade, Remark
from assess.marking.results import records_for
from assess.marking.written_marks import may_be_written, rubrics_in
from assess.questions.models import Version
from problems.format.yaml_text import read_yaml


@dataclass(frozen=True, slots=True)
class Move:
    """One student's mark for the question, which is that of their best script."""

    student_id: int
    remark_id: int
    before: float
    after: float
    after_never_lower: float

    @property
    def change(self) -> float:
        return round(self.after - self.before, 6)

    @property
    def size(self) -> float:
        return abs(self.change)


@dataclass(frozen=True)
class Outcome:
    """`moves` holds those whose mark changes, the greatest fall first."""

    scripts: int
    students: int
    moves: list[Move]
    rediagnosed: int
    overridden: int
    failed: int
    mean_before: float
    mean_after: float

    @property
    def raised(self) -> int:
        return sum(move.change > 0 for move in self.moves)

    @property
    def lowered(self) -> int:
        return sum(move.change < 0 for move in self.moves)

    @property
    def unmoved(self) -> int:
        return self.students - self.raised - self.lowered

    @property
    def lowered_regardless(self) -> int:
        """Those whom the option never to lower cannot protect, because a part has gone or is worth less."""
        return sum(move.after_never_lower < move.before for move in self.moves)


def progress_of(regrade: Regrade) -> tuple[int, int]:
    """The scripts dealt with in the present stage, and the total."""
    counts = dict(regrade.remarks.values_list("state").annotate(Count("pk")))
    stage = Remark.State.MARKED if regrade.is_preview else Remark.State.APPLIED
    return counts.get(stage, 0) + counts.get(Remark.State.FAILED, 0), sum(counts.values())


def outcome_of(regrade: Regrade) -> Outcome:
    remarked = regrade.remarks.filter(state__in=[Remark.State.MARKED, Remark.State.APPLIED])
    after = "after_never_lower" if regrade.never_lower else "after"
    by_student: dict[int, list[Move]] = defaultdict(list)
    for row in remarked.values_list("script__student", "pk", "before", after, "after_never_lower"):
        by_student[row[0]].append(Move(*row))
    scripts = sum(map(len, by_student.values()))
    floors = _marks_left_alone(regrade)
    moves = [_best(each, floors.get(student, 0)) for student, each in by_student.items()]
    moved = (move for move in moves if move.change or move.after_never_lower != move.before)
    return Outcome(
        scripts=scripts,
        students=len(moves),
        moves=sorted(moved, key=lambda move: (move.change, move.student_id)),
        rediagnosed=remarked.filter(rediagnosed=True).count(),
        overridden=remarked.filter(overridden=True).count(),
        failed=regrade.remarks.filter(state=Remark.State.FAILED).count(),
        mean_before=sum(move.before for move in moves) / max(len(moves), 1),
        mean_after=sum(move.after for move in moves) / max(len(moves), 1),
    )


def warnings_about(regrade: Regrade) -> Iterator[str]:
    """Changes that may not do what their author expects."""
    old, new = (each.part_marks_with(regrade.item.optional_parts) for each in (regrade.old_version, regrade.version))
    for name in old | new:
        if name not in new:
            yield f"Part {name} has been taken out or renamed. Answers and overrides for it will no longer count."
        elif name not in old:
            yield f"Part {name} is new. Students who have finished had no chance to answer it."
        elif old[name] != new[name]:
            yield f"The marks for part {name} change from {old[name]:g} to {new[name]:g}."
    yield from _on_written_parts(regrade)
    if regrade.item.scripts.filter(by_older_rules()).exists():
        yield "Some scripts were marked before an upgrade. This regrade marks them by the new marking rules."
    if _parameters(regrade.old_version) != _parameters(regrade.version):
        yield (
            "The parameters have changed, but students keep the values that they were given. "
            "To correct a value that they did not see, move it into the working."
        )


def _on_written_parts(regrade: Regrade) -> Iterator[str]:
    item = regrade.item
    if not may_be_written(regrade.old_version):
        return
    old, new = (rubrics_in(each, item.optional_parts) for each in (regrade.old_version, regrade.version))
    for part in old:
        if part not in new and part in regrade.version.part_labels:
            yield f"Part {part} is no longer a written part, so the marks that people gave it will no longer count."
        elif gone := sorted(old[part].keys() - new.get(part, old[part]).keys()):
            yield f"The rubric of part {part} no longer has {', '.join(gone)}. Answers that were given it will keep it."
    records = records_for(item.scripts.all(), item.assignment).values()
    if waiting := sum(record.counted().awaits_written for record in records):
        yield f"Scripts with a written answer still to be marked: {waiting}. The marks here are for their other parts."


def _parameters(version: Version) -> object:
    return read_yaml(version.source).content.get("parameters")


def _marks_left_alone(regrade: Regrade) -> dict[int, float]:
    """By student, the best of any scripts that the regrade does not touch: one of them may be the one that counts."""
    remarked = regrade.remarks.exclude(state=Remark.State.FAILED).values("script")
    others = regrade.item.scripts.exclude(pk__in=remarked).filter(student__in=remarked.values("script__student"))
    if regrade.applied_at:
        others = others.filter(created_at__lt=regrade.applied_at)
    students = dict(others.values_list("pk", "student"))
    best: dict[int, float] = defaultdict(float)
    for pk, record in records_for(others.filter(pk__in=students), regrade.item.assignment).items():
        best[students[pk]] = max(best[students[pk]], record.counted().marks)
    return best


def _best(moves: list[Move], floor: float) -> Move:
    telling = max(moves, key=lambda move: max(move.before, move.after))
    return Move(
        telling.student_id,
        telling.remark_id,
        before=max(floor, *(move.before for move in moves)),
        after=max(floor, *(move.after for move in moves)),
        after_never_lower=max(floor, *(move.after_never_lower for move in moves)),
    )
