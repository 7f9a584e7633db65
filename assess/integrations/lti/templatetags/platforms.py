from django import template

from assess.courses.models import Membership
from assess.integrations.lti.delivery import failed_scores
from assess.integrations.lti.models import Context

register = template.Library()


@register.inclusion_tag("lti/course_notice.html")
def platform_notice(membership: Membership) -> dict[str, object]:
    """For the course page: where a lecturer's marks go, and whether any have failed to."""
    contexts = Context.objects.filter(course=membership.course_id).select_related("platform")
    context = contexts.first() if membership.is_lecturer else None
    return {"context": context, "failed": failed_scores(membership.course_id).count() if context else 0}
