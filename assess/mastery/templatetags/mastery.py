"""Brings mastery to the home page and to "Your mistakes", whose views are in lower layers."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django import template
from django.utils import timezone
from django.utils.timesince import timesince

from assess.accounts.models import User
from assess.mastery import cohort, rule
from assess.mastery.places import Place
from assess.mastery.rule import Habit, Mastery, Topic
from assess.mastery.student import Student
from graders.marking.standalone import standing_alone

register = template.Library()
register.filter(standing_alone)


@register.simple_tag
def student_for(user: User) -> Student:
    return Student(user)


@register.simple_tag
def the_rule() -> dict[str, Any]:
    """Its figures, for the pages that explain it."""
    return {
        "days": [each.days for each in rule.INTERVALS],
        "percent": round(100 * rule.SECURE_SHARE),
        "many_open": cohort.MANY_OPEN,
        "enough_parts": cohort.ENOUGH_PARTS,
    }


@register.filter
def weakest_first(mastery: Mastery) -> list[Topic]:
    return sorted(
        mastery.topics.values(), key=lambda each: (-len(each.open), -len(each.due), each.is_secure, each.name)
    )


@register.filter
def habits_in(topic: Topic) -> list[Habit]:
    return rule.by_urgency(topic.habits.values())


@register.filter
def place_for(places: Mapping[Habit, Place], habit: Habit) -> Place | None:
    return places.get(habit) if places else None


@register.filter
def ago(at: datetime) -> str:
    """It needs no time zone, and a student's courses may have several."""
    return "just now" if timezone.now() - at < timedelta(minutes=1) else f"{timesince(at, timezone.now(), depth=1)} ago"
