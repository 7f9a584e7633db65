"""A pin: the part of a question file that decides which values `paper` and the variants 1, 2, ... have."""

from collections.abc import Collection, Mapping
from typing import Any

PIN = "numbered_as"
FIRST_RELEASE = "0.1.0"

_OF_A_MISTAKE = ("is", "when", "together", "unbalanced")
_OF_A_STEP = ("is", "structure", "unit", "also", "mistakes")
_NOT_OF_A_PART = ("ask", "hints", "marks", "follow_through", "no_follow_through_if")
# What a question must say, and a pin need not.
_UNSAID = "-"
_UNSAID_IF_WRITTEN = {"model_answer": _UNSAID, "rubric": {"all": _UNSAID}}


def is_written(part: Any) -> bool:
    """Whether a person marks this part of a file, whose keys have not been checked."""
    keys = _mapping(part)
    return keys.get("kind") == "written" or (
        keys.get("kind") is None and not keys.keys().isdisjoint(_UNSAID_IF_WRITTEN)
    )


def pin_of(content: Mapping[str, Any], optional_parts: Collection[str] = ()) -> dict[str, Any]:
    """A sound file's content, without the words, figures and marks that no draw depends on."""
    pin = _only(content, ("id", "parameters", "symbols", "constraints"))
    pin["working"] = {name: _step(step) for name, step in content.get("working", {}).items()}
    shared = {id: _only(mistake, _OF_A_MISTAKE) for id, mistake in content.get("mistakes", {}).items()}
    if any(shared.values()):
        pin["mistakes"] = {id: mistake for id, mistake in shared.items() if mistake}
    pin["parts"] = {
        name: {"kind": "written"} if is_written(part) else _only(part, part.keys() - _NOT_OF_A_PART)
        for name, part in content["parts"].items()
        if name not in optional_parts
    }
    return pin


def question_of(pin: Mapping[str, Any]) -> dict[str, Any]:
    """The content of a file that draws as the pinned one did. Whatever is malformed is left for reading to report."""
    comments = {
        id: {"comment": _UNSAID, **_mapping(_mapping(pin.get("mistakes")).get(id))}
        for step in _mapping(pin.get("working")).values()
        for id in _mapping(_mapping(step).get("mistakes"))
    }
    parts = {
        name: {"ask": _UNSAID, **(_UNSAID_IF_WRITTEN if is_written(part) else {}), **_mapping(part)}
        for name, part in _mapping(pin.get("parts")).items()
    }
    return {"title": _UNSAID, **pin, "mistakes": comments, "parts": parts}


def _step(step: Any) -> Any:
    if not isinstance(step, dict):
        return step
    kept = _only(step, _OF_A_STEP)
    if "mistakes" in kept:
        kept["mistakes"] = {id: _short(_only(site, _OF_A_MISTAKE)) for id, site in kept["mistakes"].items()}
    return _short(kept)


def _only(keys: Any, wanted: Collection[str]) -> Any:
    if not isinstance(keys, dict):
        return keys
    return {key: value for key, value in keys.items() if key in wanted and value is not None}


def _short(keys: Any) -> Any:
    return keys["is"] if isinstance(keys, dict) and keys.keys() == {"is"} else keys


def _mapping(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
