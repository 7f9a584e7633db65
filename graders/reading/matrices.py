"""Reading a matrix: `[[a, b], [c, d]]`, `[a, b; c, d]`, `[a b; c d]` or LaTeX, with a common factor if wished."""

import re
from collections.abc import Sequence

from graders.errors import Unreadable
from graders.expressions.symbols import Symbols
from graders.expressions.tree import List, Node, Sum, children
from graders.reading import framing, labels
from graders.reading.expressions import REREADING_BUDGET, Expression, ExpressionReader
from graders.reading.latex import respelt
from graders.reading.typed import blanked
from graders.units.dimensions import Dimension

MOST_ENTRIES = 100
MOST_TERMS = 6
_HOW = "Write a matrix row by row, as in [[a, b], [c, d]]."

Span = tuple[int, int]

TRANSPOSED = re.compile(r"(?<=[)\]])(?:\^\(?[Tt]\)?(?!\w)|\.?'(?!')|\.T\b)")
_ADDED = re.compile(r"(?<=[\w)\]'])(?<!\d[eE]) *(?=[-+])")
_ROW_BREAK = re.compile(r"[;\n]")
_ANY_COMMA = re.compile(r"[,&]")
_SEPARATING_COMMA = re.compile(r"&|(?<!\d),|,(?!\d)")
_SPACE = re.compile(r"(?<=[^-+*/^×· ]) +(?=[^-+*/^×· ]|[-+][^ ])")


def read_matrix(
    text: str, symbols: Symbols, dimension: Dimension | None = None, *, decimal_mark: str = "."
) -> Expression:
    """The tree is a list of rows."""
    reader = ExpressionReader(symbols, dimension, decimal_mark)
    return Expression(respelt(text).read(lambda plain: matrix_in(plain, reader)))


def looks_like_matrix(text: str) -> bool:
    return ("[" in text or "\\" in text) and bool(re.search(r"\[\s*\[|\[[^()]*[,;]|;.*\]|\\begin", text))


def matrix_in(text: str, reader: ExpressionReader) -> Node:
    """From plain text."""
    if label := re.match(r"[^=≈;,]*[=≈]", text):
        if labels.is_altered(label[0][:-1].replace("[", " ").replace("]", " "), reader.dimension):
            raise labels.altered(label[0][:-1])
        text = blanked(text, 0, label.end())
    text = re.sub(r"(?i)\bmatrix(?=\s*\()", " " * 6, text.rstrip(".; \n"))
    text = re.sub(r"\((\[\[.*?\]\])\)", r" \1 ", text)  # as in NumPy's array([[a, b]])
    spans = Layout(text).terms()
    if len(spans) == 1:
        return _matrix(text, reader, 1)
    if len(spans) > MOST_TERMS or not all(re.search(r"\[|\([^()]*[,;]", text[start:end]) for start, end in spans):
        advice = "Only a matrix can be added to a matrix. Put a factor in brackets, as in (a + b)[[1, 0], [0, 1]]."
        raise Unreadable(advice, spans[1][0])
    return _added([_matrix(" " * start + text[start:end], reader, len(spans)) for start, end in spans], spans[1][0])


def _added(terms: Sequence[Node], position: int) -> Node:
    if not isinstance(terms[0], List):
        return Sum(tuple(terms))
    if len({len(children(term)) for term in terms}) > 1:
        raise Unreadable("Matrices that are added must be of the same size.", position)
    return List(tuple(_added(each, position) for each in zip(*map(children, terms), strict=True)))


def _matrix(text: str, reader: ExpressionReader, of: int) -> Node:
    if transposed := TRANSPOSED.search(text):
        rows = map(children, children(_matrix(blanked(text, *transposed.span()), reader, of)))
        return List(tuple(map(List, zip(*rows, strict=True))))
    layout = Layout(text)
    body, before, after = layout.body()
    cells = layout.cells(layout.rows(body))
    count = sum(map(len, cells)) * of
    if count > MOST_ENTRIES or count * len(before + after) > 2000:
        raise Unreadable(f"That matrix is too large: the limit is {MOST_ENTRIES} entries.", body[0])

    def entry(span: Span) -> Node:
        cell = text[span[0] : span[1]]
        if not cell.strip():
            raise Unreadable("An entry of the matrix is empty. Type 0 if it is zero.", span[0])
        try:
            tree = reader.expression(f"{before}({cell}){after}" if before or after else cell, REREADING_BUDGET // count)
        except Unreadable as error:
            raise Unreadable(error.message, span[0] + (0 if before or after else error.position or 0)) from None
        return tree

    return List(tuple(List(tuple(map(entry, row))) for row in cells))


class Layout:
    """Where the rows and entries are, going by brackets and separators alone."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.closing: dict[int, int] = {}
        self.depths: list[int] = []
        opened: list[int] = []
        for index, char in enumerate(text):
            if char in ")]}":
                if not opened:
                    raise Unreadable(f"This “{char}” closes nothing. Take it out, or add its opening bracket.", index)
                self.closing[opened.pop()] = index
            self.depths.append(len(opened))
            if char in "([{":
                opened.append(index)
        if opened:
            raise Unreadable(f"This “{text[opened[-1]]}” is never closed. Add its closing bracket.", opened[-1])

    def terms(self) -> list[Span]:
        """What is added together outside all brackets, each with its sign."""
        whole = (framing.start_of(self.text), len(self.text))
        return [whole] if len(self.split(whole, _ROW_BREAK)) > 1 else self.split(whole, _ADDED)

    def body(self) -> tuple[Span, str, str]:
        """The inside of the matrix, and the factors written before and after it."""
        text = self.text
        whole = (framing.start_of(text), len(text))
        groups = self.groups(whole)
        if len(self.split(whole, _ROW_BREAK)) > 1 or (len(groups) > 1 and self._only(groups, whole)):
            return whole, "", ""
        listed = [group for group in groups if re.search(r"[,;&\n]|\] *\[", text[group[0] : group[1]])]
        square = [group for group in listed or groups if text[group[0] - 1] == "["]
        if not (square or listed):
            raise Unreadable(_HOW, whole[0])
        start, end = max(square or listed, key=lambda group: group[1] - group[0])
        before, after = text[: start - 1].strip().rstrip("*×·"), text[end + 1 :].strip()
        before = f"({before})*" if before.strip("+-") else before
        return (start, end), before, after if after[:1] in "*/×·" else f"*({after})"

    def rows(self, body: Span) -> list[Span]:
        groups = self.groups(body)
        if groups and self._only(groups, body):
            if len(groups) == 1 and (self.text[groups[0][0] - 1] == "[" or "," in self.text[slice(*groups[0])]):
                return self.rows(groups[0]) if len(self.split(groups[0], _ROW_BREAK)) > 1 else groups
            if all(self.text[start - 1] == "[" or "," in self.text[start:end] for start, end in groups):
                return groups
        rows = [row for row in self.split(body, _ROW_BREAK) if self.text[row[0] : row[1]].strip()]
        if not rows:
            raise Unreadable(f"The matrix is empty. {_HOW}", body[0])
        return rows

    def cells(self, rows: list[Span]) -> list[list[Span]]:
        """A comma between digits is a decimal mark only if other separators make a full table without it."""
        tables = [
            [self.split(self._trimmed(row), separator) for row in rows]
            for separator in (_SEPARATING_COMMA, _ROW_BREAK, _ANY_COMMA, _SPACE)
        ]
        divided = [table for table in tables if any(len(row) > 1 for row in table)] or tables
        for table in divided[:1] + [table for table in divided[1:] if table is not tables[-1]]:
            if len({len(row) for row in table}) == 1:
                return table
        odd = next(row for row in divided[0] if len(row) != len(divided[0][0]))
        raise Unreadable("The rows of the matrix are not all the same length.", odd[0][0])

    def _trimmed(self, span: Span) -> Span:
        inside = self.text[span[0] : span[1]]
        start = span[0] + framing.start_of(inside)
        return start, start + len(inside.strip())

    def groups(self, span: Span) -> list[Span]:
        """The insides of the outermost brackets."""
        groups, index = [], span[0]
        while index < span[1]:
            if index in self.closing:
                groups.append((index + 1, self.closing[index]))
                index = self.closing[index]
            index += 1
        return groups

    def _only(self, groups: list[Span], span: Span) -> bool:
        edges = [span[0], *(edge for start, end in groups for edge in (start - 1, end + 1)), span[1]]
        gaps = zip(edges[::2], edges[1::2], strict=True)
        same = len({self.text[start - 1] for start, _ in groups}) == 1
        return same and not any(self.text[start:end].strip(",; \n") for start, end in gaps)

    def split(self, span: Span, separator: re.Pattern[str]) -> list[Span]:
        start, end = span
        if start >= end:
            return [span]
        parts = []
        for found in separator.finditer(self.text, start, end):
            if self.depths[found.start()] == self.depths[span[0]]:
                parts.append((start, found.start()))
                start = found.end()
        return [*parts, (start, end)]
