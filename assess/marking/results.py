"""Current marks, worked out from the stored markings in a fixed number of queries.

Nothing here checks who is asking. Before a student sees any of it, see `secrecy`.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from django.db.models import F, FilteredRelation, Q, QuerySet

from assess.assignments.items import best_total, items_of
from assess.assignments.models import Assignment, Extension, Item
from assess.assignments.timing import allowance
from assess.attempts.models import Attempt, Marking, Override, Script, Submission
from assess.marking.by_hand import parts_by_hand
from assess.marking.rubrics import WrittenPart
from assess.marking.scoring import MarkedSubmission, ScriptRecord, ScriptResult, StandingOverride, Terms
from assess.marking.stored import read_parts
from assess.marking.written_marks import as_regraded, written_parts
from assess.questions.models import Version, marks_of_parts


@dataclass(frozen=True, slots=True)
class QuestionResult:
    """`marks` and `out_of` are scaled to the item's worth; `script`, the student's best, is in the question's own."""

    item: Item
    script: ScriptResult | None
    marks: float
    out_of: float
    counted: bool
    # False for a question in a pool that the student did not draw.
    drawn: bool = True

    @property
    def late(self) -> bool:
        return self.script is not None and self.script.late


@dataclass(frozen=True, slots=True)
class Result:
    attempt: Attempt
    questions: tuple[QuestionResult, ...]
    marks: float
    out_of: float
    pending: bool

    @property
    def paper(self) -> list[QuestionResult]:
        """The questions that the student was given."""
        return [question for question in self.questions if question.drawn]

    @property
    def late(self) -> bool:
        return any(question.late and question.counted for question in self.questions)

    @property
    def awaits_written(self) -> bool:
        return any(question.script and question.script.awaits_written for question in self.questions)

    @property
    def needs_a_marker(self) -> bool:
        return any(question.script and question.script.unmarked for question in self.questions)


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


def records_for(scripts: QuerySet[Script], assignment: Assignment | None) -> dict[int, ScriptRecord]:
    """By script id. The scripts must all be of `assignment`, or all be free practice."""
    return {record.script_id: record for _, _, record in _records(scripts, assignment)}


def record_of(script: Script) -> ScriptRecord:
    stored = Script.objects.values_list("version", "version__parts", "version__optional_parts")
    version_id, parts, optional = stored.get(pk=script.pk)
    usual, extended = _terms(script.assignment)
    overrides, terms = _standing(_overrides([script.pk]))[script.pk], extended.get(script.student_id, usual)
    alone, submissions = Script.objects.filter(pk=script.pk), marked_submissions(script)
    return ScriptRecord(
        script.pk,
        script.variant_id,
        version_id,
        marks_of_parts(parts, optional, script.optional_parts),
        submissions,
        overrides,
        terms,
        script.optional_parts,
        parts_by_hand(alone, script.assignment).get(script.pk, ()),
        _written(alone, script.assignment, [submissions]).get(script.pk, {}),
    )


def marked_submissions(script: Script) -> list[MarkedSubmission]:
    return _by_script(_submissions([script.pk]))[script.pk]


def script_result(script: Script) -> ScriptResult:
    return record_of(script).counted()


def with_markings(record: ScriptRecord, version: Version, markings: Sequence[Marking]) -> ScriptRecord:
    """The record as it would be after a regrade that stored `markings`."""
    fresh = {marking.submission_id: marking for marking in markings}
    submissions = [
        replace(submission, parts=read_parts(marking.parts), comment=marking.comment, rules=marking.rules)
        for submission in record.submissions
        if (marking := fresh.get(submission.submission_id))
    ]
    return replace(
        record,
        version_id=version.pk,
        part_marks=version.part_marks_with(record.optional_parts),
        submissions=submissions,
        written=as_regraded(record.written, version),
    )


def _result(
    attempt: Attempt,
    assignment: Assignment,
    items: Sequence[Item],
    worths: Sequence[float],
    written: Mapping[int | None, list[ScriptResult]],
) -> Result:
    best = [max(reversed(written[item.pk]), key=_rank, default=None) for item in items]
    marks = [_scaled(script, item) for script, item in zip(best, items, strict=True)]
    drawn = [n for n, item in enumerate(items) if item.pk not in attempt.left_out]
    ranked = sorted(drawn, key=lambda index: (-marks[index], not _attempted(best[index])))
    counted = set(ranked[: assignment.best_of])
    return Result(
        attempt=attempt,
        questions=tuple(
            QuestionResult(item, best[n], marks[n], worths[n], n in counted, n in drawn) for n, item in enumerate(items)
        ),
        marks=best_total(marks, assignment.best_of),
        out_of=best_total([worths[n] for n in drawn], assignment.best_of),
        pending=any(script.pending for scripts in written.values() for script in scripts),
    )


def _rank(script: ScriptResult) -> tuple[bool, float, bool]:
    """One with a written answer still to be marked may turn out the best, so its question has no mark yet."""
    return script.awaits_written, script.marks, script.attempted


def _attempted(script: ScriptResult | None) -> bool:
    return script is not None and script.attempted


def _scaled(script: ScriptResult | None, item: Item) -> float:
    if script is None or not script.out_of:
        return 0.0
    return script.marks if item.worth is None else round(script.marks * item.worth / script.out_of, 6)


def _records(scripts: QuerySet[Script], assignment: Assignment | None) -> list[tuple[int, int | None, ScriptRecord]]:
    rows = list(scripts.order_by("pk").values_list("pk", "student", "item", "variant", "optional_parts", "version"))
    versions = Version.objects.filter(pk__in={row[-1] for row in rows}).values_list("pk", "parts", "optional_parts")
    part_marks = {pk: partial(marks_of_parts, parts, optional) for pk, parts, optional in versions}
    submissions, overrides = _by_script(_submissions(scripts)), _standing(_overrides(scripts))
    usual, extended = _terms(assignment)
    by_hand, written = parts_by_hand(scripts, assignment), _written(scripts, assignment, submissions.values())
    return [
        (
            student,
            item,
            ScriptRecord(
                pk,
                variant,
                version,
                part_marks[version](included),
                submissions[pk],
                overrides[pk],
                extended.get(student, usual),
                included,
                by_hand.get(pk, ()),
                written.get(pk, {}),
            ),
        )
        for pk, student, item, variant, included, version in rows
    ]


def _written(
    scripts: QuerySet[Script], assignment: Assignment | None, submissions: Iterable[Sequence[MarkedSubmission]]
) -> dict[int, dict[str, WrittenPart]]:
    """Nothing is fetched unless a written answer has been sent, or may be on paper."""
    marks = (mark for own in submissions for each in own for mark in (each.parts or {}).values())
    wanted = (assignment and assignment.on_paper) or any(mark.pending for mark in marks)
    return written_parts(scripts, assignment) if wanted else {}


def _submissions(scripts: QuerySet[Script] | list[int]) -> QuerySet:
    current = FilteredRelation("markings", condition=Q(markings__generation=F("script__generation")))
    submissions = Submission.objects.filter(script__in=scripts).annotate(current=current).order_by("pk")
    return submissions.values_list(
        "script_id", "pk", "counts", "origins", "current__parts", "current__comment", "current__rules", "created_at"
    )


def _overrides(scripts: QuerySet[Script] | list[int]) -> QuerySet[Override]:
    return Override.objects.filter(script__in=scripts).order_by("pk")


def _by_script(rows: Iterable[tuple]) -> dict[int, list[MarkedSubmission]]:
    submissions = defaultdict(list)
    for script_id, pk, counts, origins, stored, comment, rules, sent_at in rows:
        parts = None if stored is None else read_parts(stored)
        submissions[script_id].append(MarkedSubmission(pk, counts, origins, parts, comment or "", rules, sent_at))
    return submissions


def _standing(overrides: Iterable[Override]) -> dict[int, dict[str, StandingOverride]]:
    standing: dict[int, dict[str, StandingOverride]] = defaultdict(dict)
    for override in overrides:
        if override.marks is None and not override.comment:
            standing[override.script_id].pop(override.part, None)
        else:
            standing[override.script_id][override.part] = StandingOverride(
                override.marks, override.comment, override.created_at
            )
    return standing


def _terms(assignment: Assignment | None) -> tuple[Terms, dict[int, Terms]]:
    """The usual terms, and those of each student with an extension."""
    if assignment is None or assignment.is_exam:
        return Terms(exam=assignment is not None), {}
    usual = Terms(
        False, assignment.hint_cost_percent, assignment.late_penalty_percent, assignment.due_at, assignment.closes_at
    )
    own = {each.student_id: allowance(assignment, 0, each) for each in Extension.objects.filter(assignment=assignment)}
    return usual, {pk: replace(usual, due_at=each.due_at, closes_at=each.closes_at) for pk, each in own.items()}
