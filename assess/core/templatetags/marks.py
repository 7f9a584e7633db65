"""Filters for marks, verdicts and times."""

from datetime import datetime

from django import template
from django.utils import dateformat, timezone
from django.utils.safestring import SafeString, mark_safe

from graders.marking.marks import Verdict
from problems.typesetting.prose import render_prose

register = template.Library()

VERDICTS: dict[str, str] = {
    Verdict.BLANK: "Not answered",
    Verdict.INVALID: "Could not be read",
    Verdict.CORRECT: "Correct",
    Verdict.FOLLOW_THROUGH: "Follow-through",
    Verdict.MISTAKE: "Mistake",
    Verdict.INCORRECT: "Incorrect",
}


@register.filter
def marks(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


@register.filter
def verdict(name: str) -> str:
    return VERDICTS[name]


@register.filter
def moment(when: datetime) -> str:
    """In the active time zone, which is named: on the night the clocks go back, 01:30 comes twice."""
    local = timezone.localtime(when)
    return f"{dateformat.format(local, 'D j M Y, H:i')} {local.tzname()}"


@register.filter
def prose(text: str) -> SafeString:
    return mark_safe(render_prose(text))
