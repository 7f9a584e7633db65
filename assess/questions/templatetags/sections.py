"""The rows of a table of steel sections. A template would spend longer on them than on the rest of the exam paper."""

from collections.abc import Sequence
from functools import lru_cache

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

register = template.Library()


@register.simple_tag
def section_rows(rows: Sequence[Sequence[str]], field: str, chosen: str) -> SafeString:
    """With no `field`, as on a printed paper, there is nothing to choose."""
    return mark_safe("\n".join(_row(tuple(row), field, row[0] == chosen) for row in rows))


@lru_cache(maxsize=4096)
def _row(row: tuple[str, ...], field: str, checked: bool) -> str:
    name, *cells = row
    if field:
        choice = '<label><input type="radio" name="{0}" value="{1}"{2}>{1}</label>'
        name = format_html(choice, field, name, " checked" if checked else "")
    return format_html('<tr><th scope="row">{}</th>{}</tr>', name, format_html_join("", "<td>{}</td>", zip(cells)))
