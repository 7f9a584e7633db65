"""Renames an entry of a question file, and everything that refers to it."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import Any

from assess.authoring.editing.naming import checked_name, is_for_formulas, mapping_at, names_in
from assess.authoring.editing.shapes import Shape, shape_at
from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.symbols import GREEK_NAMES
from graders.reading import read_formula
from problems.checking.preview import preview
from problems.errors import Problem, QuestionError, Where
from problems.format import splicing
from problems.format.pinning import PIN
from problems.format.splicing import content_of, refusal, value_at
from problems.formulas.language import function_names
from problems.variants.labels import PAPER

# Their formulas are read without the question's names, so a letter there is a unit.
_WITHOUT_NAMES = {"tolerance", "absolute", "credit", "follow_through", "repeats_every"}
_JUST_A_NAME = {"step", "over", "variable", "in_terms_of", "like"}
_MATHEMATICS = re.compile(r"((?<!\\)\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
_VALUE_IN_WORDS = re.compile(r'(?<!\\)(\{)([^{}]+?)((?:\s+in\s+[^"{}]+)?\})')
_VALUE_IN_MATHEMATICS = re.compile(r'(\\value\{)([^{}]+?)((?:\s+in\s+[^"{}]+)?\})')


def renamed(source: str, where: Where, typed: str, keep_parts: bool) -> str:
    """Raises `QuestionError`, and changes nothing, unless every formula goes on meaning what it did."""
    content, owner, old = content_of(source), where[:-1], where[-1]
    if not isinstance(old, str) or not shape_at(owner).has_names:
        raise refusal("This has no name of its own to change.")
    if typed.strip() == old:
        return source
    new = checked_name(typed, owner, content)
    edited = _with_its_uses(source, where, new, keep_parts)
    # Some uses are never written, as when a sketch takes x for its variable.
    if (faults := _faults(edited)) and not _faults(source):
        raise refusal(f"{old} has not been renamed, because the question would stop working. {faults[0].message}")
    return edited


def _faults(source: str) -> tuple[Problem, ...]:
    try:
        return preview(source, PAPER).problems
    except QuestionError as error:
        return error.problems


def _with_its_uses(source: str, where: Where, new: str, keep_parts: bool) -> str:
    content, owner, old = content_of(source), where[:-1], str(where[-1])
    if is_for_formulas(owner):
        return _in_formulas(source, owner, Renaming(old, new, names_in(content)), keep_parts)
    match owner:
        case ("parts",):
            return _part(source, old, new)
        case (*_, "mistakes"):
            return _mistake(source, old, new)
        case ("parts", _, "choices") | ("parameters", _, "cases"):
            source = _word(source, owner, old, new)
    return splicing.rekey(source, [where], new)


@dataclass(frozen=True)
class Renaming:
    old: str
    new: str
    names: Collection[str]

    def in_words(self, text: str) -> str:
        def in_value(found: re.Match[str]) -> str:
            return found[1] + self.in_formula(found[2]) + found[3]

        stretches = enumerate(_MATHEMATICS.split(text))
        return "".join(
            (_VALUE_IN_MATHEMATICS if n % 2 else _VALUE_IN_WORDS).sub(in_value, each) for n, each in stretches
        )

    def in_formula(self, text: str) -> str:
        """The parser says which letters are uses: not the m of `2 mm`, but the L of `wL^2`."""
        if (before := _read(text, self.names)) is None:
            return re.sub(rf"(?<![\w.\"]){re.escape(self.old)}(?![\w\"])", self.new, text)
        meant, edited = self._with_new_name(before), text
        spellings = [self.old, *(letter for letter, name in GREEK_NAMES.items() if name == self.old)]
        for found in reversed(list(re.finditer("|".join(map(re.escape, spellings)), text))):
            tries = (each for each in self._ways(edited, *found.span()) if self._means(each, meant))
            edited = next(tries, edited) if meant != before else edited
        if _read(edited, {*self.names, self.new} - {self.old}) != meant:
            raise refusal(f"With the name {self.new}, “{text[:60]}” would mean something else. Choose another name.")
        return edited

    def _ways(self, text: str, start: int, end: int) -> Iterator[str]:
        before, after = text[:start], text[end:]
        yield before + " " * before[-1:].isalpha() + self.new + " " * after[:1].isalpha() + after
        yield before + self.new + after

    def _means(self, text: str, meant: tree.Node) -> bool:
        node = _read(text, {*self.names, self.new})
        return node is not None and self._with_new_name(node) == meant

    def _with_new_name(self, node: tree.Node) -> tree.Node:
        return tree.renamed(node, {tree.Symbol(self.old): tree.Symbol(self.new)})


def _read(text: str, names: Collection[str]) -> tree.Node | None:
    try:
        return read_formula(text, frozenset(names), function_names())
    except Unreadable:
        return None


def _texts(value: Any, where: Where, shape: Shape) -> Iterator[tuple[Where, str, Shape]]:
    """Every piece of text, with the shape that it has once short forms are spelt out."""
    if not isinstance(value, list) and shape.is_list and not shape.is_formula:
        shape = Shape(shape.ways + shape.inside(0).ways)
    if shape.short_key and not isinstance(value, dict) and not (isinstance(value, list) and shape.is_list):
        shape = shape.inside(shape.short_key)
    if isinstance(value, str):
        yield where, value, shape
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        is_piece = isinstance(key, int) and shape.is_formula and not shape.is_list
        # A pin is a short copy of the question.
        inside = shape if is_piece or (where, key) == ((), PIN) else shape.inside(key)
        yield from _texts(inner, (*where, key), inside)


def _rewritten(source: str, rewrite: Callable[[Where, str, Shape], str]) -> str:
    texts = _texts(content_of(source), (), shape_at(()))
    return splicing.replace(source, {where: rewrite(where, text, shape) for where, text, shape in texts})


def _everywhere(source: str, owners: list[Where], old: str, new: str) -> str:
    """Changes the key wherever one of these has it, in the question or in its pin."""
    content = content_of(source)
    owners = [each for owner in owners for each in (owner, (PIN, *owner)) if old in mapping_at(content, *each)]
    return splicing.rekey(source, [(*owner, old) for owner in owners], new)


def _in_formulas(source: str, owner: Where, renaming: Renaming, keep_parts: bool) -> str:
    content, old, new = content_of(source), renaming.old, renaming.new
    if new in renaming.names:
        raise refusal(f"The name {new} is already in use.")

    def rewrite(where: Where, text: str, shape: Shape) -> str:
        key = next(key for key in reversed(where) if isinstance(key, str))
        if where[0] == "tests":
            return renaming.in_formula(text) if owner == ("symbols",) and "answers" in where else text
        if shape.is_formula:
            return renaming.in_formula(text) if _may_use_names(content, where, text, shape) else text
        if key in _JUST_A_NAME:
            return new if text == old else text
        return text if key == "symbol" else renaming.in_words(text)

    owners = [(*owner[:3], case) for case in mapping_at(content, *owner[:3])] if len(owner) > 1 else [owner]
    source = _everywhere(_rewritten(source, rewrite), owners, old, new)
    if owner != ("working",) or old not in (parts := mapping_at(content, "parts")) or value_at(parts, (old, "step")):
        return source
    if keep_parts or new in parts:
        return _with_step(source, old, new)
    return _everywhere(source, _holders_of_parts(content), old, new)


def _may_use_names(content: Any, where: Where, text: str, shape: Shape) -> bool:
    owner = mapping_at(content, *where[:-1])
    if where[-1] in _WITHOUT_NAMES and where[-2] not in ("working", "parameters"):
        return False
    if where[-3:-2] == ("parameters",) and where[-1] in ("from", "to", "step", "paper"):
        return where[-1] == "paper" and owner.keys().isdisjoint(("from", "table", "cases", "text"))
    if "loads" in where and "structure" in where and where[-1] == "at":
        return "along" in owner  # Otherwise it is a joint.
    # In a figure, the name of a point or a joint comes before a parameter's.
    points = [mapping_at(content, *where[:depth], "points") for depth in range(len(where))]
    points += [mapping_at(content, "working", step, "structure", "joints") for step in mapping_at(content, "working")]
    return not (shape.is_list and any(text in each for each in points))


def _holders_of_parts(content: Any) -> list[Where]:
    tests = range(len(content["tests"])) if isinstance(content.get("tests"), list) else ()
    return [("parts",), *(("tests", index, key) for index in tests for key in ("answers", "expect"))]


def _with_step(source: str, part: str, step: str) -> str:
    for where in (("parts", part), (PIN, "parts", part)):
        if isinstance(keys := value_at(content_of(source), where), dict) and "step" not in keys:
            source = splicing.insert(source, where, "step", step, place=1)
    return source


def _part(source: str, old: str, new: str) -> str:
    content = content_of(source)
    if old in mapping_at(content, "working"):
        source = _with_step(source, old, old)
    return _everywhere(source, _holders_of_parts(content), old, new)


def _mistake(source: str, old: str, new: str) -> str:
    content = content_of(source)
    steps = {*mapping_at(content, "working"), *mapping_at(content, PIN, "working")}
    owners: list[Where] = [("mistakes",), *(("working", step, "mistakes") for step in steps)]
    if any(new in mapping_at(content, *owner) for owner in owners):
        raise refusal(f"The question already has a mistake called {new}.")
    source = _rewritten(source, lambda where, text, _: new if text == old and "expect" in where[2:3] else text)
    return _everywhere(source, owners, old, new)


def _word(source: str, owner: Where, old: str, new: str) -> str:
    """A choice or a case, which formulas give in double quotes."""
    content = content_of(source)
    others = [
        (section, name, key)
        for section, key in (("parts", "choices"), ("parameters", "cases"))
        for name in mapping_at(content, section)
    ]
    if any(old in mapping_at(content, *other) for other in others if other != owner):
        raise refusal(f"Another list also has {old}, so its uses cannot be told apart. Please rename it in the text.")

    def rewrite(where: Where, text: str, shape: Shape) -> str:
        if where == (*owner[:2], "paper") or (where[0] == "tests" and where[2:] == ("answers", owner[1])):
            return ", ".join(new if each.strip() == old else each.strip() for each in text.split(","))
        return text.replace(f'"{old}"', f'"{new}"') if shape.is_formula and where[0] != PIN else text

    return _rewritten(source, rewrite)
