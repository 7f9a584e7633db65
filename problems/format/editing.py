"""Additions to a question file that leave its comments and layout alone."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from problems.errors import did_you_mean
from problems.format.layout import layout_of, line_end, margin_at
from problems.format.pinning import PIN, pin_of
from problems.format.schema import SLUG
from problems.format.spelling import INDENT, flow, scalar
from problems.format.splicing import content_of, insert, refusal, remove, replace, verified, wrap


def add_test(source: str, variant: str | int, answers: Mapping[str, str], expect: Mapping[str, Sequence[str]]) -> str:
    """Raises `QuestionError`, as the other edits do."""
    test: dict[str, Any] = {} if variant == "paper" else {"variant": str(variant)}
    test["answers"] = dict(answers)
    test["expect"] = {part: words[0] if len(words) == 1 else list(words) for part, words in expect.items()}
    content = content_of(source)
    if "tests" not in content:
        return insert(source, (), "tests", [test])
    tests = content["tests"] or []
    return source if test in tests else insert(source, ("tests",), len(tests), test)


def add_mistake(source: str, step: str, id: str, keys: Mapping[str, str], is_new: bool = True) -> str:
    """`keys` are those of a mistake in the file: `is`, `comment` and so on. One that is not new gains a step."""
    content = content_of(source)
    working = content["working"] if isinstance(content.get("working"), dict) else {}
    if step not in working:
        raise refusal(f"The question has no step {step}.{did_you_mean(step, working)}")
    if not re.fullmatch(SLUG, id):
        raise refusal("A mistake's id is lower-case words joined by hyphens, such as wrong-sign.")
    if is_new and any(id in (each.get("mistakes") or ()) for each in working.values() if isinstance(each, dict)):
        raise refusal(f"The question already has a mistake called {id}.")
    if not isinstance(working[step], dict):
        source = wrap(source, ("working", step), "is")
    elif "mistakes" in working[step]:
        return insert(source, ("working", step, "mistakes"), id, dict(keys))
    return insert(source, ("working", step), "mistakes", {id: dict(keys)})


def rename(source: str, id: str) -> str:
    if "id" not in content_of(source):
        raise refusal("The question has no id.")
    return replace(source, {("id",): id})


def add_pin(source: str, optional_parts: Collection[str]) -> str:
    """The file, ending with all that its numbered variants are now drawn from."""
    source = remove_pin(source)
    meant, root = content_of(source), layout_of(source)
    meant[PIN] = pin_of(meant, optional_parts)
    if root.is_flow:
        return insert(source, (), PIN, meant[PIN])
    margin, end = margin_at(source, root.start), line_end(source, root.end)
    lines = [f"{margin}{PIN}:", *(margin + INDENT + line for line in as_text(meant[PIN]).splitlines())]
    return verified("\n".join([source[:end], "", *lines, source[end + 1 :]]), meant)


def remove_pin(source: str) -> str:
    return remove(source, (PIN,)) if PIN in content_of(source) else source


def as_text(content: Mapping[str, Any]) -> str:
    """YAML with one line for each parameter, step and part."""
    lines = []
    for key, value in content.items():
        if value and isinstance(value, dict):
            lines += [f"{scalar(key)}:", *(f"{INDENT}{scalar(name)}: {flow(each)}" for name, each in value.items())]
        else:
            lines.append(f"{scalar(key)}: {flow(value)}")
    return "\n".join([*lines, ""])
