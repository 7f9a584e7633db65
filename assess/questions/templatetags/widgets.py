"""Draws a part's answer as its kind says. A part is a `PaperPart`, or its fields as they are stored."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.safestring import mark_safe

from problems.kinds import KINDS

register = template.Library()


@register.filter
def widget(part: Any, use: str) -> str:
    """The template for the part's "box" on a page, or for its "printed" form."""
    return f"widgets/{KINDS[_fields(part)['kind']].widget}/{use}.html"


@register.filter
def shown(part: Any, text: str) -> str:
    """Empty where the text speaks for itself, and for a "show that" part, which has no widget."""
    fields = _fields(part)
    if fields["settings"].get("show_that"):
        return ""
    return mark_safe(KINDS[fields["kind"]].shown(fields["settings"], text) or "")


@register.filter
def ticked(text: str | None) -> list[str]:
    return [id.strip() for id in (text or "").split(",")]


def _fields(part: Any) -> Mapping[str, Any]:
    return part if isinstance(part, Mapping) else vars(part)
