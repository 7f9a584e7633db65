from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from assess.courses.access import course_lecturer
from assess.courses.models import Membership

PAGE_SIZE = 100


@course_lecturer
def log(request: HttpRequest, membership: Membership) -> HttpResponse:
    entries = membership.course.audit_entries.select_related("actor", "student").order_by("-pk")
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "courses/audit_log.html", {"course": membership.course, "page": page})
