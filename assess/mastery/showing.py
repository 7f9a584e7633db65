"""Which mistakes a question lists, and in which parts of a variant each would show."""

import logging
import time
from collections.abc import Collection, Iterator
from functools import cached_property

from django.db.models import QuerySet

from assess.attempts.models import Script
from assess.mastery.models import Outline, Showing
from assess.questions.models import Variant, Version
from graders.marking.runs import REFERENCE, Run, Runs
from graders.marking.working import Part, Working
from problems import QuestionError
from problems.kinds.written import WrittenPart

FEW_DRAWS = 12

log = logging.getLogger(__name__)


def outlines_of(version_ids: Collection[int]) -> dict[int, Outline]:
    outlines = {each.pk: each for each in Outline.objects.filter(pk__in=version_ids)}
    made = [_outline(version) for version in Version.objects.filter(pk__in=set(version_ids) - outlines.keys())]
    Outline.objects.bulk_create(made, ignore_conflicts=True)
    return outlines | {each.pk: each for each in made}


def parts_showing(variant: Variant, version: Version, mistake: str) -> list[str]:
    """Those, optional ones included, in which somebody who made the mistake would not be marked right."""
    try:
        working = variant.worked_by(version, dict(version.optional_parts)).working
    except QuestionError:
        log.exception("Could not work %s of %s", variant, version)
        return []
    return [name for name, part in working.parts.items() if _shows(mistake, part, working)]


class Showings:
    """`parts_showing` for the variants of some scripts, in a fixed number of queries.

    What is not stored is worked out, until `seconds` have gone on that. Then the rest is left `unfinished`.
    """

    def __init__(self, scripts: QuerySet[Script], seconds: float) -> None:
        self._scripts, self._seconds = scripts, seconds
        stored = Showing.objects.filter(variant__in=scripts.values("variant"))
        self._known = {row[:3]: row[3] for row in stored.values_list("variant", "version", "mistake", "parts")}
        self._new: list[Showing] = []
        self.unfinished = False

    def parts(self, variant_id: int, version_id: int, mistake: str) -> list[str]:
        key = variant_id, version_id, mistake
        if key not in self._known:
            variant, version = self._variants.get(variant_id), self._versions.get(version_id)
            # A regrade may have moved the script on since it was read.
            if self._seconds <= 0 or variant is None or version is None:
                self.unfinished = True
                return []
            began = time.monotonic()
            self._known[key] = parts_showing(variant, version, mistake)
            self._new.append(Showing(variant=variant, version=version, mistake=mistake, parts=self._known[key]))
            self._seconds -= time.monotonic() - began
        return self._known[key]

    def save(self) -> None:
        Showing.objects.bulk_create(self._new, ignore_conflicts=True)

    @cached_property
    def _variants(self) -> dict[int, Variant]:
        return {each.pk: each for each in Variant.objects.filter(pk__in=self._scripts.values("variant"))}

    @cached_property
    def _versions(self) -> dict[int, Version]:
        return {each.pk: each for each in Version.objects.filter(pk__in=self._scripts.values("version"))}


def _outline(version: Version) -> Outline:
    try:
        question = version.parsed()
    except QuestionError:
        log.exception("Could not read %s", version)
        return Outline(version=version, mistakes={}, written_parts=[], draws=None)
    draws = question.numbering.size
    return Outline(
        version=version,
        mistakes={id: mistake.title for id, mistake in question.mistakes.items()},
        written_parts=[name for name, part in question.every_part.items() if isinstance(part.kind, WrittenPart)],
        draws=draws if draws <= FEW_DRAWS else None,
    )


def _shows(id: str, part: Part, working: Working) -> bool:
    mistake, runs = working.variations.mistakes().get(id), working.runs.fork()
    if mistake is None:
        return False
    if mistake.sites:
        ways = [sum(site.run for site in sites) for sites in mistake.placements()]
    # A slip can be made anywhere, and so can a standard mistake that only a student's own working has room for.
    elif mistake.is_slip or not (ways := list(_standard_ways(id, part, working, runs))):
        return True
    right, outcomes = part.expected(runs, REFERENCE), (part.outcome(runs, way) for way in ways)
    return any(each is not None and not part.kind.confusable(each, right) for each in outcomes)


def _standard_ways(id: str, part: Part, working: Working, runs: Runs) -> Iterator[Run]:
    for name in sorted(runs.plan.upstream[part.step]):
        for suspect in working.variations.suspects(name):
            if suspect.mistake.id == id:
                yield runs.add(suspect.change, *suspect.also)
