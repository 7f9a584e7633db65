"""A graph of several curves. `expected` is a `Line` for each, with heights from -100 to 100."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.curves.features import LATITUDE, Fault, find_faults
from graders.kinds.curves.lines import Line, line_of, read_curves, write_curves
from graders.kinds.turns import runs_of

FAULTS_NAMED = 2
# By id: the comment, and a phrase that can follow "Twelve candidates".
WORDS = {
    "blank": ("Nothing is drawn for {curve}.", "drew no curve for {curve}"),
    "sign": ("{It} is on the wrong side of the axis where it is ringed.", "gave the curve for {curve} the wrong sign"),
    "trend": ("Look again at where {it} rises and where it falls.", "sloped the curve for {curve} the wrong way"),
    "not level": ("{It} rises or falls; ask what it depends on.", "let the value for {curve} vary"),
    "level": ("{It} is level; ask what it depends on.", "drew the curve for {curve} level"),
    "bounded": (
        "{It} reaches a finite value {where}; look again at its formula there.",
        "gave the curve for {curve} a finite value {where}",
    ),
    "unbounded": (
        "{It} runs off the graph {where}; look again at its value there.",
        "let the curve for {curve} run off the graph",
    ),
    "short": ("{It} stops short. Carry it right across the graph.", "left the curve for {curve} unfinished"),
    "not zero": ("{It} stands clear of zero {where}; look again at its value there.", "missed a zero of {curve}"),
    "zero": ("{It} comes to the axis; ask whether it can ever be zero.", "brought the curve for {curve} to zero"),
    "above": (
        "Where it is ringed, {it} is above that for {other}; ask whether it can be.",
        "drew {curve} above {other}",
    ),
    "below": (
        "Where it is ringed, {it} is below that for {other}; ask whether it can be.",
        "drew {curve} below {other}",
    ),
    "along": ("{It} runs along that for {other}; ask how the two differ.", "drew {curve} along {other}"),
    "crossing": (
        "Look again at whether {it} crosses that for {other}, and which is the higher at each end.",
        "mistook how {curve} and {other} cross",
    ),
    "not clear": (
        "{It} passes through the place where those for {other} cross; work out its value there.",
        "drew {curve} through the crossing of {other}",
    ),
    "apart": (
        "{It} stands well apart from that for {other} {where}; compare their values there.",
        "kept {curve} apart from {other} {where}",
    ),
    "curved": ("{It} is curved; look again at its shape.", "drew a curve for {curve}"),
    "straight": ("{It} is straight; look again at its shape.", "drew a straight line for {curve}"),
    "bowed": ("Look again at the way that {it} curves.", "curved the line for {curve} the wrong way"),
    "corner": ("{It} has a corner that nothing accounts for.", "drew a corner in the curve for {curve}"),
}


@register
@dataclass(frozen=True)
class Curves(Kind):
    """`ticks` are the names of some places across the graph, from 0 to 100."""

    name = "curves"

    names: tuple[str, ...]
    ticks: tuple[tuple[int, str], ...]

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        lines = tuple(map(line_of, read_curves(text, self.names)))
        if not any(len(line.seen) for line in lines):
            raise Unreadable("There is too little here to mark. Draw each curve across the graph.")
        said = "; ".join(f"{name}: {_in_words(line)}" for name, line in zip(self.names, lines, strict=True))
        return Answer(lines, said, same_as="".join(text.split()).lower())

    def accepts(self, answer: Answer, expected: Sequence[Line]) -> bool:
        return not self._faults(answer, expected)

    def write(self, expected: Sequence[Line]) -> str:
        return write_curves(expected, self.names)

    def in_brief(self, expected: Sequence[Line]) -> str:
        return "other curves"

    def fault(self, answer: Answer, expected: Sequence[Line]) -> str | None:
        return " ".join(self._words(fault)[0] for fault in self._named(answer, expected)) or None

    def locate(self, answer: Answer, expected: Sequence[Line]) -> str:
        return next((self._words(fault)[1] for fault in self._named(answer, expected)), "")

    def spots(self, answer: Answer, expected: Sequence[Line]) -> tuple[Spot, ...]:
        faults = (fault for fault in self._named(answer, expected) if fault.id != "blank")
        return tuple((fault.at, round(float(answer.value[fault.curve].whole[fault.at]), 1)) for fault in faults)

    def share_right(self, answer: Answer, expected: Sequence[Line]) -> float:
        wrong = {fault.curve for fault in self._faults(answer, expected)}
        return 1 - len(wrong) / len(self.names) if wrong else 0.0

    def _faults(self, answer: Answer, expected: Sequence[Line]) -> list[Fault]:
        return find_faults(answer.value, expected, [at for at, _ in self.ticks])

    def _named(self, answer: Answer, expected: Sequence[Line]) -> list[Fault]:
        """The first in each curve."""
        first: dict[int, Fault] = {}
        for fault in self._faults(answer, expected):
            first.setdefault(fault.curve, fault)
        return list(first.values())[:FAULTS_NAMED]

    def _words(self, fault: Fault) -> list[str]:
        curve, tick = self.names[fault.curve], min(self.ticks, key=lambda tick: abs(tick[0] - fault.at))[1]
        words = {"curve": curve, "it": f"your line for {curve}", "It": f"Your line for {curve}", "where": f"at {tick}"}
        other = " and ".join(self.names[each] for each in fault.others)
        return [each.format(other=other, **words) for each in WORDS[fault.id]]


def _in_words(line: Line) -> str:
    if not len(line.seen):
        return "not drawn"
    heights = line.smooth[line.seen]
    runs = runs_of(heights, LATITUDE + 0.08 * np.abs(heights).max())
    return ", then ".join("rising" if run.sense > 0 else "falling" for run in runs[:6]) or "level"
