"""Values as YAML text, with whatever quotes they need."""

import json
import re
import textwrap
from collections.abc import Iterator
from typing import Any

INDENT = "  "
WIDTH = 120
_PLAIN = re.compile(r"(\w|[(+-]\w)([\w ()^*/+.%=<>'-]*[\w)%.])?")
_PLAIN_IN_A_BLOCK = re.compile(r"(?!.*(?:: | #|:$))(?:[\w($\\]|[+-]\S)(?:.*\S)?")


def flow(value: Any) -> str:
    """On one line."""
    if value is None:
        return ""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{scalar(key)}: {flow(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(flow(item) or "''" for item in value) + "]"
    return scalar(value)


def scalar(text: str, in_flow: bool = True) -> str:
    if text.isprintable() and (_PLAIN if in_flow else _PLAIN_IN_A_BLOCK).fullmatch(text):
        return text
    if text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    return '"' + "".join(_escaped(character) for character in text) + '"'


def entry(key: str | int, value: Any, margin: str, carefully: bool = False) -> str:
    """A key with its value, or a list's item, that begins at `margin` in a block."""
    if isinstance(key, str):
        return f"{scalar(key)}:{after_key(value, margin, carefully=carefully)}"
    if isinstance(value, dict) and None in value.values():  # It is about to be filled in, and will want the room.
        return "- " + f"\n{margin}{INDENT}".join(_entries(value, margin + INDENT, carefully))
    return "-" + (f" {flow(value)}" if isinstance(value, dict | list) else after_key(value, margin, "", carefully))


def after_key(value: Any, margin: str, style: str = "", carefully: bool = False) -> str:
    """`style` is that of the text that it replaces. What is written `carefully` depends on nothing around it."""
    if value is None:
        return ""
    if isinstance(value, str):
        return " " + (_in_lines(value, margin + INDENT, style) if not carefully else scalar(value))
    if not value or (isinstance(value, list) and all(isinstance(item, str) and 0 < len(item) < 30 for item in value)):
        return f" {flow(value)}"
    return "".join(f"\n{margin}{INDENT}{each}" for each in _entries(value, margin + INDENT, carefully))


def _entries(value: dict[str, Any] | list[Any], margin: str, carefully: bool) -> Iterator[str]:
    pairs = value.items() if isinstance(value, dict) else enumerate(value)
    return (entry(key, inner, margin, carefully) for key, inner in pairs)


def _in_lines(text: str, margin: str, style: str) -> str:
    body = text.removesuffix("\n")
    is_long = len(margin) + len(text) > WIDTH - 12
    if not (style in ("|", ">") or "\n" in body or is_long) or not body[:1].strip() or body[-1].isspace():
        return scalar(text, in_flow=False)
    if not body.replace("\n", "").replace("\N{NO-BREAK SPACE}", "").isprintable():
        return scalar(text)
    lines = body.split("\n")
    if folded := style != "|" and len(lines) == 1 and "  " not in body:
        lines = textwrap.wrap(body, WIDTH - len(margin), break_long_words=False, break_on_hyphens=False)
    header = (">" if folded else "|") + ("-" if body == text else "")
    return header + "".join(f"\n{margin}{line}" if line else "\n" for line in lines)


def _escaped(character: str) -> str:
    if character.isprintable() or character in "\n\t":
        return json.dumps(character, ensure_ascii=False)[1:-1]
    return f"\\U{ord(character):08x}"
