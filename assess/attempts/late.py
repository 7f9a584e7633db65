"""What reached the site only after an exam had ended. It is kept, and not marked."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import F, Q

from assess.attempts.models import Entry
from assess.attempts.written import PAGES


def late_parts(script_ids: Collection[int]) -> dict[int, set[str]]:
    """By script, the boxes whose last word came too late. A script with none is left out."""
    # Anything from before the present end was taken in when the end was moved.
    after_the_end = Q(status=Entry.Status.LATE, created_at__gte=F("script__attempt__closed_at"))
    entries = Entry.objects.filter(after_the_end, script__in=script_ids).order_by("pk")
    newest = {(script, box): text for script, box, text in entries.values_list("script", "part", "text")}
    late = defaultdict(set)
    for (script, box), text in newest.items():
        if text.strip():
            late[script].add(box.removeprefix(PAGES))
    return dict(late)
