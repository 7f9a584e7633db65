"""Builds variants and keeps their typeset papers."""

import hashlib
import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from assess.core.rows import among, rows
from assess.questions.models import SetPaper, Variant, Version, engine_label
from problems.checking.preview import Drawn, draw
from problems.rendering.paper import Paper, as_asked, whole_paper
from problems.variants.labels import is_for_an_exam

PAPER = "paper"


@dataclass(frozen=True)
class _Built:
    values: dict[str, str]
    answers: dict[str, str]
    shown_in_practice: bool
    paper: str

    @classmethod
    def of(cls, drawn: Drawn) -> "_Built":
        return cls(drawn.values, drawn.answers, drawn.shown_in_practice, _as_text(drawn.paper))


def variant_of(version: Version, label: str | int) -> Variant:
    """The stored variant, built now if no worker has got to it. Building is slow: hold no transaction open."""
    if stored := Variant.objects.filter(version=version, label=str(label)).first():
        return stored
    return store_variant(version, draw(version.source, engine_label(str(label))))


def store_variant(version: Version, drawn: Drawn) -> Variant:
    label = str(drawn.label)
    _store(version, {label: _Built.of(drawn)})
    return Variant.objects.get(version=version, label=label)


def build_batch(version: Version, labels: Sequence[str]) -> None:
    """Build and store these variants. Those of an exam that repeat another's numbers are copied from it."""
    question, built = version.parsed(), {}
    try:
        for label in labels:
            may_repeat = is_for_an_exam(label) and question.numbering.goes_in_turn
            twin = _stored_twin(version, question.variant(label).values) if may_repeat else None
            built[label] = twin or _Built.of(draw(version.source, label))
    finally:
        # A fault or a time limit must not lose those that were built before it.
        _store(version, built)


def paper_of(variant: Variant, version: Version, included: Collection[str] = ()) -> dict[str, Any]:
    """The fields of `problems.rendering.paper.Paper`, as plain data."""
    return papers_of([(variant, version, included)])[0]


def papers_of(wanted: Sequence[tuple[Variant, Version, Collection[str]]]) -> list[dict[str, Any]]:
    """For each variant, the version that words it and the optional parts to include."""
    stored = rows(SetPaper, f"variant_id IN {among(len(wanted))}", *(variant.pk for variant, *_ in wanted))
    kept = {(paper.variant_id, paper.version_id): paper.content for paper in stored}
    return [
        _read_paper(
            kept.get((variant.pk, version.pk))
            or _keep_paper(variant, version, whole_paper(variant.worked_by(version))),
            version.part_marks_with(included),
        )
        for variant, version, included in wanted
    ]


def missing_labels(version: Version, first: int, last: int, series: str) -> list[str]:
    built = set(version.variants.values_list("label", flat=True))
    return [label for number in range(first, last + 1) if (label := f"{series}{number}") not in built]


def _fingerprint(version: Version, values: Mapping[str, str]) -> str:
    return hashlib.sha256(json.dumps([version.question_id, values], sort_keys=True).encode()).hexdigest()


def _stored_twin(version: Version, values: dict[str, str]) -> _Built | None:
    """An exam's variant with these numbers. A practice one would not say whether practice shows its answers."""
    alike = version.variants.filter(fingerprint=_fingerprint(version, values)).values_list("label", "pk")
    twin = next((pk for label, pk in alike if is_for_an_exam(label)), None)
    kept = SetPaper.objects.filter(variant=twin, version=version).select_related("variant").first() if twin else None
    return _Built(values, kept.variant.answers, kept.variant.shown_in_practice, kept.content) if kept else None


@transaction.atomic
def _store(version: Version, built: Mapping[str, _Built]) -> None:
    """A variant that another process has stored meanwhile is left as it is."""
    variants = (
        Variant(
            version=version,
            label=label,
            values=each.values,
            answers=each.answers,
            fingerprint=_fingerprint(version, each.values),
            shown_in_practice=each.shown_in_practice,
        )
        for label, each in built.items()
    )
    Variant.objects.bulk_create(variants, ignore_conflicts=True)
    stored = version.variants.filter(label__in=built).order_by("pk").values_list("pk", "label")
    papers = (SetPaper(variant_id=pk, version=version, content=built[label].paper) for pk, label in stored)
    SetPaper.objects.bulk_create(papers, ignore_conflicts=True)


def _as_text(paper: Paper) -> str:
    return json.dumps(vars(paper) | {"parts": [vars(part) for part in paper.parts]})


def _keep_paper(variant: Variant, version: Version, paper: Paper) -> str:
    content = _as_text(paper)
    SetPaper.objects.bulk_create([SetPaper(variant=variant, version=version, content=content)], ignore_conflicts=True)
    return content


def _read_paper(content: str, asked: Collection[str]) -> dict[str, Any]:
    paper = as_asked(json.loads(content), asked)
    for part in paper["parts"]:
        # Release 0.1.0 stored a widget's settings beside the part's own fields.
        part.setdefault("settings", dict(part))
    return paper
