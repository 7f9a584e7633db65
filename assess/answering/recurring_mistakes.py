"""A student's named mistakes, gathered across questions."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.db.models import F

from assess.accounts.models import User
from assess.attempts.models import Marking
from assess.attempts.secrecy import may_practise, scripts_with_feedback
from assess.marking.stored import read_parts
from assess.questions.models import Version


@dataclass(frozen=True)
class Occasion:
    script_id: int
    version: Version
    comment: str
    at: datetime
    typeset: tuple[str, ...] = ()


@dataclass(frozen=True)
class RecurringMistake:
    """One mistake, with every script that shows it, newest first. `practice` are the questions to try it on again."""

    title: str
    occasions: tuple[Occasion, ...]
    practice: tuple[Version, ...]


def recurring_mistakes_of(student: User) -> list[RecurringMistake]:
    """Commonest first. Questions share a mistake by giving it the same id, and it counts once in a script."""
    found = _occasions(student)
    questions = {each.version.question for occasions in found.values() for each in occasions}
    open_to_them = {question for question in questions if may_practise(student, question)}
    recurring = []
    for mistake, occasions in found.items():
        versions = {each.version.question: each.version for each in occasions}
        practice = tuple(version for question, version in versions.items() if question in open_to_them)
        named = occasions[0].version.parsed().known_mistakes.get(mistake)
        recurring.append(RecurringMistake(named.title if named else mistake, tuple(occasions), practice))
    return sorted(recurring, key=lambda each: -len(each.occasions))


def _occasions(student: User) -> dict[str, list[Occasion]]:
    markings = Marking.objects.filter(
        submission__script__in=scripts_with_feedback(student), generation=F("submission__script__generation")
    )
    rows = markings.order_by("-submission_id").values_list(
        "submission__script_id", "version_id", "submission__created_at", "parts"
    )
    versions = Version.objects.select_related("question").in_bulk({row[1] for row in rows})
    by_script: dict[str, dict[int, Occasion]] = defaultdict(dict)
    for script_id, version_id, at, stored in rows:
        version, parts = versions[version_id], read_parts(stored)
        for name in version.part_marks_with(parts):
            mark = parts[name]
            for mistake in mark.mistakes:
                by_script[mistake].setdefault(script_id, Occasion(script_id, version, mark.comment, at, mark.typeset))
    return {mistake: list(occasions.values()) for mistake, occasions in by_script.items()}
