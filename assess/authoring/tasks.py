import re
from datetime import timedelta

from django.utils import timezone

from assess.accounts.models import User
from assess.authoring.models import Draft, Publication, SetAside
from assess.authoring.publications import carry_out, unattended
from assess.core.background import enqueue
from assess.core.celery import app
from assess.questions.models import StoredPicture, Version
from problems.pictures.illustrations import DIGEST_LENGTH

PATIENCE = timedelta(seconds=20)
KEPT_UNUSED = timedelta(days=30)


def request_publication(
    draft: Draft, replaces: Version | None, author: User, note: str = "", open_for_practice: bool = False
) -> Publication:
    """Publishes the draft's text as it is now, whatever is typed afterwards."""
    publication = Publication.objects.create(
        author=author,
        draft=draft,
        source=draft.source,
        note=note,
        replaces=replaces,
        item=draft.item,
        course_only=draft.item is not None,
        open_for_practice=open_for_practice,
    )
    enqueue(run_publication, publication.pk)
    return publication


@app.task(soft_time_limit=900, time_limit=960)
def run_publication(publication_id: int) -> None:
    carry_out(publication_id)


@app.task
def resume_publications() -> None:
    for publication_id in unattended().filter(touched_at__lt=timezone.now() - PATIENCE).values_list("pk", flat=True):
        enqueue(run_publication, publication_id)


@app.task
def forget_unused_pictures() -> None:
    """Those that no text names. A recent one may yet be named by work that is still in a browser."""
    texts = (model.objects.all() for model in (Version, Draft, SetAside, Publication))
    sources = (source for each in texts for source in each.values_list("source", flat=True).iterator())
    named = {digest for source in sources for digest in re.findall(rf"[0-9a-f]{{{DIGEST_LENGTH}}}(?=\.)", source)}
    old = StoredPicture.objects.filter(uploaded_at__lt=timezone.now() - KEPT_UNUSED)
    old.filter(digest__in=set(old.values_list("digest", flat=True)) - named).delete()
