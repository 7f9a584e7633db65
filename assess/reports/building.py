"""Keep an assignment's report up to date. It is built on a worker, when somebody looks and the marks have changed."""

import logging
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.audit.log import record
from assess.core.errors import Refused
from assess.marking.written.model_answers import gives_away
from assess.reports.cohort.report import Written, write_report
from assess.reports.gathering import fingerprint, gather
from assess.reports.models import Report, ScriptGroup

# A build that has taken this long has lost its worker.
CLAIM_LASTS = timedelta(minutes=15)

log = logging.getLogger(__name__)


def report_of(assignment: Assignment) -> Report:
    return Report.objects.get_or_create(assignment=assignment)[0]


def note_if_outdated(report: Report, retry: bool = False) -> bool:
    """Whether a build has now been asked for. One that failed is repeated only on new marks, or on a `retry`."""
    if report.wanted or (report.fingerprint == fingerprint(report.assignment) and not (retry and report.failed)):
        return False
    Report.objects.filter(pk=report.pk).update(wanted=True)
    return True


def unclaimed() -> QuerySet[Report]:
    return Report.objects.filter(Q(claimed_at=None) | Q(claimed_at__lt=timezone.now() - CLAIM_LASTS), wanted=True)


def build(report_id: int) -> None:
    now = timezone.now()
    if not unclaimed().filter(pk=report_id).update(claimed_at=now):
        return
    assignment = Assignment.objects.select_related("course").get(report=report_id)
    # Taken first, so that a mark which changes during the build leaves the report outdated.
    state = fingerprint(assignment)
    try:
        written = write_report(gather(assignment))
    except Exception:
        log.exception("Building report %s failed", report_id)
        written = None
    _store(report_id, now, state, written)


def build_now(assignment: Assignment) -> Report:
    report = report_of(assignment)
    note_if_outdated(report, retry=True)
    build(report.pk)
    report.refresh_from_db()
    return report


@transaction.atomic
def _store(report_id: int, claimed_at: datetime, state: str, written: Written | None) -> None:
    ours = Report.objects.filter(pk=report_id, claimed_at=claimed_at)
    built = {"content": written.content, "built_at": claimed_at} if written else {}
    if ours.update(fingerprint=state, failed=not written, wanted=False, claimed_at=None, **built) and written:
        ScriptGroup.objects.filter(report=report_id).delete()
        ScriptGroup.objects.bulk_create(
            ScriptGroup(report_id=report_id, name=name, **group) for name, group in written.groups.items()
        )


@transaction.atomic
def release_report(assignment: Assignment, by: User | None) -> None:
    if not assignment.shows_marks:
        raise Refused("Release the exam's results first: the report gives away its answers.")
    if gives_away(assignment):
        raise Refused("The report gives away a model answer. Release it when the sheet that asks for it has closed.")
    if Report.objects.filter(pk=report_of(assignment).pk, released_at=None).update(released_at=timezone.now()):
        record(by, "report.released", f"Released the examiner's report on {assignment}", course=assignment.course)


@transaction.atomic
def withdraw_report(assignment: Assignment, by: User) -> None:
    if Report.objects.filter(assignment=assignment, released_at__isnull=False).update(released_at=None):
        record(by, "report.withdrawn", f"Withdrew the examiner's report on {assignment}", course=assignment.course)
