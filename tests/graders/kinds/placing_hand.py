"""A simulated hand that places points by eye, on figures made up at random, rightly or with one feature wrong."""

import cmath

import numpy as np

from graders.errors import Unreadable
from graders.kinds.mohr import Mohr
from graders.kinds.placed import write_points
from graders.kinds.point import Boundary, Point

# What is done to X and Y, and words of the comment that names it.
WRONG_CIRCLES = {
    "one side": (lambda x, y: (x, y.conjugate()), "off the axis"),
    "swapped": (lambda x, y: (y, x), "changed places"),
    "signs": (lambda x, y: (-x, -y), "wrong side of the origin"),
    "shear left out": (lambda x, y: (complex(x.real), complex(y.real)), "heights"),
    "centred on the origin": (lambda x, y: ((x - y) / 2, (y - x) / 2), "along the axis"),
}
WRONG_POINTS = {
    "wrong side of the web": (lambda at: -at.conjugate(), "of the web; look again"),
    "wrong side of the axis": (lambda at: at.conjugate(), "the axis; look again"),
    "far too far out": (lambda at: at + 2 * at / abs(at), "too far"),
}


def said(kind, text, expected):
    try:
        answer = kind.read(text)
    except Unreadable as error:
        return error.message
    return None if kind.accepts(answer, expected) else kind.fault(answer, expected) or kind.slip(answer, expected)


def circle_trial(random, change=lambda x, y: (x, y)):
    """Any scale, either way up. Each length is misjudged, the hand shakes, and some keep to the grid's crossings."""
    centre = random.choice([-1, 1]) * random.uniform(0.7, 2)
    radius = cmath.rect(1, np.radians(random.uniform(25, 65) + 90 * random.integers(4)))
    true = centre + radius, centre - radius
    x, y = change(*true)
    scale = random.uniform(6, 10) / (abs(x + y) / 2 + abs(x - y) / 2)
    drawn = scale * np.array([[x.real, x.imag], [y.real, y.imag]]) * [1, random.choice([-1, 1])]
    drawn = drawn * random.normal(1, 0.04, (2, 2)) + random.normal(0, 0.1, (2, 2))
    drawn = drawn.round() if random.random() < 0.3 else drawn
    return said(Mohr(), write_points([complex(*each) for each in drawn], "XY"), true)


def point_trial(random, change=lambda at: at):
    """The right place is aimed at, and missed by a third of the distance allowed in each direction, as a rule."""
    true = complex(*random.choice([-1, 1], 2) * random.uniform(0.6, 2, 2))
    kind = Point(0.6, (-5 - 5j, 5 + 5j), (Boundary(0, 1, "the web"), Boundary(0, 1j, "the axis")))
    return said(kind, write_points([change(true) + complex(*random.normal(0, 0.2, 2))], [""]), true)


def rates(trial, wrong, seed, count):
    random = np.random.default_rng(seed)
    found = {"right, passed": np.mean([trial(random) is None for _ in range(count)])}
    for name, (change, words) in wrong.items():
        found[f"{name}, named"] = np.mean([words in (trial(random, change) or "") for _ in range(count)])
    return found
