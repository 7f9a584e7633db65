"""An exam whose written answers are half marked, and a sheet on which students mark their own."""

from datetime import timedelta
from io import BytesIO
from pathlib import Path
from random import Random
from textwrap import fill

from django.db import transaction
from django.utils import timezone
from PIL import Image, ImageDraw

from assess.assignments.editing import Choice, save_assignment
from assess.assignments.models import Assignment, Kind
from assess.attempts.entries import Edit, save_entries
from assess.attempts.exams import close_attempt, start_exam
from assess.attempts.pages import add_pages
from assess.attempts.written import pages_in
from assess.audit.log import record
from assess.courses.models import Course, Membership
from assess.marking.written.giving import Given, give_marks
from assess.marking.written.piles import piles_in
from assess.marking.written.second_marking import draw_sample
from assess.questions.models import Question
from assess.questions.publishing import publish
from problems.variants.simulation import miscalculate

QUESTIONS = Path(__file__).with_name("questions")
SIZE, MARKED, SAMPLE_PERCENT = 30, 0.5, 30
HANDWRITTEN = 0.15
SET, FINISHED = "demo.written_set", "demo.written_finished"
# An answer is one sentence from each group. Each comes with the item that it earns.
SENTENCES = (
    {"It is too high.": "above", "The estimate is above the Euler load.": "above", "It is too low.": ""},
    {"A parabola is not the true mode.": "not-the-mode", "The real shape is a sine wave.": "not-the-mode", "": ""},
    {
        "Forcing the wrong shape is like adding supports, which stiffens the strut.": "restraint",
        "Real struts are never straight, and may yield first.": "imperfections",
        "Energy methods are only approximate.": "",
        "": "",
    },
)


def show_written_answers(course: Course, size: int = SIZE) -> None:
    """After the simulated students have been enrolled. A run that is interrupted carries on from where it stopped."""
    if course.audit_entries.filter(action=FINISHED).exists():
        return
    exam = _exam(course)
    for membership in (
        course.students().filter(user__username__startswith="simulated").order_by("user__username")[:size]
    ):
        _sit(exam, membership)
    with transaction.atomic():
        _mark_some(exam, course.memberships.get(user__username="marker"))
        record(None, FINISHED, "The simulated students finished their written answers", course=course)


@transaction.atomic
def _exam(course: Course) -> Assignment:
    if earlier := course.audit_entries.filter(action=SET).first():
        return course.assignments.get(pk=earlier.detail["assignment"])
    now = timezone.now().replace(minute=0, second=0, microsecond=0)
    exam = Assignment(
        course=course,
        kind=Kind.EXAM,
        title="Test with a written part (simulated cohort)",
        instructions="Type your explanation, or upload a photograph of it.",
        opens_at=now,
        due_at=now + timedelta(days=365),
        minutes=20,
        leaves_practice_open=True,
        published=True,
    )
    save_assignment(exam, [Choice(_published("demo-strut-estimate", course))], None)
    sheet = Assignment(course=course, kind=Kind.PRACTICE, title="Explain it, and mark your own answer", published=True)
    save_assignment(sheet, [Choice(_published("demo-why-flanges", course))], None)
    record(None, SET, "Set the written parts", course=course, assignment=exam.pk)
    return exam


def _published(slug: str, course: Course) -> Question:
    question = Question.objects.create(slug=slug, owner=course.memberships.get(user__username="lecturer").user)
    publish(question, (QUESTIONS / f"{slug}.yaml").read_text(encoding="utf-8"))
    return question


def _sit(exam: Assignment, membership: Membership) -> None:
    attempt, chance = start_exam(exam, membership), Random(membership.user.username)
    if attempt.closed_at is None:
        script = attempt.scripts.get()
        explanation = " ".join(filter(None, (chance.choice(list(group)) for group in SENTENCES)))
        estimate = script.variant.answers["P"]
        if "low" in explanation:
            estimate = miscalculate(script.worked(), "P", chance.lognormvariate(0, 0.5), chance) or estimate
        by_hand = chance.random() < HANDWRITTEN
        save_entries(script, [Edit("P", estimate), Edit("why", "" if by_hand else explanation)])
        if by_hand:
            add_pages(script, "why", _photograph_of(explanation), timezone.now())
        close_attempt(attempt.pk, handed_in=True)


def _photograph_of(text: str) -> bytes:
    page, file = Image.new("RGB", (1200, 700), "linen"), BytesIO()
    lines = f"(A simulated photograph)\n\n{fill(text, 44)}"
    ImageDraw.Draw(page).multiline_text((70, 70), lines, "navy", spacing=24, font_size=48)
    page.rotate(1.5, Image.Resampling.BICUBIC, fillcolor="grey").save(file, "JPEG")
    return file.getvalue()


def _mark_some(exam: Assignment, marker: Membership) -> None:
    (pile,) = piles_in(exam)
    twins = list(dict.fromkeys(answer.twin for answer in pile.answers if not pages_in(answer.result.text)))
    for answer in (each for each in pile.answers if each.twin in twins[: int(MARKED * len(twins))]):
        ticks = [id for group in SENTENCES for said, id in group.items() if id and said in answer.result.text]
        give_marks(pile, {answer.id: 0}, Given(ticks), marker)
    (pile,) = piles_in(exam)
    if any(answer.standing for answer in pile.answers):
        draw_sample(pile, SAMPLE_PERCENT, marker.user)
