import logging
from typing import Any

from django import template
from django.template import Context

from assess.answering.steps.display import Own, Panel, own_value, panel_for
from assess.answering.steps.rules import Help, require_available
from assess.attempts.models import Script
from assess.core.errors import Refused
from assess.marking.display import Fields

register = template.Library()
log = logging.getLogger(__name__)


@register.simple_tag(takes_context=True)
def open_panels(context: Context, script: Script) -> dict[str, Panel]:
    """By part, for those that have had help. A page that has had none does not work the question out."""
    wanted = {*script.opened_steps.values_list("part", flat=True), context["request"].GET.get("steps")}
    if not (parts := wanted & script.part_marks.keys()):
        return {}
    try:
        require_available(script)
        helping = Help(script)
        return {part: panel_for(helping, part) for part in parts}
    except Refused:
        return {}
    except Exception:
        # A fault in the help must not keep a student from their answers.
        log.exception("Could not set the steps of script %s", script.pk)
        return {}


@register.inclusion_tag("steps/panel.html")
def step_panel(script: Script, part: Fields, panels: dict[str, Panel]) -> dict[str, Any]:
    return {"script": script, "part": part, "panel": panels.get(part["name"])}


@register.simple_tag
def beside_own_values(script: Script | None, solution: tuple[Any, ...]) -> list[tuple[Any, Own | None]]:
    """Each step of the whole solution, with the student's value for it if they gave one. Staff have no script."""
    helping = Help(script) if script else None
    return [(step, own_value(helping, step.name) if helping else None) for step in solution]
