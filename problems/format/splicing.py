"""Changes to a question file that touch only their own lines.

New text is spliced in where the parser says that it belongs. The result is read back, and refused unless it says
exactly what was meant, in the order that was meant. Every function here raises `QuestionError`.
"""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any

from problems.errors import Problem, QuestionError, Where
from problems.format import spelling
from problems.format.layout import Entry, Node, layout_of, line_end, line_start, margin_at
from problems.format.yaml_text import read_yaml

_BY_HAND = "The layout of this file does not allow that change to be made for you. Please type it in."
_BOM = "\ufeff"

# What goes in place of the text between two positions.
Splice = tuple[int, int, str]
# Given the text, its layout, and whether to spell carefully.
Splicer = Callable[[str, Node, bool], Iterable[Splice]]


def refusal(message: str) -> QuestionError:
    return QuestionError([Problem(None, message)])


def content_of(source: str) -> dict[str, Any]:
    """A copy that may be changed, in which no two places share a value."""
    if not isinstance(content := json.loads(_read(source)[0]), dict):
        raise refusal("This is not a question file.")
    return content


def lines_of(source: str) -> Mapping[Where, int]:
    return _read(source)[1]


def value_at(content: Any, where: Where) -> Any:
    """None where there is nothing."""
    for key in where:
        if isinstance(content, list) and isinstance(key, int) and 0 <= key < len(content):
            content = content[key]
        else:
            content = content.get(key) if isinstance(content, dict) else None
    return content


def replace(source: str, values: Mapping[Where, Any]) -> str:
    """New values for places that exist, none of them inside another."""
    meant = content_of(source)
    values = {where: value for where, value in values.items() if value != value_at(meant, where)}
    for where, value in values.items():
        value_at(meant, where[:-1])[where[-1]] = value

    def splices(text: str, root: Node, carefully: bool) -> Iterable[Splice]:
        return [_replacing(text, root, where, value, carefully) for where, value in values.items()]

    return _spliced(source, meant, values, splices) if values else source


def replace_items(source: str, where: Where, items: list[str]) -> str:
    """A list's items that stay the same keep their lines and their comments."""
    old = [json.dumps(item) for item in value_at(content_of(source), where)]
    changes = SequenceMatcher(None, old, [json.dumps(item) for item in items], autojunk=False).get_opcodes()
    for _, start, end, first, last in reversed(changes):
        both = min(end - start, last - first)
        source = replace(source, {(*where, start + n): items[first + n] for n in range(both)})
        for n in range(both, last - first):
            source = insert(source, where, start + n, items[first + n])
        for index in reversed(range(start + both, end)):
            source = remove(source, (*where, index))
    return source


def insert(source: str, where: Where, key: str | int, value: Any, place: int | None = None) -> str:
    """Into the mapping or list at `where`. A new key goes last unless it is given a `place`."""
    meant = content_of(source)
    owner = value_at(meant, where)
    if owner is None:
        return replace(source, {where: {key: value} if isinstance(key, str) else [value]})
    index = min(key if isinstance(key, int) else len(owner) if place is None else place, len(owner))
    pairs = _pairs(owner)
    _refill(owner, [*pairs[:index], (key, value), *pairs[index:]])

    def splices(text: str, root: Node, carefully: bool) -> Iterable[Splice]:
        return [_inserting(text, root.at(where), index, key, value, carefully)]

    return _spliced(source, meant, [where], splices)


def remove(source: str, where: Where) -> str:
    """The comments above it stay, and so does one beside a single value."""
    meant = content_of(source)
    owner = value_at(meant, where[:-1])
    del owner[where[-1]]

    def splices(text: str, root: Node, _: bool) -> Iterable[Splice]:
        if not owner and root.at(where[:-1]).is_block and len(where) > 1:
            return [_replacing(text, root, where[:-1], owner, False)]
        return _removing(text, root.at(where[:-1]), _entry(root, where))

    return _spliced(source, meant, [where], splices)


def swap(source: str, where: Where, first: int) -> str:
    """Exchange two neighbours in the mapping or list at `where`. Each takes the comments just above it."""
    meant = content_of(source)
    pairs = _pairs(owner := value_at(meant, where))
    _refill(owner, [*pairs[:first], pairs[first + 1], pairs[first], *pairs[first + 2 :]])

    def splices(text: str, root: Node, _: bool) -> Iterable[Splice]:
        node = root.at(where)
        one, other = (_extent(text, node, index) for index in (first, first + 1))
        return [(*one, text[slice(*other)]), (*other, text[slice(*one)])]

    return _spliced(source, meant, [where], splices)


def rekey(source: str, places: Iterable[Where], key: str) -> str:
    meant, places = content_of(source), list(places)
    for where in places:
        owner = value_at(meant, where[:-1])
        _refill(owner, [(key if old == where[-1] else old, value) for old, value in owner.items()])

    def splices(_text: str, root: Node, _: bool) -> Iterable[Splice]:
        return [(entry.start, entry.head, spelling.scalar(key)) for entry in (_entry(root, each) for each in places)]

    return _spliced(source, meant, places, splices) if places else source


def wrap(source: str, where: Where, key: str | int, in_flow: bool = False) -> str:
    """Spell out a short form: `M: w L` gains `is`, or with the key 0 a single hint becomes a list."""
    meant = content_of(source)
    inner = value_at(meant, where)
    value_at(meant, where[:-1])[where[-1]] = outer = {key: inner} if isinstance(key, str) else [inner]

    def splices(text: str, root: Node, carefully: bool) -> Iterable[Splice]:
        entry = _entry(root, where)
        node, margin = entry.value, margin_at(text, entry.start) + spelling.INDENT
        if carefully or in_flow or root.at(where[:-1]).is_flow or (node.is_block and key != 0):
            return [(node.start, node.end, spelling.flow(outer))]
        written = re.sub(r"\n(?=.)", "\n" + spelling.INDENT, text[node.start : node.end])
        if node.is_block:
            return [(node.start, node.end, f"- {written}")]
        head = f"{key}:" if isinstance(key, str) else "-"
        return [(len(text[: node.start].rstrip()), node.end, f"\n{margin}{head} {written}")]

    return _spliced(source, meant, [where], splices)


def verified(edited: str, meant: Any) -> str:
    if not _says(edited, meant):
        raise refusal(_BY_HAND)
    return edited


@lru_cache(maxsize=8)
def _read(source: str) -> tuple[str, Mapping[Where, int]]:
    """The content is kept as JSON, which is quick to copy and compares in order."""
    document = read_yaml(source)
    return json.dumps(document.content), document.lines


def _says(edited: str, meant: Any) -> bool:
    try:
        return _read(edited)[0] == json.dumps(meant)
    except QuestionError as error:
        if error.problems[0].line is None:
            raise
        return False


def _spliced(source: str, meant: Any, touched: Iterable[Where], splicer: Splicer) -> str:
    mark, text = (_BOM, source[1:]) if source.startswith(_BOM) else ("", source)
    for attempt in (lambda: text, lambda: _without_aliases(text, list(touched))):
        start = attempt()
        for carefully in (False, True):
            try:
                edited = _applied(start, splicer(start, layout_of(start), carefully))
            except KeyError:  # The way there is through an alias.
                break
            if _says(edited, meant):
                return mark + edited
    raise refusal(_BY_HAND)


def _applied(text: str, splices: Iterable[Splice]) -> str:
    for start, end, new in sorted(splices, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def _without_aliases(text: str, touched: list[Where]) -> str:
    """Writes out each alias that a change would pass through, or would change along with its anchor."""
    nodes, content = list(layout_of(text).walk()), content_of(text)
    near = [node for where, node in nodes if any(where[: len(each)] == each[: len(where)] for each in touched)]
    anchors = {node.anchor for node in near}
    aliases = [(where, node) for where, node in nodes if node.alias_of and (node in near or node.alias_of in anchors)]
    return _applied(text, [(node.start, node.end, spelling.flow(value_at(content, where))) for where, node in aliases])


def _pairs(owner: Any) -> list[tuple[Any, Any]]:
    return list(owner.items() if isinstance(owner, dict) else enumerate(owner))


def _refill(owner: Any, pairs: list[tuple[Any, Any]]) -> None:
    owner.clear()
    if isinstance(owner, dict):
        owner.update(pairs)
    else:
        owner.extend(value for _, value in pairs)


def _entry(root: Node, where: Where) -> Entry:
    if (entry := root.at(where[:-1]).entry(where[-1])) is None:
        raise KeyError(where[-1])
    return entry


def _replacing(text: str, root: Node, where: Where, value: Any, carefully: bool) -> Splice:
    entry = _entry(root, where)
    node, colon = entry.value, ":" if isinstance(entry.key, str) else ""
    if root.at(where[:-1]).is_flow:
        written = spelling.flow(value)
        return entry.head, node.end, f": {written}" if colon else written or "''"
    written = spelling.after_key(value, margin_at(text, entry.start), node.style, carefully)
    if node.is_flow and not isinstance(value, str | None):
        written = f" {spelling.flow(value)}"
    # A comment stays on the key's line, since after a block of words it would be one of them.
    end, first_end = line_end(text, node.end), line_end(text, entry.head)
    comment = text[node.end : end]
    if node.end > first_end and (found := re.match(r":?(?: *[|>][-+\d]*)?( +#.*)", text[entry.head : first_end])):
        comment += found[1]
    first, newline, rest = written.partition("\n")
    gap = re.match(r":?( +)[^ #\n]", text[entry.head : first_end])
    return entry.head, end, colon + (gap[1] + first[1:] if gap and first else first) + comment + newline + rest


def _inserting(text: str, owner: Node, index: int, key: str | int, value: Any, carefully: bool) -> Splice:
    entries = owner.entries
    if entries is None:
        raise KeyError(key)
    if owner.is_flow:
        written = spelling.flow({key: value} if isinstance(key, str) else [value])[1:-1]
        if index:
            return (end := entries[index - 1].value.end), end, f", {written}"
        return (start := entries[0].start if entries else owner.end - 1), start, written + (", " if entries else "")
    margin = margin_at(text, entries[0].start)
    written = spelling.entry(key, value, margin, carefully)
    if not index:
        return (start := _extent(text, owner, 0)[0]), start, f"{written}\n{margin}"
    end = line_end(text, entries[index - 1].value.end)
    is_spaced = index < len(entries) and text.startswith("\n\n", end) and "\n" in written
    return end, end, "\n" * (1 + is_spaced) + margin + written + ("" if text[end:] else "\n")


def _removing(text: str, owner: Node, entry: Entry) -> list[Splice]:
    start, end = entry.start, entry.value.end
    if owner.is_flow:
        if comma := re.match(r"\s*,\s*", text[end:]):
            return [(start, end + comma.end(), "")]
        return [(len(re.sub(r",\s*\Z", "", text[:start])), end, "")]
    rest = text[end : line_end(text, end)]
    if text[line_start(text, start) : start].strip():  # It shares its line with a dash.
        return [(start, len(text) - len(text[end:].lstrip()), "")]
    if rest.strip() and entry.value.entries is None:
        return [(start, end + len(rest) - len(rest.lstrip()), "")]
    start, end = line_start(text, start), end + len(rest) + 1
    return [(start, end + (text.endswith("\n\n", 0, start) and text.startswith("\n", end)), "")]


def _extent(text: str, owner: Node, index: int) -> tuple[int, int]:
    """An entry with its comments."""
    if owner.entries is None:
        raise KeyError(index)
    entry = owner.entries[index]
    if owner.is_flow:
        return entry.start, entry.value.end
    start, margin = entry.start, margin_at(text, entry.start)
    floor = owner.entries[index - 1].value.end if index else 0
    while text[line_start(text, start) : start] == margin and line_start(text, start) > floor:
        above = line_start(text, line_start(text, start) - 1)
        if above < floor or not text.startswith(f"{margin}#", above):
            break
        start = above + len(margin)
    return start, line_end(text, entry.value.end)
