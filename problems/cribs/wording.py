"""A crib's prose as a question file's: its signs escaped, its symbols typeset, and its numbers made to vary."""

import re
from collections.abc import Iterator

from graders.expressions import tree
from graders.expressions.printing import symbol_latex, to_text
from graders.phrases import listed
from problems.cribs.labels import as_name, is_symbol
from problems.cribs.measures import DEGREE, Measure
from problems.cribs.origins import How, Origins
from problems.cribs.sides import Slot
from problems.cribs.statement import MATHEMATICS, measures_in_prose
from problems.cribs.values import Value, Values
from problems.cribs.vocabulary import SUBSCRIPTS
from problems.typesetting.prose import check_prose

_SYMBOL = re.compile(r"(?<![\w\\'])(?:[^\W\d_]\w*'?(?= ?= ?)|[^\W\d_]{1,7}_[^\W_]+\b)")
_SIGNS = re.compile(r"[\\{}$*_`<&|]|\](?=\()|^[#>]|^[-+](?= )", re.MULTILINE)


def escaped(text: str) -> str:
    """Markdown that shows the text as it was typed, but for its symbols and any mathematics that can be set."""
    pieces, at = [], 0
    for found in MATHEMATICS.finditer(text):
        latex = found[1] or found[2]
        if not check_prose(f"${latex}$") and not re.search(r"(?<![\\\w{])[a-z]{2,} [a-z]{3}|\\value|=\s*\{", latex):
            pieces += [_with_symbols(text[at : found.start()]), f"${latex}$"]
            at = found.end()
    return "".join(pieces) + _with_symbols(text[at:])


def _with_symbols(text: str) -> str:
    pieces, at = [], 0
    for found in _SYMBOL.finditer(text):
        if is_symbol(found[0]) and as_name(found[0]) and text[found.start() - 1 : found.start()] not in ("Σ", "/"):
            pieces += [_SIGNS.sub(r"\\\g<0>", text[at : found.start()]), in_mathematics(as_name(found[0]))]
            at = found.end()
    return "".join(pieces) + _SIGNS.sub(r"\\\g<0>", text[at:])


def latex_of(name: str) -> str:
    name = re.sub(r"^(eps|sig)(?![a-z])", lambda found: {"eps": "epsilon", "sig": "sigma"}[found[0]], name)
    if not is_symbol(name):
        return rf"\text{{{name.replace('_', ' ')}}}"
    name = (
        re.sub(r"^([A-Z])([A-Z]{1,2})$", r"\1_\2", name)
        if name not in ("EI", "EA", "AE", "GJ", "FS", "SF", "FOS")
        else name
    )
    name = re.sub(f"^([A-Za-z])({SUBSCRIPTS})$", r"\1_\2", name)
    if change := re.fullmatch(r"Delta_?([A-Za-z])", name):
        return rf"\Delta {change[1]}"
    return symbol_latex(name.replace("_prime", "")) + "'" * name.count("_prime")


def in_mathematics(name: str) -> str:
    if name.startswith("Sigma_"):
        return rf"$\sum {latex_of(name.removeprefix('Sigma_'))}$"
    return f"${latex_of(name)}$"


class Wording:
    """`shown` holds the values that the file has. A number in prose that is made of them varies too."""

    def __init__(self, values: Values, shown: set[Value]) -> None:
        self.values, self.shown, self.origins = values, shown, Origins(values)
        # The parts whose results the statement gives.
        self.to_show: set[Value] = set()

    def statement(self, text: str) -> str:
        places = {place: f"{{{each.name}}}" for each in self.values if each in self.shown for place in each.places}
        for measure in measures_in_prose(text):
            if measure.unit and not any(start <= measure.start < end for start, end in places):
                places |= dict(self._unlisted(measure, text))
        for each in (
            each for each in self.values.data if each in self.shown and not each.places and is_symbol(each.name)
        ):
            for found in (
                re.finditer(rf"(?<=[a-z]{{3}} ){each.name}(?=[ ,.;])(?! ?=)", text) if each.name != "a" else ()
            ):
                places[found.span()] = in_mathematics(each.name)
        return _filled(text, places)

    def unstated(self) -> str:
        """A sentence that gives the data which the statement does not."""
        data = [each for each in self.values.data if each in self.shown and not each.places and not each.is_a_letter]
        data = [each for each in data if each.line or each.label]
        data = [each for each in data if each.line or not (each.tie or each.fixed)]
        phrases = [f"{_introduced(each)} {{{each.name}}}" for each in data]
        return f"Take {listed(phrases)}." if phrases else ""

    def say(self, text: str, line: int | None) -> str:
        """Nothing, if it has a number that would be wrong in other variants."""
        measures = [
            each
            for each in measures_in_prose(text)
            if each.unit and each.unit != DEGREE and each.number.value not in (0, 1)
        ]
        angles = [each for each in measures_in_prose(text) if each.unit == DEGREE]
        places = {(each.start, each.end): found[0] for each in (*measures, *angles) if (found := self._like(each))}
        if lost := [each for each in measures if (each.start, each.end) not in places]:
            self.values.remark(
                line, f"The words “{text}” are left out, because {text[lost[0].start : lost[0].end]} cannot be traced."
            )
            return ""
        return _filled(text, places)

    def _unlisted(self, measure: Measure, text: str) -> Iterator[tuple[tuple[int, int], str]]:
        is_a_result = re.search(r"(?i)\b(?:show|verify|prove|confirm) that\b(?:(?!\. ).)*$", text[: measure.start])
        found = self._like(measure, results=bool(is_a_result))
        if found:
            self.to_show |= {each for each in found[1] if each.marks}
            yield (measure.start, measure.end), found[0]
        elif measure.si and not any(each.fixed and (measure.start, measure.end) in each.places for each in self.values):
            self.values.remark(
                None,
                f"The working does not use {text[measure.start : measure.end]}, so it is the same in every variant.",
            )

    def _like(self, measure: Measure, results: bool = True) -> tuple[str, list[Value]] | None:
        assert measure.unit
        for origin in self.origins.of(Slot(measure.number, measure.unit), False):
            sources = [self.values.by_key[key] for key in tree.names_in(origin.node)]
            is_plain = origin.how in (How.COPIED, How.DERIVED) and origin.cost < (4.9 if results else 3.5)
            if (
                is_plain
                and sources
                and self.shown.issuperset(sources)
                and (results or not any(each.marks for each in sources))
            ):
                own_unit = isinstance(origin.node, tree.Symbol) and sources[0].unit == measure.unit
                return (
                    f"{{{to_text(self.values.named(origin.node))}{f' in {measure.unit.text}' * (not own_unit)}}}",
                    sources,
                )
        return None


def _introduced(datum: Value) -> str:
    if datum.called and not is_symbol(datum.name):
        return f"the {escaped(datum.called.lower())} as"
    return f"{f'the {escaped(datum.called.lower())} ' * bool(datum.called)}{in_mathematics(datum.name)} ="


def _filled(text: str, places: dict[tuple[int, int], str]) -> str:
    pieces, at = [], 0
    for (start, end), placeholder in sorted(places.items()):
        pieces += [escaped(text[at:start]), placeholder]
        at = end
    return "".join(pieces) + escaped(text[at:])
