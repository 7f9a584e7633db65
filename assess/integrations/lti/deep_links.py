"""The signed answer that puts a link to an assignment in the platform's course."""

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource

from assess.assignments.models import Assignment
from assess.integrations.lti.gradebook import line_item_for
from assess.integrations.lti.keys import registration_of
from assess.integrations.lti.launches import Visit

DATA = "https://purl.imsglobal.org/spec/lti-dl/claim/data"


def link_to(assignment: Assignment, visit: Visit, launch_url: str) -> str:
    resource = DeepLinkResource().set_title(assignment.title).set_url(launch_url)
    resource.set_custom_params({"assignment": str(assignment.pk)}).set_lineitem(line_item_for(assignment))
    data = visit.message.choosing.data if visit.message.choosing else None
    link = DeepLink(registration_of(visit.platform), visit.message.deployment_id, {"data": data})
    answer = link.get_message_jwt([resource])
    if data is None:
        del answer[DATA]
    return link.encode_jwt(answer)
