from django import template

from assess.questions.searching import filters_for

register = template.Library()
register.simple_tag(filters_for)
