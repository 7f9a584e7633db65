"""Mark a page of working, written with the status that each line should get in its margin."""

from textwrap import dedent

from problems import parse_question

MARGIN = {"right": "✓", "follows": "f", "wrong": "✗", "unchecked": "?"}


def marked(question, page, variant="paper", **answers):
    """Checks the margin, and gives the marked script."""
    question = parse_question(question) if isinstance(question, str) else question
    margin, lines = zip(*(line.split(" ", 1) for line in dedent(page).strip().split("\n")), strict=True)
    script = question.variant(variant).mark(answers, working=lines)
    found = tuple(MARGIN[line.status] for line in script.working)
    assert found == margin, "\n".join(map(" ".join, zip(found, lines, strict=True)))
    return script


def cross(script):
    (line,) = (line for line in script.working if line.status == "wrong")
    return line
