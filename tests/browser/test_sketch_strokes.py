"""What the pad makes of strokes, marked by the real marker."""

import numpy as np
import pytest

from tests.graders.kinds.paper_habits import on_paper, pad_reader
from tests.graders.kinds.sketch_cases import CASES, GRAPHS

SHEAR = CASES["two-span shear"]
LINE = [(0, -25), (50, -25), (50, 70), (100, -52)]


@pytest.fixture(scope="module")
def read(browser):
    page = browser.new_page()
    yield pad_reader(page)
    page.close()


def heights(text, at):
    return np.interp(at, *np.array([pair.split(",") for pair in text.replace(";", "").split()], dtype=float).T)


@pytest.mark.parametrize(
    "strokes",
    [
        [[(0, -25), (50, -25), (50, 70), (98, -47), (97, 0)]],
        [[(3, 0), (1, -25), (52, -25), (48, 75), (100, -52)]],
        [[(0, -25), (54, -25), (53, 63), (96, -42), (96, 0)]],
        [[(97, 0), (100, -52), (50, 70), (52, -25), (0, -25), (3, 0)]],
        [[(0, 0), *LINE, (100, 0), (50, 2), (0, 0)]],
        [[(100, 0), (0, 1), *LINE]],
        [LINE, [(0, 1), (100, -2)]],
        [LINE, [(50, 0), (51, 70)], [(99, -52), (97, 0)]],
        [LINE, *([(x, 0), (x + 1, -25)] for x in range(5, 50, 5))],
        [LINE, [(0, 0), (8, -25)], [(20, 0), (28, -25)], [(50, 0), (63, 40)]],
        [LINE, [(x, -25 * (x % 2)) for x in range(2, 48, 3)]],
        [LINE, [(3, -4), (47, -8), (3, -12), (47, -16), (3, -20)]],
        [LINE, [(20, -12), (27, -12)], [(60, 80), (63, 95), (66, 80)]],
    ],
    ids=[
        *("end leans back", "start and jump lean back", "uprights miss the stations", "from the right"),
        *("closed in one stroke", "axis first", "closed by a second stroke", "uprights added"),
        *("upright hatching", "slanting hatching", "zigzag", "level shading", "a sign and a letter"),
    ],
)
def test_habits_from_paper_leave_the_line_as_it_was_meant(read, strokes):
    (text,) = read(SHEAR, [strokes])
    at = np.r_[0:49.5:0.5, 50.5:100.1:0.5]
    assert heights(text, at) == pytest.approx(np.interp(at, *np.transpose(LINE)), abs=2)


@pytest.mark.parametrize(
    ("stroke", "at", "height"),
    [
        ([(0, -12), (50, -12)], 25, -12),
        ([(50, 40), (100, -20)], 60, 28),
        ([(20, -25), (25, -40), (30, -25)], 25, -40),
        ([(0, 30), (25, 30)], 10, 30),
        ([(0, 0), (50, 0), (50, 70), (100, -52)], 25, 0),
    ],
    ids=["smaller", "less steep", "a short mend", "the start of a new line", "redrawn with a span at zero"],
)
def test_a_new_line_still_replaces_the_old(read, stroke, at, height):
    assert heights(read(SHEAR, [[LINE, stroke]])[0], at) == pytest.approx(height, abs=2)


def test_hatching_that_crosses_a_narrow_span_or_runs_beside_the_line_is_still_hatching(read):
    line = [(0, 0), (5, -40), (12, -68), (21, -80), (79, 80), (88, 68), (95, 40), (100, 0)]
    hatching = [[(2, 0), (21, -60)], [(30, 0), (14, -50)], [(45, -5), (19, -78)]]
    plain, hatched = read(GRAPHS["buckled arch load"], [[line], [line, *hatching]])
    assert hatched == plain


def test_a_jump_drawn_where_there_is_no_station_is_kept_and_marked(read):
    (text,) = read(SHEAR, [[[(0, -25), (50, -25), (50, 60), (75, 60), (74, -50), (100, -50)]]])
    assert "jump between B and C" in SHEAR.kind.fault(SHEAR.kind.read(text), SHEAR.curve)


def test_right_sketches_with_habits_from_paper_pass_at_least_95_percent_of_the_time(read):
    random, passed = np.random.default_rng(1), []
    for case in CASES.values():
        kind, curve = case.kind, case.curve
        texts = read(case, [on_paper(case, random) for _ in range(20)])
        passed += [kind.accepts(kind.read(text), curve) for text in texts]
    assert np.mean(passed) >= 0.95
