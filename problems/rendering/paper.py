"""A variant as it is set for a student. Nothing here holds a reference answer."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from problems.format.schema import QuestionKeys
from problems.formulas.scope import Scope
from problems.model.parts import Part
from problems.model.rewording import reworded, rewordings
from problems.rendering.figures import figures_of
from problems.rendering.reusing import reused
from problems.rendering.tables import tabulate
from problems.typesetting.prose import render_prose
from problems.variants.variant import Variant


@dataclass(frozen=True)
class PaperPart:
    """`settings` is for the widget of the part's kind."""

    name: str
    label: str
    kind: str
    marks: float
    ask_html: str
    hints_html: tuple[str, ...]
    entry_help: str
    settings: dict[str, Any]


@dataclass(frozen=True)
class Paper:
    title: str
    statement_html: str
    figures: tuple[str, ...]
    hints_html: tuple[str, ...]
    parts: tuple[PaperPart, ...]
    # Of a whole paper: for each optional part that rewords it, the fields that change. See `as_asked`.
    rewordings: dict[str, dict[str, Any]] = field(default_factory=dict)


def set_paper(variant: Variant) -> Paper:
    return _set(variant.question.keys, variant.question.parts.values(), variant)


def whole_paper(variant: Variant) -> Paper:
    """With every part, in the usual words. It can be stored, and cut down to the parts that are asked."""
    question = variant.question.as_written
    parts = question.every_part.values()
    usual = _set(question.keys, parts, variant)
    others = {name: _set(reworded(question.keys, [name]), parts, variant) for name in rewordings(question.keys)}
    return replace(usual, rewordings={name: _changes(usual, other) for name, other in others.items()})


def as_asked(paper: Mapping[str, Any], asked: Collection[str]) -> dict[str, Any]:
    """A whole paper's fields, with only these parts and in the words that they call for."""
    fields = {key: value for key, value in paper.items() if key != "rewordings"}
    parts = {part["name"]: part for part in paper["parts"]}
    for name, changes in paper.get("rewordings", {}).items():
        if name in asked:
            fields |= changes
            parts |= {part["name"]: part for part in changes["parts"]}
    return fields | {"parts": [part for name, part in parts.items() if name in asked]}


def _changes(usual: Paper, other: Paper) -> dict[str, Any]:
    changed = {key: value for key, value in vars(other).items() if value != vars(usual)[key]}
    return changed | {"parts": [vars(part) for part in other.parts if part not in usual.parts]}


def _set(keys: QuestionKeys, parts: Iterable[Part], variant: Variant) -> Paper:
    scope = variant.scope
    tables = (tabulate(table, scope) for table in keys.tables)
    return Paper(
        title=keys.title,
        statement_html=render_prose("\n\n".join([scope.markdown(keys.statement), *tables])),
        figures=figures_of(keys, variant),
        hints_html=_prose(keys.hints, scope),
        parts=tuple(_set_part(replace(part, keys=keys.parts[part.name]), variant) for part in parts),
    )


def _prose(texts: Iterable[str], scope: Scope) -> tuple[str, ...]:
    return tuple(render_prose(scope.markdown(text)) for text in texts)


def _set_part(part: Part, variant: Variant) -> PaperPart:
    scope = variant.scope
    return PaperPart(
        name=part.name,
        label=part.label,
        kind=part.kind.name,
        marks=part.marks,
        ask_html=render_prose(scope.markdown(part.keys.ask)),
        hints_html=_prose(part.keys.hints, scope),
        entry_help=part.kind.help(),
        settings={"show_that": True} if part.keys.show_that else reused(part.kind, variant, part.kind.widget_settings),
    )
