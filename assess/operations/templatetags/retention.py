from django import template

from assess.courses.models import Course

register = template.Library()


@register.inclusion_tag("operations/to_be_erased.html")
def courses_to_be_erased() -> dict[str, object]:
    return {"courses": Course.objects.exclude(erase_at=None).order_by("erase_at")}
