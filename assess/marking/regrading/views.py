from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from assess.core.downloads import csv_download
from assess.core.errors import Refused
from assess.courses.access import course_lecturer
from assess.courses.models import Membership
from assess.marking.regrading.forecasts import keep_marks
from assess.marking.regrading.models import Forecast, Regrade, Remark
from assess.marking.regrading.outcome import outcome_of, progress_of, warnings_about
from assess.marking.regrading.regrades import apply_regrade, discard_preview

MOVES_PER_PAGE = 50
FAILURES_SHOWN = 20


class ApplyForm(forms.Form):
    never_lower = forms.BooleanField(
        label="Never lower a mark",
        required=False,
        help_text="Each part keeps the higher of its old and new marks. "
        "If the marking rules have changed, each script keeps the higher of its two totals.",
    )
    lifts_overrides = forms.BooleanField(
        label="Give the automatic mark where it is now above a marker’s", required=False, initial=True
    )
    reason = forms.CharField(max_length=500, help_text="Kept in the audit log.")


@course_lecturer
def regrade(request: HttpRequest, membership: Membership, regrade_id: int) -> HttpResponse:
    regrade = _regrade_in(membership, regrade_id)
    form = ApplyForm(request.POST if request.method == "POST" else None, initial={"reason": regrade.version.note})
    if not regrade.remarks.filter(overtaken__isnull=False).exists():
        del form.fields["lifts_overrides"]
    if form.is_valid():
        try:
            apply_regrade(regrade, membership.user, **form.cleaned_data)
        except Refused as refusal:
            messages.error(request, str(refusal))
        return redirect(regrade)
    context = {"regrade": regrade, "assignment": regrade.item.assignment, "form": form}
    details = _progress(regrade) if regrade.is_working else _results(regrade, request.GET.get("page"))
    return render(request, "regrading/regrade.html", context | details)


@course_lecturer
@require_safe
def progress(request: HttpRequest, membership: Membership, regrade_id: int) -> HttpResponse:
    regrade = _regrade_in(membership, regrade_id)
    if not regrade.is_working:
        return HttpResponseClientRefresh()
    return render(request, "regrading/progress.html", {"regrade": regrade} | _progress(regrade))


@course_lecturer
@require_POST
def discard(request: HttpRequest, membership: Membership, regrade_id: int) -> HttpResponse:
    regrade = _regrade_in(membership, regrade_id)
    try:
        discard_preview(regrade)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(regrade)
    messages.success(request, "The preview has been discarded. No mark has changed.")
    return redirect(regrade.item.assignment)


@course_lecturer
@require_safe
def download(request: HttpRequest, membership: Membership, regrade_id: int) -> HttpResponse:
    regrade = _regrade_in(membership, regrade_id)
    headings = ("Username", "Name", "Script", "State", "Before", "After", "After, if never lowered", "Fault")
    fields = ("script__student__username", "script__student__name", "script", "state")
    rows = regrade.remarks.order_by("script").values_list(*fields, "before", "after", "after_never_lower", "error")
    unknown = (Remark.State.WAITING, Remark.State.FAILED)
    table = [(*row[:4], "", "", "", row[-1]) if row[3] in unknown else row for row in rows]
    return csv_download([headings, *table], f"regrade {regrade.item.question.slug}")


@course_lecturer
@require_POST
def keep(request: HttpRequest, membership: Membership, forecast_id: int) -> HttpResponse:
    forecast = get_object_or_404(Forecast, pk=forecast_id, item__assignment__course=membership.course)
    keep_marks(forecast, membership.user)
    messages.success(request, "The marks stay as they are. “Correct or regrade” can still regrade them.")
    return redirect(forecast.item.assignment)


def _regrade_in(membership: Membership, regrade_id: int) -> Regrade:
    regrades = Regrade.objects.select_related("item__assignment__course", "version", "old_version")
    return get_object_or_404(regrades, pk=regrade_id, item__assignment__course=membership.course)


def _progress(regrade: Regrade) -> dict[str, Any]:
    done, total = progress_of(regrade)
    return {"done": done, "total": total}


def _results(regrade: Regrade, page_number: str | None) -> dict[str, Any]:
    outcome = outcome_of(regrade)
    page = Paginator(outcome.moves, MOVES_PER_PAGE).get_page(page_number)
    remarks = regrade.remarks.select_related("script__student").defer("markings")
    telling = remarks.in_bulk([move.remark_id for move in page])
    return {
        "outcome": outcome,
        "out_of_before": regrade.old_version.marks_with(regrade.item.optional_parts),
        "out_of_after": regrade.version.marks_with(regrade.item.optional_parts),
        "page": page,
        "rows": [(move, telling[move.remark_id]) for move in page],
        "failures": remarks.filter(state=Remark.State.FAILED).order_by("pk")[:FAILURES_SHOWN],
        "overtaken": remarks.filter(overtaken__isnull=False).order_by("script__student__name"),
        "warnings": list(warnings_about(regrade)),
    }
