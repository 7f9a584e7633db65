"""Keeps an old answer sheet from undoing what a colleague has entered since it was downloaded."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.attempts.models import WORKING, Submission
from assess.audit.models import AuditEntry
from assess.core.errors import Refused


@dataclass(frozen=True)
class Entered:
    """One revision of a script's answers, with any working among them as `WORKING`."""

    answers: Mapping[str, str]
    by: User | None = None


def entered_answers(assignment: Assignment) -> dict[int, list[Entered]]:
    """By script id. Revision n is at place n, so the list begins with a blank one."""
    log = AuditEntry.objects.filter(course=assignment.course_id, action="script.entered").select_related("actor")
    typists = {entry.detail["submission"]: entry.actor for entry in log}
    submissions = Submission.objects.filter(script__attempt__assignment=assignment).order_by("number")
    history: dict[int, list[Entered]] = defaultdict(lambda: [Entered({})])
    for pk, script, answers, working in submissions.values_list("pk", "script_id", "answers", "working"):
        history[script].append(Entered(answers | ({WORKING: working} if working else {}), typists.get(pk)))
    return history


def with_corrections(
    typed: Mapping[str, str], history: Sequence[Entered], revision: int | None, by: User | None
) -> tuple[dict[str, str], list[str]]:
    """The answers to enter, and the parts in which a colleague's newer answer stands in place of the sheet's.

    `revision` is the one that the sheet was downloaded at, if it says. Raises `Refused` where both have changed a part.
    """
    answers, kept, current = dict(typed), [], history[-1].answers
    for part in [each for each in {**current, **typed} if typed.get(each) != current.get(each)]:
        values = [each.answers.get(part) for each in history]
        changed_at = max((n for n in range(1, len(values)) if values[n] != values[n - 1]), default=0)
        if changed_at <= (revision or 0) or history[changed_at].by == by:
            continue
        if typed.get(part) in values:
            kept.append(part)
            answers[part] = current.get(part, "")
        elif revision is not None:
            raise Refused(
                f"{history[changed_at].by or 'a colleague'} has changed {part.strip('()')} to "
                f"“{current.get(part, '')[:60]}” since this sheet was downloaded; download it again"
            )
    return {part: text for part, text in answers.items() if text}, kept
