import pytest

from problems import parse_question
from problems.figures import draw_figure
from problems.rendering.paper import set_paper

# The label is reached through a step, and only where the span is long.
QUESTION = """\
id: propped
title: A beam
statement: A span of {L} carries {w}.
parameters:
  L: {one_of: [4 m, 8 m], paper: 4 m}
  w: {one_of: [5 kN/m, 7 kN/m], paper: 5 kN/m}
figure:
  alt: A beam.
  draw:
    - member: [[0, 0], [L, 0]]
    - {force: '{W}', at: [L / 2, 0], when: L > 6 m}
working:
  W: w L
parts:
  W: {ask: Find the load., unit: kN}
"""


@pytest.mark.parametrize("spans", [("4 m", "8 m"), ("8 m", "4 m")])
def test_a_figure_follows_every_value_that_it_shows_whatever_was_drawn_before(spans):
    question = parse_question(f"{QUESTION}# {spans}")
    variants = [question.restore(1, {"L": span, "w": load}) for span in spans for load in ("5 kN/m", "7 kN/m")]
    afresh = [(draw_figure(question.keys.figure[0], variant.scope),) for variant in variants]
    assert len(set(afresh)) == 3
    assert [set_paper(variant).figures for variant in variants * 2] == afresh * 2
