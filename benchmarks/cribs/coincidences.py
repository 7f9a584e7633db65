"""Cribs in numbers alone, on small round data that often coincide: `python -m benchmarks.cribs.coincidences [N]`.

It counts how often a number is silently given the wrong origin. Every sum is written as a hurried hand would, with
halves and differences done in the head.
"""

import random
import re
import sys
from collections import Counter
from collections.abc import Callable
from math import cos, pi, radians, sin

from benchmarks.cribs.outcomes import outcome
from tests.problems.cribs.checking import Case

Sums = Callable[..., dict[str, float]]
SPANS, PLACES, LOADS = (4, 5, 6, 8, 10, 12), (1, 1.5, 2, 2.5, 3), (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 30)

# Each has its text, the choices for its data in the statement's order, and its other numbers. Capitals are the parts.
FORMS: list[tuple[str, dict[str, tuple[float, ...]], Sums]] = [
    (
        "A beam of span {s} m carries {w} kN/m and a load of {p} kN at {a} m from A.\n"
        "Find the reaction at A and the moment under the load.\n\n"
        "RA = ({w}*{s}*{half} + {p}*{rest})/{s} = {R} kN [2]\nM = {R}*{a} - {w}*{a}*{arm} = {M} kNm [3]",
        {"s": SPANS, "w": LOADS, "p": LOADS, "a": PLACES},
        lambda s, w, p, a: {
            "half": s / 2,
            "rest": s - a,
            "arm": a / 2,
            "R": (r := w * s / 2 + p * (s - a) / s),
            "M": r * a - w * a * a / 2,
        },
    ),
    (
        "A cantilever {s} m long, {b} mm wide and {d} mm deep carries {w} kN/m. Find the moment and the stress.\n\n"
        "M = {total} x {half} = {M} kNm [2]\nI = {b} x {d}^3/12 = {i} mm^4\nf = {M}e6 x {y}/{i} = {F} MPa [3]",
        {"s": (2, 3, 4, 2.5), "b": (50, 75, 100, 120, 150), "d": (200, 240, 300), "w": LOADS},
        lambda s, b, d, w: {
            "total": w * s,
            "half": s / 2,
            "y": d / 2,
            "i": b * d**3 / 12,
            "M": w * s * s / 2,
            "F": 3e6 * w * s * s / b / d**2,
        },
    ),
    (
        "A tube of outside diameter {d} mm with a wall {t} mm thick is {s} m long and carries a torque of {q} kNm.\n"
        "G = 80 GPa. Find the shear stress and the twist.\n\nJ = pi*({d}^4 - {bore}^4)/32 = {j} mm^4\n"
        "tau = {q}e6*{r}/{j} = {T} MPa [2]\ntheta = {q}e6*{mm}/(80000*{j}) = {A} rad [2]",
        {"d": (60, 80, 100, 120), "t": (4, 5, 10, 15, 20), "s": (1, 2, 3, 4), "q": (2, 3, 4, 5)},
        lambda d, t, s, q: {
            "bore": d - 2 * t,
            "r": d / 2,
            "mm": s * 1000,
            "j": (j := pi * (d**4 - (d - 2 * t) ** 4) / 32),
            "T": q * 5e5 * d / j,
            "A": q * s * 1e9 / 8e4 / j,
        },
    ),
    (
        "A beam spans {s} m and overhangs by {a} m. It carries {p} kN at midspan and {q} kN at the free end.\n"
        "Find the reaction next to the overhang and the other reaction.\n\n"
        "{s} R = {p} x {half} + {q} x {whole}\nR = {R} kN [3]\nS = {p} + {q} - {R} = {S} kN [1]",
        {"s": SPANS, "a": PLACES, "p": (20, 24, 30, 40), "q": (2, 3, 4, 5, 6, 8, 10)},
        lambda s, a, p, q: {"half": s / 2, "whole": s + a, "R": (r := p / 2 + q * (s + a) / s), "S": p + q - r},
    ),
    (
        "A rod {s} m long, clamped at its foot, is at {t} degrees to the ground and carries {p} kN at its tip.\n"
        "Find the axial force and the moment.\n\nN = {p}*{sine} = {N} kN [1]\nM = {p}*{s}*{cosine} = {M} kNm [2]",
        {"s": (2, 3, 4, 5), "t": (20, 30, 40, 45, 60), "p": LOADS},
        lambda s, t, p: {
            "sine": sin(radians(t)),
            "cosine": cos(radians(t)),
            "N": p * sin(radians(t)),
            "M": p * s * cos(radians(t)),
        },
    ),
    (
        "A tee has a flange {b} mm wide and {t} mm thick on a web {h} mm deep and {w} mm thick.\n"
        "Find the area and the depth of the centroid below the top.\n\nA = {b}*{t} + {h}*{w} = {A} mm^2 [1]\n"
        "y = ({b}*{t}*{near} + {h}*{w}*{far})/{A} = {Y} mm [3]",
        {"b": (80, 100, 120, 200), "t": (10, 20, 30), "h": (100, 150, 160, 200), "w": (8, 10, 15, 20)},
        lambda b, t, h, w: {
            "near": t / 2,
            "far": t + h / 2,
            "A": b * t + h * w,
            "Y": (b * t * t / 2 + h * w * (t + h / 2)) / (b * t + h * w),
        },
    ),
]


def case_for(text: str, data: dict[str, float], sums: Sums) -> Case:
    numbers = {name: f"{float(f'{value:.4g}'):.10g}" for name, value in (data | sums(**data)).items()}
    order = list(data)

    def answers(v: Callable[..., float]) -> list[float]:
        now = {
            name: v(data[name], [data[each] for each in order[:at]].count(data[name])) for at, name in enumerate(order)
        }
        return [value for name, value in sums(**now).items() if name.isupper()]

    return Case(re.sub(r"\{(\w+)\}", lambda found: numbers[found[1]], text), answers)


def main(each: str = "10", seed: str = "1") -> None:
    draw, tally = random.Random(int(seed)), Counter[str]()
    for text, choices, sums in FORMS:
        for _ in range(int(each)):
            case = case_for(text, {name: draw.choice(values) for name, values in choices.items()}, sums)
            result, detail = outcome(case)
            tally[result] += 1
            if result not in ("right", "asks"):
                print(f"{case.crib}\n  {result}: {detail}\n", flush=True)
    print(dict(tally))


main(*sys.argv[1:])
