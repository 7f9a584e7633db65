"""Diagrams from their closed forms, the ways to get one feature of each wrong, and a simulated shaky hand.

Each span's formula is in u, which runs from 0 to 1 across it.
"""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from graders.kinds.graph import Graph
from graders.kinds.sketch import Curve, Station
from graders.kinds.sketch.kind import Sketch

CLAMPED_TWO_SPANS = (Station("A", 0, clamp=True), Station("B", 1), Station("C", 2))
CLAMPED_OVERHANG = (*CLAMPED_TWO_SPANS, Station("D", 3))
OFF_CENTRE = (Station("A", 0), Station("B", 0.3), Station("C", 1))
CANTILEVER = (Station("A", 0, clamp=True), Station("B", 1))


def line(first, last):
    return lambda u: first + (last - first) * u


def arch(first, last, bulge):
    return lambda u: first + (last - first) * u + 4 * bulge * u * (1 - u)


def corners(*points):
    return lambda u: np.interp(u, points[::2], points[1::2])


def cubic(first, first_slope, last, last_slope):
    return lambda u: (
        first + (last - first) * u**2 * (3 - 2 * u) + u * (1 - u) * (first_slope * (1 - u) - last_slope * u)
    )


@dataclass(frozen=True)
class Case:
    """`wrong` lists a feature, and the spans to draw differently so that it alone is wrong."""

    stations: tuple
    spans: tuple
    wrong: list = field(default_factory=list)
    marker: type = Sketch

    @property
    def kind(self):
        return self.marker(self.stations)

    @property
    def curve(self):
        def function(x):
            places = [station.at for station in self.stations]
            index = np.searchsorted(places, x) - 1
            heights = [span((x - a) / (b - a)) for span, (a, b) in zip(self.spans, pairwise(places), strict=True)]
            return np.choose(index, heights)

        return Curve.of(function, self.stations)

    def changed(self, spans):
        return Case(self.stations, tuple(spans.get(index, span) for index, span in enumerate(self.spans)))

    def inverted(self):
        return Case(self.stations, tuple(lambda u, span=span: -span(u) for span in self.spans))


CASES = {
    # Clamped at A, w on BC. Moment distribution shares wL²/8 as 4 to 3, so M_B = -1/14 and M_A = 1/28.
    "two-span moment": Case(
        CLAMPED_TWO_SPANS,
        (line(1 / 28, -1 / 14), arch(-1 / 14, 0, 1 / 8)),
        [
            ("zero", {0: line(0, -1 / 14)}),
            ("zero", {1: arch(-1 / 14, -0.05, 1 / 8)}),
            ("sign", {0: line(-1 / 28, -1 / 14)}),
            ("shape", {0: arch(1 / 28, -1 / 14, 0.035)}),
            ("shape", {1: corners(0, -1 / 14, 0.5, 0.1, 1, 0)}),
            ("jump", {1: arch(-0.02, 0, 0.11)}),
            ("proportion", {0: line(9 / 28, -1 / 14)}),
        ],
    ),
    "two-span shear": Case(
        CLAMPED_TWO_SPANS,
        (line(-3 / 28, -3 / 28), line(4 / 7, -3 / 7)),
        [
            ("sign", {0: line(0.15, 0.15)}),
            ("zero", {0: line(0, 0)}),
            ("zero", {1: line(4 / 7, 0)}),
            ("shape", {1: arch(4 / 7, -3 / 7, 0.22)}),
            ("gradient", {0: line(-0.12, -0.45)}),
            ("jump", {1: corners(0, 0.5, 0.5, 0.5, 0.501, -0.4, 1, -0.4)}),
        ],
    ),
    # C lifted by 1 turns B by 3/7.
    "influence of reaction at C": Case(
        CLAMPED_TWO_SPANS,
        (cubic(0, 0, 0, 3 / 7), cubic(0, 3 / 7, 1, 9 / 7)),
        [
            ("sign", {0: cubic(0, 0, 0, -1.5)}),
            ("zero", {1: arch(0, 0, 0.8)}),
            ("shape", {1: arch(0, 1, 0.2)}),
            ("clamp", {0: arch(0, 0, -0.4), 1: cubic(0, 0.8, 1, 1.6)}),
            ("jump", {1: arch(0.4, 1, -0.1)}),
        ],
    ),
    # A turned by 1 turns B back by 2/7, and C on by 1/7.
    "influence of moment at A": Case(
        CLAMPED_TWO_SPANS,
        (cubic(0, -1, 0, 2 / 7), cubic(0, 2 / 7, 0, -1 / 7)),
        [
            ("sign", {1: cubic(0, -2 / 7, 0, 1 / 7)}),
            ("zero", {0: cubic(-0.1, -0.5, 0, 2 / 7)}),
            ("zero", {1: cubic(0, 2 / 7, 0.08, -0.05)}),
            ("shape", {0: corners(0, 0, 0.4, -0.18, 1, 0)}),
            ("clamp", {0: cubic(0, 0, 0, 1), 1: cubic(0, 0.7, 0, -0.35)}),
        ],
    ),
    # Clamped at A, propped at C: the prop takes x²(6 - x)/16, so the ordinates are 5/16 at B and -1/4 at D.
    "influence of moment at B": Case(
        CLAMPED_OVERHANG,
        (cubic(0, 0, 5 / 16, 9 / 16), cubic(5 / 16, -7 / 16, 0, -1 / 4), line(0, -1 / 4)),
        [
            ("sign", {2: line(0, 1 / 4)}),
            ("zero", {2: arch(0, 0, -0.15)}),
            ("shape", {2: arch(0, -1 / 4, -0.1)}),
            ("shape", {0: arch(0, 5 / 16, 0.06)}),
            ("jump", {1: arch(0.13, 0, -0.015)}),
            ("kink", {0: cubic(0, 0, 5 / 16, 0), 1: cubic(5 / 16, 0, 0, -0.1)}),
        ],
    ),
    "point load moment": Case(
        OFF_CENTRE,
        (line(0, 0.21), line(0.21, 0)),
        [("shape", {1: arch(0.21, 0, 0.06)}), ("zero", {0: line(0.1, 0.21)}), ("jump", {1: line(0.1, 0)})],
    ),
    "point load shear": Case(
        OFF_CENTRE,
        (line(0.7, 0.7), line(-0.3, -0.3)),
        [("sign", {1: line(0.3, 0.3)}), ("gradient", {0: line(0.3, 0.7)}), ("zero", {1: line(-0.4, 0)})],
    ),
    "couple moment": Case(
        OFF_CENTRE,
        (line(0, -0.3), line(0.7, 0)),
        [("sign", {0: line(0, 0.3)}), ("shape", {1: arch(0.7, 0, -0.2)})],
    ),
    # Load on AB alone, 0.6 long: R_A = 0.42, and M = 0.42x - x²/2 runs into BC without a kink.
    "part-loaded moment": Case(
        (Station("A", 0), Station("B", 0.6), Station("C", 1)),
        (arch(0, 0.072, 0.045), line(0.072, 0)),
        [("shape", {1: arch(0.072, 0, -0.025)})],
    ),
    # Load on the middle third alone: the reactions are 1/2, and the straight ends are tangents to the parabola.
    "middle-loaded moment": Case(
        (Station("A", 0), Station("B", 1), Station("C", 2), Station("D", 3)),
        (line(0, 1 / 2), arch(1 / 2, 1 / 2, 1 / 8), line(1 / 2, 0)),
        [("kink", {0: line(0, 0.2), 1: arch(0.2, 0.2, 0.5), 2: line(0.2, 0)}), ("shape", {1: arch(0.5, 0.5, -0.15)})],
    ),
    "cantilever moment": Case(
        CANTILEVER,
        (lambda u: -((1 - u) ** 2) / 2,),
        [("shape", {0: line(-0.5, 0)}), ("shape", {0: arch(-0.5, 0, -0.12)}), ("zero", {0: arch(-0.5, -0.2, 0.07)})],
    ),
    "triangular load moment": Case(
        CANTILEVER,
        (lambda u: -7 / 120 + 9 * u / 40 - u**3 / 6,),
        [("zero", {0: arch(0, 0, 0.05)}), ("sign", {0: arch(-7 / 120, 0, 0.012)})],
    ),
    "unloaded tip moment": Case(
        CLAMPED_TWO_SPANS,
        (line(-1, 0), line(0, 0)),
        [("sign", {1: line(0, 0.5)}), ("shape", {0: arch(-1, 0, 0.25)})],
    ),
    # Clamped at both ends, under a uniform load: -wL²/12 at the ends and wL²/24 at the middle.
    "clamped beam moment": Case(
        (Station("A", 0, clamp=True), Station("B", 1, clamp=True)),
        (arch(-1 / 12, -1 / 12, 1 / 8),),
        [("zero", {0: arch(-1 / 12, 0, 1 / 10)}), ("shape", {0: corners(0, -1 / 12, 0.5, 1 / 12, 1, -1 / 12)})],
    ),
    # Propped, with W at the middle: -3WL/16 at the clamp and 5WL/32 under the load.
    "propped cantilever moment": Case(
        CLAMPED_TWO_SPANS,
        (line(-6, 5), line(5, 0)),
        [("zero", {0: line(0, 5)}), ("shape", {1: arch(5, 0, 2)}), ("proportion", {0: line(-45, 5)})],
    ),
    # A span of 2 and an overhang of 1, all under a unit load: the reactions are 3/4 and 9/4.
    "overhang shear": Case(
        (Station("A", 0), Station("B", 2), Station("C", 3)),
        (line(0.75, -1.25), line(1, 0)),
        [("sign", {1: line(-1, 0)}), ("zero", {1: line(1, 1)}), ("shape", {0: arch(0.75, -1.25, 0.5)})],
    ),
    # Unit loads at the third points.
    "four-point shear": Case(
        (Station("A", 0), Station("B", 1), Station("C", 2), Station("D", 3)),
        (line(1, 1), line(0, 0), line(-1, -1)),
        [("sign", {2: line(1, 1)}), ("gradient", {0: line(0.4, 1)}), ("zero", {2: line(0, 0)})],
    ),
    "influence of shear": Case(
        (Station("A", 0), Station("B", 0.4), Station("C", 1)),
        (line(0, -0.4), line(0.6, 0)),
        [("sign", {0: line(0, 0.4)}), ("zero", {1: line(0.6, 0.3)}), ("shape", {1: arch(0.6, 0, 0.2)})],
    ),
    "cantilever deflection": Case(
        CANTILEVER,
        (lambda u: -(u**2) * (3 - u) / 2,),
        [("shape", {0: line(0, -1)}), ("zero", {0: arch(-0.3, -1, 0.15)})],
    ),
    # Two equal spans under a uniform load: -wL²/8 over the middle support.
    "continuous beam moment": Case(
        (Station("A", 0), Station("B", 1), Station("C", 2)),
        (arch(0, -1 / 8, 1 / 8), arch(-1 / 8, 0, 1 / 8)),
        [
            ("zero", {0: arch(0, 0, 1 / 8), 1: arch(0, 0, 1 / 8)}),
            ("shape", {0: corners(0, 0, 0.5, 0.1, 1, -1 / 8)}),
            ("zero", {1: arch(-1 / 8, -1 / 8, 0.19)}),
        ],
    ),
    # Its reactions are 3/8, 10/8 and 3/8.
    "continuous beam shear": Case(
        (Station("A", 0), Station("B", 1), Station("C", 2)),
        (line(3, -5), line(5, -3)),
        [("sign", {1: line(-5, 3)}), ("zero", {1: line(5, 0)}), ("shape", {0: arch(3, -5, 2)})],
    ),
    # Clamped at both ends, with W at a third of the span: -4WL/27 and -2WL/27, and 8WL/81 under the load.
    "clamped beam, point load": Case(
        (Station("A", 0, clamp=True), Station("B", 1), Station("C", 3, clamp=True)),
        (line(-12, 8), line(8, -6)),
        [("zero", {1: line(8, 0)}), ("shape", {1: arch(8, -6, 4)}), ("proportion", {0: line(-108, 8)})],
    ),
    # A span of 2, with a load at the tip of an overhang of 1.
    "tip-loaded overhang moment": Case(
        (Station("A", 0), Station("B", 2), Station("C", 3)),
        (line(0, -1), line(-1, 0)),
        [("zero", {1: line(-1, -1)}), ("shape", {1: arch(-1, 0, 0.25)}), ("jump", {1: line(-0.5, 0)})],
    ),
    # Unit loads at the middle and at the tip.
    "cantilever shear, two loads": Case(
        CLAMPED_TWO_SPANS,
        (line(2, 2), line(1, 1)),
        [("gradient", {0: line(3, 1.8)}), ("sign", {1: line(-1, -1)}), ("jump", {1: line(2, 2)})],
    ),
    # A load that rises from nothing at A: the reactions are 1/6 and 1/3.
    "triangular load shear": Case(
        (Station("A", 0), Station("B", 1)),
        (lambda u: 1 / 6 - u**2 / 2,),
        [("shape", {0: line(1 / 6, -1 / 3)}), ("zero", {0: lambda u: -(u**2) / 3})],
    ),
    # Simple supports at B and C, with an overhang of half the span on each side.
    "influence of reaction at B": Case(
        (Station("A", 0), Station("B", 1), Station("C", 3), Station("D", 4)),
        (line(1.5, 1), line(1, 0), line(0, -0.5)),
        [("sign", {2: line(0, 0.5)}), ("zero", {2: line(0, 0)}), ("shape", {1: arch(1, 0, 0.35)})],
    ),
}

# For measuring only: no allowance of the marker's or the pad's is set by these.
UNSEEN = {
    # Propped, under a uniform load: -wL²/8 at the clamp.
    "propped uniform moment": Case(
        CANTILEVER,
        (arch(-1 / 8, 0, 1 / 8),),
        [
            ("zero", {0: arch(0, 0, 1 / 8)}),
            ("shape", {0: corners(0, -1 / 8, 0.5, 0.1, 1, 0)}),
            ("zero", {0: arch(-1 / 8, -0.08, 0.17)}),
        ],
    ),
    # Propped, with W at the middle: the reactions are 11/16 and 5/16.
    "propped cantilever shear": Case(
        CLAMPED_TWO_SPANS,
        (line(11, 11), line(-5, -5)),
        [("sign", {1: line(5, 5)}), ("gradient", {0: line(11, 5)}), ("proportion", {0: line(99, 99)})],
    ),
    # A span of 2 and an overhang of 1, under a unit load: -1/2 over B.
    "overhang moment": Case(
        (Station("A", 0), Station("B", 2), Station("C", 3)),
        (arch(0, -0.5, 0.5), lambda u: -((1 - u) ** 2) / 2),
        [("zero", {0: arch(-0.4, -0.5, 0.7)}), ("shape", {1: arch(-0.5, 0, -0.12)}), ("zero", {1: line(0, 0)})],
    ),
    # Unit loads at the third points.
    "four-point moment": Case(
        (Station("A", 0), Station("B", 1), Station("C", 2), Station("D", 3)),
        (line(0, 1), line(1, 1), line(1, 0)),
        [("shape", {1: arch(1, 1, 0.35)}), ("zero", {2: line(1, 0.5)}), ("jump", {2: line(0.5, 0)})],
    ),
    # Clamped at both ends, with one support sunk.
    "settlement moment": Case(
        (Station("A", 0, clamp=True), Station("B", 1, clamp=True)),
        (line(-1, 1),),
        [("zero", {0: line(-1, 0)}), ("shape", {0: arch(-1, 1, 0.5)})],
    ),
    # A span of 2, with a unit load at the tip of an overhang of 1.
    "tip-loaded overhang shear": Case(
        (Station("A", 0), Station("B", 2), Station("C", 3)),
        (line(-0.5, -0.5), line(1, 1)),
        [("sign", {0: line(0.5, 0.5)}), ("zero", {1: line(1, 0)}), ("zero", {0: line(0, 0)})],
    ),
    # A simple span of 2, with an overhang of 1.
    "influence of moment at midspan": Case(
        (Station("A", 0), Station("B", 1), Station("C", 2), Station("D", 3)),
        (line(0, 0.5), line(0.5, 0), line(0, -0.5)),
        [("sign", {2: line(0, 0.5)}), ("shape", {0: arch(0, 0.5, 0.2)}), ("zero", {2: arch(0, 0, -0.3)})],
    ),
}


def graph(ticks, spans, wrong):
    return Case(tuple(Station(f"{at:g}", at) for at in ticks), spans, wrong, Graph)


def snap(start, end):
    """The load on a shallow arch, y - y³, between two heights."""
    return lambda u: (y := start + (end - start) * u) - y**3


ROOT = 3**-0.5
GRAPHS = {
    "arch tension": graph(
        (-1, 0, 1),
        (lambda u: (u - 1) ** 2 - 1, lambda u: u**2 - 1),
        [("shape", {1: line(-1, 0)}), ("zero", {1: arch(-1, -0.4, -0.15)})],
    ),
    "arch load": graph(
        (-1, 0, 1),
        (snap(-1, 0), snap(0, 1)),
        [("sign", {0: snap(1, 0)}), ("zero", {1: arch(0, 0.38, 0.1)}), ("peak", {1: lambda u: 3.6 * u * (1 - u) ** 3})],
    ),
    "buckled arch load": graph(
        (-1, -ROOT, ROOT, 1),
        (snap(-1, -ROOT), line(-2 * ROOT / 3, 2 * ROOT / 3), snap(ROOT, 1)),
        [("shape", {1: snap(-ROOT, ROOT)}), ("zero", {2: line(2 * ROOT / 3, 2 * ROOT / 3)})],
    ),
    "yield, then Euler": graph(
        (0, 1, 2),
        (line(1, 1), lambda u: (1 + u) ** -2),
        [("shape", {1: arch(1, 0.25, 0.15)}), ("gradient", {0: line(0.4, 1)}), ("jump", {1: arch(0.5, 0.15, -0.08)})],
    ),
}

# Each leaves out a feature of about a tenth of the peak or less, which a shaky line can hide.
FAINT = [
    ("influence of reaction at C", "zero", {0: line(0, 0)}),
    ("influence of reaction at C", "shape", {1: line(0, 1)}),
    ("influence of moment at B", "shape", {1: line(5 / 16, 0)}),
]


def wobble(random, x, wavelength):
    """Smooth noise of unit size."""
    frequencies, phases = random.uniform(0.5, 1.5, (6, 1)) * 2 * np.pi / wavelength, random.uniform(0, 7, (6, 1))
    return np.sin(frequencies * x + phases).sum(axis=0) / np.sqrt(3)


def by_hand(case, random, shake=1.0):
    """Any scale from 30 to 95; humps out of place; small ones exaggerated; tremor and drift; ends not quite met."""
    edges = case.curve.edges
    u = np.linspace(0, 1, 48)
    spans = [
        span(u + random.uniform(-0.15, 0.15) * u * (1 - u) * (np.ptp(np.diff(span(u))) > 1e-9)) for span in case.spans
    ]
    peak = max(np.abs(heights).max() for heights in spans)
    scale, tremor = random.uniform(30, 95) / peak, shake * random.uniform(0.4, 1.4)
    x = np.concatenate([a + random.uniform(0, 1.2) + u * (b - a - 2.4) for a, b in pairwise(edges)])
    for heights in spans:
        if abs(heights[0]) + abs(heights[-1]) < 1e-9 and np.abs(heights).max() < 0.4 * peak:
            heights *= random.uniform(1, 3 if np.abs(heights).max() < 0.1 * peak else 1.5)
    y = scale * np.concatenate(spans) + tremor * wobble(random, x, 9) + shake * wobble(random, x, 70)
    return " ".join(f"{across:.1f},{up:.1f}" for across, up in zip(x, np.clip(y, -100, 100), strict=True))
