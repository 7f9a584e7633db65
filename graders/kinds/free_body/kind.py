"""A free-body diagram. `expected` is the `Body`, and an answer's value is its arrows, each with its label."""

from dataclasses import dataclass
from functools import lru_cache

from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.free_body.body import Body
from graders.kinds.free_body.diagram import Diagram
from graders.kinds.free_body.judging import judge
from graders.kinds.free_body.labels import Givens, Label, read_label
from graders.kinds.free_body.model import model_arrows
from graders.kinds.free_body.notation import Arrow, read_arrows, write_arrows

FAULTS_NAMED = 3
_judged = lru_cache(maxsize=64)(judge)


@register
@dataclass(frozen=True, eq=False)
class FreeBody(Kind):
    """`body` is the one that is drawn on. With `show_zeros`, a reaction must be drawn even if it is plainly zero."""

    name = "free-body"
    few_answers = True

    body: Body
    givens: Givens
    show_zeros: bool = False

    @property
    def places(self) -> dict[str, complex]:
        return {name: spot for name, spot in zip(self.body.names, self.body.spots, strict=True) if name}

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        arrows = read_arrows(text, self.places)
        labelled = tuple((arrow, self._label(arrow, decimal_mark)) for arrow in arrows)
        same_as = "; ".join(sorted(write_arrows([arrow], self.places) for arrow in arrows))
        return Answer(labelled, write_arrows(arrows, self.places), same_as=same_as)

    def judged(self, answer: Answer, expected: Body) -> Diagram:
        return _judged(answer.value, expected, self.show_zeros)

    def accepts(self, answer: Answer, expected: Body) -> bool:
        return not self.judged(answer, expected).faults

    def write(self, expected: Body) -> str:
        return write_arrows(model_arrows(expected), self.places)

    def fault(self, answer: Answer, expected: Body) -> str | None:
        comments = list(dict.fromkeys(fault.comment for fault in self.judged(answer, expected).faults))
        more = ["There is more to put right after that."] * (len(comments) > FAULTS_NAMED)
        return " ".join(comments[:FAULTS_NAMED] + more) or None

    def locate(self, answer: Answer, expected: Body) -> str:
        return next((fault.report for fault in self.judged(answer, expected).faults), "")

    def spots(self, answer: Answer, expected: Body) -> tuple[Spot, ...]:
        spots = (fault.spot for fault in self.judged(answer, expected).faults[:FAULTS_NAMED])
        return tuple(dict.fromkeys((round(spot.real, 1), round(spot.imag, 1)) for spot in spots))

    def share_right(self, answer: Answer, expected: Body) -> float:
        return self.judged(answer, expected).share

    def vanishes(self, answer: Answer, expected: Body) -> bool:
        diagram = self.judged(answer, expected)
        return not diagram.unknowns or (bool(expected.loads) and not diagram.loads)

    def carried(self, answer: Answer) -> Diagram:
        return self.judged(answer, self.body)

    def _label(self, arrow: Arrow, decimal_mark: str) -> Label:
        return read_label(arrow.label, arrow.form, self.givens, decimal_mark) if arrow.label else Label()
