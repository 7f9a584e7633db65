"""How often simulated points and Mohr's circles are marked rightly: `python -m benchmarks.drawings`."""

import argparse

from tests.graders.kinds.placing_hand import WRONG_CIRCLES, WRONG_POINTS, circle_trial, point_trial, rates


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000, help="drawings of each sort")
    parser.add_argument("--seed", type=int, default=7)
    options = parser.parse_args()
    for kind, trial, wrong in (("point", point_trial, WRONG_POINTS), ("circle", circle_trial, WRONG_CIRCLES)):
        for name, rate in rates(trial, wrong, options.seed, options.count).items():
            print(f"{kind}, {name}: {rate:.1%}")


if __name__ == "__main__":
    main()
