"""What the forms ask for, carried out on the file's text."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, NonNegativeInt

from assess.authoring.editing.naming import checked_name, mapping_at
from assess.authoring.editing.parameters import KEYS_OF_A_FORM, varied
from assess.authoring.editing.renaming import renamed
from assess.authoring.editing.shapes import as_places, as_text, as_written, has, shape_at
from problems.errors import Problem, QuestionError, Where
from problems.format import splicing
from problems.format.splicing import content_of, refusal, value_at
from problems.format.yaml_text import DEEPEST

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


def _apply(source: str, change: Change, keep_parts: bool) -> str:
    path = change.path
    if change.do in ("set", "add") and not shape_at(path).ways:
        raise refusal("A question file has no such key.")
    match change.do:
        case "set":
            is_typed_places = isinstance(change.value, str) and shape_at(path, content_of(source)).is_places
            value = as_places(str(change.value)) if is_typed_places else change.value
            return _set(source, path, value) if change.value else _clear(source, path)
        case "add":
            return _add(source, path, change.name, change.value)
        case "vary":
            return varied(source, _existing(source, path), str(change.value))
        case "remove":
            return _remove(source, _existing(source, path))
        case "rename":
            return renamed(source, _existing(source, path), change.name, keep_parts)
    return _move(source, path, -1 if change.do == "up" else 1)


def _existing(source: str, path: Where) -> Where:
    content = content_of(source)
    if not (where := as_written(content, path)) or not has(content, where):
        raise refusal(_GONE)
    return where


def _set(source: str, path: Where, value: Any) -> str:
    content = content_of(source)
    where = as_written(content, path)
    if where and has(content, where):
        old = value_at(content, where)
        if value == [old] or (isinstance(old, list) and value == as_text(old, shape_at(path, content))):
            return source
        if isinstance(old, list) and isinstance(value, list) and old:
            return splicing.replace_items(source, where, value)
        if isinstance(old, str) and isinstance(value, str) and old.endswith("\n"):
            value = value.rstrip("\n") + "\n"  # As its block of lines does, which the form does not show.
        return splicing.replace(source, {where: value})
    if path[-1] == 0 and not value_at(content, where[:-1]):
        return _set(source, path[:-1], [value])
    if isinstance(path[-1], int) or not where:
        raise refusal(_GONE)
    if where[:-1] and not has(content, where[:-1]):
        return _set(source, path[:-1], {path[-1]: value})
    source = _spelt_out(source, path[:-1])
    return splicing.insert(source, where[:-1], path[-1], value, _place(source, path[:-1], path[-1]))


def _spelt_out(source: str, path: Where) -> str:
    """So that what stands at `path` can take another key."""
    content = content_of(source)
    where = as_written(content, path)
    if isinstance(value_at(content, where), dict | None):
        return source
    if (key := shape_at(path).short_key) is None:
        raise refusal("This is not laid out as the form expects. Please change it in the text.")
    return splicing.wrap(source, where, key, in_flow=path[0] in ("parameters", "symbols"))


def _place(source: str, path: Where, key: str) -> int | None:
    """Just after the last key that the schema puts before this one."""
    content = content_of(source)
    shape = shape_at(path, content)
    # An item of a figure starts with the word that names it.
    order = list(dict.fromkeys([*shape.required, *shape.keys])) if shape_at(path).words else shape.keys
    if key not in order:
        return None
    held = list(value_at(content, as_written(content, path)) or ())
    return max((held.index(each) + 1 for each in order[: order.index(key)] if each in held), default=0)


def _clear(source: str, path: Where) -> str:
    """A key that must be there stays, empty, in its place."""
    content = content_of(source)
    owner = shape_at(path[:-1], content)
    if not (where := as_written(content, path)) or not has(content, where):
        return source
    is_form = owner.model == "ParameterKeys" and path[-1] in KEYS_OF_A_FORM
    siblings = mapping_at(content, *where[:-1])
    # A group with nothing left in it goes whole, as a part's words for the signs do.
    is_group = len(path) > 1 and path[-2] in shape_at(path[:-2]).keys and path[-1] in owner.required
    if is_group and [*filter(siblings.get, siblings)] == [path[-1]]:
        return _remove(source, where[:-1])
    is_needed = path[-1] in (*owner.required, owner.short_key)
    is_needed &= not (owner.model == "StepKeys" and "structure" in siblings)
    if is_form or is_needed or path[-1] not in owner.keys:
        return splicing.replace(source, {where: _empty(where[-1])})
    return _remove(source, where)


def _remove(source: str, where: Where) -> str:
    """The last of its kind takes its heading with it."""
    owner = where[:-1]
    if owner and len(value_at(content_of(source), owner)) == 1:
        above = shape_at(owner[:-1], content_of(source))
        if owner[-1] in above.keys and owner[-1] not in above.required:
            return _remove(source, owner)
        return splicing.replace(source, {owner: _empty(owner[-1])})
    return splicing.remove(source, where)


def _add(source: str, path: Where, typed: str, value: Any) -> str:
    shape = shape_at(path, content := content_of(source))
    where = as_written(content, path)
    held = value_at(content, where)
    if shape.has_names and isinstance(held, dict | None):
        name = checked_name(typed, path, content)
        return _set(source, (*path, name), _blank(content, path, name, typed))
    if not shape.is_list:
        raise refusal("Nothing can be added here.")
    item = _blank(content, path, 0, "")
    if given := value if isinstance(value, dict) else {typed: None} if typed in shape.inside(0).words else None:
        item = dict.fromkeys(shape.inside(0).narrowed(given).required) | given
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
