"""Which page of the manual explains each page of the site."""

from django import template
from django.urls import reverse

register = template.Library()

# By route, or else by namespace.
EXPLAINED_BY = {
    "accounts:administration": "courses",
    "accounts:invitation_links": "courses",
    "accounts:manage": "courses",
    "assignments": "assignments",
    "assignments:announce": "exams",
    "assignments:copy_course": "courses",
    "assignments:extensions": "exams",
    "attempts": "assignments",
    "authoring": "authoring",
    "authoring:bank": "tutorial",
    "authoring:corrections": "regrading",
    "authoring:crib": "cribs",
    "courses": "courses",
    "courses:class_list": "class-lists",
    "lti": "lti",
    "marking": "marking-scripts",
    "operations": "deployment",
    "regrading": "regrading",
    "reports": "reports",
    **{f"reports:{name}": "gradebook" for name in ("gradebook", "fill", "weights", "outside_work", "new_outside_work")},
    "sso": "single-sign-on",
    "tokens": "api",
}


@register.simple_tag(takes_context=True)
def help_address(context: template.Context) -> str:
    """The manual's contents, where no one page fits."""
    route = getattr(context.get("request"), "resolver_match", None)
    name = route and (EXPLAINED_BY.get(route.view_name) or EXPLAINED_BY.get(route.namespace))
    return reverse("guide:manual", args=[name]) if name else reverse("guide:contents")
