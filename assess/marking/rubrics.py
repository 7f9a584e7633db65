"""What a marker's ticks are worth. No database here.

The manual calls a rubric's entries items. Here they are points, since an item is a question's place in an assignment.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace


@dataclass(frozen=True, slots=True)
class Point:
    """`words` is Markdown, and may name the question's values. `report` can follow "Twelve candidates"."""

    id: str
    words: str
    marks: float
    report: str = ""
    # A correction has taken it out of the question file. It still counts where it was given.
    retired: bool = False
    given: bool = False

    @property
    def is_a_loss(self) -> bool:
        """Credit that was missed, or a fault that was made."""
        return self.marks < 0 if self.given else self.marks > 0


Rubric = Mapping[str, Point]


@dataclass(frozen=True, slots=True)
class Change:
    point: Point
    removed: bool
    # The words and marks that the question file had for it, if any.
    replaces: tuple[str | float, ...]


@dataclass(frozen=True, slots=True)
class Judgement:
    """A marker's ticks, as they were given by the rubric of one version."""

    ticks: tuple[str, ...]
    adjustment: float = 0.0
    comment: str = ""
    by_student: bool = False
    version_id: int = 0


@dataclass(frozen=True, slots=True)
class WrittenPart:
    """One part of one script. `judgements` are those that stand, by the wording of the answer.

    `earlier` holds the rubrics of other versions by which it was marked.
    """

    on_file: Rubric = field(default_factory=dict)
    earlier: Rubric = field(default_factory=dict)
    changes: Mapping[str, Change] = field(default_factory=dict)
    judgements: Mapping[str, Judgement] = field(default_factory=dict)

    def rubric(self, ticks: Iterable[str] = ()) -> dict[str, Point]:
        """As it stands now, with any retired points that are among `ticks`."""
        retired = {id: replace(self.earlier[id], retired=True) for id in ticks if id in self.earlier}
        points = {**self.on_file, **{id: point for id, point in retired.items() if id not in self.on_file}}
        for id, change in self.changes.items():
            old = points.get(id)
            if change.replaces != (as_replaced(old) if old else ()):
                continue
            if change.removed:
                points.pop(id, None)
            elif old:
                report = (
                    old.report if (old.words, old.marks > 0) == (change.point.words, change.point.marks > 0) else ""
                )
                points[id] = replace(change.point, report=report, retired=old.retired)
            else:
                points[id] = change.point
        return points

    def points(self, judgement: Judgement) -> tuple[Point, ...]:
        rubric = self.rubric(judgement.ticks)
        return tuple(replace(point, given=id in judgement.ticks) for id, point in rubric.items())

    def worth(self, judgement: Judgement, out_of: float) -> float:
        """The ticks come to no less than 0 and no more than the part, and nor does the adjustment to them."""
        ticked = sum(point.marks for point in self.points(judgement) if point.given)
        return _within(_within(ticked, out_of) + judgement.adjustment, out_of)


def as_replaced(point: Point) -> tuple[str | float, ...]:
    return point.words, point.marks


def _within(marks: float, out_of: float) -> float:
    return round(min(max(marks, 0.0), out_of), 6)
