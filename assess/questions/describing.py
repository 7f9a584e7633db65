"""What a version records about its file. It needs no Django, so that another process can work it out."""

from typing import Any

from problems import Question, parse_question


def describe(source: str) -> dict[str, Any]:
    """The fields of a `Version`. Raises `QuestionError`."""
    return fields_of(parse_question(source))


def fields_of(parsed: Question) -> dict[str, Any]:
    return {
        "source": parsed.source,
        "title": parsed.title,
        "topic": parsed.topic,
        "tags": list(dict.fromkeys(" ".join(tag.lower().split()) for tag in parsed.keys.tags)),
        "parts": [[name, part.marks] for name, part in parsed.parts.items()],
        "optional_parts": [[name, part.marks] for name, part in parsed.optional_parts.items()],
    }
