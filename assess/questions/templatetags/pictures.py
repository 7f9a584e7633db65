from typing import Any

from django import template
from django.utils.safestring import mark_safe

from assess.questions.pictures import with_pictures

register = template.Library()


@register.simple_block_tag(takes_context=True)
def withpictures(context: template.Context, content: str) -> str:
    """Goes round any markup that may hold a question's figures."""
    # The lowest level lasts through every template that the page includes.
    page: dict[Any, Any] = context.render_context.dicts[0]
    return mark_safe(with_pictures(content, page.setdefault("pictures shown", {})))
