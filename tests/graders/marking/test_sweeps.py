"""A sweep must give what running each change on its own gives."""

from itertools import combinations

import numpy as np
import pytest

from graders.marking.mistake_sweep import numbers_for_mistakes
from graders.marking.own_working import OwnAnswers
from graders.marking.runs import REFERENCE
from graders.marking.suspects import Search
from graders.marking.sweep import numbers_for
from problems import bank, parse_question

AWKWARD = """
id: awkward
title: Steps that may have no value
parameters:
  a: 3 m
  b: 4 m
  c: 5 m
  end: {one_of: ['"fixed"', '"free"'], paper: '"fixed"'}
working:
  nothing: a + b - c - 2 m
  gap: sqrt(b^2 - a^2)
  slope: {is: 'atan2(gap, c - b) + sin(pi a/b)', mistakes: {steep: {is: 2 slope, comment: Too steep.}}}
  share: {is: 'max(a, gap)/(c - a) + nothing/c', mistakes: {least: {is: 'min(a, gap)/(c - a)', comment: The least.}}}
  chosen: if(end = "fixed" and (share >= 1.5 or slope < 0), share^slope, 1/(share - 3))
  listed: '[chosen, share]'
  last: entry(listed, 1) + round_up(share, 0.5)
parts:
  gap: {ask: Find it., unit: m}
  last: {ask: Find it.}
"""
SCRIPTS = [
    (AWKWARD, {"last": "7"}),
    (AWKWARD, {"gap": "2.1 m", "last": "7"}),
    ("principal-axes", {"Ixx": "120e6 mm^4", "Iyy": "58.6e6 mm^4", "hole": "70 mm"}),
    ("thin-walled-channel", {"xs": "b/7", "I1": "3 b^3 t"}),
]


def last_part_of(question, typed):
    """With its script, marked as far as that part, and where its working starts."""
    working = (bank().get(question) or parse_question(question)).variant().compiled.working
    script = OwnAnswers(working, {name: working.parts[name].kind.read(text) for name, text in typed.items()})
    *earlier, last = script.in_working_order()
    for part in earlier:
        script.carry(part, REFERENCE if part.name in script.right else None)
    return last, script, script.own_working(last)


def one_by_one(part, script, runs):
    return np.array([script.number(part, run) for run in runs], float)


@pytest.mark.parametrize(("question", "typed"), SCRIPTS, ids=range(len(SCRIPTS)))
def test_a_sweep_of_suspects_gives_what_each_gives_alone(question, typed):
    part, script, own = last_part_of(question, typed)
    places, start = Search(part, own, script).places, own.starts[-1]
    alone = one_by_one(part, script, (start.run(script.making(places[place])) for place in range(places.count)))
    swept = numbers_for(part.step, start, places, np.ones(places.count, bool), script)
    assert len(set(alone[np.isfinite(alone)])) > 30
    np.testing.assert_allclose(swept, alone, rtol=1e-9)


def test_a_sweep_of_listed_mistakes_gives_what_each_pair_gives_alone():
    part, script, own = last_part_of("principal-axes", {"Iyy": "40e6 mm^4", "I1": "1e8 mm^4"})
    start = own.starts[0]
    sites = [site.run for each in script.working.mistakes.values() for site in each.sites if site.step in start.steps]
    pairs = [one | other for one, other in combinations(sites, 2)]
    alone = one_by_one(part, script, map(start.run, pairs))
    assert len(set(alone)) > 10
    np.testing.assert_allclose(numbers_for_mistakes(part.step, start, pairs, script), alone, rtol=1e-9)
