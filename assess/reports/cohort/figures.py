"""Count what happened in one question. Every count is kept as its scripts, so that the report can link to them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from assess.reports.cohort.scripts import CohortScript, Key, SetQuestion
from assess.reports.cohort.statistics import ENOUGH_SCRIPTS, cronbach_alpha, discrimination
from assess.reports.cohort.two_way import Fork, fork_of
from graders.marking.marks import Verdict
from graders.marking.working import Mistake
from problems.model.parts import Part

Keys = tuple[Key, ...]


@dataclass(frozen=True)
class PartFigures:
    """`facility` is the mean share of the part's marks, over every script that attempted the question."""

    part: Part
    answered: Keys
    correct: Keys
    full_marks: Keys
    stopped_after: Keys
    facility: float | None
    discrimination: float | None


@dataclass(frozen=True)
class MistakeFigures:
    """`cost` is scaled as the question is. `faced` counts the scripts that answered a part where it was made."""

    mistake: Mistake
    scripts: Keys
    share: float
    cost: float
    faced: int
    fork: Fork | None


@dataclass(frozen=True)
class QuestionFigures:
    """`scripts` are those that attempted it, and `marks` theirs, scaled. `mistakes` has the costliest first."""

    set_as: SetQuestion
    scripts: Sequence[CohortScript]
    marks: Sequence[float]
    parts: Sequence[PartFigures]
    mistakes: Sequence[MistakeFigures]
    alpha: float | None

    @property
    def mean(self) -> float:
        return fmean(self.marks)

    @property
    def mean_share(self) -> float:
        return self.mean / self.set_as.worth

    @property
    def is_enough(self) -> bool:
        return len(self.scripts) >= ENOUGH_SCRIPTS

    def those(self, chosen: Callable[[CohortScript], bool]) -> Keys:
        return tuple(script.key for script in self.scripts if chosen(script))


def count_question(set_as: SetQuestion) -> QuestionFigures:
    question = set_as.question
    scripts = [script for script in set_as.scripts if script.attempted]
    scale = set_as.worth / question.marks
    table = np.array([[script.parts[name].marks for name in question.parts] for script in scripts], dtype=float)
    return QuestionFigures(
        set_as=set_as,
        scripts=scripts,
        marks=[round(script.marks * scale, 6) for script in scripts],
        parts=_parts(list(question.parts.values()), scripts, table),
        mistakes=_mistakes(set_as, scripts, scale),
        alpha=cronbach_alpha(table) if len(scripts) >= ENOUGH_SCRIPTS else None,
    )


def _parts(parts: Sequence[Part], scripts: Sequence[CohortScript], table: np.ndarray) -> list[PartFigures]:
    stops = defaultdict(list)
    for script in scripts:
        stops[next(part.name for part in reversed(parts) if script.answered(part.name))].append(script.key)
    return [
        PartFigures(
            part=part,
            answered=tuple(script.key for script in scripts if script.answered(part.name)),
            correct=tuple(script.key for script in scripts if script.parts[part.name].verdict == Verdict.CORRECT),
            full_marks=tuple(script.key for script in scripts if script.parts[part.name].marks >= part.marks),
            stopped_after=tuple(stops[part.name]),
            facility=float(table[:, index].mean() / part.marks) if scripts else None,
            discrimination=discrimination(table, index) if len(scripts) >= ENOUGH_SCRIPTS else None,
        )
        for index, part in enumerate(parts)
    ]


def _mistakes(set_as: SetQuestion, scripts: Sequence[CohortScript], scale: float) -> list[MistakeFigures]:
    makers: dict[str, dict[Key, CohortScript]] = defaultdict(dict)
    costs: dict[str, float] = defaultdict(float)
    shown_in: dict[str, set[str]] = defaultdict(set)
    for script in scripts:
        for name, mark in script.parts.items():
            for id in mark.mistakes:
                makers[id][script.key] = script
                costs[id] += (mark.out_of - mark.marks) / len(mark.mistakes)
                shown_in[id].add(name)
    found = [
        MistakeFigures(
            mistake=mistake,
            scripts=tuple(makers[id]),
            share=len(makers[id]) / len(scripts),
            cost=round(costs[id] * scale, 6),
            faced=sum(any(map(script.answered, shown_in[id])) for script in scripts),
            fork=fork_of(id, list(makers[id].values())) if mistake.sites else None,
        )
        for id, mistake in set_as.question.known_mistakes.items()
        if id in makers
    ]
    return sorted(found, key=lambda each: (-each.cost, -len(each.scripts)))
