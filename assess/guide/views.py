"""The students' guide, which is the Markdown files in this folder, and the manual."""

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from assess.accounts import access
from assess.guide import manual
from assess.guide.searching import search

PAGES = {path.stem: path for path in manual.GUIDE.glob("*.md")}
LONGEST_QUERY = 200


@access.public
def page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in PAGES:
        raise Http404
    return render(request, "guide/page.html", {"page": manual.typeset(PAGES[name])})


@access.public
@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()[:LONGEST_QUERY]
    return render(
        request, "guide/contents.html", {"chapters": manual.contents(), "query": query, "hits": search(query)}
    )


@access.public
@require_safe
def manual_page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in manual.PAGES:
        raise Http404
    context = {"page": manual.typeset(manual.PAGES[name]), "name": name, "chapters": manual.contents()}
    return render(request, "guide/manual.html", context)


@access.public
@require_safe
@cache_control(max_age=3600)
def image(request: HttpRequest, file: str) -> FileResponse:
    if file not in manual.IMAGES:
        raise Http404
    return FileResponse(manual.IMAGES[file].open("rb"))
