"""The signed answer that puts a link to an assignment in the platform's course."""

from contextlib import suppress

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource

from assess.assignments.models import Assignment
from assess.integrations.lti.connection import Connector, PlatformError
from assess.integrations.lti.gradebook import has_column_for, line_item_for, may_add_columns
from assess.integrations.lti.keys import registration_of
from assess.integrations.lti.launches import Visit
from assess.integrations.lti.models import Context
from assess.integrations.lti.passback import adopt_column

DATA = "https://purl.imsglobal.org/spec/lti-dl/claim/data"


def reuse_column(context: Context, assignment: Assignment) -> bool:
    """Keep to a column that the assignment has already, if any. A link that asks for one always gets another."""
    if may_add_columns(context):
        with suppress(PlatformError), Connector(context.platform) as connector:
            if found := has_column_for(connector, context, assignment):
                adopt_column(context, assignment)
            else:
                context.columns.filter(assignment=assignment).exclude(url="").delete()
            return found
    return context.columns.filter(assignment=assignment).exists()


def link_to(assignment: Assignment, visit: Visit, launch_url: str, *, with_column: bool) -> str:
    resource = DeepLinkResource().set_title(assignment.title).set_url(launch_url)
    resource.set_custom_params({"assignment": str(assignment.pk)})
    if with_column:
        resource.set_lineitem(line_item_for(assignment))
    data = visit.message.choosing.data if visit.message.choosing else None
    link = DeepLink(registration_of(visit.platform), visit.message.deployment_id, {"data": data})
    answer = link.get_message_jwt([resource])
    if data is None:
        del answer[DATA]
    return link.encode_jwt(answer)
