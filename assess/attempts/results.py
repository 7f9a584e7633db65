"""Current marks, worked out from the stored markings in a fixed number of queries.

Nothing here checks who is asking. Before a student sees any of it, see `secrecy`.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from django.db.models import F, FilteredRelation, Q, QuerySet

from assess.attempts.models import Assignment, Attempt, Extension, Item, Marking, Override, Script, Submission
from assess.attempts.scoring import Ruling, ScriptRecord, ScriptResult, Sheet, Terms
from assess.attempts.timing import allowance
from assess.prepared import prepared
from assess.questions.models import Version


@dataclass(frozen=True, slots=True)
class QuestionResult:
    """`marks` and `out_of` are scaled to the item's worth; `script`, the student's best, is in the question's own."""

    item: Item
    script: ScriptResult | None
    marks: float
    out_of: float
    counted: bool


@dataclass(frozen=True, slots=True)
class Result:
    attempt: Attempt
    questions: tuple[QuestionResult, ...]
    marks: float
    out_of: float
    pending: bool


def results_for(assignment: Assignment, student_ids: Collection[int] | None = None) -> dict[int, Result]:
    """By user id, for everyone who has started, or those of them in `student_ids`."""
    attempts = assignment.attempts.filter(started_at__isnull=False)
    scripts = Script.objects.filter(attempt__assignment=assignment)
    if student_ids is not None:
        attempts, scripts = attempts.filter(student__in=student_ids), scripts.filter(student__in=student_ids)
    items = items_of(assignment)
    written: dict[int, dict[int | None, list[ScriptResult]]] = defaultdict(lambda: defaultdict(list))
    for student_id, item_id, record in _records(scripts, assignment):
        written[student_id][item_id].append(record.counted())
    worths = [item.out_of for item in items]
    return {
        attempt.student_id: _result(attempt, assignment, items, worths, written[attempt.student_id])
        for attempt in attempts
    }


def items_of(assignment: Assignment) -> list[Item]:
    return list(assignment.items.select_related("version", "question").defer("version__source"))


def out_of(assignment: Assignment, items: Sequence[Item]) -> float:
    return _best_total([item.out_of for item in items], assignment.best_of)


def records_for(scripts: QuerySet[Script], assignment: Assignment | None) -> dict[int, ScriptRecord]:
    """By script id. The scripts must all be of `assignment`, or all be free practice."""
    return {record.script_id: record for _, _, record in _records(scripts, assignment)}


def record_of(script: Script) -> ScriptRecord:
    ((version_id, parts),) = _marking_version(script.pk)
    usual, extended = _terms(script.assignment)
    rulings, terms = _rulings(_own_overrides(script.pk))[script.pk], extended.get(script.student_id, usual)
    return ScriptRecord(script.pk, script.variant_id, version_id, dict(parts), sheets_of(script), rulings, terms)


def sheets_of(script: Script) -> list[Sheet]:
    return _sheets(_own_submissions(script.pk))[script.pk]


def script_result(script: Script) -> ScriptResult:
    return record_of(script).counted()


def with_markings(record: ScriptRecord, version: Version, markings: Sequence[Marking]) -> ScriptRecord:
    """The record as it would be after a regrade that stored `markings`."""
    fresh = {marking.submission_id: marking for marking in markings}
    sheets = [
        replace(sheet, parts=fresh[sheet.submission_id].parts, comment=fresh[sheet.submission_id].comment)
        for sheet in record.sheets
        if sheet.submission_id in fresh
    ]
    return replace(record, version_id=version.pk, part_marks=version.part_marks, sheets=sheets)


def _result(
    attempt: Attempt,
    assignment: Assignment,
    items: Sequence[Item],
    worths: Sequence[float],
    written: Mapping[int | None, list[ScriptResult]],
) -> Result:
    best = [
        max(reversed(written[item.pk]), key=lambda script: (script.marks, script.attempted), default=None)
        for item in items
    ]
    marks = [_scaled(script, item) for script, item in zip(best, items, strict=True)]
    ranked = sorted(range(len(items)), key=lambda index: (-marks[index], not _attempted(best[index])))
    counted = set(ranked[: assignment.best_of])
    return Result(
        attempt=attempt,
        questions=tuple(
            QuestionResult(item, best[n], marks[n], worths[n], n in counted) for n, item in enumerate(items)
        ),
        marks=_best_total(marks, assignment.best_of),
        out_of=_best_total(worths, assignment.best_of),
        pending=any(script.pending for scripts in written.values() for script in scripts),
    )


def _attempted(script: ScriptResult | None) -> bool:
    return script is not None and script.attempted


def _scaled(script: ScriptResult | None, item: Item) -> float:
    if script is None or not script.out_of:
        return 0.0
    return script.marks if item.worth is None else round(script.marks * item.worth / script.out_of, 6)


def _best_total(marks: Sequence[float], best_of: int | None) -> float:
    return round(sum(sorted(marks, reverse=True)[:best_of]), 6)


def _records(scripts: QuerySet[Script], assignment: Assignment | None) -> list[tuple[int, int | None, ScriptRecord]]:
    rows = list(scripts.order_by("pk").values_list("pk", "student_id", "item_id", "variant_id", "version_id"))
    versions = Version.objects.filter(pk__in={row[-1] for row in rows}).values_list("pk", "parts")
    part_marks = {pk: dict(parts) for pk, parts in versions}
    sheets, rulings = _sheets(_submissions(scripts)), _rulings(_overrides(scripts))
    usual, extended = _terms(assignment)
    return [
        (
            student,
            item,
            ScriptRecord(
                pk, variant, version, part_marks[version], sheets[pk], rulings[pk], extended.get(student, usual)
            ),
        )
        for pk, student, item, variant, version in rows
    ]


def _submissions(scripts: QuerySet[Script] | list[int]) -> QuerySet:
    current = FilteredRelation("markings", condition=Q(markings__generation=F("script__generation")))
    submissions = Submission.objects.filter(script__in=scripts).annotate(current=current).order_by("pk")
    return submissions.values_list("script_id", "pk", "counts", "origins", "current__parts", "current__comment")


def _overrides(scripts: QuerySet[Script] | list[int]) -> QuerySet[Override]:
    return Override.objects.filter(script__in=scripts).order_by("pk")


_own_submissions = prepared(lambda script_id: _submissions([script_id]))
_own_overrides = prepared(lambda script_id: _overrides([script_id]))
_marking_version = prepared(lambda pk: Script.objects.filter(pk=pk).values_list("version", "version__parts"))
_extensions = prepared(lambda assignment_id: Extension.objects.filter(assignment=assignment_id))


def _sheets(rows: Iterable[tuple]) -> dict[int, list[Sheet]]:
    sheets = defaultdict(list)
    for script_id, pk, counts, origins, parts, comment in rows:
        sheets[script_id].append(Sheet(pk, counts, origins, parts, comment or ""))
    return sheets


def _rulings(overrides: Iterable[Override]) -> dict[int, dict[str, Ruling]]:
    rulings: dict[int, dict[str, Ruling]] = defaultdict(dict)
    for override in overrides:
        if override.marks is None and not override.comment:
            rulings[override.script_id].pop(override.part, None)
        else:
            rulings[override.script_id][override.part] = Ruling(override.marks, override.comment, override.created_at)
    return rulings


def _terms(assignment: Assignment | None) -> tuple[Terms, dict[int, Terms]]:
    """The usual terms, and those of each student with an extension."""
    if assignment is None or assignment.is_exam:
        return Terms(exam=assignment is not None), {}
    usual = Terms(False, assignment.hint_cost_percent, assignment.late_penalty_percent, assignment.due_at)
    extensions = _extensions(assignment.pk)
    return usual, {each.student_id: replace(usual, due_at=allowance(assignment, 0, each).due_at) for each in extensions}
