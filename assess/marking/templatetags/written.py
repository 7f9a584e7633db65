"""A written answer, and the rubric with its marker's ticks."""

from typing import Any

from django import template

from assess.attempts.models import Script
from assess.attempts.written import pages_in, typing_in
from assess.core.templatetags.marks import marks
from assess.marking.rubrics import WrittenPart
from assess.marking.scoring import PartResult
from assess.marking.written.display import model_answer, shown_points
from assess.marking.written.model_answers import withheld_parts
from assess.marking.written_marks import changes_in, rubrics_in

register = template.Library()
register.filter("typing", typing_in)


@register.filter
def signed(value: float) -> str:
    return f"{'−' if value < 0 else '+'}{marks(abs(value))}"


@register.inclusion_tag("marking/written/answer.html")
def written_answer(text: str) -> dict[str, Any]:
    return {"typed": typing_in(text), "pages": pages_in(text)}


@register.inclusion_tag("marking/written/ticks.html")
def ticked_rubric(script: Script, part: str, result: PartResult, for_staff: bool = False) -> dict[str, Any]:
    """What was missed would give away a model answer, so while that is withheld only the ticks are listed."""
    if not result.points:
        return {}
    whole = for_staff or part not in withheld_parts(script)
    points = shown_points(
        (point for point in result.points if point.given or (whole and point.marks > 0)), script.worked()
    )
    return {"points": points, "adjustment": result.judgement and result.judgement.adjustment}


@register.inclusion_tag("marking/written/key.html")
def written_key(script: Script, part: str) -> dict[str, Any]:
    """For a marker who has the paper in front of them."""
    variant, changes = script.worked(), changes_in([script.item_id])[script.item_id, part]
    rubric = WrittenPart(rubrics_in(script.version)[part], changes=changes).rubric()
    return {"model_answer": model_answer(variant, part), "points": shown_points(rubric.values(), variant)}
