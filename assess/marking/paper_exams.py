"""Exams sat on paper: the scripts to print, their keys, and the answers that come back in a spreadsheet."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.items import items_of, one_paper
from assess.assignments.locks import lock_student
from assess.assignments.models import Assignment, Item
from assess.attempts.entries import storable
from assess.attempts.models import WORKING, Attempt, Script, Submission
from assess.attempts.submissions import submit_if_changed
from assess.attempts.working import tidy
from assess.audit.log import record
from assess.core.errors import Refused
from assess.core.spreadsheets.scripts import KEYS, RowError, ScriptRow, read_scripts
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.marking.corrections import entered_answers, with_corrections
from assess.marking.results import results_for
from assess.marking.scoring import PartResult, ScriptResult
from assess.marking.written_marks import rubrics_in
from graders.marking.marks import Verdict

AS_ISSUED = 0
OWN_HEADINGS = ("student", "name", "question", "variant")
# No part's name has a space.
REVISION = "sheet revision"


@dataclass(frozen=True)
class Transcript:
    """A usable row of an upload. `earlier` is what has been entered already. Both hold any working, as `WORKING`."""

    line: int
    script: Script
    answers: Mapping[str, str]
    earlier: Mapping[str, str]
    revision: int = 0
    # Parts in which the sheet is out of date, so that a colleague's correction stands.
    kept: Sequence[str] = ()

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
    ignored: Sequence[str] = ()


@dataclass(frozen=True)
class PartToCheck:
    student: User
    script_id: int
    item: Item
    part: str
    result: PartResult


def without_papers(assignment: Assignment) -> QuerySet[Membership]:
    issued = Count("user__scripts", filter=Q(user__scripts__attempt__assignment=assignment))
    return (
        assignment.students()
        .annotate(issued=issued)
        .filter(issued__lt=len(one_paper(assignment, items_of(assignment))))
    )


def students_of(assignment: Assignment, viewer: Membership | None) -> QuerySet[Membership]:
    return assignment.students().filter(in_charge_of(viewer, "user")) if viewer else assignment.students()


def issued_scripts(assignment: Assignment, viewer: Membership | None = None) -> QuerySet[Script]:
    students = students_of(assignment, viewer).values("user")
    scripts = Script.objects.filter(attempt__assignment=assignment, student__in=students)
    ordered = scripts.order_by("student__name", "student__username", "item__position")
    return ordered.select_related("student", "variant").prefetch_related("version", "item__question")


def key_of(script: Script) -> Mapping[str, str]:
    """A variant stores the answers of the version that drew it, and none to optional parts."""
    stored = script.variant.version_id == script.version_id and not script.optional_parts
    return script.variant.answers if stored else script.worked().answers()


def answer_sheet(assignment: Assignment, viewer: Membership | None = None) -> Iterator[list[str]]:
    """A row for each script, holding whatever has been entered so far. Working has a column only if it needs one."""
    items, history = items_of(assignment), entered_answers(assignment)
    parts = _all_parts(items)
    headings = [f"answers.{part}" if part.lower() in (*KEYS, "name") else part for part in parts]
    if _parts_to_show(items) or any(WORKING in each[-1].answers for each in history.values()):
        # A part may have the column's name, and capitals then tell the two apart.
        headings.append("Working" if "working" in parts else "working")
        parts.append(WORKING)
    yield [*OWN_HEADINGS, *headings, REVISION]
    for script in issued_scripts(assignment, viewer):
        slug = script.item.question.slug if script.item else ""
        answers = [history[script.pk][-1].answers.get(part, "") for part in parts]
        answers.append(str(len(history[script.pk]) - 1))
        yield [script.student.username, script.student.name, slug, script.variant.label, *answers]


def read_upload(assignment: Assignment, data: bytes, viewer: Membership | None = None) -> Upload:
    items, decimal_mark = items_of(assignment), assignment.course.decimal_mark
    parts, register, transcripts = _all_parts(items), _Register(assignment, items, viewer), []
    rows = read_scripts(data, "", parts_of=register.columns, decimal_mark=decimal_mark, default_variant=AS_ISSUED)
    revisions = {id(row): row.answers.pop(REVISION, "") for row in rows if isinstance(row, ScriptRow)}
    problems = [row for row in rows if isinstance(row, RowError)]
    filled = [
        row for row in rows if isinstance(row, ScriptRow) and "".join([*row.answers.values(), *row.working]).strip()
    ]
    blank_rows = len(rows) - len(problems) - len(filled)

    for row in filled:
        try:
            transcripts.append(register.transcript(row, revisions[id(row)]))
        except Refused as refusal:
            problems.append(RowError(row.line, str(refusal)))
    counts = Counter(each.script.pk for each in transcripts)
    for each in (each for each in transcripts if counts[each.script.pk] > 1):
        problems.append(RowError(each.line, f"{each.script.student} has more than one row for this question"))
    answered = {part for row in filled for part in row.answers} | _parts_to_show(items) | _written_parts(items)
    return Upload(
        [each for each in transcripts if counts[each.script.pk] == 1],
        sorted(problems, key=lambda problem: problem.line),
        blank_rows,
        [part for part in parts if part not in answered],
        [heading for heading in dict.fromkeys(h for row in filled for h in row.ignored) if heading.lower() != "name"],
    )


def unreadable_answers(assignment: Assignment, viewer: Membership | None = None) -> list[PartToCheck]:
    """Marked as invalid, and not yet ruled on. On paper these are as often the typist's slip as the student's."""
    return _parts(assignment, viewer, lambda script, name: _is_unreadable(script.parts[name]))


def unmarked_parts(assignment: Assignment, viewer: Membership | None = None) -> list[PartToCheck]:
    """Sketches, written parts, and "show that" parts with no working typed, which wait for a marker."""
    return _parts(assignment, viewer, lambda script, name: name in script.unmarked) if assignment.on_paper else []


def _is_unreadable(part: PartResult) -> bool:
    return part.verdict == Verdict.INVALID and not (part.overridden or part.pending)


def _parts(
    assignment: Assignment, viewer: Membership | None, wanted: Callable[[ScriptResult, str], bool]
) -> list[PartToCheck]:
    results = results_for(assignment)
    return [
        PartToCheck(member.user, question.script.script_id, question.item, name, part)
        for member in students_of(assignment, viewer)
        for question in (results[member.user_id].questions if member.user_id in results else ())
        if question.script
        for name, part in question.script.parts.items()
        if wanted(question.script, name)
    ]


def record_paper_answers(
    script: Script, answers: Mapping[str, str], by: User, revision: int | None = None
) -> Submission | None:
    """Submit answers copied from a written script. They replace earlier ones; the same again changes nothing.

    With `revision`, they replace only that one.
    """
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
        if submission and revision not in (None, submission.number - 1):
            raise Refused("A colleague has entered other answers since your preview. Upload the sheet again.")
        if submission:
            summary = f"Entered written answers to {script.version.title}"
            course = script.attempt.assignment.course
            record(by, "script.entered", summary, course=course, student=script.student, submission=submission.pk)
    return submission


class _Register:
    """Finds the issued script that a row means."""

    def __init__(self, assignment: Assignment, items: Sequence[Item], viewer: Membership | None) -> None:
        self.by, self.every_part = viewer.user if viewer else None, _all_parts(items)
        self.items = {name: item for item in items for name in (str(item.position), item.question.slug.lower())}
        self.scripts = {(script.student_id, script.item_id): script for script in issued_scripts(assignment, viewer)}
        self.is_limited = bool(viewer and in_charge_of(viewer, "user"))
        self.history = entered_answers(assignment)
        self.students: dict[str, set[int]] = defaultdict(set)
        for user in (member.user for member in students_of(assignment, viewer)):
            for name in filter(None, (user.username, user.email, user.student_id.lower())):
                self.students[name].add(user.pk)

    def columns(self, question: str) -> list[str]:
        """Its own parts, and then the others', so that an answer in the wrong column is reported and not dropped."""
        own = item.version.part_labels if (item := self.items.get(question.lower())) else ()
        return list(dict.fromkeys([*own, *self.every_part, REVISION]))

    def transcript(self, row: ScriptRow, revision: str) -> Transcript:
        script = self._script(row)
        if row.variant != AS_ISSUED and str(row.variant) != script.variant.label:
            raise Refused(f"{script.student} was issued variant {script.variant.label}, not {row.variant}")
        parts = script.part_marks
        if strays := [part for part, text in row.answers.items() if text.strip() and part not in parts]:
            raise Refused(f"there is an answer under {strays[0]}, which is not a part of {row.question}")
        answers = {part: storable(row.answers[part]) for part in parts if row.answers.get(part, "").strip()}
        if working := tidy("\n".join(row.working)):
            answers[WORKING] = storable(working, WORKING)
        history = self.history[script.pk]
        answers, kept = with_corrections(answers, history, int(revision[:9]) if revision.isdecimal() else None, self.by)
        return Transcript(row.line, script, answers, history[-1].answers, len(history) - 1, kept)

    def _script(self, row: ScriptRow) -> Script:
        if not row.student:
            raise Refused("the student is missing; give a username, email address or student number")
        students = self.students.get(row.student.lower(), set())
        if not students and self.is_limited:
            raise Refused(f"no student in your groups is known as {row.student}")
        if len(students) != 1:
            raise Refused(f"{'more than one' if students else 'no'} student in this course is known as {row.student}")
        item = self.items.get(row.question.lower())
        if item is None:
            raise Refused(f"this exam has no question {row.question}")
        script = self.scripts.get((min(students), item.pk))
        if script is None:
            raise Refused(f"no paper has been issued to {row.student} with this question")
        return script


def _all_parts(items: Sequence[Item]) -> list[str]:
    return list(dict.fromkeys(part for item in items for part in item.part_marks))


def _written_parts(items: Sequence[Item]) -> set[str]:
    return {name for item in items for name in rubrics_in(item.version, item.optional_parts)}


def _parts_to_show(items: Sequence[Item]) -> set[str]:
    questions = (item.version.parsed(item.optional_parts) for item in items)
    return {name for question in questions for name, part in question.parts.items() if part.keys.show_that}
