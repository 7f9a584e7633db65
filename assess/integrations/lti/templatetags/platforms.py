from django import template

from assess.courses.models import Membership
from assess.integrations.lti.delivery import DIFFERING, FAILED, counted_twice, scores_in
from assess.integrations.lti.leavers import undecided_leavers
from assess.integrations.lti.models import Context

register = template.Library()


@register.inclusion_tag("lti/course_notice.html")
def platform_notice(membership: Membership) -> dict[str, object]:
    """For the course page: where a lecturer's marks go, and anything there that needs them."""
    contexts = Context.objects.filter(course=membership.course_id).select_related("platform")
    context = contexts.first() if membership.is_lecturer else None
    if context is None:
        return {}
    scores = scores_in(membership.course_id)
    return {
        "context": context,
        "failed": scores.filter(FAILED).count(),
        "differing": scores.filter(DIFFERING).count(),
        "twice": counted_twice(context),
        "leavers": undecided_leavers(context).count(),
    }
