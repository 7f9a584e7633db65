from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from assess.accounts import access
from assess.assignments.models import Item
from assess.authoring import rights
from assess.authoring.drafts import caught_up, draft_of, head_for, replace_text
from assess.authoring.forms import PublishForm
from assess.authoring.models import Publication
from assess.authoring.publications import LABELS
from assess.authoring.tasks import request_publication
from assess.authoring.views.editor import draft_for


@access.signed_in
def publish(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = caught_up(draft_for(request, draft_id))
    head = head_for(draft)
    shown = {"revision": draft.revision, "replaces": head.pk if head else None}
    form = PublishForm(request.POST if request.method == "POST" else None, initial=shown, is_new=head is None)
    if form.is_valid():
        choices = dict(form.cleaned_data)
        if shown == {name: choices.pop(name) for name in shown}:
            under_way = (each for each in draft.publications.filter(source=draft.source) if each.is_working)
            user = access.user_of(request)
            mine = next((each for each in under_way if each.author_id == user.pk), None)
            return redirect(mine or request_publication(draft, head, user, **choices))
        messages.warning(request, "The question has changed since you opened this page. Look it over, and try again.")
        form = PublishForm(initial=choices | shown, is_new=head is None)
    return render(request, "authoring/publish.html", {"draft": draft, "head": head, "form": form})


@access.signed_in
@require_safe
def publication(request: HttpRequest, publication_id: int) -> HttpResponse:
    publication = _own(request, publication_id)
    version = publication.version
    if version and publication.item and (regrade := publication.item.regrades.filter(version=version).last()):
        return redirect(regrade)
    items = Item.objects.filter(assignment__course__in=rights.courses_lectured(access.user_of(request)))
    behind = items.filter(question=version.question).exclude(version=version) if version else items.none()
    if publication.course_only and publication.item:
        behind = behind.filter(pk=publication.item.pk)
    context = {"publication": publication, "total": len(LABELS), "behind": behind.select_related("assignment__course")}
    return render(request, "authoring/publication.html", context)


@access.signed_in
@require_safe
def progress(request: HttpRequest, publication_id: int) -> HttpResponse:
    """For the publication's own page or, with `brief`, for a row in a list of imports."""
    publication, brief = _own(request, publication_id), "brief" in request.GET
    if not publication.is_working and not brief:
        return HttpResponseClientRefresh()
    template = "authoring/import_state.html" if brief else "authoring/progress.html"
    return render(request, template, {"publication": publication, "total": len(LABELS)})


@access.signed_in
@require_POST
def mend(request: HttpRequest, publication_id: int) -> HttpResponse:
    """Takes to the editor a text that was refused, and that did not come from a draft."""
    user, publication = access.user_of(request), _own(request, publication_id)
    item = publication.item
    if not item or not rights.may_correct(user, item):
        raise Http404
    subject = item if publication.course_only or not rights.may_edit(user, item.question) else item.question
    return redirect(replace_text(draft_of(subject, user), publication.source, user, base=publication.replaces))


def _own(request: HttpRequest, publication_id: int) -> Publication:
    return get_object_or_404(Publication, pk=publication_id, author=access.user_of(request))
