"""Builds variants and keeps their typeset papers."""

import hashlib
import json
from collections.abc import Collection, Sequence
from dataclasses import asdict
from typing import Any

from assess.questions.models import SetPaper, Variant, Version, engine_label
from problems.checking.preview import Drawn, draw
from problems.rendering.paper import Paper, as_asked, whole_paper

PAPER = "paper"


def variant_of(version: Version, label: str | int) -> Variant:
    """The stored variant, built now if no worker has got to it. Building is slow: hold no transaction open."""
    if stored := Variant.objects.filter(version=version, label=str(label)).first():
        return stored
    return store_variant(version, draw(version.source, engine_label(str(label))))


def store_variant(version: Version, drawn: Drawn) -> Variant:
    numbers = json.dumps([version.question_id, drawn.values], sort_keys=True)
    built = {
        "values": drawn.values,
        "answers": drawn.answers,
        "fingerprint": hashlib.sha256(numbers.encode()).hexdigest(),
        "shown_in_practice": drawn.shown_in_practice,
    }
    variant, _ = Variant.objects.get_or_create(version=version, label=str(drawn.label), defaults=built)
    _keep_paper(variant, version, drawn.paper)
    return variant


def paper_of(variant: Variant, version: Version, included: Collection[str] = ()) -> dict[str, Any]:
    """The fields of `problems.rendering.paper.Paper`, as plain data."""
    return papers_of([(variant, version, included)])[0]


def papers_of(wanted: Sequence[tuple[Variant, Version, Collection[str]]]) -> list[dict[str, Any]]:
    """For each variant, the version that words it and the optional parts to include."""
    stored = SetPaper.objects.filter(variant__in=[variant.pk for variant, *_ in wanted])
    kept = {
        (variant, version): content for variant, version, content in stored.values_list("variant", "version", "content")
    }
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


def _keep_paper(variant: Variant, version: Version, paper: Paper) -> str:
    content = json.dumps(asdict(paper))
    SetPaper.objects.bulk_create([SetPaper(variant=variant, version=version, content=content)], ignore_conflicts=True)
    return content


def _read_paper(content: str, asked: Collection[str]) -> dict[str, Any]:
    paper = as_asked(json.loads(content), asked)
    for part in paper["parts"]:
        # Release 0.1.0 stored a widget's settings beside the part's own fields.
        part.setdefault("settings", dict(part))
    return paper
