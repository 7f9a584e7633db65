from datetime import timedelta

from django import template
from django.utils import timezone
from django.utils.timesince import timesince

register = template.Library()


@register.filter
def wait(length: timedelta) -> str:
    """As `timesince`, which cannot say less than a minute."""
    now = timezone.now()
    return f"{max(0, length.total_seconds()):.0f} s" if length < timedelta(minutes=2) else timesince(now - length, now)
