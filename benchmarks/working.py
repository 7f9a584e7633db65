"""What written working costs to mark, beside one SymPy `simplify` of a wrong answer in the same run.

    python benchmarks/working.py

Each script is marked on a variant that has not been used before, so nothing is remembered from an earlier one.
"""

import argparse
import statistics
from collections import defaultdict
from math import atan, degrees, hypot

from diagnosis import cpu_ms, simplify_a_wrong_answer

from problems import Variant, bank

FALSE_BY = 1.13


def script(variant: Variant, slip: bool) -> tuple[dict[str, str], list[str]]:
    """Twenty lines for the ten parts of `principal-axes`, in millimetres. With a `slip`, one sum is false."""
    lines: list[str] = []
    values: dict[str, float] = {}

    def line(name: str, formula: str, value: float, unit: str) -> float:
        values[name] = float(f"{value:.5g}")
        lines.append(f"{name} = {formula}{' = ' * bool(formula)}{values[name]:g} {unit}")
        return values[name]

    def given(name: str, power: int) -> float:
        return line(name, "", variant.runs.value(name) * 1000**power, f"mm^{power}")

    area, sx, sy, sxx, syy, sxy = map(given, ("A", "Sx", "Sy", "Sxx", "Syy", "Sxy"), (2, 3, 3, 4, 4, 4))
    x, y = line("xbar", f"{sx:g}/{area:g}", sx / area, "mm"), line("ybar", f"{sy:g}/{area:g}", sy / area, "mm")
    shift = line("Ay2", f"{area:g}*{y:g}^2", area * y**2, "mm^4")
    ixx = line("Ixx", f"{syy:g} - {shift:g}", (syy - shift) * (FALSE_BY if slip else 1), "mm^4")
    iyy = line("Iyy", f"{sxx:g} - {area:g}*{x:g}^2", sxx - area * x**2, "mm^4")
    ixy = line("Ixy", f"{sxy:g} - A*xbar*ybar", sxy - area * x * y, "mm^4")
    centre = line("C", f"({ixx:g} + {iyy:g})/2", (ixx + iyy) / 2, "mm^4")
    half = line("h", f"({ixx:g} - {iyy:g})/2", (ixx - iyy) / 2, "mm^4")
    radius = line("R", f"sqrt(({half:g})^2 + ({ixy:g})^2)", hypot(half, ixy), "mm^4")
    line("I1", f"C + R = {centre:g} + {radius:g}", centre + radius, "mm^4")
    line("I2", f"C - R = {centre:g} - {radius:g}", centre - radius, "mm^4")
    slope = line("m", "(Ixx - I1)/Ixy", (ixx - values["I1"]) / ixy, "")
    line("angle", f"atan({slope:g})", degrees(atan(slope)), "deg")
    lines.append(f"so the section is {variant.answer('section')}")
    typed = {text.split()[0]: text.split("= ")[-1] for text in lines}
    return {name: typed.get(name, right) for name, right in variant.answers().items()}, lines


def main(rounds: int) -> None:
    question, times = bank()["principal-axes"], defaultdict(list)
    for round_ in range(rounds + 1):
        issued = question.variant(round_ + 1)
        times["simplify"].append(simplify_a_wrong_answer(round_))
        for slip in (False, True):
            answers, lines = script(issued, slip)
            for copies in (0, 1, 10):
                what = f"{'one slip' if slip else 'all right'}, {20 * copies} lines"
                fresh = question.restore(f"{what} {round_}", issued.values)
                times[what].append(cpu_ms(fresh.mark, answers, ".", lines * copies))
    medians = {what: statistics.median(each[1:]) for what, each in times.items()}
    print(f"CPU time, median of {rounds}")
    for what, median in medians.items():
        print(f"{what:<24}{median:>7.1f} ms {median / medians['simplify']:>6.2f}× simplify")
    for what in ("all right", "one slip"):
        print(f"{what}: ten times the lines cost {medians[f'{what}, 200 lines'] / medians[f'{what}, 20 lines']:.1f}×")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=15)
    main(parser.parse_args().rounds)
