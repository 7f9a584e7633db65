"""The marked lines of students' working, as they now stand.

They are kept apart from `results`, so that adding up marks need not load them. Nothing here checks who is asking.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from django.db.models import F

from assess.attempts.models import LineOverride, Marking
from assess.attempts.working import gist, lines_of
from assess.marking.stored import StoredLine, read_lines
from graders.marking.marks import LineStatus

# A line together with all those above it, on which its meaning depends.
Place = tuple[str, ...]


def marked_lines(submission_ids: Collection[int], *, overridden: bool = True) -> dict[int, list[StoredLine]]:
    """By submission id, for those that have working and are marked. A marker's overrides are applied, if asked."""
    current = Marking.objects.filter(submission__in=submission_ids, generation=F("submission__script__generation"))
    rows = list(current.exclude(submission__working="").values_list("submission", "submission__script", "working"))
    standing = standing_overrides({script for _, script, _ in rows}) if rows and overridden else {}
    return {pk: _overridden(read_lines(stored), standing.get(script, {})) for pk, script, stored in rows}


def lines_in(submission_id: int | None) -> list[StoredLine]:
    return marked_lines([submission_id]).get(submission_id, []) if submission_id else []


def standing_overrides(script_ids: Iterable[int]) -> dict[int, dict[Place, LineOverride]]:
    """By script id. An override holds in every submission that is the same down to its line."""
    standing: dict[int, dict[Place, LineOverride]] = defaultdict(dict)
    overrides = LineOverride.objects.filter(submission__script__in=script_ids).select_related("submission")
    for override in overrides.order_by("pk"):
        place = place_of(lines_of(override.submission.working), override.line)
        standing[override.submission.script_id].pop(place, None)
        if override.status:
            standing[override.submission.script_id][place] = override
    return standing


def place_of(texts: Sequence[str], number: int) -> Place:
    return tuple(map(gist, texts[:number]))


def _overridden(lines: list[StoredLine], standing: dict[Place, LineOverride]) -> list[StoredLine]:
    texts = [line.text for line in lines]
    for place, override in standing.items():
        if place == place_of(texts, override.line):
            lines[override.line - 1] = _as_overruled(lines[override.line - 1], override)
    return lines


def _as_overruled(line: StoredLine, override: LineOverride) -> StoredLine:
    status = LineStatus(override.status)
    if status != line.status:
        line = replace(line, status=status, comment="", typeset=(), mistake="", formula="")
    if override.comment:
        line = replace(line, comment=override.comment, typeset=())
    return replace(line, overridden=True)
