"""The parts of a paper script that cannot be copied into the answer sheet, so that a marker has to mark them."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from assess.assignments.models import Assignment
from assess.attempts.models import Override, Script, Submission
from assess.marking.models import WrittenMark
from assess.questions.models import Version
from problems.kinds.written import WrittenPart
from problems.model.parts import Part


def parts_by_hand(scripts: QuerySet[Script], assignment: Assignment | None) -> dict[int, list[str]]:
    """By script id. Marks that have been released stand, whatever was left unmarked in them."""
    if assignment is None or not assignment.on_paper:
        return {}
    sat = scripts.filter(attempt__closed_at__isnull=False, attempt__ends_at=None)
    if assignment.released_at:
        sat = sat.filter(attempt__closed_at__gt=assignment.released_at)
    own = Q(script=OuterRef("pk"))
    typed, overridden = Exists(Submission.objects.filter(own)), Exists(Override.objects.filter(own))
    begun = Q(typed) | Q(overridden) | Q(Exists(WrittenMark.objects.filter(own)))
    rows = list(sat.annotate(begun=begun).values_list("pk", "version", "optional_parts", "begun"))
    versions = Version.objects.in_bulk({row[1] for row in rows})
    found = {}
    for pk, version, included, is_begun in rows:
        parts = versions[version].parsed(included).parts
        drawn = [name for name, part in parts.items() if _is_by_hand(part)]
        # Where there is a choice, a question with nothing typed was not chosen, if it has anything to type.
        if is_begun or not assignment.best_of or len(drawn) == len(parts):
            found[pk] = drawn
    return found


def _is_by_hand(part: Part) -> bool:
    return part.kind.is_drawn or bool(part.keys.show_that) or isinstance(part.kind, WrittenPart)
