"""Corrects a question as it is set in one assignment."""

from collections.abc import Mapping

from django.core.exceptions import PermissionDenied

from assess.accounts.models import User
from assess.assignments.models import Item
from assess.authoring.drafts import head_of, tidy
from assess.authoring.models import Publication
from assess.authoring.rights import may_correct, may_edit
from assess.authoring.tasks import run_publication
from assess.core.background import enqueue
from problems.checking.limits import limited
from problems.checking.preview import identify
from problems.errors import Problem, QuestionError
from problems.format.editing import add_mistake


def publish_mistake(
    item: Item,
    by: User,
    *,
    step: str,
    formula: str,
    id: str,
    comment: str,
    report: str,
    credit: float,
    title: str = "",
    unbalanced: bool = False,
    also: Mapping[str, tuple[str, bool]] | None = None,
) -> str:
    """Publish a version with one more named mistake, and give the address that leads on to its regrade preview.

    `also` has any other steps that it is made on, each with its formula and whether that is unbalanced.
    Raises `QuestionError` if the file cannot be read with the mistake in it. A worker makes the slower checks.
    """
    if not may_correct(by, item):
        raise PermissionDenied
    head, current = head_of(item), head_of(item.question)
    # The question itself gains the mistake if this assignment is on its newest version, or is about to move to it.
    in_step = head == current or item.regrades.filter(version=current, applied_at=None).exists()
    course_only = not (in_step and may_edit(by, item.question))
    base = head if course_only else current
    keys = {
        "is": formula,
        "credit": f"{round(credit * 100, 4):g}%",
        "title": title,
        "comment": comment,
        "report": report,
    }
    keys["unbalanced"] = "true" if unbalanced else ""
    source = add_mistake(base.source, step, id, {key: tidy(text).strip() for key, text in keys.items() if text.strip()})
    for other, (its_formula, is_unbalanced) in (also or {}).items():
        site = {"is": its_formula} | ({"unbalanced": "true"} if is_unbalanced else {})
        source = add_mistake(source, other, id, site, is_new=False)
    try:
        limited(identify, source)
    except QuestionError as error:
        # The lines are those of a text that the lecturer has not seen.
        raise QuestionError(Problem(None, problem.message) for problem in error.problems) from error
    publication = Publication.objects.create(
        author=by, source=source, note=f"Named the mistake {id}", replaces=base, item=item, course_only=course_only
    )
    enqueue(run_publication, publication.pk)
    return publication.get_absolute_url()
