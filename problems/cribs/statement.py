"""The data that a crib's statement gives, with the words round each."""

import re
from collections.abc import Iterator
from dataclasses import replace

from graders.errors import Unreadable
from graders.reading import read_unit
from graders.reading.latex import respelt
from graders.units.dimensions import LENGTH
from problems.cribs.labels import as_name
from problems.cribs.layout import HEADING, MARKS
from problems.cribs.measures import NO_UNIT, Measure, measures_in
from problems.cribs.values import Value, Values, is_close

MATHEMATICS = re.compile(r"(?<!\\)\$\$?(?=\S)([^$\n]+?)(?<=\S)\$\$?(?!\d)|\\\((.+?)\\\)")
# A section from the tables, whose size is in its name.
SECTION = re.compile(
    r"\d+ ?[x×] ?\d+ ?[x×] ?\d+(?:\.\d)? ?(?:UB|UC|UKB|UKC|PFC)\b|\b(?:UB|UC|IPE|HE[ABM]?|W|HSS) ?\d+(?: ?[x×] ?\d+)*"
)
_NOT_DATA = re.compile(
    rf"{MARKS.pattern}|{SECTION.pattern}|{HEADING}|(?m:^\(?\d[.)] )|\(\d\)|{MATHEMATICS.pattern}|\d+(?:st|nd|rd|th)\b"
    r"|(?i:\b(?:fig|figure|table|question|part|section|eurocode|en|bs|case|lab|sheet|no|node|joint|member)\.? ?|#)"
    r"\d+(?![\d.]* ?(?:[mc]m|in|[x×]))"
)
_LABEL = re.compile(r"(?<![\w/])([^\W\d_][\w']*)(?:\))?\s*[=≈]\s*[-−+]?$|\b([^\W\d_](?:_\w+)?) (?:of|is) $")
_GRADES = (
    (r"\bS(235|275|355|460)\b", "MPa", "yield"),
    (r"\bC(\d\d)\b", "MPa", "strength"),
    (r"\b[MTH](\d\d)\b", "mm", "diameter"),
)


def plain_statement(text: str) -> str:
    """LaTeX that gives a number is respelt, so that the number can be found and changed."""

    def spelt_out(found: re.Match[str]) -> str:
        latex = found[1] or found[2]
        if not re.search(r"(?:^|=|\\approx)\s*-?[\d.]+(?![\w.]*[/^]|[\d.]*[a-zA-Z])", latex):
            return f"${latex}$"
        try:
            return " ".join(respelt(latex.replace("~", " ")).text.split())
        except Unreadable:
            return f"${latex}$"

    return MATHEMATICS.sub(spelt_out, text)


def read_statement(text: str, values: Values) -> None:
    """Equal numbers are one datum unless their labels differ: a crib in numbers cannot tell them apart."""
    for value in _given(text):
        twin = next((each for each in values if _are_one(each, value)), None)
        if twin is None:
            values.add(value)
        else:
            twin.places += value.places
            if value.label:
                values.label(twin, value.label)
    for pattern, unit, words in _GRADES:
        for found in re.finditer(pattern, text):
            si = int(found[1]) * read_unit(unit).factor
            twins = [each for each in values if each.dimension == read_unit(unit).dimension and is_close(each.si, si)]
            for each in twins or [values.add(Value(si, read_unit(unit), before=words))]:
                each.fixed = True


def _are_one(one: Value, other: Value) -> bool:
    labels_differ = one.label and other.label and one.label != other.label
    return one.dimension == other.dimension and is_close(one.si, other.si) and not labels_differ


def _given(text: str) -> Iterator[Value]:
    last_end, words = 0, ""
    for measure in measures_in_prose(text):
        before = text[: measure.start]
        # In "loads of 20 kN and 35 kN", both are loads.
        words = words if text[last_end : measure.start] in (" and ", ", ") else words_before(text, measure.start)
        last_end = measure.end
        if re.search(r"(?i)\b(?:show|verify|prove|confirm) that\b(?:(?!\. |\n\(|\b(?:if|when|given)\b).)*$", before):
            continue
        labelled = _LABEL.search(before)
        label = as_name(labelled[1] or labelled[2]) if labelled and _is_a_symbol(labelled) else ""
        negative = bool(re.search(r"(?:^|[\s=(])[-−]$", before))
        start = measure.start - negative
        if measure.si:
            yield Value(
                -measure.si if negative else measure.si,
                measure.unit or NO_UNIT,
                label=label,
                before=words,
                after=words_after(text, measure.end),
                places=[(start, measure.end)],
            )


def _is_a_symbol(labelled: re.Match[str]) -> bool:
    if labelled[2]:
        return labelled[2] not in "aABCD"
    return not re.fullmatch(r"[A-Za-z][a-z]{3,}", labelled[1]) or as_name(labelled[1]) in ("sigma", "alpha", "theta")


def words_before(text: str, start: int) -> str:
    return " ".join(re.split(r"[.;,] |\d(?![^\W\d])", text[:start])[-1].split()[-7:])


def words_after(text: str, end: int) -> str:
    return " ".join(re.split(r"[.;,]|\d|\b(?:and|with|is|has|carries|by)\b", text[end:])[0].split()[:4])


def measures_in_prose(text: str) -> list[Measure]:
    """In “60 × 180 mm” and “2 and 4 m”, the first number has the unit of the last."""
    skipped = [found.span() for found in _NOT_DATA.finditer(text)]
    found = [each for each in measures_in(text) if not any(start <= each.start < end for start, end in skipped)]
    for index in reversed(range(len(found) - 1)):
        one, following = found[index : index + 2]
        between = text[one.end : following.start].strip()
        are_sides = between in ("x", "×", "X", "by", ",") and following.unit and following.unit.dimension == LENGTH
        if one.unit is None and (are_sides or between in ("and", "to")):
            found[index] = replace(one, unit=following.unit)
    return found
