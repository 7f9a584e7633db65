"""How often simulated drawings of each kind are marked rightly: `python -m benchmarks.drawings`."""

import argparse
from collections import Counter

from tests.graders.kinds.drawn_trials import RIGHT, TRIALS, rate, trials
from tests.graders.kinds.placing_hand import WRONG_CIRCLES, WRONG_POINTS, circle_trial, point_trial, rates

PLACED = {"point": (point_trial, WRONG_POINTS), "circle": (circle_trial, WRONG_CIRCLES)}


def report(kind: str, options: argparse.Namespace) -> None:
    found = trials(kind, options.seed, options.count // 10, options.count // 50, options.set_aside)
    print(f"{kind}, right, passed: {rate(found, lambda _, sort: sort == RIGHT):.1%}")
    print(f"{kind}, wrong, named: {rate(found, lambda _, sort: sort != RIGHT):.1%}")
    wrong = [each for (_, sort), results in found.items() if sort != RIGHT for each in results]
    print(f"{kind}, wrong, passed: {wrong.count('Passed.')} of {len(wrong)}")
    for (case, sort), results in found.items():
        if (missed := Counter(filter(None, results))).total() > 0.05 * len(results):
            print(f"  {case}, {sort}: {missed.total()} of {len(results)} missed. {missed.most_common(1)[0][0][:130]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=[*PLACED, *TRIALS], help=", ".join([*PLACED, *TRIALS]))
    parser.add_argument("--count", type=int, default=2000, help="points or circles of each sort; scales the others")
    parser.add_argument("--seed", type=int, default=7)
    parser.add_argument("--set-aside", action="store_true", help="use the figures that are kept from tuning")
    options = parser.parse_args()
    for kind in options.kinds:
        if kind in PLACED:
            for name, share in rates(*PLACED[kind], options.seed, options.count).items():
                print(f"{kind}, {name}: {share:.1%}")
        else:
            report(kind, options)


if __name__ == "__main__":
    main()
