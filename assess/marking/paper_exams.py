"""Exams sat on paper: the scripts to print, their keys, and the answers that come back in a spreadsheet."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.items import items_of
from assess.assignments.locks import lock_student
from assess.assignments.models import Assignment, Item
from assess.attempts.entries import storable
from assess.attempts.models import WORKING, Attempt, Script, Submission
from assess.attempts.submissions import submit_if_changed
from assess.attempts.working import tidy
from assess.audit.log import record
from assess.core.errors import Refused
from assess.core.spreadsheets.scripts import KEYS, RowError, ScriptRow, read_scripts
from assess.courses.models import Membership
from assess.marking.results import results_for
from graders.marking.marks import Verdict

AS_ISSUED = 0
OWN_HEADINGS = ("student", "name", "question", "variant")


@dataclass(frozen=True)
class Transcript:
    """A usable row of an upload. `earlier` is what has been entered already. Both hold any working, as `WORKING`."""

    line: int
    script: Script
    answers: Mapping[str, str]
    earlier: Mapping[str, str]

    @property
    def changes(self) -> bool:
        return self.answers != self.earlier

    @property
    def cleared(self) -> list[str]:
        return [part.strip("()") for part in self.earlier if part not in self.answers]


@dataclass(frozen=True)
class Upload:
    transcripts: Sequence[Transcript]
    problems: Sequence[RowError]
    blank_rows: int
    # Parts that no row answers, which is how a misspelt heading shows.
    unanswered: Sequence[str]


def without_papers(assignment: Assignment) -> QuerySet[Membership]:
    issued = Count("user__scripts", filter=Q(user__scripts__attempt__assignment=assignment))
    return assignment.course.students().annotate(issued=issued).filter(issued__lt=assignment.items.count())


def issued_scripts(assignment: Assignment) -> QuerySet[Script]:
    students = assignment.course.students().values("user")
    scripts = Script.objects.filter(attempt__assignment=assignment, student__in=students)
    ordered = scripts.order_by("student__name", "student__username", "item__position")
    return ordered.select_related("student", "variant").prefetch_related("version", "item__question")


def key_of(script: Script) -> Mapping[str, str]:
    """A variant stores the answers of the version that drew it, and none to optional parts."""
    stored = script.variant.version_id == script.version_id and not script.optional_parts
    return script.variant.answers if stored else script.worked().answers()


def answer_sheet(assignment: Assignment) -> Iterator[list[str]]:
    """A row for each script, holding whatever has been entered so far. Working has a column only if it needs one."""
    items, earlier = items_of(assignment), _entered_answers(assignment)
    parts = _all_parts(items)
    headings = [f"answers.{part}" if part.lower() in (*KEYS, "name") else part for part in parts]
    if _parts_to_show(items) or any(WORKING in answers for answers in earlier.values()):
        # A part may have the column's name, and capitals then tell the two apart.
        headings.append("Working" if "working" in parts else "working")
        parts.append(WORKING)
    yield [*OWN_HEADINGS, *headings]
    for script in issued_scripts(assignment):
        slug = script.item.question.slug if script.item else ""
        answers = [earlier.get(script.pk, {}).get(part, "") for part in parts]
        yield [script.student.username, script.student.name, slug, script.variant.label, *answers]


def read_upload(assignment: Assignment, data: bytes) -> Upload:
    items, decimal_mark = items_of(assignment), assignment.course.decimal_mark
    # Every question's parts, so that an answer in another question's column is reported and not dropped.
    parts = _all_parts(items)
    rows = read_scripts(data, "", parts_of=lambda _: parts, decimal_mark=decimal_mark, default_variant=AS_ISSUED)
    problems = [row for row in rows if isinstance(row, RowError)]
    filled = [
        row for row in rows if isinstance(row, ScriptRow) and "".join([*row.answers.values(), *row.working]).strip()
    ]
    blank_rows = len(rows) - len(problems) - len(filled)
    register, transcripts = _Register(assignment, items), []
    for row in filled:
        try:
            transcripts.append(register.transcript(row))
        except Refused as refusal:
            problems.append(RowError(row.line, str(refusal)))
    counts = Counter(each.script.pk for each in transcripts)
    for each in (each for each in transcripts if counts[each.script.pk] > 1):
        problems.append(RowError(each.line, f"{each.script.student} has more than one row for this question"))
    answered = {part for row in filled for part in row.answers} | _parts_to_show(items)
    return Upload(
        [each for each in transcripts if counts[each.script.pk] == 1],
        sorted(problems, key=lambda problem: problem.line),
        blank_rows,
        [part for part in parts if part not in answered],
    )


def unreadable_answers(assignment: Assignment) -> list[dict[str, object]]:
    """Marked as invalid, and not yet ruled on. On paper these are as often the typist's slip as the student's."""
    names = {member.user_id: member.user for member in assignment.course.students()}
    return [
        {"student": names[student_id], "script_id": question.script.script_id, "part": name, "result": part}
        for student_id, result in results_for(assignment).items()
        for question in result.questions
        if question.script and student_id in names
        for name, part in question.script.parts.items()
        if part.verdict == Verdict.INVALID and not part.overridden
    ]


def record_paper_answers(script: Script, answers: Mapping[str, str], by: User) -> Submission | None:
    """Submit answers copied from a written script. They replace earlier ones; the same again changes nothing."""
    if not script.is_exam or script.attempt is None:
        raise Refused("Only an exam can be sat on paper.")
    if unknown := sorted(set(answers) - {*script.part_marks, WORKING}):
        raise Refused(f"{script.version.title} has no part {unknown[0]}.")
    with transaction.atomic():
        lock_student(script.student_id)
        now, attempt = timezone.now(), Attempt.objects.filter(pk=script.attempt.pk)
        attempt.filter(started_at=None).update(started_at=now, closed_at=now)
        if attempt.filter(closed_at=None).exists():
            raise Refused("This student is still sitting the exam on screen.")
        submission = submit_if_changed(script, {part: storable(text, part) for part, text in answers.items()})
        if submission:
            summary = f"Entered written answers to {script.version.title}"
            course = script.attempt.assignment.course
            record(by, "script.entered", summary, course=course, student=script.student, submission=submission.pk)
    return submission


class _Register:
    """Finds the issued script that a row means."""

    def __init__(self, assignment: Assignment, items: Sequence[Item]) -> None:
        self.items = {name: item for item in items for name in (str(item.position), item.question.slug.lower())}
        self.scripts = {(script.student_id, script.item_id): script for script in issued_scripts(assignment)}
        self.earlier = _entered_answers(assignment)
        self.students: dict[str, set[int]] = defaultdict(set)
        for user in (member.user for member in assignment.course.students()):
            for name in filter(None, (user.username, user.email, user.student_id.lower())):
                self.students[name].add(user.pk)

    def transcript(self, row: ScriptRow) -> Transcript:
        script = self._script(row)
        if row.variant != AS_ISSUED and str(row.variant) != script.variant.label:
            raise Refused(f"{script.student} was issued variant {script.variant.label}, not {row.variant}")
        parts = script.part_marks
        if strays := [part for part, text in row.answers.items() if text.strip() and part not in parts]:
            raise Refused(f"there is an answer under {strays[0]}, which is not a part of {row.question}")
        answers = {part: storable(row.answers[part]) for part in parts if row.answers.get(part, "").strip()}
        if working := tidy("\n".join(row.working)):
            answers[WORKING] = storable(working, WORKING)
        return Transcript(row.line, script, answers, self.earlier.get(script.pk, {}))

    def _script(self, row: ScriptRow) -> Script:
        if not row.student:
            raise Refused("the student is missing; give a username, email address or student number")
        students = self.students.get(row.student.lower(), set())
        if len(students) != 1:
            raise Refused(f"{'more than one' if students else 'no'} student in this course is known as {row.student}")
        item = self.items.get(row.question.lower())
        if item is None:
            raise Refused(f"this exam has no question {row.question}")
        script = self.scripts.get((min(students), item.pk))
        if script is None:
            raise Refused(f"no paper has been issued to {row.student}")
        return script


def _all_parts(items: Sequence[Item]) -> list[str]:
    return list(dict.fromkeys(part for item in items for part in item.part_marks))


def _parts_to_show(items: Sequence[Item]) -> set[str]:
    questions = (item.version.parsed(item.optional_parts) for item in items)
    return {name for question in questions for name, part in question.parts.items() if part.keys.show_that}


def _entered_answers(assignment: Assignment) -> dict[int, dict[str, str]]:
    submissions = Submission.objects.filter(script__attempt__assignment=assignment).order_by("number")
    rows = submissions.values_list("script_id", "answers", "working")
    return {script: answers | ({WORKING: working} if working else {}) for script, answers, working in rows}
