"""The bank, each question's history, and files in and out."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import capfirst
from django.views.decorators.http import require_POST, require_safe

from assess.accounts import access
from assess.accounts.models import User
from assess.assignments.models import ClosedQuestion, Item
from assess.audit.log import record
from assess.authoring import files, rights
from assess.authoring.drafts import draft_of, new_draft, replace_text
from assess.authoring.models import Publication
from assess.authoring.starting import copy_of, starter
from assess.courses.models import Course
from assess.questions.models import Question, Version
from assess.questions.previews import preview_of
from assess.questions.searching import filters_for, matching
from assess.questions.variants import PAPER, paper_of, variant_of
from problems.kinds import question_schema


@access.author
@require_safe
def bank(request: HttpRequest) -> HttpResponse:
    user = access.user_of(request)
    drafts = rights.drafts_of(user).select_related("base", "saved_by", "item__assignment").order_by("-saved_at")
    context = {
        "questions": _search(request).select_related("current", "owner").defer("current__source"),
        "filters": filters_for(rights.readable_questions(user)),
        "drafts": [draft for draft in drafts if draft.has_changes],
        "searching": any(request.GET.get(name) for name in ("q", "topic", "tag", "mine")),
    }
    return render(request, "authoring/bank.html", context)


@access.author
@require_POST
def new(request: HttpRequest) -> HttpResponse:
    return redirect(new_draft(starter(), access.user_of(request)))


@access.author
@require_safe
def question(request: HttpRequest, slug: str) -> HttpResponse:
    user, question = _question(request, slug)
    assert question.current
    items = Item.objects.filter(question=question, assignment__course__in=rights.courses_lectured(user))
    context = {
        "question": question,
        "paper": paper_of(variant_of(question.current, PAPER), question.current),
        "versions": rights.versions_for(question, rights.courses_lectured(user)).defer("source"),
        "items": items.filter(assignment__trial_of=None).select_related("assignment__course", "version"),
        "courses": _current_courses(user) if question.open_for_practice else (),
        "closed_in": set(question.closures.values_list("course", flat=True)),
        "may_edit": rights.may_edit(user, question),
        "may_switch": rights.may_switch_practice(user, question),
    }
    return render(request, "authoring/question.html", context)


@access.author
@require_safe
def preview(request: HttpRequest, slug: str) -> HttpResponse:
    _, question = _question(request, slug)
    assert question.current
    return preview_of(question.current)


@access.author
@require_POST
def open_draft(request: HttpRequest, slug: str) -> HttpResponse:
    user, question = _question(request, slug)
    if not rights.may_edit(user, question):
        raise PermissionDenied
    return redirect(draft_of(question, user))


@access.author
@require_POST
def switch_practice(request: HttpRequest, slug: str) -> HttpResponse:
    user, question = _question(request, slug)
    opening, chosen = request.POST.get("open") == "yes", request.POST.get("course")
    if chosen or not rights.may_switch_practice(user, question):
        courses = [course for course in _current_courses(user) if chosen in (None, str(course.pk))]
        if not courses:
            raise PermissionDenied
        _switch_in_courses(question, courses, opening, user)
    elif opening and rights.is_in_anothers_exam(user, question):
        messages.error(request, "Another course is using this question unseen, so it cannot be opened for now.")
    elif opening != question.open_for_practice:
        with transaction.atomic():
            Question.objects.filter(pk=question.pk).update(open_for_practice=opening)
            verb = "opened" if opening else "closed"
            record(user, f"question.{verb}", f"{capfirst(verb)} {question} for free practice", question=question.pk)
    return redirect("authoring:question", slug)


@access.author
@require_safe
def version(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    user, question = _question(request, slug)
    versions = rights.versions_for(question, rights.courses_lectured(user))
    shown = get_object_or_404(versions, number=number)
    others = versions.exclude(pk=shown.pk)
    chosen = next((each for each in others if str(each.number) == request.GET.get("against")), None)
    replaced = Publication.objects.filter(version=shown).values("replaces")
    earlier = others.filter(pk__in=replaced).first() or others.filter(number__lt=number, correction=None).first()
    context = {"question": question, "version": shown, "others": others, "against": chosen or earlier}
    return render(request, "authoring/version.html", context | {"may_edit": rights.may_edit(user, question)})


@access.author
@require_POST
def copy(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    return redirect(new_draft(copy_of(_version(request, slug, number)), access.user_of(request)))


@access.author
@require_POST
def revert(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    user, question = _question(request, slug)
    if not rights.may_edit(user, question):
        raise PermissionDenied
    source = _version(request, slug, number).source
    return redirect(replace_text(draft_of(question, user), source, user, base=question.current))


@access.author
@require_safe
def download(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    return files.as_download(_version(request, slug, number).source)


@access.author
@require_safe
def export(request: HttpRequest) -> HttpResponse:
    versions = Version.objects.filter(pk__in=_search(request).values("current")).select_related("question")
    return files.attachment(files.export(versions), "application/zip", "questions.zip")


@access.author
def import_files(request: HttpRequest) -> HttpResponse:
    uploads = [(upload.name or "", upload) for upload in request.FILES.getlist("files")]
    results = files.import_files(uploads, access.user_of(request), publish="publish" in request.POST)
    if request.method == "POST" and not uploads:
        messages.error(request, "Choose one or more files first.")
    return render(request, "authoring/import.html", {"results": results, "most": files.MOST_FILES})


@access.public
@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    """Public, because a text editor fetches it without signing in."""
    return JsonResponse(question_schema())


def _current_courses(user: User) -> QuerySet[Course]:
    return Course.objects.filter(pk__in=rights.courses_lectured(user), archived_at=None).order_by("pk")


@transaction.atomic
def _switch_in_courses(question: Question, courses: list[Course], opening: bool, user: User) -> None:
    for course in courses:
        if opening:
            ClosedQuestion.objects.filter(course=course, question=question).delete()
        else:
            ClosedQuestion.objects.get_or_create(course=course, question=question)
        verb = "opened" if opening else "closed"
        record(user, f"question.{verb}", f"{capfirst(verb)} {question} for free practice", course=course)


def _search(request: HttpRequest) -> QuerySet[Question]:
    user = access.user_of(request)
    found = rights.editable_questions(user) if request.GET.get("mine") else rights.readable_questions(user)
    return matching(found, request.GET.dict()).order_by("current__topic", "current__title")


def _question(request: HttpRequest, slug: str) -> tuple[User, Question]:
    user = access.user_of(request)
    return user, get_object_or_404(rights.readable_questions(user).select_related("current", "owner"), slug=slug)


def _version(request: HttpRequest, slug: str, number: int) -> Version:
    user, question = _question(request, slug)
    return get_object_or_404(rights.versions_for(question, rights.courses_lectured(user)), number=number)
