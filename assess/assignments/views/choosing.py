"""What the question picker asks for while a lecturer sets an assignment."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from assess.assignments.reserved import not_withheld_from
from assess.courses.access import course_lecturer
from assess.courses.models import Membership
from assess.questions.models import Question
from assess.questions.previews import preview_of
from assess.questions.searching import matching


@course_lecturer
@require_safe
def search(request: HttpRequest, membership: Membership) -> HttpResponse:
    return JsonResponse(
        {"questions": list(matching(_offered(membership), request.GET.dict()).values_list("slug", flat=True))}
    )


@course_lecturer
@require_safe
def preview(request: HttpRequest, membership: Membership, slug: str) -> HttpResponse:
    question = get_object_or_404(_offered(membership), slug=slug)
    assert question.current
    return preview_of(question.current)


def _offered(membership: Membership) -> QuerySet[Question]:
    return Question.objects.exclude(current=None).filter(not_withheld_from(membership.user))
