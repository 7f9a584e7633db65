"""What a lecturer should know before an exam's results go out."""

from collections.abc import Iterator

from django.utils import timezone

from assess.assignments.models import Assignment
from assess.assignments.timing import allowances
from assess.attempts.exams import overdue_attempts
from assess.core.errors import Refused
from assess.core.templatetags.marks import moment
from assess.courses.consequences import Consequence, Effect
from assess.marking.paper_exams import unmarked_parts, unreadable_answers
from assess.marking.progress import held, unmarked
from assess.marking.written.piles import piles_in


def require_marked(exam: Assignment) -> None:
    piles = piles_in(exam)
    if waiting := sum(answer.result.pending for pile in piles for answer in pile.answers):
        answers = "One written answer is" if waiting == 1 else f"{waiting} written answers are"
        raise Refused(f"{answers} still to be marked. Mark them under “Written answers”, and then release.")
    arriving = unmarked(exam).filter(failures=0).exists() or overdue_attempts().filter(assignment=exam).exists()
    if piles and arriving:
        raise Refused("Some scripts have only just come in, and may have written answers. Try again in a minute.")
    for pile in piles:
        if any(answer.awaits_second for answer in pile.answers):
            raise Refused(
                f"The second marking of {pile.title} is not finished. Finish it or stop it, and then release."
            )
        if any(answer.disputes for answer in pile.answers):
            raise Refused(f"Two markers differ over an answer to {pile.title}. Settle that, and then release.")
    if waiting := len(unmarked_parts(exam)):
        parts = "One part is" if waiting == 1 else f"{waiting} parts are"
        raise Refused(f"{parts} still to be marked by hand. Mark them under “Print and upload”, and then release.")


def loose_ends(exam: Assignment) -> Iterator[Consequence]:
    started = exam.attempts.exclude(started_at=None).values("student")
    issued = set(exam.attempts.values_list("student", flat=True))
    for pk, allowed in allowances(exam, exam.students().exclude(user__in=started)).items():
        if allowed.extended and allowed.due_at and allowed.due_at > timezone.now():
            yield Consequence(Effect.STILL_TO_SIT, pk, f"Until {moment(allowed.due_at)}")
        elif exam.on_paper and pk in issued:
            yield Consequence(Effect.NOT_ENTERED, pk)
    for pk in dict.fromkeys(held(exam).values_list("submission__script__student", flat=True)):
        yield Consequence(Effect.UNMARKED, pk, "A fault is holding it up")
    for each in unreadable_answers(exam) if exam.on_paper else ():
        yield Consequence(Effect.UNREADABLE, each.student.pk, f"{each.part}: {each.result.text[:80]}")
