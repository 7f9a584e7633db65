"""An assignment's marks as a cohort, and a cheap way to tell whether they have changed."""

from collections.abc import Mapping, Sequence
from functools import partial
from hashlib import sha256

from django.db.models import Count, Max

from assess.assignments.items import items_of, out_of, pools_in
from assess.assignments.models import Assignment, Item
from assess.attempts.models import LineOverride, Marking, Override, Submission
from assess.marking.lines import marked_lines
from assess.marking.results import Result, results_for
from assess.marking.scoring import ScriptResult
from assess.questions.models import Variant
from assess.reports.cohort.scripts import Cohort, CohortScript, SetQuestion
from graders.marking.marks import MarkedLine


def fingerprint(assignment: Assignment) -> str:
    """The rows that decide marks are never changed once written, so counting them is enough."""
    tally = {"count": Count("pk"), "last": Max("pk")}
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
    deducted = {name: part.earned - part.marks for name, part in result.parts.items() if part.marks < part.earned}
    return CohortScript(
        result.script_id, variant.label, variant.fingerprint, result.parts, answers, worked, deducted, lines
    )
