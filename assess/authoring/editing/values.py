"""The values that the forms show beside their fields. It runs under `problems.checking.limits`."""

from contextlib import suppress
from typing import Any

from assess.authoring.editing.naming import SECTIONS, mapping_at
from problems import QuestionError, Variant, parse_question
from problems.checking.preview import Preview
from problems.errors import WorkingError
from problems.figures.lettering import letter
from problems.format.editing import as_text
from problems.format.pictures import pictures_named
from problems.format.splicing import content_of, value_at
from problems.variants.labels import PAPER

LONGEST = 120
MOST_TRIES = 8
_FILLER = "unfinished_0"


def live_values(source: str, label: str | int) -> dict[str, str]:
    """Of each parameter, step and label that has one, even while the rest of the question is unfinished."""
    try:
        content = content_of(source)
        variant = _sound_variant(source, content, label)
    except QuestionError:
        return {}
    wanted = {f"name {name}": f"{{{name}}}" for name in (*variant.question.parameters, *variant.question.steps)}
    for where in pictures_named(source):
        labels = value_at(content, (*where[:-1], "labels"))
        texts = (value_at(each, ("text",)) for each in (labels if isinstance(labels, list) else ()))
        wanted |= {f"label {text}": text for text in texts if isinstance(text, str)}
    values = {}
    for key, words in wanted.items():
        with suppress(WorkingError):
            values[key] = letter(variant.scope.fill(words)).plain[:LONGEST]
    return values


def consequences(shown: Preview) -> dict[str, str]:
    """Each part's answer, and what each mistake makes of them."""
    labels = {part.name: part.label for part in shown.paper.parts} if shown.paper else {}
    values = {f"part {name}": f"({label}) {shown.answers.get(name, '')}" for name, label in labels.items()}
    for mistake in shown.mistakes:
        changed = "; ".join(f"({labels[part]}) {answer or 'no answer'}" for part, answer in mistake.changed.items())
        values[f"mistake {mistake.id}"] = changed or "changes no answer"
    return {key: text[:LONGEST].replace("*", "·") for key, text in values.items()}


def _sound_variant(source: str, content: dict[str, Any], label: str | int) -> Variant:
    try:
        return parse_question(source).variant(label)
    except QuestionError:
        if label != PAPER:  # Its numbers depend on the whole question.
            raise
    sections = {section: mapping_at(content, section) for section in SECTIONS}
    sections["working"] = {name: _formula_of(step) for name, step in sections["working"].items()} | {_FILLER: "1"}
    rest = {"id": "unfinished", "title": "-", "parts": {_FILLER: {"ask": "-", "kind": "quantity"}}}
    for _ in range(MOST_TRIES):
        try:
            return parse_question(as_text(rest | sections)).variant(PAPER)
        except QuestionError as error:
            for section, name in (problem.where[:2] for problem in error.problems if len(problem.where) > 1):
                mapping_at(sections, section).pop(str(name), None)
    raise QuestionError([])


def _formula_of(step: Any) -> Any:
    return {key: step[key] for key in ("is", "structure", "unit") if key in step} if isinstance(step, dict) else step
