"""Finding a published question by its words, its topic or a tag."""

from collections.abc import Mapping

from django.db.models import Q, QuerySet

from assess.questions.models import Question

MOST_WORDS = 12


def matching(questions: QuerySet[Question], wanted: Mapping[str, str]) -> QuerySet[Question]:
    """Those that fit all of `q`, `topic` and `tag`, as a search form sends them."""
    words, topic, tag = (
        wanted.get(name, "").replace("\0", "\N{REPLACEMENT CHARACTER}") for name in ("q", "topic", "tag")
    )
    if topic:
        questions = questions.filter(current__topic=topic)
    if tag:
        # SQLite cannot look inside a JSON list.
        tagged = [pk for pk, tags in questions.values_list("pk", "current__tags") if tag in tags]
        questions = questions.filter(pk__in=tagged)
    for word in words.split()[:MOST_WORDS]:
        questions = questions.filter(Q(current__source__icontains=word) | Q(owner__name__icontains=word))
    return questions


def filters_for(questions: QuerySet[Question]) -> dict[str, list[str]]:
    """The `topics` and `tags` that a search among these can offer."""
    described = list(questions.values_list("current__topic", "current__tags"))
    return {
        "topics": sorted({topic for topic, _ in described}),
        "tags": sorted({tag for _, tags in described for tag in tags}),
    }
