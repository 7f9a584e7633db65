"""What may stand at each place in a question file, according to its JSON Schema."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

from problems.errors import Where
from problems.kinds import question_schema

SCALARS = {"string", "number", "integer", "boolean"}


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
    def is_point(self) -> bool:
        """Two or three coordinates, which a form takes in one box."""
        return any(2 <= way.get("minItems", 0) <= way.get("maxItems", 4) <= 3 for way in self.ways)

    @property
    def has_names(self) -> bool:
        """It holds entries under names of the author's choosing."""
        return any("patternProperties" in way or way.get("additionalProperties") for way in self.ways)

    @property
    def is_formula(self) -> bool:
        return any(
            way.get("format") == "formula" or way.get("type") == ["string", "number", "array"] for way in self.ways
        )


def shape_at(where: Where) -> Shape:
    return reduce(Shape.inside, where, Shape((question_schema(),)))


def as_text(value: Any, shape: Shape) -> str | None:
    """A value as one box shows it, or None if no box can."""
    if isinstance(value, list) and shape.is_formula and not shape.is_list:
        items = [as_text(item, shape) for item in value]
        return None if None in items else f"[{', '.join(map(str, items))}]"
    return (value or "").removesuffix("\n") if isinstance(value, str | None) else None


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
