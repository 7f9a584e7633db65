"""Taking a list of values apart: the components of a vector, or the members of a set. Each is left as text to read."""

import re
from dataclasses import dataclass

from graders.errors import Unreadable
from graders.expressions.symbols import Symbols
from graders.reading import framing, labels
from graders.reading.formula_units import take_unit
from graders.reading.matrices import TRANSPOSED, Layout
from graders.units.dimensions import Dimension

MOST_VALUES = 12

_SEMICOLON = re.compile(r"[;\n&]")
_PLAIN_BREAK = re.compile(r"[;\n&]|,? +(?:and|or) +|(?<!\d),|,(?!\d)")
_ANY_COMMA = re.compile(r",")
_RATIO = re.compile(r":")
_SPACE = re.compile(r"(?<=[^-+*/^×· ]) +(?=[\d.(√]|[-+][^ ])")
_BEFORE_A_NUMBER = re.compile(r"(?<=[\w°%])(?<!\bx)(?<!sin|cos|tan) +(?=[-+]?\.?\d)(?!\d{3}(?!\d)(?<=\d \d{3})|\d+/\d)")
_BEFORE_A_LABEL = re.compile(r"(?<=[\w°%]) +(?=[^\W\d]\w* *=)")
_THOUSANDS = re.compile(r"[^,]*(?<![\d.])\d\d?,\d{3}(?!\d)[^,]*")
_SIGN = re.compile(r"(?<=[^-+*/^(=\s])(?<!\d[eE]) *(?=[-+])")
_HATS = str.maketrans({"î": "i", "ĵ": "j", "ı": "i", "\u0302": "hat", "\u20d7": None, "ŷ": "yhat", "ẑ": "zhat"})
_AXIS = re.compile(
    r"(?<![a-z_])(?:([ijk])(?:\^(?![\d(])|[ _-]?hat)?|[eau]_?([xyz])|e_?([123])"
    r"|([xyz])(?:\^(?![\d(])|[ _-]?hat))(?![A-Za-z_])"
)
_COMPONENT = re.compile(r"\s*[^\W\d]*?_?([xyz])\s*[=:]")
_PLUS_MINUS = re.compile(r"±|∓|\+ ?/ ?-|\+-")


@dataclass(frozen=True)
class ListReader:
    """Works on plain text. A unit or a factor that stands outside the list is given to each value."""

    symbols: Symbols
    dimension: Dimension | None
    decimal_mark: str = "."

    def components(self, text: str, size: int | None) -> list[str]:
        """In the order x, y, z. `size` chooses between ways of dividing the text, where it is known."""
        text = re.sub(r"<([^<>]*,[^<>]*)>", r"(\1)", TRANSPOSED.sub(" ", text.translate(_HATS)))
        before, inside, after = self._opened(self._without_label(text), is_vector=True)
        ways = [_split(inside, each) for each in (_SEMICOLON, _PLAIN_BREAK, _ANY_COMMA, _RATIO, _SPACE)]
        if len(ways[1]) == 1 and (along := _along_axes(inside, size)):
            return self._completed(along, before, after)
        several = [way for way in ways if len(way) > 1] or ways
        usual = several[1] if size is None and len(several) > 1 and several[1] is ways[2] else several[0]
        return self._completed(_by_label(next((way for way in several if len(way) == size), usual)), before, after)

    def members(self, text: str) -> list[str]:
        """A value with ± is two."""
        before, inside, after = self._opened(self._without_label(text), is_vector=False)
        cells = _split(inside, _SEMICOLON if ";" in inside and self.decimal_mark == "," else _PLAIN_BREAK)
        if (
            not re.search(r",\s|[;\n&]| (?:and|or) ", inside)
            and self.decimal_mark == "."
            and not _THOUSANDS.fullmatch(inside)
        ):
            cells = _split(inside, _ANY_COMMA)
        if len(cells) == 1 and not _PLUS_MINUS.search(inside):
            cells = _split(inside, _BEFORE_A_LABEL if "=" in inside else _BEFORE_A_NUMBER)
        return [each for cell in self._completed(cells, before, after) for each in self._both_signs(cell)]

    def _without_label(self, text: str) -> str:
        """One label for the whole list. Where each value has its own, they stay."""
        text = framing.conclusion(text).strip().rstrip(".;")
        *labelled, last = re.split(r"[=≈∈]", text)
        if len(labelled) != 1 and not (labelled and last.lstrip()[:1] in "([{" and "," not in "".join(labelled)):
            return text
        if labels.is_altered(labelled[0], self.dimension):
            raise labels.altered(labelled[0])
        return last if not re.search(r"\d.*[,;]", re.sub(r"[^\W\d]\w*(?:,\d)?", "", labelled[0])) else text

    def _opened(self, text: str, is_vector: bool) -> tuple[str, str, str]:
        """What stands before the brackets of the list, inside them, and after them."""
        layout, whole = Layout(text), (0, len(text))
        if len(layout.split(whole, _PLAIN_BREAK)) > 1:
            return "", text, ""
        for start, end in layout.groups(whole):
            inside = text[start:end]
            is_list = re.search(r"[,;\n&]", inside) or text[start - 1] == "[" or (is_vector and _AXIS.search(inside))
            if is_list or (is_vector and len(_split(inside, _SPACE)) > 1):
                before, after = text[: start - 1].strip().rstrip("*×· "), text[end + 1 :].strip()
                if len(_split(f"{before} _ {after}", _SIGN)) > 1 and not re.search(r"\^\(?-", after):
                    raise Unreadable("Give one list, with nothing added to it.", end)
                nested = re.fullmatch(r"\s*\[[^\[\]]*\](?:\s*[,;]?\s*\[[^\[\]]*\])*\s*", inside)
                return before, re.sub(r"\]\s*[,;]?\s*\[", "; ", inside).strip(" []") if nested else inside, after
        return "", text, ""

    def _completed(self, cells: list[str], before: str, after: str) -> list[str]:
        if len(cells) > MOST_VALUES:
            raise Unreadable(f"That is too many values: the limit is {MOST_VALUES}.", 0)
        if not all(cell.strip() for cell in cells):
            raise Unreadable("One of the values is empty. Type 0 if it is zero.", 0)
        factor, unit = self._apart(f"(1){after if after[:1] in '*/×·' else f' {after}'}")
        own = [self._apart(cell.strip()) for cell in cells]
        if unit and any(each for _, each in own):
            raise Unreadable("Give the unit once after the list, or with each value.", 0)
        shared = unit or own[-1][1]
        lead = f"{before}1*" if before in ("+", "-") else f"({before})*" if before else ""
        tail = factor.strip().removeprefix("(1)")
        return [f"{f'{lead}({bare}){tail}' if lead or tail else bare} {its or shared}".strip() for bare, its in own]

    def _apart(self, text: str) -> tuple[str, str]:
        """A value and its unit. One of the wrong dimension is left for the reader of the value to refuse."""
        try:
            bare, _ = take_unit(text, self.symbols, self.dimension)
        except Unreadable:
            bare = text
        bare = take_unit(text, self.symbols, None)[0] if bare == text else bare
        return bare, text[len(bare) :].strip(" ,")

    def _both_signs(self, cell: str) -> list[str]:
        if len(signs := _PLUS_MINUS.findall(cell)) > 1:
            raise Unreadable("Use ± only once in a value.", 0)
        if not signs:
            return [cell]
        bare, unit = self._apart(cell)
        if self._apart(_PLUS_MINUS.split(bare)[0].strip())[1] or not _PLUS_MINUS.split(bare)[0].strip():
            return [_PLUS_MINUS.sub(sign, cell) for sign in "+-"]
        label, equals, value = bare.rpartition("=")
        return [f"{label}{equals}({_PLUS_MINUS.sub(sign, value)}) {unit}".strip() for sign in "+-"]


def terms_of(text: str) -> list[str]:
    """What is added together outside all brackets, each with its sign."""
    return _split(text.strip(), _SIGN)


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    text = f" {text.strip()}"
    return [text[start:end].strip() for start, end in Layout(text).split((0, len(text)), separator)]


def _by_label(cells: list[str]) -> list[str]:
    """`Fy = 4, Fx = 3` is (3, 4)."""
    axes = [found[1] for cell in cells if (found := _COMPONENT.match(cell))]
    return [cell for _, cell in sorted(zip(axes, cells, strict=True))] if len(set(axes)) == len(cells) else cells


def _along_axes(text: str, size: int | None) -> list[str] | None:
    """The components of `3i - 4j + 12k kN`."""
    found: dict[int, str] = {}
    unit = ""
    for term in terms_of(text):
        if not (marks := list(_AXIS.finditer(term))):
            return None
        mark = marks[-1]
        axis = "ijkxyz123".index(next(filter(None, mark.groups()))) % 3
        left, right = term[: mark.start()].strip(" *·"), term[mark.end() :].strip(" *·")
        if axis in found:
            raise Unreadable("Give each component once.", 0)
        if left in ("", "+", "-"):
            left += "1" if not re.match(r"[\d.(√]", right) else ""
        unit = right if re.match(r"[^\W\d]", right) else ""
        found[axis] = f"{left} {right}" if unit else f"{left}{right}"
    count = max(size or 2, max(found) + 1)
    cells = [found.get(axis, "0") for axis in range(count)]
    return [cell if not unit or cell.endswith(f" {unit}") else f"{cell} {unit}" for cell in cells]
