"""A question as its paper sets it, for a lecturer who is choosing among several."""

from django.http import JsonResponse
from django.template.loader import render_to_string

from assess.questions.models import Version
from assess.questions.variants import PAPER, paper_of, variant_of


def preview_of(version: Version) -> JsonResponse:
    """With its optional parts, which the lecturer may be about to include."""
    paper = paper_of(variant_of(version, PAPER), version, version.part_labels)
    return JsonResponse({"html": render_to_string("questions/paper.html", {"paper": paper})})
