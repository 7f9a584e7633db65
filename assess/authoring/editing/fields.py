"""A question file as forms: plain data for the editor's script to lay out.

It is built from the schema, so a new kind of part gets its form with no more work. A node is a `field`, a `group` of
nodes, a `list` of groups, or `text`: something that only the text editor can change, and that the forms leave alone.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from assess.authoring.editing import wording
from assess.authoring.editing.naming import mapping_at
from assess.authoring.editing.parameters import PARAMETER_FORMS, form_of
from assess.authoring.editing.shapes import SCALARS, Shape, as_text, as_written, shape_at
from problems.errors import Where
from problems.format.splicing import content_of, lines_of
from problems.kinds import KINDS

Node = dict[str, Any]
SECTIONS = {
    "Question": ("title", "id", "topic", "tags", "statement", "pictures"),
    "Parameters": ("parameters", "constraints", "symbols"),
    "Working": ("working", "mistakes"),
    "Parts": ("parts", "tests"),
}
SELDOM_USED = {"constraints", "symbols", "mistakes", "tests"}
MOST_KEYS_SHOWN = 3
TRUE = {"true", "yes", "on", "1", "y", "t"}


def forms_of(source: str) -> list[Node]:
    """A group for each section. Raises `QuestionError` for a text that cannot be read."""
    return _Forms(content_of(source), lines_of(source)).sections()


@dataclass(frozen=True)
class _Forms:
    content: dict[str, Any]
    lines: Mapping[Where, int]

    def sections(self) -> list[Node]:
        placed = {key for keys in SECTIONS.values() for key in keys}
        others = [key for key in dict.fromkeys([*shape_at(()).keys, *self.content]) if key not in placed]
        return [
            {"label": label}
            | self._members((), self.content, [*keys, *(others if "id" in keys else ())], {*keys} - SELDOM_USED)
            for label, keys in SECTIONS.items()
        ]

    def _members(self, path: Where, held: dict[str, Any], keys: list[str], first: set[str]) -> Node:
        nodes = {key: self._node((*path, key), held.get(key)) for key in keys}
        shown = [key for key, node in nodes.items() if key in held or (key in first and node["type"] != "text")]
        more = [node for key, node in nodes.items() if key not in shown and node["type"] != "text"]
        return {"type": "group", "fields": [nodes[key] for key in shown], "more": more}

    def _node(self, path: Where, value: Any) -> Node:
        shape = shape_at(path, self.content)
        label, help = _words(path, shape, shape_at(path[:-1], self.content))
        line = self.lines.get(as_written(self.content, path)) if value is not None else self.lines.get(path)
        known = {"path": path, "line": line, "label": label, "help": help, "given": value is not None}
        return known | (self._body(path, shape, value) or {"type": "text", "known": bool(shape.ways)})

    def _body(self, path: Where, shape: Shape, value: Any) -> Node | None:
        if shape.has_names and not shape.types & SCALARS:
            return self._list(path, value or {}) if isinstance(value, dict | None) else None
        if shape.is_places:
            return self._field(path, shape, value)
        if shape.is_list:
            return self._items(path, shape, value if isinstance(value, list) else [] if value is None else [value])
        if shape.words:  # It starts with no word that a figure knows.
            return None
        if shape.keys:
            held = value if isinstance(value, dict) else {shape.short_key: value} if shape.short_key else value or {}
            return self._group(path, shape, held) if isinstance(held, dict) else None
        return self._field(path, shape, value) if shape.types & SCALARS else None

    def _items(self, path: Where, shape: Shape, items: list[Any]) -> Node | None:
        item = shape.inside(0)
        texts = [as_text(each, item) for each in items]
        is_plain = not item.keys and not item.is_places and path[-1] not in wording.PROSE
        if not is_plain or any(text is None or "\n" in text for text in texts):
            return self._list(path, dict(enumerate(items)))
        with_commas = path[-1] in wording.WITH_COMMAS and not any("," in str(text) for text in texts)
        separator = ", " if with_commas or "expect" in path else "\n"
        value = separator.join(map(str, texts))
        return {
            "type": "field",
            "control": "line" if "," in separator else "formula",
            "value": value,
            "split": separator[0],
        }

    def _list(self, path: Where, held: dict[Any, Any]) -> Node:
        key = str(path[-1])
        noun = wording.NOUNS.get(key, key.removesuffix("s")) if key in shape_at(path[:-1]).keys else "value"
        entries = [self._entry((*path, name), value, noun) for name, value in held.items()]
        shape = shape_at(path, self.content)
        known = {"type": "list", "noun": noun, "named": shape.has_names, "sorts": list(shape.inside(0).words)}
        return known | {"entries": entries, "offers": self._offers(path, held)}

    def _entry(self, path: Where, value: Any, noun: str) -> Node:
        node, name = self._node(path, value), path[-1]
        if node["type"] != "group":
            node = {
                "type": "group",
                "path": path,
                "fields": [node | {"label": "Place" if shape_at(path).is_places else "Text", "help": ""}],
                "more": [],
            }
        sort = shape_at(path, self.content).required[0] if shape_at(path).words else noun
        label = name if isinstance(name, str) else f"{sort.capitalize()} {name + 1}"
        return node | {"label": label, "help": "", "shows": _shows(path, value), **_picture(path, value)}

    def _offers(self, path: Where, held: dict[Any, Any]) -> list[str]:
        """Likely names for a new entry."""
        steps = mapping_at(self.content, "working")
        if path == ("parts",):
            asked = {str(mapping_at(held, part).get("step") or part) for part in held}
            return [step for step in steps if step not in asked]
        ids = (id for step in steps for id in mapping_at(steps, step, "mistakes") if id not in held)
        return list(dict.fromkeys(ids)) if path[-1] == "mistakes" else []

    def _group(self, path: Where, shape: Shape, held: dict[str, Any]) -> Node:
        first = list(wording.SHOWN_FIRST.get(shape.model, shape.required if shape_at(path).words else shape.keys))
        keys = list(dict.fromkeys([*first, *shape.keys]))
        if shape.model == "ParameterKeys":
            return self._parameter(path, held, keys, first)
        if shape.model == "PartKeys":
            own = _keys_of_its_kind(held)
            of_any_kind = {key for kind in KINDS.values() for key in _own_keys(kind)}
            keys = [key for key in keys if key in own or key not in of_any_kind]
            first += [key for key in own if key != "words"] if len(own) <= MOST_KEYS_SHOWN else []
        keys = [key for key in dict.fromkeys([*keys, *held]) if (shape.model, key) not in _SET_BY_POINTING]
        if shape.model == "StepKeys" and "structure" in held and "is" not in held:
            keys = ["structure", *(key for key in keys if key not in ("is", "structure"))]
        return self._members(path, held, keys, {*first, *shape.required})

    def _parameter(self, path: Where, held: dict[str, Any], keys: list[str], first: list[str]) -> Node:
        form = form_of(held)
        foreign = {key for other, its in PARAMETER_FORMS.items() if other != form for key in its}
        keys = list(dict.fromkeys([*(key for key in keys if key not in foreign), *held]))
        group = self._members(path, held, keys, {*first} - ({"paper"} if form in ("is", "text") else set()))
        chooser = {"type": "field", "control": "select", "do": "vary", "path": path, "label": "Given as", "value": form}
        return group | {"fields": [chooser | {"options": list(wording.PARAMETER_FORMS.items())}, *group["fields"]]}

    def _field(self, path: Where, shape: Shape, value: Any) -> Node | None:
        if (text := as_text(value, shape)) is None:
            return None
        usual = shape.first("default")
        field = {"type": "field", "value": text, "placeholder": "" if usual is None else _plainly(usual)}
        if "boolean" in shape.types and usual is False:
            return field | {"control": "tick", "value": "true" if text.lower() in TRUE else ""}
        if choices := self._choices(path, shape):
            options = [
                ("", field["placeholder"] or _unsaid(path)),
                *((each, each) for each in choices if each != usual),
            ]
            options += [(text, text)] if text not in dict(options) else []
            return field | {"control": "select", "options": options, "reshapes": path[-1] == "kind"}
        if "\n" in text or not wording.PROSE.isdisjoint(path[-1:] if isinstance(path[-1], str) else path[-2:]):
            return field | {"control": "formula" if shape.is_formula else "prose"}
        return field | {"control": "formula" if path[-1] == "is" else "line"}

    def _choices(self, path: Where, shape: Shape) -> list[str]:
        if path[::2] == ("parts", "step") and len(path) == 3:
            return list(mapping_at(self.content, "working"))
        return ["true", "false"] if "boolean" in shape.types else [*map(str, shape.first("enum", ()))]


_SET_BY_POINTING = {("PictureKeys", "file"), ("PictureLabel", "at")}


def _words(path: Where, shape: Shape, owner: Shape) -> tuple[str, str]:
    key = str(path[-1])
    usual = key[:1].upper() + key[1:].replace("_", " "), None
    label, help = (
        wording.WORDS.get((owner.model, key)) or wording.WORDS.get(key, usual) if key in owner.keys else (key, "")
    )
    described = next((way["description"] for way in shape.ways[:1] if "description" in way), "")
    return label, (described or wording.PLACES * shape.is_places) if help is None else help


def _plainly(usual: Any) -> str:
    return str(usual).lower() if isinstance(usual, bool) else str(usual)


def _unsaid(path: Where) -> str:
    return f"the step {path[1]}" if path[::2] == ("parts", "step") else "automatic"


def _own_keys(kind: Any) -> list[str]:
    return [field.alias or name for name, field in kind.own_keys.model_fields.items()]


def _keys_of_its_kind(part: dict[str, Any]) -> list[str]:
    """Until a part names its kind, those of every kind that it may still turn out to be."""
    if kind := KINDS.get(str(part.get("kind"))):
        return _own_keys(kind)
    implied = [kind for kind in KINDS.values() if not part.keys().isdisjoint(kind.implied_by)]
    return list(dict.fromkeys(key for kind in implied or [KINDS["quantity"]] for key in _own_keys(kind)))


def _shows(path: Where, value: Any) -> str:
    """The name of its live value, as `values.py` gives it."""
    match path:
        case ("parameters" | "working", name):
            return f"name {name}"
        case ("parts", name):
            return f"part {name}"
        case (*_, "mistakes", id):
            return f"mistake {id}"
    return ""


def _picture(path: Where, value: Any) -> Node:
    keys = value if isinstance(value, dict) else {}
    return {key: keys.get(key) for model, key in _SET_BY_POINTING if model == shape_at(path).model}
