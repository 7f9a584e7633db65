"""One side of an equals sign as a tree, read by the line reader, with a slot in place of each number."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from graders.expressions import tree
from graders.marking.lines.links import read_link
from graders.marking.lines.names import LONGEST_NAME, Names, spelt
from graders.marking.lines.text import Piece
from graders.reading import functions
from graders.units.dimensions import Unit
from problems.cribs.measures import DEGREE, Measure, measures_in, plain_number, unit_at

# The line reader takes a number with its unit as one letter, from an alphabet that no crib uses for its symbols.
_STAND_INS = 0xA000
_USUAL_NAMES = "Le Leff fy fck fyk fcu Fy Ixx Iyy Ix Iy Imin ymax ybar Mmax As ΔT ΔL dT FoS FOS"
_TEN = tree.Number(Fraction(10))


@dataclass(frozen=True)
class Slot:
    """A number in a sum. `power` is set for 10^n, and `in_angle` for a number inside a sine or a cosine."""

    number: tree.Number
    unit: Unit | None = None
    in_angle: bool = False
    power: int = 0

    @property
    def value(self) -> float:
        return float(self.number.value)

    @property
    def text(self) -> str:
        return f"{plain_number(self.value)} {self.unit.text if self.unit else ''}".strip()


@dataclass(frozen=True)
class Side:
    """In `node`, the symbol `#0` stands for a slot. `unit` is one that follows the whole sum."""

    text: str
    node: tree.Node
    unit: Unit | None = None

    @property
    def names(self) -> set[str]:
        return {name for name in tree.names_in(self.node) if name[0] != "#"}


class CribNames(Names):
    """A crib's letters need not have been given values: `wL` is w times L, unless it is a label."""

    def __init__(self, labels: Iterable[str]) -> None:
        super().__init__((), _USUAL_NAMES.split())
        self.own = {spelt(label) for label in labels}

    def is_a_unit(self, word: str, ends_the_sum: bool) -> bool:
        return False

    def split(self, word: str) -> list[str] | None:
        if word in self or word in functions.SPELLINGS:
            return [word]
        if len(word) > LONGEST_NAME or (re.fullmatch(r"[A-Za-z][a-z]{3,}", word) and not super().split(word)):
            return super().split(word)
        best: dict[int, tuple[int, list[str]]] = {0: (0, [])}
        for end in range(1, len(word) + 1):
            ways = [
                (cost + more, [*parts, word[at:end]])
                for at, (cost, parts) in best.items()
                if (more := self._cost(word[at:end]))
            ]
            if ways:
                best[end] = min(ways)
        parts = best.get(len(word), (0, [word]))[1]
        return [part for index, part in enumerate(parts, 1) if part != "x" or part in self or index == len(parts)]

    def _cost(self, piece: str) -> int:
        if piece in self or piece == "π" or (piece in functions.SPELLINGS and len(piece) > 2):
            return 2 if piece not in self.offered else 3
        return 3 if re.fullmatch(r"[^\W\d]\d?'?", piece) else 0


class SideReader:
    """It keeps the slots of every side that it has read, so that sides can be joined into one formula."""

    def __init__(self, labels: Iterable[str]) -> None:
        self.names = CribNames(labels)
        self.slots: dict[str, Slot] = {}
        self._numbers = count()

    def readings(self, text: str, has_a_ten: bool = False) -> list[Side]:
        """The usual one first. With a datum of ten, `5*10^2` is likelier a square than five hundred."""
        self.names.own |= {spelt(each) for each in re.findall(r"[^\W\d_]_(?:[a-z]+|[A-Z]+|\d+)(?:_\w+)?", text)}
        text = re.sub(r"(?<=[\d)])\s+(?:times|by)\s+", " * ", text)
        apart = re.sub(r"(?<![\d.])10(?=\^|\*\*)", "(10)", text)
        texts = (apart, text) if has_a_ten and re.search(r"10\^\(?[2-4]\b", text) else (text, apart)
        return [side for each in dict.fromkeys(texts) for side in self._readings(each, text)]

    def _readings(self, text: str, typed: str) -> Iterator[Side]:
        measures = [each for each in measures_in(text) if each.unit and not self._is_a_name(text, each)]
        last = measures[-1] if measures and not text[measures[-1].end :].strip(" .") else None
        if closed := re.search(r"(?:[)π]|\^\d|\bpi)(?=\s*[A-Za-z][^()]{0,12}(?:\(\d\))?$)", text):
            unit, end = unit_at(text, closed.end())
            if (
                unit
                and end == len(text)
                and text[closed.end() :].strip() not in self.names
                and len(unit.text) > (unit.text not in "mN")
            ):
                yield from self._parsed(
                    text[: closed.end()], [each for each in measures if each.end <= closed.end()], unit, typed
                )
                return
        if last and all(each.unit == DEGREE for each in measures[:-1]) and last.unit != DEGREE:
            yield from self._parsed(text[: last.middle], measures[:-1], last.unit, typed)
        yield from self._parsed(text, measures, None, typed)

    def _is_a_name(self, text: str, measure: Measure) -> bool:
        """The t of `D - 2t`, or the m of `2 m g`."""
        letters = text[measure.middle : measure.end].strip()
        first = re.match(r"[^\W\d]*", letters)[0]  # type: ignore[index]
        if len(first) == 1 and first in "tWkJ":
            return first == letters.partition("^")[0]
        return first in self.names.own and first == letters.partition("^")[0]

    def _parsed(self, text: str, measures: list[Measure], unit: Unit | None, typed: str) -> Iterator[Side]:
        letters = {chr(_STAND_INS + index): measure for index, measure in enumerate(measures)}
        for letter, measure in reversed(letters.items()):
            text = f"{text[: measure.start]}({letter}){text[measure.end :]}"
        link = read_link(Piece(text), 0, self.names, ".")
        for node in link.readings if link else ():
            if not any(isinstance(each, Unit) for each in tree.walk(node)):
                yield Side(re.sub(r"\^\((\d+)\)", r"^\1", typed), self._slotted(node, letters, False), unit)

    def _slotted(self, node: tree.Node, letters: dict[str, Measure], in_angle: bool) -> tree.Node:
        match node:
            case tree.Symbol(name) if name in letters:
                return self._slot(Slot(letters[name].number, letters[name].unit, in_angle))
            case tree.Number(value) if value:
                return self._slot(Slot(node, None, in_angle))
            case tree.Power(base, tree.Number(power) | tree.Negative(tree.Number(power))) if (
                base == _TEN and power % 1 == 0 and power < 30
            ):
                exponent = -int(power) if isinstance(node.exponent, tree.Negative) else int(power)
                return self._slot(Slot(tree.Number(Fraction(10) ** exponent), power=exponent))
            case tree.Power(base, exponent) if not tree.names_in(exponent):
                return tree.Power(self._slotted(base, letters, in_angle), exponent)
            case tree.Call(name):
                in_angle = name in functions.TAKE_ANGLES
        return tree.with_children(node, tuple(self._slotted(each, letters, in_angle) for each in tree.children(node)))

    def _slot(self, slot: Slot) -> tree.Symbol:
        key = f"#{next(self._numbers)}"
        self.slots[key] = slot
        return tree.Symbol(key)
