"""An assignment's marks as a cohort, and a cheap way to tell whether they have changed."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from hashlib import sha256

from django.db.models import Count, Max

from assess.assignments.items import items_of, out_of, pools_in
from assess.assignments.models import Assignment, Item
from assess.attempts.models import LineOverride, Marking, Override, Submission
from assess.marking.lines import marked_lines
from assess.marking.models import RubricChange, WrittenMark
from assess.marking.results import Result, results_for
from assess.marking.rubrics import Point
from assess.marking.scoring import PartResult, ScriptResult
from assess.marking.written.display import in_plain_words
from assess.marking.written_marks import is_counted
from assess.questions.models import Variant
from assess.reports.cohort.scripts import Cohort, CohortScript, SetQuestion, Shortfall
from graders.marking.marks import MarkedLine
from graders.phrases import as_sentence
from problems import Question


def fingerprint(assignment: Assignment) -> str:
    """The rows that decide marks are never changed once written, so counting them is enough."""
    tally = {"count": Count("pk"), "last": Max("pk")}
    marks = WrittenMark.objects.filter(script__attempt__assignment=assignment).aggregate(**tally)
    changes = RubricChange.objects.filter(item__assignment=assignment).aggregate(**tally)
    state = (
        Submission.objects.filter(script__attempt__assignment=assignment).aggregate(**tally),
        Marking.objects.filter(submission__script__attempt__assignment=assignment).aggregate(**tally),
        Override.objects.filter(script__attempt__assignment=assignment).aggregate(**tally),
        LineOverride.objects.filter(submission__script__attempt__assignment=assignment).aggregate(**tally),
        assignment.attempts.aggregate(started=Count("started_at"), closed=Count("closed_at")),
        list(assignment.items.values_list("pk", "position", "version", "worth", "optional_parts")),
        list(assignment.extensions.order_by("pk").values_list("student", "due_at")),
        (assignment.best_of, assignment.hint_cost_percent, assignment.late_penalty_percent),
        assignment.due_at and assignment.due_at.timestamp(),
        *([assignment.closes_at.timestamp()] if assignment.closes_at else []),
        *([marks, changes, is_counted(assignment)] if marks["count"] else []),
    )
    return sha256(repr(state).encode()).hexdigest()


def is_final(result: Result, assignment: Assignment) -> bool:
    """False while the student is sitting the exam, or any of their work waits to be marked or regraded."""
    sitting = assignment.is_exam and result.attempt.closed_at is None
    behind = any(each.script and each.script.version_id != each.item.version_id for each in result.questions)
    return not (sitting or behind or result.pending)


def gather(assignment: Assignment) -> Cohort:
    items, everyone = items_of(assignment), list(results_for(assignment).values())
    final = [result for result in everyone if is_final(result, assignment)]
    # Opening a practice sheet is not working on it, but a blank exam script is still a script.
    results = [result for result in final if any(_counts(each.script, assignment) for each in result.questions)]
    issued = Variant.objects.filter(scripts__attempt__assignment=assignment).defer("answers")
    variants = {variant.pk: variant for variant in issued}
    pooled = bool(pools_in(items))
    return Cohort(
        questions=[_set_question(index, item, results, variants) for index, item in enumerate(items)],
        totals={next(q.script.script_id for q in result.questions if q.script): result.marks for result in results},
        # Students who drew different questions cannot be compared question by question.
        by_question=[[each.marks] if pooled else [one.marks for one in each.questions] for each in results],
        out_of=out_of(assignment, items),
        best_of=assignment.best_of,
        is_exam=assignment.is_exam,
        waiting=len(everyone) - len(final),
        decimal_mark=assignment.course.decimal_mark,
    )


def _counts(script: ScriptResult | None, assignment: Assignment) -> bool:
    return script is not None and (assignment.is_exam or script.attempted)


def _set_question(index: int, item: Item, results: Sequence[Result], variants: Mapping[int, Variant]) -> SetQuestion:
    written = list(filter(None, (result.questions[index].script for result in results)))
    lines = marked_lines([script.submission_id for script in written if script.submission_id])
    scripts = [
        _script(each, variants[each.variant_id], item, lines.get(each.submission_id or 0, ())) for each in written
    ]
    return SetQuestion(item.position, item.version.parsed(item.optional_parts), item.out_of, scripts)


def _script(result: ScriptResult, variant: Variant, item: Item, lines: Sequence[MarkedLine]) -> CohortScript:
    answers = {name: part.text for name, part in result.parts.items()}
    worked = partial(variant.worked_by, item.version, item.optional_parts)
    deducted = {name: lost for name, part in result.parts.items() if (lost := _deducted(part)) > 0}
    shortfalls = {name: _shortfalls(part, item) for name, part in result.parts.items() if part.written}
    return CohortScript(
        result.script_id, variant.label, variant.fingerprint, result.parts, answers, worked, deducted, lines, shortfalls
    )


def _deducted(part: PartResult) -> float:
    """For hints or lateness, by an override, or by a marker's adjustment to what the rubric gives."""
    ticked = min(part.out_of, sum(point.marks for point in part.points if point.given))
    return max(part.earned, ticked) - part.marks


def _shortfalls(part: PartResult, item: Item) -> list[Shortfall]:
    losses = [point for point in part.points if point.is_a_loss]
    return [_shortfall(point, item.version.parsed(item.optional_parts)) for point in losses]


@lru_cache(maxsize=256)
def _shortfall(point: Point, question: Question) -> Shortfall:
    """In the paper's own numbers, as the report's answers are."""
    words, report = (in_plain_words(each, question.variant()).rstrip(".") for each in (point.words, point.report))
    did = report or (f"were marked down for “{words}”" if point.given else f"missed the point “{words}”")
    return Shortfall(
        point.id, as_sentence(report) or (words if point.given else f"Missed: {words}"), did, abs(point.marks)
    )
