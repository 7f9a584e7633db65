"""The answers that end a report, for the paper's own numbers."""

from html import escape
from typing import Any

from problems import Question, Variant
from problems.kinds import KINDS
from problems.kinds.written import WrittenPart
from problems.rendering.paper import PaperPart, set_paper
from problems.typesetting.prose import render_math, render_prose


def paper_answers(question: Question) -> dict[str, Any]:
    """Everything that ends in `html` has been sanitised."""
    variant = question.variant("paper")
    paper, answers = set_paper(variant), variant.answers()
    return {
        "statement_html": paper.statement_html,
        "figures_html": list(paper.figures),
        "varies": any(parameter.count > 1 for parameter in question.parameters.values()),
        "parts": [
            {"label": part.label, "ask_html": part.ask_html, "html": _shown(part, answers[part.name], variant)}
            for part in paper.parts
        ],
    }


def _shown(part: PaperPart, text: str, variant: Variant) -> str:
    if part.kind == WrittenPart.name:
        return render_prose(text)
    if shown := KINDS[part.kind].shown(part.settings, text):
        return shown
    answer = variant.read(part.name, text)
    return render_math(answer.latex) if answer.latex else escape(answer.read_as)
