from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assess.accounts import access
from assess.accounts.models import User
from assess.audit.models import AuditEntry

PAGE_SIZE = 100


@access.administrator
@require_safe
def log(request: HttpRequest) -> HttpResponse:
    """What belongs to no course. Being an administrator opens no course's own log."""
    search = request.GET.get("q", "").replace("\x00", "").strip()
    entries = AuditEntry.objects.filter(course=None).select_related("actor", "student").order_by("-pk")
    if search:
        people = User.objects.filter(User.matching(search))
        entries = entries.filter(Q(actor__in=people) | Q(student__in=people))
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "accounts/audit_log.html", {"page": page, "search": search})
