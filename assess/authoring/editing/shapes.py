"""What may stand at each place in a question file, according to its JSON Schema."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from problems.errors import Where
from problems.format.splicing import value_at
from problems.kinds import question_schema

SCALARS = {"string", "number", "integer", "boolean"}
MOST_BRACKETS = 250


@dataclass(frozen=True)
class Shape:
    """`ways` are the schemas that a value here may follow. A key that the format lacks has none."""

    ways: tuple[dict[str, Any], ...]

    def inside(self, key: str | int) -> "Shape":
        return Shape(tuple(each for way in self.ways for inner in _inside(way, key) for each in _ways(inner)))

    def first(self, word: str, otherwise: Any = None) -> Any:
        return next((way[word] for way in self.ways if word in way), otherwise)

    @cached_property
    def types(self) -> set[str]:
        given = [way.get("type", ()) for way in self.ways]
        return {each for types in given for each in ([types] if isinstance(types, str) else types)}

    @cached_property
    def keys(self) -> list[str]:
        return list(dict.fromkeys(key for way in self.ways for key in way.get("properties", ())))

    @property
    def model(self) -> str:
        return next((way.get("title", "") for way in self.ways if "properties" in way), "")

    @property
    def required(self) -> list[str]:
        return self.first("required", [])

    @property
    def short_key(self) -> str | None:
        """The key that a bare value stands for, as `M: w L` stands for `M: {is: w L}`."""
        if not self.keys or not self.types & SCALARS:
            return None
        return "is" if "is" in self.keys else (self.required or self.keys)[0]

    @property
    def is_list(self) -> bool:
        return any(way.get("items") or "prefixItems" in way for way in self.ways)

    @property
    def is_places(self) -> bool:
        """A point's coordinates, or a path of points, which a form takes in one box."""
        return any(way.get("minItems", 0) >= 2 for way in self.ways) and self.inside(0).types <= {*SCALARS, "array"}

    @cached_property
    def words(self) -> dict[str, dict[str, Any]]:
        """Where there are several sorts of item, each sort by the key that names it."""
        return {way["required"][0]: way for way in self.ways if "required" in way} if self.first("oneOf") else {}

    def narrowed(self, value: Any) -> "Shape":
        word = next((key for key in value if key in self.words), None) if isinstance(value, dict) else None
        return Shape((self.words[word],)) if word else self

    @property
    def has_names(self) -> bool:
        """It holds entries under names of the author's choosing."""
        return any("patternProperties" in way or way.get("additionalProperties") for way in self.ways)

    @property
    def is_formula(self) -> bool:
        return any(
            way.get("format") == "formula" or way.get("type") == ["string", "number", "array"] for way in self.ways
        )


def shape_at(where: Where, content: Any = None) -> Shape:
    """Given the file's `content`, an item of a figure has only the keys of its own sort."""
    shape = Shape((question_schema(),))
    for key in where:
        is_only_item = key == 0 and isinstance(content, dict)
        content = content if is_only_item else value_at(content, (key,))
        shape = shape.inside(key).narrowed(content)
    return shape


def has(content: Any, where: Where) -> bool:
    owner, key = value_at(content, where[:-1]), where[-1]
    if isinstance(owner, list):
        return isinstance(key, int) and key < len(owner)
    return isinstance(owner, dict) and key in owner


def as_written(content: Any, path: Where) -> Where:
    """Without the keys that short forms leave unsaid."""
    where: Where = ()
    for depth, key in enumerate(path):
        held = value_at(content, where)
        is_only_item = key == 0 and held is not None and not isinstance(held, list)
        is_short = key == shape_at(path[:depth]).short_key and not isinstance(held, dict) and has(content, where)
        where = where if is_only_item or is_short else (*where, key)
    return where


def as_text(value: Any, shape: Shape) -> str | None:
    """A value as one box shows it, or None if no box can."""
    if isinstance(value, list) and (shape.is_places or (shape.is_formula and not shape.is_list)):
        return _bracketed(value) if not shape.is_places else (text := _bracketed(value)) and text[1:-1]
    return (value or "").removesuffix("\n") if isinstance(value, str | None) else None


def as_places(text: str) -> Any:
    """`A, [0, L]` as a list. The outermost brackets may be left out."""
    pieces, depth = [""], 0
    for letter in text.strip():
        depth += (letter in "([") - (letter in ")]")
        pieces[-1:] = [pieces[-1], ""] if letter == "," and not depth else [pieces[-1] + letter]
    if len(pieces) > 1:
        return [as_places(piece) for piece in pieces]
    is_bracketed = pieces[0].startswith("[") and pieces[0].endswith("]") and pieces[0].count("[") <= MOST_BRACKETS
    return inner if is_bracketed and isinstance(inner := as_places(pieces[0][1:-1]), list) else pieces[0]


def _bracketed(value: Any) -> str | None:
    if not isinstance(value, list):
        return value if isinstance(value, str) else None
    items = [_bracketed(item) for item in value]
    return None if None in items else f"[{', '.join(map(str, items))}]"


def _ways(schema: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield schema
    if "$ref" in schema:
        yield from _ways(question_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    for each in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield from _ways(each)


def _inside(way: dict[str, Any], key: str | int) -> list[dict[str, Any]]:
    if isinstance(key, int):
        found = [way.get("items"), *way.get("prefixItems", ())[key : key + 1]]
    else:
        named = [way.get("additionalProperties"), *way.get("patternProperties", {}).values()]
        found = [way.get("properties", {}).get(key), *named]
    return [each for each in found if isinstance(each, dict)]
