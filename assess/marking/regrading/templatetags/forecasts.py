from django import template

from assess.assignments.models import Assignment, Item
from assess.courses.models import Course
from assess.marking.regrading.forecasts import Notice, notices_for
from assess.marking.regrading.models import Forecast

register = template.Library()


@register.simple_tag
def upgrade_notices(assignment: Assignment) -> list[Notice]:
    return notices_for(assignment.items.all())


@register.simple_tag
def assignments_to_regrade(course: Course) -> list[Assignment]:
    forecasts = (notice.forecast for notice in notices_for(Item.objects.filter(assignment__course=course)))
    undecided = (Forecast.State.CHANGES, Forecast.State.FAILED)
    return list(dict.fromkeys(each.item.assignment for each in forecasts if each.state in undecided))
