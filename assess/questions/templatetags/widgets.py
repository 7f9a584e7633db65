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


@register.filter
def ringed(part: Any, result: Any) -> str:
    """A marked answer as `shown`, with the examiner's rings if it is a drawing that has any."""
    if not (spots := getattr(result, "spots", ())):
        return shown(part, getattr(result, "text", ""))
    fields = _fields(part)
    return mark_safe(KINDS[fields["kind"]].ringed(fields["settings"], result.text, spots) or "")


def _fields(part: Any) -> Mapping[str, Any]:
    return part if isinstance(part, Mapping) else vars(part)
