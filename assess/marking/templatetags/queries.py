from django import template
from django.db.models import Count, Q

from assess.courses.models import Membership
from assess.marking.queries import queries_for

register = template.Library()


@register.simple_tag
def query_counts(membership: Membership) -> dict[str, int]:
    waiting = Q(replied_at=None)
    return queries_for(membership).aggregate(
        all=Count("pk"), open=Count("pk", filter=waiting), answered=Count("pk", filter=~waiting)
    )
