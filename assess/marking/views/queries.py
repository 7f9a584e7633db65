from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from assess.attempts.secrecy import feedback_is_due
from assess.core.errors import Refused
from assess.courses.access import course_member
from assess.courses.models import Membership
from assess.marking.forms import QueryForm
from assess.marking.models import part_label
from assess.marking.queries import queries_for, raise_query
from assess.marking.results import script_result
from assess.marking.views.lookups import find_script

QUERIES_PER_PAGE = 50


@course_member
def queries(request: HttpRequest, membership: Membership) -> HttpResponse:
    related = ("replied_by", "script__student", "script__version", "script__attempt__assignment")
    found = queries_for(membership).select_related(*related).defer("script__version__source")
    ordered = found.order_by(F("replied_at").desc(nulls_first=True), "pk")
    page = Paginator(ordered, QUERIES_PER_PAGE).get_page(request.GET.get("page"))
    return render(
        request, "marking/queries.html", {"membership": membership, "course": membership.course, "page": page}
    )


@course_member
def query(request: HttpRequest, membership: Membership, script_id: int) -> HttpResponse:
    script = find_script(membership, script_id, student=membership.user)
    if not feedback_is_due(script):
        raise PermissionDenied("A mark can be queried once it has been released.")
    form = QueryForm(script, request.POST or None, initial={"part": request.GET.get("part")})
    if form.is_valid():
        try:
            raise_query(script, form.cleaned_data["part"], form.cleaned_data["text"])
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, "Your query is sent. The reply will appear here.")
            return redirect("marking:queries", membership.course_id)
    context = {
        "course": membership.course,
        "script": script,
        "form": form,
        "parts": [(part_label(script, name), part) for name, part in script_result(script).parts.items()],
        "queries": script.queries.select_related("replied_by").order_by("pk"),
    }
    return render(request, "marking/query.html", context)
