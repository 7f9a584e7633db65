"""Makes people, courses and assignments for tests, through the same functions as the site's pages."""

from datetime import timedelta
from itertools import count

from django.utils import timezone

from assess.accounts.models import User
from assess.answering.practice import check_answers
from assess.assignments.editing import Choice, save_assignment
from assess.assignments.models import Assignment, Kind
from assess.attempts.entries import Edit, save_entries
from assess.attempts.exams import close_attempt, start_exam
from assess.attempts.issuing import open_item
from assess.attempts.models import Attempt
from assess.courses.models import Course, Membership, Role
from assess.marking.regrading.regrades import apply_regrade, preview_regrade
from assess.questions.models import Question
from assess.questions.publishing import publish

PASSWORD = "a long test password"

# On the paper's numbers W = 60 kN, R = 30 kN and M = 45 kN m.
BEAM = """\
id: {slug}
title: A simply supported beam
topic: Beams
statement: A simply supported beam of span $L$ = {{L}} carries a uniform load $w$ = {{w}}.
parameters:
  L: {{from: 3 m, to: 12 m, step: 0.5 m, paper: 6 m}}
  w: {{from: 5 kN/m, to: 40 kN/m, step: 1 kN/m, paper: 10 kN/m}}
working:
  W: w L
  R:
    is: W / 2
    mistakes:
      one-support:
        is: W
        credit: 50%
        comment: The whole load has been put on one support.
        report: put the whole load on one support
  M: R L / {divisor}
parts:
  W: {{ask: Find the total load., unit: kN, marks: 2}}
  R: {{ask: Find each reaction., unit: kN, marks: 4, hints: [Use symmetry., Each end takes the same share.]}}
  M: {{ask: Find the greatest bending moment., unit: kN m, marks: 4}}
"""

_numbers = count(1)


def beam_source(slug="beam", divisor=4):
    """Any divisor but 4 gives a wrong key for `M`."""
    return BEAM.format(slug=slug, divisor=divisor)


def make_user(username=None, **fields):
    username = username or f"user{next(_numbers)}"
    return User.objects.create_user(username, f"{username}@example.org", PASSWORD, **fields)


def make_course(**fields):
    return Course.objects.create(**{"title": "Structures"} | fields)


def enrol(course, role=Role.STUDENT, user=None, **fields):
    user = user or make_user(is_lecturer=role == Role.LECTURER)
    return Membership.objects.create(course=course, user=user, role=role, **fields)


def make_question(slug=None, source=None, **fields):
    slug = slug or f"beam-{next(_numbers)}"
    question = Question.objects.create(**{"slug": slug, "open_for_practice": True} | fields)
    publish(question, source or beam_source(slug))
    return question


def make_sheet(course, *questions, **fields):
    """A published practice sheet, begun on the paper's numbers."""
    return _set(course, questions, {"kind": Kind.PRACTICE, "title": "Sheet 1", "paper_first": True} | fields)


def make_exam(course, *questions, **fields):
    """A published one-hour exam whose window is open."""
    now = timezone.now()
    window = {"opens_at": now - timedelta(hours=1), "due_at": now + timedelta(hours=5), "minutes": 60}
    return _set(course, questions, {"kind": Kind.EXAM, "title": "Final exam"} | window | fields)


def practise(sheet, membership, position=1, **answers):
    """Check answers to a question on a sheet, and return the script."""
    script = open_item(sheet.items.get(position=position), membership)
    check_answers(script, answers)
    return script


def type_in(script, **answers):
    return save_entries(script, [Edit(part, text) for part, text in answers.items()])


def sit(exam, membership, answer=lambda script: script.variant.answers):
    """Start, type `answer(script)` for each question, and hand in."""
    attempt = start_exam(exam, membership)
    for script in attempt.scripts.order_by("item__position"):
        type_in(script, **answer(script))
    return close_attempt(attempt.pk, handed_in=True)


def regrade(item, version, never_lower=False):
    apply_regrade(preview_regrade(item, version, None), None, never_lower=never_lower, reason="A correction")


def run_out_of_time(attempt):
    Attempt.objects.filter(pk=attempt.pk).update(ends_at=timezone.now() - timedelta(seconds=1))


def _set(course, questions, fields):
    choices = [Choice(question) for question in questions or [make_question()]]
    return save_assignment(Assignment(**{"course": course, "published": True} | fields), choices, None)
