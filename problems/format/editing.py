"""Additions to a question file that leave its comments and layout alone.

New text is spliced in where the parser says that it belongs. The result is read back, and refused unless it says
exactly what was meant.
"""

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import deepcopy
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from problems.errors import Problem, QuestionError, did_you_mean
from problems.format.pinning import PIN, pin_of
from problems.format.schema import SLUG
from problems.format.yaml_text import read_yaml

INDENT = "  "
_PLAIN = re.compile(r"(\w|[(+-]\w)([\w ()^*/+.%=<>'-]*[\w)%.])?")
_BY_HAND = "The layout of this file does not allow that change to be made for you. Please type it in."


def add_test(source: str, variant: str | int, answers: Mapping[str, str], expect: Mapping[str, Sequence[str]]) -> str:
    """Raises `QuestionError`, as the other edits do."""
    test: dict[str, Any] = {} if variant == "paper" else {"variant": str(variant)}
    test["answers"] = dict(answers)
    test["expect"] = {part: words[0] if len(words) == 1 else list(words) for part, words in expect.items()}
    meant = _content(source)
    tests = meant.get("tests") or []
    if test in tests:
        return source
    meant["tests"] = [*tests, test]
    return _verified(_add(source, (), "tests", [test]), meant)


def add_mistake(source: str, step: str, id: str, keys: Mapping[str, str], is_new: bool = True) -> str:
    """`keys` are those of a mistake in the file: `is`, `comment` and so on. One that is not new gains a step."""
    meant = _content(source)
    working = meant["working"] if isinstance(meant.get("working"), dict) else {}
    if step not in working:
        raise _refusal(f"The question has no step {step}.{did_you_mean(step, working)}")
    if not re.fullmatch(SLUG, id):
        raise _refusal("A mistake's id is lower-case words joined by hyphens, such as wrong-sign.")
    if is_new and any(id in (each.get("mistakes") or ()) for each in working.values() if isinstance(each, dict)):
        raise _refusal(f"The question already has a mistake called {id}.")
    if not isinstance(working[step], dict):
        source, working[step] = _spell_out(source, step), {"is": working[step]}
    working[step] = working[step] | {"mistakes": {**(working[step].get("mistakes") or {}), id: dict(keys)}}
    return _verified(_add(source, ("working", step), "mistakes", {id: dict(keys)}), meant)


def rename(source: str, id: str) -> str:
    meant = _content(source) | {"id": id}
    if (entry := _entry(_node_at(source, ()), "id")) is None:
        raise _refusal("The question has no id.")
    return _verified(source[: entry[1].start_mark.index] + _scalar(id) + source[_end(entry[1], source) :], meant)


def add_pin(source: str, optional_parts: Collection[str]) -> str:
    """The file, ending with all that its numbered variants are now drawn from."""
    source = remove_pin(source)
    meant = _content(source)
    meant[PIN] = pin_of(meant, optional_parts)
    root = _node_at(source, ())
    if _is_flow(root):
        return _verified(_append(source, root, {PIN: meant[PIN]}), meant)
    margin = _margin(root.value[0][0])
    lines = [f"{margin}{PIN}:", *(margin + INDENT + line for line in as_text(meant[PIN]).splitlines())]
    return _verified(_after_line(source, _end(root, source), iter(["", *lines])), meant)


def remove_pin(source: str) -> str:
    meant = _content(source)
    if PIN not in meant or (entry := _entry(_node_at(source, ()), PIN)) is None:
        return source
    del meant[PIN]
    start = source.rfind("\n", 0, entry[0].start_mark.index) + 1
    return _verified(source[:start] + source[_end(entry[1], source) :].partition("\n")[2], meant)


def as_text(content: Mapping[str, Any]) -> str:
    """YAML with one line for each parameter, step and part."""
    lines = []
    for key, value in content.items():
        if value and isinstance(value, dict):
            lines += [f"{_scalar(key)}:", *(f"{INDENT}{_scalar(name)}: {_flow(each)}" for name, each in value.items())]
        else:
            lines.append(f"{_scalar(key)}: {_flow(value)}")
    return "\n".join([*lines, ""])


def _content(source: str) -> dict[str, Any]:
    content = read_yaml(source).content
    if not isinstance(content, dict):
        raise _refusal("This is not a question file.")
    return deepcopy(content)


def _verified(edited: str, meant: Any) -> str:
    try:
        if read_yaml(edited).content == meant:
            return edited
    except QuestionError as error:
        if error.problems[0].line is None:
            raise
    raise _refusal(_BY_HAND)


def _refusal(message: str) -> QuestionError:
    return QuestionError([Problem(None, message)])


def _node_at(source: str, path: Sequence[str]) -> Node:
    try:
        node = YAML(typ="safe", pure=True).compose(source)
    except YAMLError:
        raise _refusal(_BY_HAND) from None
    for key in path:
        if (entry := _entry(node, key)) is None:
            raise _refusal(_BY_HAND)
        node = entry[1]
    return node


def _entry(node: Node, key: str) -> tuple[Node, Node] | None:
    entries = node.value if isinstance(node, MappingNode) else []
    return next((entry for entry in entries if entry[0].value == key), None)


def _spell_out(source: str, step: str) -> str:
    """Turn `name: formula` into the form with `is`, which can take further keys."""
    working = _node_at(source, ("working",))
    key, value = next(entry for entry in working.value if entry[0].value == step)
    start, end = value.start_mark.index, _end(value, source)
    if _is_flow(working):
        return f"{source[:start]}{{is: {source[start:end]}}}{source[end:]}"
    formula = re.sub(r"\n(?=.)", "\n" + INDENT, source[start:end])
    return f"{source[:start].rstrip()}\n{_margin(key)}{INDENT}is: {formula}{source[end:]}"


def _add(source: str, path: Sequence[str], key: str, additions: dict[str, Any] | list[Any]) -> str:
    """Add to the collection under `key` in the mapping at `path`, making it if need be."""
    owner = _node_at(source, path)
    match _entry(owner, key):
        case None:
            return _append(source, owner, {key: additions})
        case (_, MappingNode() | SequenceNode() as collection):
            return _append(source, collection, additions)
        case (name, _):
            return _after_line(source, name.end_mark.index, _block(additions, _margin(name) + INDENT))
    raise _refusal(_BY_HAND)


def _append(source: str, collection: Node, additions: dict[str, Any] | list[Any]) -> str:
    if _is_flow(collection):
        end = _end(_last(collection), source) if collection.value else collection.end_mark.index - 1
        return f"{source[:end]}{', ' if collection.value else ''}{_flow(additions)[1:-1]}{source[end:]}"
    first = collection.value[0][0] if isinstance(collection, MappingNode) else collection.value[0]
    line = source[source.rfind("\n", 0, first.start_mark.index) + 1 :]
    margin = " " * (len(line) - len(line.lstrip(" ")))
    return _after_line(source, _end(collection, source), _block(additions, margin))


def _after_line(source: str, position: int, lines: Iterator[str]) -> str:
    rest, _, after = source[position:].partition("\n")
    return "\n".join([source[:position] + rest, *lines, after])


def _is_flow(node: Node) -> bool:
    return bool(getattr(node, "flow_style", False))


def _last(collection: Node) -> Node:
    if isinstance(collection, SequenceNode):
        return collection.value[-1]
    key, value = collection.value[-1]
    return key if value.start_mark.index == value.end_mark.index else value


def _end(node: Node, source: str) -> int:
    """Just past its last character. The parser's own end of a block takes in the comments that follow it."""
    if isinstance(node, ScalarNode) or _is_flow(node):
        return len(source[: node.end_mark.index].rstrip())
    return _end(_last(node), source)


def _margin(key: Node) -> str:
    return " " * key.start_mark.column


def _block(value: dict[str, Any] | list[Any], margin: str) -> Iterator[str]:
    if isinstance(value, list):
        yield from (f"{margin}- {_flow(item)}" for item in value)
        return
    for key, inner in value.items():
        if isinstance(inner, str):
            yield f"{margin}{_scalar(key)}: {_scalar(inner)}"
        else:
            yield f"{margin}{_scalar(key)}:"
            yield from _block(inner, margin + INDENT)


def _flow(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_scalar(key)}: {_flow(inner)}" for key, inner in value.items()) + "}"
    return f"[{', '.join(map(_flow, value))}]" if isinstance(value, list) else _scalar(value)


def _scalar(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    if text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    return '"' + "".join(_escaped(character) for character in text) + '"'


def _escaped(character: str) -> str:
    return json.dumps(character, ensure_ascii=False)[1:-1] if character.isprintable() else f"\\U{ord(character):08x}"
