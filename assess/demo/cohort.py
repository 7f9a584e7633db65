"""A finished exam, sat by simulated students. A run that is interrupted carries on from where it stopped."""

from datetime import timedelta
from random import Random

from django.db import transaction
from django.utils import timezone

from assess.assignments.editing import save_assignment
from assess.assignments.models import Assignment, Kind
from assess.attempts.exams import close_attempt, release_results
from assess.attempts.issuing import issue_exam
from assess.attempts.models import Attempt, Entry, Script
from assess.audit.log import record
from assess.courses.models import Course, Membership, Role
from assess.demo import working
from assess.demo.course import PAPER_OF_2006, PASSWORD, choose, enrol
from assess.reports.building import build_now, release_report
from problems import Variant, parse_question
from problems.variants.simulation import miscalculate, simulate

SIZE = 60
SIGNS_IN = "simulated01"
MINUTES = 90
BEGUN, FINISHED = "demo.cohort_begun", "demo.cohort_finished"

# Invented rates, except that about 30% of the real candidates of 2006 drew the mirror image.
MISTAKE_RATES = {"mohr-sign": 0.3, "sagging-hogging": 0.16, "lower-column-unloaded": 0.25}
USUAL_RATE = 0.08
LEFT_OUT = {"principal-axes": 1, "support-settlement": 5, "shallow-arch": 2, "frame-buckling": 3}
GIVES_UP = 0.18
MISCOPIES = 0.2
SHOWS_WORKING = 0.4
# A mistake that `support-settlement` does not list, for the examiner's report to find: no rigid-body drop at midspan.
UNLISTED = ("is: v_rigid + v_bending", "is: v_bending")
UNLISTED_RATE = 0.25


def sit_finished_exam(course: Course, size: int = SIZE) -> None:
    if course.audit_entries.filter(action=FINISHED).exists():
        return
    exam = _exam(course, size)
    for membership in course.students().filter(user__username__startswith="simulated"):
        _sit(exam, membership)
    release_results(exam, None)
    build_now(exam)
    with transaction.atomic():
        release_report(exam, None)
        record(None, FINISHED, "The simulated students finished their exam", course=course)


@transaction.atomic
def _exam(course: Course, size: int) -> Assignment:
    if begun := course.audit_entries.filter(action=BEGUN).first():
        return course.assignments.get(pk=begun.detail["assignment"])
    for number in range(1, size + 1):
        username = f"simulated{number:02}"
        enrol(
            course, username, f"Simulated student {number:02}", Role.STUDENT, PASSWORD if username == SIGNS_IN else None
        )
    opens_at = timezone.localtime(timezone=course.zone).replace(hour=9, minute=0, second=0, microsecond=0) - timedelta(
        7
    )
    exam = Assignment(
        course=course,
        kind=Kind.EXAM,
        title="Mock examination (simulated cohort)",
        instructions="Every script in this exam was written by a program, not by a person.",
        opens_at=opens_at,
        due_at=opens_at + timedelta(hours=2),
        minutes=MINUTES,
        leaves_practice_open=True,
        best_of=3,
        published=True,
    )
    save_assignment(exam, choose(PAPER_OF_2006, worth=20), None)
    record(None, BEGUN, "Enrolled the simulated students", course=course, assignment=exam.pk)
    return exam


def _sit(exam: Assignment, membership: Membership) -> None:
    attempt = issue_exam(exam, membership.user)
    if attempt.started_at or exam.opens_at is None:
        return
    chance = Random(membership.user.username)
    weakness = chance.triangular(0, 2.2, 0.8)
    (left_out,) = chance.choices(list(LEFT_OUT), list(LEFT_OUT.values()))
    scripts = attempt.scripts.exclude(item__question__slug=left_out).order_by("item__position")
    written = [(script, *answer) for script in scripts for answer in _answers(script, weakness, chance).items()]
    started_at, taken = (
        exam.opens_at + timedelta(minutes=chance.uniform(0, 5)),
        timedelta(minutes=chance.uniform(65, MINUTES)),
    )
    with transaction.atomic():
        Entry.objects.bulk_create(
            Entry(script=script, part=part, text=text, created_at=started_at + taken * place / (len(written) + 1))
            for place, (script, part, text) in enumerate(written, start=1)
        )
        this = Attempt.objects.filter(pk=attempt.pk)
        this.update(started_at=started_at, ends_at=started_at + timedelta(minutes=MINUTES))
        close_attempt(attempt.pk)
        this.update(closed_at=started_at + taken)


def _answers(script: Script, weakness: float, chance: Random) -> dict[str, str]:
    if script.version.question.slug == working.QUESTION and chance.random() < SHOWS_WORKING:
        return working.write_script(script.worked(), weakness, chance)
    worked = _with_unlisted_mistake(script) if chance.random() < UNLISTED_RATE else script.worked()
    rates = {mistake: MISTAKE_RATES.get(mistake, USUAL_RATE) for mistake in worked.question.mistakes}
    mistakes = [mistake for mistake, rate in rates.items() if chance.random() < rate * weakness]
    typed = simulate(worked, tuple(mistakes[:2]), seed=chance.getrandbits(32))
    parts = [part for part in script.part_marks if part in typed]
    if chance.random() < GIVES_UP * weakness:
        parts = parts[: chance.randint(len(parts) // 2, len(parts))]
    answers = {part: typed[part] for part in parts}
    if parts and chance.random() < MISCOPIES * weakness:
        part = chance.choice(parts)
        answers[part] = miscalculate(worked, part, chance.lognormvariate(0, 0.5), chance) or answers[part]
    return answers


def _with_unlisted_mistake(script: Script) -> Variant:
    return parse_question(script.version.source.replace(*UNLISTED)).restore(script.variant.label, script.variant.values)
