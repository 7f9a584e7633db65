"""Fetches the rubrics and the marks of written parts, and says who marks them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from django.db.models import Q, QuerySet

from assess.assignments.models import Assignment, Kind
from assess.attempts.models import Script
from assess.marking.models import RubricChange, WrittenMark
from assess.marking.rubrics import Change, Judgement, Point, Rubric, WrittenPart
from assess.questions.models import Version
from problems.kinds.written import WrittenPart as WrittenKind

STANDING = (WrittenMark.Role.FIRST, WrittenMark.Role.AGREED)
# A condition on assignments: that something hangs on their marks, so that students cannot mark their own.
COUNTED = (
    Q(kind=Kind.EXAM)
    | Q(weight__gt=0)
    | Q(due_at__isnull=False)
    | Q(closes_at__isnull=False)
    | Q(max_attempts__isnull=False)
    | Q(hint_cost_percent__gt=0)
    | Q(lti_columns__isnull=False)
)


def is_counted(assignment: Assignment | None) -> bool:
    if assignment is None or assignment.is_exam:
        return assignment is not None
    return Assignment.objects.filter(COUNTED, pk=assignment.pk).exists()


def rubrics_in(version: Version, included: Collection[str] | None = None) -> dict[str, Rubric]:
    """By part, as the question file has them. With no `included`, for every optional part too."""
    parts = version.parsed().every_part if included is None else version.parsed(included).parts
    return {
        name: {id: Point(id, each.for_, each.marks, each.report or "") for id, each in part.kind.rubric.items()}
        for name, part in parts.items()
        if isinstance(part.kind, WrittenKind)
    }


def may_be_written(version: Version) -> bool:
    """Without reading the file, which may be slow, or broken."""
    return "model_answer" in version.source


def written_parts(scripts: QuerySet[Script], assignment: Assignment | None) -> dict[int, dict[str, WrittenPart]]:
    """By script id and part."""
    rows = list(scripts.values_list("pk", "item", "version", "optional_parts"))
    roles = STANDING if is_counted(assignment) else (WrittenMark.Role.OWN, *STANDING)
    marks = list(WrittenMark.objects.filter(script__in=scripts).order_by("pk"))
    versions = Version.objects.in_bulk({row[2] for row in rows} | {mark.version_id for mark in marks})
    rubrics = {pk: rubrics_in(version) for pk, version in versions.items()}
    changes, own = changes_in({row[1] for row in rows}), defaultdict(list)
    for mark in marks:
        own[mark.script_id, mark.part].append(mark)
    return {
        pk: {
            part: WrittenPart(
                rubrics[version][part],
                {id: point for each in own[pk, part] for id, point in rubrics[each.version_id].get(part, {}).items()},
                changes[item, part],
                _standing(each for each in own[pk, part] if each.role in roles),
            )
            for part in versions[version].part_marks_with(included)
            if part in rubrics[version]
        }
        for pk, item, version, included in rows
    }


def as_regraded(written: Mapping[str, WrittenPart], version: Version) -> dict[str, WrittenPart]:
    """The same marks, by the rubrics of `version`."""
    return {
        part: replace(old, on_file=rubric, earlier={**old.earlier, **old.on_file})
        for part, rubric in (rubrics_in(version) if written else {}).items()
        if (old := written.get(part))
    }


def changes_in(item_ids: Collection[int | None]) -> dict[tuple[int | None, str], dict[str, Change]]:
    """By item id and part, and then by point."""
    changes: dict[tuple[int | None, str], dict[str, Change]] = defaultdict(dict)
    for row in RubricChange.objects.filter(item__in=[pk for pk in item_ids if pk]).order_by("pk"):
        point = Point(row.point, row.words, row.marks)
        changes[row.item_id, row.part][row.point] = Change(point, row.removed, tuple(row.replaces))
    return changes


def judgement_of(mark: WrittenMark) -> Judgement:
    by_student = mark.role == WrittenMark.Role.OWN
    return Judgement(tuple(mark.ticks), mark.adjustment, mark.comment, by_student, mark.version_id)


def _standing(marks: Iterable[WrittenMark]) -> dict[str, Judgement]:
    """The newest, but a student's own never displaces a marker's."""
    ranked = sorted(marks, key=lambda mark: mark.role != WrittenMark.Role.OWN)
    return {mark.wording: judgement_of(mark) for mark in ranked}
