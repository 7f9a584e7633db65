"""Publishing, as a worker does it: check the text, build its variants, and only then make it a version."""

import logging
from contextlib import suppress
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

import problems
from assess.audit.log import record
from assess.authoring.drafts import head_of
from assess.authoring.models import Correction, Draft, Publication
from assess.core.errors import Refused
from assess.marking.regrading.regrades import preview_regrade
from assess.questions.models import Question, Version
from assess.questions.pictures import require_picture
from assess.questions.publishing import add_version, publish
from assess.questions.variants import PAPER, store_variant
from problems.checking.limits import CHECK_SECONDS, check_within_limits, limited
from problems.checking.preview import Drawn, draw, identify
from problems.errors import Problem, QuestionError
from problems.format.pictures import picture_problems
from problems.format.yaml_text import read_yaml
from problems.variants.labels import PRACTICE_VARIANTS, SECOND_SERIES

LABELS: list[str | int] = [PAPER, *(f"{SECOND_SERIES}{number}" for number in range(1, PRACTICE_VARIANTS + 1))]
# Longer than any one stage may take, so a publication that has been silent for this long has lost its worker.
SILENCE = timedelta(seconds=150)
MOST_TRIES = 3

log = logging.getLogger(__name__)


def unattended() -> QuerySet[Publication]:
    lost = Q(state=Publication.State.WORKING, touched_at__lt=timezone.now() - SILENCE)
    return Publication.objects.filter(Q(state=Publication.State.WAITING) | lost)


def carry_out(publication_id: int) -> None:
    claim = {"state": Publication.State.WORKING, "tries": F("tries") + 1, "touched_at": timezone.now()}
    if not unattended().filter(pk=publication_id).update(variants_built=0, **claim):
        return
    publication = Publication.objects.get(pk=publication_id)
    try:
        if publication.tries > MOST_TRIES:
            raise _refusal("The worker was stopped each time that it tried this. Please publish it again.")
        if found := problems_in(publication.source, publication.replaces):
            raise QuestionError(found)
        _conclude(publication, _build_variants(publication))
    except QuestionError as error:
        _refuse(publication, error)
    except Exception:
        log.exception("Could not publish %s", publication_id)
        _refuse(publication, _refusal("A fault in the site stopped this. It has been logged, and your text is safe."))


def problems_in(source: str, replaces: Version | None) -> tuple[Problem, ...]:
    """All that would stop this text being published after `replaces`, or as a new question."""
    found = check_within_limits(source) + picture_problems(source, require_picture)
    with suppress(QuestionError):
        return found or _identity_problems(limited(identify, source), source, replaces)
    return found


def _identity_problems(id: str, source: str, replaces: Version | None) -> tuple[Problem, ...]:
    if replaces and id != replaces.question.slug:
        message = f"The id of a published question cannot change. Put it back to {replaces.question.slug}."
    elif not replaces and (id in problems.bank() or Question.objects.filter(slug=id).exists()):
        message = f"Another question has the id {id}. Choose a different one."
    else:
        return ()
    return (Problem(read_yaml(source).lines.get(("id",)), message, ("id",)),)


def _build_variants(publication: Publication) -> list[Drawn]:
    built = []
    for label in LABELS:
        try:
            built.append(limited(draw, publication.source, label, seconds=CHECK_SECONDS))
        except QuestionError as error:
            found = [Problem(each.line, f"In variant {label}: {each.message}") for each in error.problems]
            raise QuestionError(found) from error
        Publication.objects.filter(pk=publication.pk).update(variants_built=len(built), touched_at=timezone.now())
    return built


def _conclude(publication: Publication, variants: list[Drawn]) -> None:
    # Read now, so that no lock is held while it is. Having passed the checks, it is safe to read in this process.
    parsed = problems.parse_question(publication.source)
    with transaction.atomic():
        ours = Publication.objects.filter(pk=publication.pk, state=Publication.State.WORKING)
        if not ours.update(state=Publication.State.PUBLISHED):
            return
        version = _next_version(publication, parsed) if publication.replaces else _first_version(publication, parsed)
        for drawn in variants:
            store_variant(version, drawn)
        Publication.objects.filter(pk=publication.pk).update(version=version)
        Draft.objects.filter(publications=publication).update(base=version)
        if publication.item:
            # It may be unstarted and so have moved already, or be in the middle of another regrade.
            with suppress(Refused):
                preview_regrade(publication.item, version, publication.author)


def _first_version(publication: Publication, parsed: problems.Question) -> Version:
    draft = Draft.objects.filter(publications=publication)
    if not draft.select_for_update(of=["self"]).filter(question=None).exists():
        raise _refusal("This draft has been published or deleted in the meantime.")
    try:
        with transaction.atomic():
            question = Question.objects.create(
                slug=parsed.id, owner=publication.author, open_for_practice=publication.open_for_practice
            )
    except IntegrityError:
        raise _refusal(f"Another question has just taken the id {parsed.id}. Choose a different one.") from None
    draft.update(question=question)
    return publish(question, parsed.source, publication.author, publication.note)


def _next_version(publication: Publication, parsed: problems.Question) -> Version:
    item = publication.item if publication.course_only else None
    question = Question.objects.select_for_update(no_key=True).get(slug=parsed.id)
    head = head_of(item or question)
    if head.source == parsed.source:
        return head
    if head != publication.replaces:
        raise _refusal(f"Version {head.number} was published while this was waiting. Compare the two, and try again.")
    if item is None:
        return publish(question, parsed.source, publication.author, publication.note)
    version, course = add_version(question, parsed, publication.author, publication.note), item.assignment.course
    Correction.objects.create(version=version, course=course, item=item)
    summary = f"Published {version}, for this course only"
    record(publication.author, "question.corrected", summary, course=course, reason=version.note, version=version.pk)
    return version


def _refuse(publication: Publication, error: QuestionError) -> None:
    found = [[problem.line, problem.message] for problem in error.problems]
    ours = Publication.objects.filter(pk=publication.pk, state=Publication.State.WORKING)
    ours.update(state=Publication.State.REFUSED, problems=found)


def _refusal(message: str) -> QuestionError:
    return QuestionError([Problem(None, message)])
