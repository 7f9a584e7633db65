"""Every answer in some scripts, as the current markings and overrides have it. Nothing here checks who is asking."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import F, Min, QuerySet

from assess.answering.steps.models import OpenedStep
from assess.assignments.models import Kind
from assess.attempts.models import Marking, Override, Script
from assess.marking.stored import StoredMark, read_lines, read_parts
from assess.mastery.models import Outline
from assess.mastery.showing import outlines_of
from assess.questions.models import Version
from graders.marking.marks import LineStatus, Verdict

OTHER_QUESTIONS = "Other questions"
UNMARKED = (Verdict.BLANK, Verdict.INVALID)


@dataclass(slots=True)
class Work:
    """One script. `parts` are those that the automatic examiner marks, and `right` those that now stand right."""

    script_id: int
    student_id: int
    item_id: int | None
    variant_id: int
    fingerprint: str
    question_id: int
    title: str
    topic: str
    outline: Outline
    parts: Sequence[str]
    hints: Mapping[str, int]
    begun_at: datetime
    solution_seen_at: datetime | None
    # Of an exam: when it ended.
    sat_at: datetime | None
    right: set[str] = field(default_factory=set)


@dataclass(slots=True)
class Answer:
    """`unaided` is a first try at the part, made before any help with it.

    `hinted` are the parts of the script that had been answered after a hint by then. A step of the working may lead
    to any part, so after one it is all of them.
    """

    work: Work
    part: str
    at: datetime
    mark: StoredMark
    unaided: bool
    hinted: frozenset[str]


class Sent(NamedTuple):
    at: datetime
    counts: bool
    origins: Mapping[str, Any]
    parts: Mapping[str, Any]
    lines: Sequence[Mapping[str, Any]]


def answers_in(scripts: QuerySet[Script]) -> tuple[list[Work], list[Answer]]:
    """Both are oldest first."""
    works, sent, overrides = _works(scripts), _sent(scripts), _overrides(scripts)
    stepped = dict(OpenedStep.objects.filter(script__in=scripts).values_list("script").annotate(Min("created_at")))
    answers = []
    for work in works:
        own = list(_answers(work, sent[work.script_id], stepped.get(work.script_id)))
        own = _overridden(own, overrides[work.script_id])
        standing = {each.part: each.mark.verdict for each in own}
        work.right = {part for part, verdict in standing.items() if verdict == Verdict.CORRECT}
        answers += own
    # In one submission, mistakes come first.
    return works, sorted(answers, key=lambda each: (each.at, not each.mark.mistakes))


def topic_name(topic: str) -> str:
    return topic[:1].upper() + topic[1:] or OTHER_QUESTIONS


def _works(scripts: QuerySet[Script]) -> list[Work]:
    columns = ("pk", "student", "item", "variant", "variant__fingerprint", "version", "optional_parts", "hints")
    times = ("created_at", "solution_seen_at", "attempt__assignment__kind", "attempt__closed_at")
    rows = list(scripts.order_by("pk").values_list(*columns, *times, named=True))
    used = Version.objects.filter(pk__in={row.version for row in rows}).defer("source")
    versions = {each.pk: each for each in used.annotate(topic_now=F("question__current__topic"))}
    outlines, works = outlines_of(versions.keys()), []
    for row in rows:
        version, outline = versions[row.version], outlines[row.version]
        works.append(
            Work(
                script_id=row.pk,
                student_id=row.student,
                item_id=row.item,
                variant_id=row.variant,
                fingerprint=row.variant__fingerprint,
                question_id=version.question_id,
                title=version.title,
                topic=topic_name(version.topic_now or version.topic),
                outline=outline,
                parts=[
                    part for part in version.part_marks_with(row.optional_parts) if part not in outline.written_parts
                ],
                hints=row.hints,
                begun_at=row.created_at,
                solution_seen_at=row.solution_seen_at,
                sat_at=row.attempt__closed_at if row.attempt__assignment__kind == Kind.EXAM else None,
            )
        )
    return works


def _sent(scripts: QuerySet[Script]) -> dict[int, list[Sent]]:
    current = Marking.objects.filter(submission__script__in=scripts, generation=F("submission__script__generation"))
    rows = current.order_by("submission_id").values_list(
        "submission__script", "submission__created_at", "submission__counts", "submission__origins", "parts", "working"
    )
    sent = defaultdict(list)
    for script_id, *rest in rows:
        sent[script_id].append(Sent(*rest))
    return sent


def _overrides(scripts: QuerySet[Script]) -> dict[int, dict[str, Override]]:
    newest: dict[int, dict[str, Override]] = defaultdict(dict)
    for override in Override.objects.filter(script__in=scripts).order_by("pk"):
        newest[override.script_id][override.part] = override
    return newest


def _answers(work: Work, submissions: Sequence[Sent], stepped_at: datetime | None) -> Iterator[Answer]:
    """Each time that a part's answer, or what the examiner made of it, changed. Of an exam, only what was handed in."""
    before: dict[str, tuple[object, ...]] = {}
    stored: Mapping[str, Any] = {}
    corrected, hinted = False, frozenset[str]()
    for sent in submissions[-1:] if work.sat_at else submissions:
        hinted |= {part for part, origin in sent.origins.items() if origin["hints"]}
        warned = frozenset(work.parts) if stepped_at and stepped_at <= sent.at else hinted
        changed, stored = {part: each for part, each in sent.parts.items() if each != stored.get(part)}, sent.parts
        for part, mark in read_parts(changed).items():
            found = mark.text, mark.verdict, mark.mistakes
            if part in work.parts and mark.verdict not in UNMARKED and before.get(part) != found:
                helped = corrected or not sent.counts or part in hinted
                yield Answer(work, part, work.sat_at or sent.at, mark, not helped and part not in before, warned)
                before[part] = found
        # A cross on a line that leads to no answer yet is help with whatever is answered next.
        lines = read_lines(sent.lines) if sent.lines else ()
        corrected = corrected or any(line.status == LineStatus.WRONG and not line.parts for line in lines)


def _overridden(answers: list[Answer], overrides: Mapping[str, Override]) -> list[Answer]:
    """A marker's word is on the answer that stood when they gave it, and on the same answer checked earlier."""
    for part, override in overrides.items():
        own = [each for each in answers if each.part == part]
        if given := [each for each in own if each.work.sat_at or each.at <= override.created_at]:
            judged = given[-1].mark.text
            answers = [
                replace(each, mark=_as_judged(each.mark, override))
                if each.part == part and each.mark.text == judged
                else each
                for each in answers
            ]
    return answers


def _as_judged(mark: StoredMark, override: Override) -> StoredMark:
    """Full marks withdraw a diagnosis. Anything less leaves it, and is not a right answer."""
    if override.comment:
        mark = replace(mark, comment=override.comment, typeset=())
    if override.marks is None:
        return mark
    if override.marks >= mark.out_of:
        return replace(mark, verdict=Verdict.CORRECT, mistakes=())
    return mark if mark.mistakes else replace(mark, verdict=Verdict.INCORRECT)
