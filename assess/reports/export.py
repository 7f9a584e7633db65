"""A built report as plain data."""

from assess.assignments.models import Assignment
from assess.reports.cohort.report import Data, plain_text, summary
from assess.reports.editing import edited_content
from assess.reports.tasks import latest_report


def report_data(assignment: Assignment) -> Data | None:
    """For staff, with the lecturer's edits. None until a worker has built it."""
    report = latest_report(assignment)
    if report.built_at is None:
        return None
    content = edited_content(report)
    return {
        "built_at": report.built_at.isoformat(),
        "up_to_date": not (report.wanted or report.failed),
        "released": report.released_at is not None,
        **{key: content[key] for key in ("candidates", "mean", "out_of", "alpha")},
        "text": plain_text(content["prose"]),
        "questions": [summary(question) for question in content["questions"]],
    }
