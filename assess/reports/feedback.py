"""Each student's feedback sheet: their marks, the examiner's comments, and what to work on."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.attempts.late import late_parts
from assess.attempts.models import Script
from assess.marking.display import Fields, marked_papers
from assess.marking.results import QuestionResult, Result, results_for
from assess.marking.written.anonymity import veiled
from assess.reports.gathering import is_final

LESSONS = 3


@dataclass(frozen=True)
class Lesson:
    """A named mistake, with its `cost` scaled as its question is. One that is built in was `inferred`."""

    question: int
    did: str
    cost: float
    inferred: bool = False


@dataclass(frozen=True)
class FeedbackSheet:
    """Each question comes with its marked paper, or with None if it was not attempted."""

    student: User
    result: Result
    final: bool
    questions: Sequence[tuple[QuestionResult, Fields | None]]
    lessons: Sequence[Lesson]


def feedback_sheets(assignment: Assignment, students: Sequence[User], *, veil: bool = False) -> list[FeedbackSheet]:
    """For those of the students who have started. `veil` leaves out their written answers."""
    results = results_for(assignment, [student.pk for student in students])
    written = [question.script for result in results.values() for question in result.questions if question.script]
    late = late_parts([script.script_id for script in written])
    attempted = {
        script.script_id: veiled(script) if veil else script
        for script in written
        if script.attempted or script.script_id in late
    }
    scripts = Script.objects.select_related("variant", "version").in_bulk(attempted)
    papers = dict(zip(scripts, marked_papers([(script, attempted[pk]) for pk, script in scripts.items()]), strict=True))
    return [
        FeedbackSheet(
            student=student,
            result=result,
            final=is_final(result, assignment),
            questions=[(each, papers.get(each.script.script_id) if each.script else None) for each in result.paper],
            lessons=_lessons(result, scripts),
        )
        for student in students
        if (result := results.get(student.pk))
    ]


def _lessons(result: Result, scripts: Mapping[int, Script]) -> list[Lesson]:
    costs: dict[tuple[int, str, bool], float] = defaultdict(float)
    for question in result.questions:
        if question.script is None or not question.script.attempted:
            continue
        mistakes = scripts[question.script.script_id].version.parsed().known_mistakes
        for part in question.script.parts.values():
            lost = part.out_of - (part.marks if part.overridden else part.earned)
            for id in part.mistakes:
                scaled = lost / len(part.mistakes) * question.out_of / question.script.out_of
                costs[question.item.position, mistakes[id].report, not mistakes[id].sites] += scaled
    lessons = (Lesson(number, did, round(cost, 6), inferred) for (number, did, inferred), cost in costs.items() if cost)
    return sorted(lessons, key=lambda lesson: -lesson.cost)[:LESSONS]
