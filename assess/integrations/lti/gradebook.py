"""What is said to a platform's gradebook, by Assignment and Grade Services."""

from datetime import datetime
from typing import Final

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem

from assess.assignments.items import items_of, out_of
from assess.assignments.models import Assignment
from assess.integrations.lti.connection import Connector, PlatformError
from assess.integrations.lti.models import LONGEST_URL, Column, Context
from assess.integrations.sso.identities import tidy

SCORE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
LINE_ITEM: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"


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
    except PlatformError as error:
        raise PlatformError(f"The gradebook column could not be made. {error}") from error
    if not url or url != tidy(url, LONGEST_URL):
        raise PlatformError(f"{column.context.platform} gave no address for the gradebook column.")
    return url


def put_score(connector: Connector, column: Column, subject: str, total: tuple[float, float], stamp: datetime) -> None:
    grade = Grade().set_user_id(subject).set_timestamp(stamp.isoformat(timespec="milliseconds"))
    grade.set_score_given(total[0]).set_score_maximum(total[1])
    # Moodle discards a score that is not "FullyGraded", even on a sheet that the student is still working through.
    grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
    AssignmentsGradesService(connector, {"scope": [SCORE], "lineitem": column.url}).put_grade(grade)
