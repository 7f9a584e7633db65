"""What the forms ask for, carried out on the file's text."""

import re
from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, NonNegativeInt

from assess.authoring.editing.naming import checked_name
from assess.authoring.editing.renaming import renamed
from assess.authoring.editing.shapes import as_text, shape_at
from problems.errors import Problem, QuestionError, Where
from problems.format import splicing
from problems.format.splicing import content_of, refusal, value_at
from problems.format.yaml_text import DEEPEST

# The keys of each way of giving a parameter. The first is the one that chooses it.
PARAMETER_FORMS = {
    "is": ("is",),
    "from": ("from", "to", "step"),
    "one_of": ("one_of",),
    "table": ("table",),
    "text": ("text",),
    "cases": ("cases",),
}
_OF_A_FORM = {key for keys in PARAMETER_FORMS.values() for key in keys}
_GONE = "That is no longer in the file."

Words = str | list[str] | None


class Change(BaseModel):
    """A `path` is written in full, even where the file has a short form."""

    do: Literal["set", "add", "remove", "up", "down", "rename", "vary"]
    path: Annotated[tuple[str | NonNegativeInt, ...], Field(min_length=1, max_length=DEEPEST)]
    name: str = Field("", max_length=200)
    value: Words | dict[str, Words] = None


def apply_changes(source: str, changes: Iterable[Change], keep_parts: bool = False) -> tuple[str, list[Problem]]:
    """The new text, and why any change was left out. With `keep_parts`, a renamed step's part keeps its name."""
    refused = []
    for change in changes:
        try:
            source = _apply(source, change, keep_parts)
        except QuestionError as error:
            refused.append(Problem(None, error.problems[0].message, change.path))
    return source, refused


def form_of(parameter: Any) -> str:
    keys = parameter if isinstance(parameter, dict) else {}
    return next((form for form, its in PARAMETER_FORMS.items() if not keys.keys().isdisjoint(its)), "is")


def _apply(source: str, change: Change, keep_parts: bool) -> str:
    path = change.path
    if change.do in ("set", "add") and not shape_at(path).ways:
        raise refusal("A question file has no such key.")
    match change.do:
        case "set":
            return _set(source, path, _as_meant(change.value, path)) if change.value else _clear(source, path)
        case "add":
            return _add(source, path, change.name, change.value)
        case "vary":
            return _vary(source, _existing(source, path), str(change.value))
        case "remove":
            return _remove(source, _existing(source, path))
        case "rename":
            return renamed(source, _existing(source, path), change.name, keep_parts)
    return _move(source, path, -1 if change.do == "up" else 1)


def _as_meant(value: Any, path: Where) -> Any:
    """A point is typed as `0, L`, with or without its brackets."""
    if not isinstance(value, str) or not shape_at(path).is_point:
        return value
    pieces, depth = [""], 0
    for letter in value[1:-1] if re.fullmatch(r"\[[^][]*\]", value) else value:
        depth += (letter in "([") - (letter in ")]")
        pieces[-1:] = [pieces[-1], ""] if letter == "," and not depth else [pieces[-1] + letter]
    return [piece.strip() for piece in pieces] if len(pieces) > 1 else value


def _has(content: Any, where: Where) -> bool:
    owner, key = value_at(content, where[:-1]), where[-1]
    if isinstance(owner, list):
        return isinstance(key, int) and key < len(owner)
    return isinstance(owner, dict) and key in owner


def _as_written(content: Any, path: Where) -> Where:
    """Without the keys that short forms leave unsaid."""
    where: Where = ()
    for depth, key in enumerate(path):
        held = value_at(content, where)
        is_only_item = key == 0 and held is not None and not isinstance(held, list)
        is_short = key == shape_at(path[:depth]).short_key and not isinstance(held, dict) and _has(content, where)
        where = where if is_only_item or is_short else (*where, key)
    return where


def _existing(source: str, path: Where) -> Where:
    content = content_of(source)
    if not (where := _as_written(content, path)) or not _has(content, where):
        raise refusal(_GONE)
    return where


def _set(source: str, path: Where, value: Any) -> str:
    content = content_of(source)
    where = _as_written(content, path)
    if where and _has(content, where):
        old = value_at(content, where)
        if value == [old] or (isinstance(old, list) and value == as_text(old, shape_at(path))):
            return source
        if isinstance(old, list) and isinstance(value, list) and old:
            return splicing.replace_items(source, where, value)
        if isinstance(old, str) and isinstance(value, str) and old.endswith("\n"):
            value = value.rstrip("\n") + "\n"  # As its block of lines does, which the form does not show.
        return splicing.replace(source, {where: value})
    if isinstance(path[-1], int) or not where:
        raise refusal(_GONE)
    if where[:-1] and not _has(content, where[:-1]):
        return _set(source, path[:-1], {path[-1]: value})
    source = _spelt_out(source, path[:-1])
    return splicing.insert(source, where[:-1], path[-1], value, _place(source, path[:-1], path[-1]))


def _spelt_out(source: str, path: Where) -> str:
    """So that what stands at `path` can take another key."""
    content = content_of(source)
    where = _as_written(content, path)
    if isinstance(value_at(content, where), dict | None):
        return source
    if (key := shape_at(path).short_key) is None:
        raise refusal("This is not laid out as the form expects. Please change it in the text.")
    return splicing.wrap(source, where, key, in_flow=path[0] in ("parameters", "symbols"))


def _place(source: str, path: Where, key: str) -> int | None:
    """Just after the last key that the schema puts before this one."""
    content, order = content_of(source), shape_at(path).keys
    if key not in order:
        return None
    held = list(value_at(content, _as_written(content, path)) or ())
    return max((held.index(each) + 1 for each in order[: order.index(key)] if each in held), default=0)


def _clear(source: str, path: Where) -> str:
    """A key that must be there stays, empty, in its place."""
    content, owner = content_of(source), shape_at(path[:-1])
    if not (where := _as_written(content, path)) or not _has(content, where):
        return source
    is_form = owner.model == "ParameterKeys" and path[-1] in _OF_A_FORM
    is_needed = path[-1] in (*owner.required, owner.short_key) and not value_at(content, (*path[:-1], "structure"))
    if is_form or is_needed or path[-1] not in owner.keys:
        return splicing.replace(source, {where: _empty(where[-1])})
    return _remove(source, where)


def _remove(source: str, where: Where) -> str:
    """The last of its kind takes its heading with it."""
    owner = where[:-1]
    if owner and len(value_at(content_of(source), owner)) == 1:
        if owner[-1] in shape_at(owner[:-1]).keys:
            return _clear(source, owner)
        return splicing.replace(source, {owner: None})
    return splicing.remove(source, where)


def _add(source: str, path: Where, typed: str, value: Any) -> str:
    content, shape = content_of(source), shape_at(path)
    where = _as_written(content, path)
    held = value_at(content, where)
    if shape.has_names and isinstance(held, dict | None):
        name = checked_name(typed, path, content)
        return _set(source, (*path, name), _blank(content, path, name, typed))
    if not shape.is_list:
        raise refusal("Nothing can be added here.")
    item = dict.fromkeys(shape.inside(0).required) | value if isinstance(value, dict) else _blank(content, path, 0, "")
    if held is None or held == []:
        return _set(source, path, [item])
    if not isinstance(held, list):
        source, held = splicing.wrap(source, where, 0), [held]
    return splicing.insert(source, where, len(held), item)


def _blank(content: Any, path: Where, name: str | int, typed: str) -> Any:
    shape = shape_at((*path, name))
    if shape.model == "SiteKeys":
        steps = (step for step in content["working"].values() if isinstance(step, dict))
        if any(name in (step.get("mistakes") or ()) for step in steps):
            return None  # It has its words already.
        return {"is": None} | ({"title": typed.strip()} if typed.strip() != name else {}) | {"comment": None}
    return _empty(name) if shape.short_key else dict.fromkeys(shape.required) or _empty(name)


def _empty(key: str | int) -> str | None:
    """A list between brackets has no way to write nothing."""
    return "" if isinstance(key, int) else None


def _move(source: str, path: Where, by: int) -> str:
    where = _existing(source, path)
    owner = value_at(content_of(source), where[:-1])
    place = list(owner).index(where[-1]) if isinstance(owner, dict) else int(where[-1])
    if where[-1] != path[-1] or not 0 <= place + by < len(owner):
        return source
    return splicing.swap(source, where[:-1], min(place, place + by))


def _vary(source: str, where: Where, form: str) -> str:
    """Give a parameter in another way, starting from the value that it has in the paper."""
    if form not in PARAMETER_FORMS or shape_at(where).model != "ParameterKeys":
        raise refusal("A parameter cannot be given in that way.")
    old = value_at(content_of(source), where)
    keys = old if isinstance(old, dict) else {"is": old}
    if (was := form_of(old)) == form:
        return source
    listed = keys["one_of"][0] if isinstance(keys.get("one_of"), list) and keys["one_of"] else None
    value = keys.get("paper") or keys.get("is") or keys.get("from") or listed
    value = value if was in ("is", "from", "one_of") else None
    new = {
        "is": {"is": value},
        "from": {"from": value, "to": value, "step": None, "paper": value},
        "one_of": {"one_of": value and [value], "paper": value},
        "table": {"table": "UB"},
    }.get(form, {form: None})
    new |= {key: each for key, each in keys.items() if key not in (*_OF_A_FORM, "paper")}
    new = {key: each for key, each in new.items() if each is not None or key in _OF_A_FORM}
    if not isinstance(old, dict):
        source = splicing.wrap(source, where, "is", in_flow=form != "cases")
    return splicing.replace(source, {where: new["is"] if list(new) == ["is"] else new})
