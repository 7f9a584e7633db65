"""How often the simulated hands' right drawings pass, and their wrong ones have the fault named."""

import re
from collections import defaultdict

import numpy as np

from tests.graders.kinds import drawn_cases as cases
from tests.graders.kinds.arrow_hand import diagram_by_hand, wrong_diagrams
from tests.graders.kinds.curve_hand import curves_by_hand, shape_by_hand, wrong_curves, wrong_shapes
from tests.graders.kinds.placing_hand import said

RIGHT = "right"


def _bodies(name, random):
    kind, body = cases.kind_and_truth(cases.body_case(name))
    yield kind, body, RIGHT, "", lambda: diagram_by_hand(body, random)
    for sort, words, of, change in wrong_diagrams(body):
        yield kind, body, sort, words, lambda of=of, change=change: diagram_by_hand(body, random, of, change)


def _shapes(name, random):
    kind, true = cases.kind_and_truth(cases.shape_case(name))

    def drawn(bent):
        return shape_by_hand(bent.times(random.choice([1, -1]) if kind.either_way else 1), random)

    for sort, words, bent in [(RIGHT, "", true), *wrong_shapes(true, kind.either_way)]:
        yield kind, true, sort, words, lambda bent=bent: drawn(bent)


def _graphs(name, random):
    kind, true = cases.kind_and_truth(cases.graph_case(name))
    right = [line.heights for line in true]
    for sort, words, rows in [(RIGHT, "", right), *wrong_curves(right, kind.names)]:
        yield kind, true, sort, words, lambda rows=rows: curves_by_hand(rows, kind.names, random)


TRIALS = {
    "free body": (_bodies, cases.BODIES, cases.BODIES_SET_ASIDE),
    "shape": (_shapes, cases.SHAPES, cases.SHAPES_SET_ASIDE),
    "curves": (_graphs, cases.GRAPHS, cases.GRAPHS_SET_ASIDE),
}


def trials(kind_name, seed, right, wrong, set_aside=False):
    """By case and sort of drawing: for each, None if it was marked rightly, and otherwise what was said of it."""
    drawings, tuned, aside = TRIALS[kind_name]
    random, found = np.random.default_rng(seed), defaultdict(list)
    for name in aside if set_aside else tuned:
        for kind, true, sort, words, draw in drawings(name, random):
            for _ in range(right if sort == RIGHT else wrong):
                comment = said(kind, draw(), true)
                is_named = sort != RIGHT and comment and re.search(words, comment)
                found[name, sort].append(None if is_named else comment or (None if sort == RIGHT else "Passed."))
    return found


def rate(found, chosen):
    return np.mean([each is None for key, results in found.items() if chosen(*key) for each in results])
