from django.utils import timezone

from assess.attempts.issuing import issue_exam
from assess.attempts.models import Script
from assess.marking.by_hand import parts_by_hand
from tests.factories import make_exam, make_question

SOURCE = """\
id: strut
title: A strut
parameters: {L: 2 m}
working: {half: L / 2, whole: 2 half, facts: '["buckles", "shortens"]'}
parts:
  half: {ask: Find half the length., unit: m}
  whole: {ask: Show that it is 2 m long., unit: m, show_that: true}
  facts: {ask: What does it do?, kind: tick-all, choices: {buckles: It buckles, shortens: It shortens, melts: It melts}}
"""


def test_ticks_can_be_copied_from_a_paper_script_but_working_to_be_shown_is_left_to_a_marker(course, student):
    exam = make_exam(course, make_question("strut", SOURCE), on_paper=True)
    issue_exam(exam, student.user)
    exam.attempts.update(closed_at=timezone.now())
    assert list(parts_by_hand(Script.objects.all(), exam).values()) == [["whole"]]
