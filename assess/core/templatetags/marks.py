"""Filters for marks, verdicts, comments and times."""

from datetime import datetime
from typing import Protocol

from django import template
from django.template.defaultfilters import linebreaksbr
from django.utils import dateformat, timezone
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from graders.marking.marks import Verdict
from problems.typesetting.prose import render_math, render_prose

register = template.Library()

VERDICTS: dict[str, str] = {
    Verdict.BLANK: "Not answered",
    Verdict.INVALID: "Could not be read",
    Verdict.CORRECT: "Correct",
    Verdict.FOLLOW_THROUGH: "Follow-through",
    Verdict.MISTAKE: "Mistake",
    Verdict.INCORRECT: "Incorrect",
}


class Commented(Protocol):
    @property
    def comment(self) -> str: ...
    @property
    def typeset(self) -> tuple[str, ...]: ...


@register.filter
def typeset(mark: Commented) -> SafeString:
    """Its comment, with the mathematics set. Words are always escaped, whoever wrote them."""
    if not mark.typeset:
        return linebreaksbr(mark.comment)
    return mark_safe("".join(render_math(each) if n % 2 else escape(each) for n, each in enumerate(mark.typeset)))


@register.filter
def marks(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


@register.filter
def so_many_marks(value: float) -> str:
    return f"{marks(value)} mark{'' if marks(value) == '1' else 's'}"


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
