"""What is said to a platform's gradebook, by Assignment and Grade Services."""

from datetime import datetime
from typing import Any, Final, NamedTuple

import pydantic
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem

from assess.assignments.items import items_of, out_of
from assess.assignments.models import Assignment
from assess.integrations.lti.claims import HeldResult
from assess.integrations.lti.connection import Connector, PlatformBusy, PlatformError
from assess.integrations.lti.models import LONGEST_URL, Column, Context
from assess.integrations.lti.totals import NO_MARK, Total
from assess.integrations.sso.identities import tidy

SCORE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
LINE_ITEM: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
RESULTS: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
LOCKED = "This student’s grade may be locked there."


class Work(NamedTuple):
    """When it was done, and whether the platform has yet to hear of it."""

    at: datetime
    is_new: bool


def may_add_columns(context: Context) -> bool:
    return bool(context.line_items_url) and {SCORE, LINE_ITEM} <= set(context.scopes)


def line_item_for(assignment: Assignment) -> LineItem:
    # A gradebook refuses a column out of nothing, as an assignment without questions would be.
    most = out_of(assignment, items_of(assignment)) or 1
    return LineItem().set_label(assignment.title).set_score_maximum(most).set_resource_id(f"assess-{assignment.pk}")


def find_or_add_column(connector: Connector, column: Column) -> str:
    """The address of the assignment's column, which a link to the assignment may have made already."""
    service = AssignmentsGradesService(connector, {"scope": [LINE_ITEM], "lineitems": column.context.line_items_url})
    try:
        url = service.find_or_create_lineitem(line_item_for(column.assignment), find_by="resource_id").get_id()
    except (LtiException, AttributeError) as error:
        raise PlatformError(f"{column.context.platform} gave a list of columns that could not be read.") from error
    except PlatformBusy:
        raise
    except PlatformError as error:
        raise PlatformError(f"The gradebook column could not be made. {error}") from error
    if not url or url != tidy(url, LONGEST_URL):
        raise PlatformError(f"{column.context.platform} gave no address for the gradebook column.")
    return url


def has_column_for(connector: Connector, context: Context, assignment: Assignment) -> bool:
    """Whether the gradebook has one at this moment. A teacher may have deleted any that Assess knows of."""
    known = set(context.columns.filter(assignment=assignment, replaced=False).values_list("url", flat=True))
    ours = line_item_for(assignment).get_resource_id()
    service = AssignmentsGradesService(connector, {"scope": [LINE_ITEM], "lineitems": context.line_items_url})
    try:
        return any(item.get("id") in known or item.get("resourceId") == ours for item in service.get_lineitems())
    except (LtiException, AttributeError, TypeError) as error:
        raise PlatformError(f"{context.platform} gave a list of columns that could not be read.") from error


def put_score(connector: Connector, column: Column, subject: str, total: Total, stamp: datetime, work: Work) -> None:
    grade = Grade().set_user_id(subject).set_timestamp(stamp.isoformat(timespec="milliseconds"))
    grade.set_score_maximum(total.out_of or 1)
    if total.marks is not None:
        grade.set_score_given(total.marks)
    elif total.is_excusal:
        grade.set_comment("Excused")
    if total == NO_MARK:
        grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
    else:
        # Moodle discards a score that is not "FullyGraded", even on a sheet that the student is still working through.
        grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
    service = AssignmentsGradesService(connector, {"scope": [SCORE], "lineitem": column.url})
    try:
        service.put_grade(grade.set_extra_claims(_submission(work)))
    except PlatformError as error:
        if error.status == 500:
            raise PlatformError(f"{error} {LOCKED}", general=False) from error
        if not (error.status == 422 and work.is_new):
            raise
        # Canvas has no attempts left, so it has had a score that we never saw accepted.
        service.put_grade(grade.set_extra_claims(_submission(Work(work.at, is_new=False))))


def _submission(work: Work) -> dict[str, Any]:
    """Unless it is told otherwise, Canvas takes each score for a new submission, made at that moment."""
    at = work.at.isoformat(timespec="milliseconds")
    return {CANVAS_SUBMISSION: {"new_submission": work.is_new, "submitted_at": at}, "submission": {"submittedAt": at}}


def held_shares(connector: Connector, column: Column) -> dict[str, float]:
    """The share of full marks that the column holds, by subject, for each who has a grade in it."""
    service = AssignmentsGradesService(connector, {"scope": [RESULTS], "lineitem": column.url})
    try:
        results = [HeldResult.model_validate(each) for each in service.get_grades()]
    except (LtiException, pydantic.ValidationError) as error:
        raise PlatformError(f"{column.context.platform} gave a list of grades that could not be read.") from error
    return {each.user_id: each.score / (each.maximum or 1) for each in results if each.score is not None}
