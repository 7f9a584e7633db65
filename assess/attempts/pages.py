"""Keeps the pages of handwriting that go with a written answer. They obey the same clock as typing."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from assess.assignments.locks import lock_student
from assess.attempts.entries import current_entries
from assess.attempts.exams import submit_boxes
from assess.attempts.handwriting import pictures_in
from assess.attempts.models import Attempt, Entry, Page, Script
from assess.attempts.written import pages_box, pages_in
from assess.core.errors import Refused
from assess.questions.variants import paper_of
from problems.pictures.picture import Picture, PictureError

MOST_IN_A_DAY = 200


@dataclass(frozen=True)
class Held:
    """The pages that a part has now. `late` says that the upload is kept, but is not among them."""

    keys: Sequence[str]
    late: bool = False


def add_pages(script: Script, part: str, content: bytes, arrived_at: datetime) -> Held:
    """A file is in time if it arrived in time, however long it then takes to read. The same file twice counts once."""
    most = _most_pages(script, part)
    # The allowance of an exam is its own, so that practice cannot use it up.
    recent = Page.objects.filter(script__student=script.student_id, created_at__gt=arrived_at - timedelta(days=1))
    if (recent.filter(script__attempt=script.attempt) if script.is_exam else recent).count() >= MOST_IN_A_DAY:
        raise Refused(f"You have uploaded {MOST_IN_A_DAY} pages in a day, which is the limit.")
    try:
        pictures = pictures_in(content, most)
    except PictureError as error:
        raise Refused(str(error)) from error
    with transaction.atomic():
        lock_student(script.student_id)
        exam = _exam_of(script)
        in_time = exam is None or _was_running(exam, arrived_at)
        if exam and not in_time and exam.assignment.released_at:
            raise Refused("This exam is over.")
        keys = _listed(script, part, with_late=not in_time)
        pages = _new_pages(script, part, pictures, keys)
        if len(keys) + len(pages) > most:
            raise Refused(f"This part takes at most {most} pages, and has {len(keys)}. Remove one first.")
        if pages:
            Page.objects.bulk_create(pages)
            status = Entry.Status.SAVED if in_time else Entry.Status.LATE
            _list(script, part, [*keys, *(page.key for page in pages)], status, arrived_at)
        if exam and exam.closed_at and in_time:
            submit_boxes(exam)
        return Held(pages_of(script, part), late=not in_time)


def remove_page(script: Script, part: str, key: str) -> Held:
    """A page that was never sent for marking is deleted."""
    with transaction.atomic():
        lock_student(script.student_id)
        if (exam := _exam_of(script)) and not exam.is_running:
            raise Refused("This exam is over, so its pages cannot be changed.")
        keys = pages_of(script, part)
        if key in keys:
            keys.remove(key)
            _list(script, part, keys, Entry.Status.SAVED, timezone.now())
            sent = script.submissions.values_list("answers", flat=True)
            if not any(key in pages_in(answers.get(part, "")) for answers in sent):
                script.pages.filter(key=key).delete()
        return Held(keys)


def pages_of(script: Script, part: str) -> list[str]:
    entry = current_entries(script).get(pages_box(part))
    return entry.text.split() if entry else []


def _most_pages(script: Script, part: str) -> int:
    most = {each["name"]: each["settings"].get("pages") for each in paper_of(*script.as_set)["parts"]}.get(part)
    if not most or (script.assignment and script.assignment.on_paper):
        raise Refused("This part takes no uploads.")
    return int(most)


def _exam_of(script: Script) -> Attempt | None:
    return Attempt.objects.select_related("assignment__course").get(scripts=script) if script.is_exam else None


def _was_running(attempt: Attempt, at: datetime) -> bool:
    end = attempt.closed_at or attempt.ends_at
    return attempt.started_at is not None and (end is None or at < end)


def _listed(script: Script, part: str, *, with_late: bool) -> list[str]:
    """Late pages build on each other, so that all of them count if the end is moved."""
    if not with_late:
        return pages_of(script, part)
    newest = script.entries.filter(part=pages_box(part)).order_by("pk").last()
    return newest.text.split() if newest else []


def _new_pages(script: Script, part: str, pictures: Sequence[Picture], keys: Sequence[str]) -> list[Page]:
    held = set(script.pages.filter(key__in=keys).values_list("checksum", flat=True))
    fresh = {hashlib.sha256(picture.content).hexdigest(): picture for picture in pictures}
    return [
        Page(script=script, part=part, jpeg=picture.content, checksum=checksum)
        for checksum, picture in fresh.items()
        if checksum not in held
    ]


def _list(script: Script, part: str, keys: Sequence[str], status: Entry.Status, at: datetime) -> None:
    Entry.objects.create(script=script, part=pages_box(part), text=" ".join(keys), status=status, created_at=at)
