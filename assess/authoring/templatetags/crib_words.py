from django import template
from django.utils.safestring import SafeString, mark_safe

from problems.typesetting.prose import render_inline

register = template.Library()


@register.filter
def phrase(markdown: str) -> SafeString:
    return mark_safe(render_inline(markdown))
