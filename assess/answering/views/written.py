"""A student's pages of handwriting, and their marking of their own written answer."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.answering.practice import require_unclosed
from assess.answering.views.lookups import own_script
from assess.attempts.models import Script
from assess.attempts.pages import add_pages, remove_page
from assess.attempts.written import wording_of
from assess.core.errors import Refused
from assess.core.rates import Limit
from assess.marking.display import blank_paper
from assess.marking.results import record_of
from assess.marking.written.display import model_answer, shown_points
from assess.marking.written.giving import bar_to_own_marking, mark_own, own_answer

# Reading a file is slow, whether or not it is taken.
UPLOADS = Limit("upload", tries=60, minutes=5)


@access.signed_in
@require_POST
@own_script
def pages(request: HttpRequest, script: Script) -> HttpResponse:
    """Adds one file's pages, or removes a page. The reply is sent only after that is committed."""
    part, file = request.POST.get("part", ""), request.FILES.get("file")
    # The whole of the request has been read by now.
    arrived_at = timezone.now()
    if not script.is_exam:
        require_unclosed(script)
    if "remove" in request.POST:
        held = remove_page(script, part, request.POST["remove"])
    elif not UPLOADS.allows(script.student_id):
        raise Refused(f"That is more than {UPLOADS.tries} files in {UPLOADS.minutes} minutes. Wait, and try again.")
    elif file:
        held = add_pages(script, part, file.read(), arrived_at)
    else:
        raise Refused("Choose a file.")
    html = render_to_string("answering/page_list.html", {"pages": held.keys})
    return JsonResponse({"html": html, "count": len(held.keys), "late": held.late})


@access.signed_in
@own_script
def own_mark(request: HttpRequest, script: Script) -> HttpResponse:
    name = request.GET.get("part", "")
    if bar := bar_to_own_marking(script, name):
        raise Refused(bar)
    record, paper = record_of(script), blank_paper(script)
    if (result := own_answer(record, name)) is None:
        raise Refused("Write an answer to this part and check it. Then you can mark it.")
    part = next(each for each in paper["parts"] if each["name"] == name)
    if request.method == "POST":
        mark_own(script, name, request.POST.get("wording", ""), request.POST.getlist("tick"))
        return redirect(f"{script.get_absolute_url()}#s{script.pk}-{part['label']}-ask")
    variant = script.worked()
    context = {
        "script": script,
        "assignment": script.assignment,
        "paper": paper,
        "part": part,
        "result": result,
        "wording": wording_of(result.text),
        "model_answer": model_answer(variant, name),
        "points": shown_points(result.points or record.written[name].rubric().values(), variant),
    }
    return render(request, "answering/own_mark.html", context)
