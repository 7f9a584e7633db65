"""A matrix of numbers or formulas."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.sampling import evaluate
from graders.kinds.base import Answer, register
from graders.kinds.comparison import Comparison, Settings
from graders.kinds.expression import Expression, compare_formulas
from graders.reading import read_matrix
from graders.reading.matrices import looks_like_matrix


@register
@dataclass(frozen=True)
class Matrix(Expression):
    name = "matrix"

    shape: tuple[int, int] = (2, 2)

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        return compare_formulas(reference, response, settings, is_matrix=True)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        return 3 if looks_like_matrix(reference) else 0

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        if self.multiple:
            text = self.multiple.without_factor(text, self.symbols, decimal_mark, read_matrix)
        matrix = self.reader(decimal_mark).matrix(text)
        rows = [tree.children(row) for row in tree.children(matrix.tree)]
        found, node = (len(rows), len(rows[0])), matrix.tree
        if found != self.shape and found[::-1] == self.shape and 1 in found:
            # A column is often typed along the line.
            node = tree.List(tuple(tree.List(cells) for cells in zip(*rows, strict=True)))
        elif found != self.shape:
            raise Unreadable(
                f"That is a {found[0]} by {found[1]} matrix; {self.shape[0]} by {self.shape[1]} is wanted."
            )
        return Answer(node, matrix.read_as, matrix.latex)

    def slip(self, answer: Answer, expected: tree.Node) -> str | None:
        rows = [tree.children(row) for row in tree.children(expected)]
        if self.shape[0] == self.shape[1] > 1:
            if self.accepts(answer, tree.List(tuple(tree.List(row[::-1]) for row in rows[::-1]))):
                return "The rows and columns may be in another order than the one that the question asks for."
            if self.accepts(answer, tree.List(tuple(map(tree.List, zip(*rows, strict=True))))):
                return "Rows and columns may have changed places."
        place = self._one_wrong_entry(answer, expected)
        return place and f"The other entries seem right: look again at {place}."

    def locate(self, answer: Answer, expected: tree.Node) -> str:
        place = self._one_wrong_entry(answer, expected)
        return f"had only one entry of the matrix wrong, in {place}" if place else ""

    def share_right(self, answer: Answer, expected: tree.Node) -> float:
        """Zeros earn nothing, nor does one entry written everywhere. An entry and its twin count as one."""
        entries = {place: (given, wanted) for place, given, wanted in self._entries(answer, expected)}
        if len({given.value for given, _ in entries.values()}) == 1:
            return 0.0
        counted: dict[tuple[int, ...], bool] = {}
        for place, (given, wanted) in entries.items():
            if not (self._is_zero(wanted) and self._is_zero(given.value)):
                twins = place[::-1] in entries and entries[place[::-1]][1] == wanted
                key = tuple(sorted(place)) if twins else place
                counted[key] = counted.get(key, True) and self.accepts(given, wanted)
        return sum(counted.values()) / len(counted) if not all(counted.values()) else 0.0

    def _one_wrong_entry(self, answer: Answer, expected: tree.Node) -> str | None:
        off = [place for place, given, wanted in self._entries(answer, expected) if not self.accepts(given, wanted)]
        mirrored = len(off) == 2 and off[0] == off[1][::-1]
        if not (len(off) == 1 or mirrored) or len(off) == self.shape[0] * self.shape[1]:
            return None
        return f"row {off[0][0]}, column {off[0][1]}{', and its twin across the diagonal' if mirrored else ''}"

    def vanishes(self, answer: Answer, expected: tree.Node) -> bool:
        return any(Expression.vanishes(self, given, wanted) for _, given, wanted in self._entries(answer, expected))

    def scaled(self, expected: tree.Node, factor: float) -> None:
        return None

    def as_number(self, value: tree.Node, point: Mapping[str, Any]) -> None:
        return None

    def as_numbers(self, value: tree.Node, point: Mapping[str, Any]) -> list[float]:
        return [float(evaluate(entry, point)) for row in tree.children(value) for entry in tree.children(row)]

    def _entries(self, answer: Answer, expected: tree.Node) -> Iterator[tuple[tuple[int, int], Answer, tree.Node]]:
        rows = zip(tree.children(answer.value), tree.children(expected), strict=False)
        for row, (given, wanted) in enumerate(rows, 1):
            for column, (one, other) in enumerate(zip(tree.children(given), tree.children(wanted), strict=False), 1):
                yield (row, column), Answer(one, ""), other
