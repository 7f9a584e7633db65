"""Marks what an author tries in the preview. It runs under `problems.checking.limits`, so it needs no Django."""

from collections.abc import Mapping, Sequence

from problems import MarkedScript, parse_question


def try_script(source: str, label: str | int, answers: Mapping[str, str], working: Sequence[str]) -> MarkedScript:
    """An answer to a part that the author has since taken out is ignored."""
    question = parse_question(source)
    variant = question.variant(label).including(question.optional_parts)
    return variant.mark({part: answers.get(part, "") for part in question.every_part}, working=working)
