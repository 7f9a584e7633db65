from assess.assignments.models import Assignment
from assess.core.background import enqueue
from assess.core.celery import app
from assess.reports import building
from assess.reports.models import Report


@app.task
def build_report(report_id: int) -> None:
    building.build(report_id)


@app.task
def sweep_reports() -> None:
    for report_id in building.unclaimed().values_list("pk", flat=True):
        enqueue(build_report, report_id)


def latest_report(assignment: Assignment, retry: bool = False) -> Report:
    """The last one built. If the marks have changed since, it is `wanted`, and a worker has been asked."""
    report = building.report_of(assignment)
    if building.note_if_outdated(report, retry):
        enqueue(build_report, report.pk)
        report.refresh_from_db()
    return report
