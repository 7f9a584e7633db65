"""Opens and saves drafts. A text is only ever overwritten by somebody who has seen it; otherwise both are kept."""

from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Item
from assess.attempts.entries import UNSTORABLE
from assess.authoring.models import Draft, SetAside
from assess.questions.models import Question, Version


@dataclass(frozen=True)
class Edit:
    """`revision` is the last that the tab has seen."""

    source: str
    revision: int
    writer: str
    sequence: int


def tidy(source: str) -> str:
    return UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", source.replace("\r\n", "\n").replace("\r", "\n"))


def new_draft(source: str, user: User) -> Draft:
    return Draft.objects.create(owner=user, saved_by=user, source=tidy(source))


def draft_of(subject: Question | Item, user: User) -> Draft:
    """The shared draft of a question, or of a correction to it for one item."""
    head = head_of(subject)
    start = {"owner": user, "saved_by": user, "base": head, "source": head.source}
    found = {"item": subject} if isinstance(subject, Item) else {"question": subject}
    return caught_up(Draft.objects.get_or_create(defaults=start, **found)[0])


def head_of(subject: Question | Item) -> Version:
    """The version that the next one should follow. A correction that is not yet applied still counts."""
    if isinstance(subject, Question):
        return Version.objects.get(pk__in=Question.objects.filter(pk=subject.pk).values("current"))
    in_use = Version.objects.get(pk__in=Item.objects.filter(pk=subject.pk).values("version"))
    applied = subject.regrades.exclude(applied_at=None).order_by("applied_at").last()
    waiting = Version.objects.filter(correction__item=subject, number__gt=in_use.number)
    if applied:
        waiting = waiting.filter(created_at__gt=applied.applied_at)
    return waiting.order_by("number").last() or in_use


def head_for(draft: Draft) -> Version | None:
    subject = draft.item or draft.question
    return head_of(subject) if subject else None


def caught_up(draft: Draft) -> Draft:
    """A draft with no changes of its own follows any version that has been published past it."""
    head = head_for(draft)
    if head is None or head == draft.base:
        return draft
    with transaction.atomic():
        draft = _lock(draft)
        if not draft.has_changes or draft.source == head.source:
            draft.base = head
            _write(draft, head.source, head.author)
    return draft


def save_edit(draft: Draft, edit: Edit, user: User) -> tuple[Draft, bool]:
    """The draft as it now stands, and whether the edit went in. One that did not has been set aside."""
    source = tidy(edit.source)
    with transaction.atomic():
        draft = _lock(draft)
        # A tab whose acknowledgement was lost is behind only its own last edit.
        own = draft.writer == edit.writer
        if own and edit.sequence <= draft.sequence:
            return draft, True
        if own or edit.revision == draft.revision or source == draft.source:
            _write(draft, source, user, edit.writer, edit.sequence)
            return draft, True
        held, _ = SetAside.objects.get_or_create(draft=draft, writer=edit.writer)
        if edit.sequence >= held.sequence:
            held.source, held.sequence, held.by, held.saved_at = source, edit.sequence, user, timezone.now()
            held.save()
        return draft, False


def settle_conflict(draft: Draft, edit: Edit, user: User, keep_mine: bool) -> Draft:
    """The tab that was behind chooses which text goes on. The other is set aside."""
    source = tidy(edit.source)
    with transaction.atomic():
        draft = _lock(draft)
        draft.set_aside.filter(writer=edit.writer).delete()
        if keep_mine:
            _set_aside(draft, draft.source, draft.saved_by, unless=source)
            _write(draft, source, user, edit.writer, edit.sequence)
        else:
            _set_aside(draft, source, user, unless=draft.source)
    return draft


def replace_text(draft: Draft, source: str, user: User, base: Version | None = None) -> Draft:
    """Put another text in the draft, setting aside any unpublished changes. `base` is the version that it follows."""
    with transaction.atomic():
        draft = _lock(draft)
        if draft.has_changes:
            _set_aside(draft, draft.source, draft.saved_by, unless=source)
        draft.set_aside.filter(source=source).delete()
        draft.base = base or draft.base
        _write(draft, tidy(source), user)
    return draft


def _lock(draft: Draft) -> Draft:
    return Draft.objects.select_for_update(no_key=True).get(pk=draft.pk)


def _write(draft: Draft, source: str, user: User | None, writer: str = "", sequence: int = 0) -> None:
    if source != draft.source:
        draft.source, draft.revision = source, draft.revision + 1
        draft.writer, draft.sequence, draft.saved_by, draft.saved_at = writer, sequence, user, timezone.now()
    elif writer == draft.writer:
        draft.sequence = sequence
    draft.save()


def _set_aside(draft: Draft, source: str, by: User | None, unless: str) -> None:
    if source != unless:
        draft.set_aside.create(source=source, by=by)
