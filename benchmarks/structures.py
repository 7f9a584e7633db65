"""Compare seeded trusses and frames with PyNite. Run it from the project's folder: python -m benchmarks.structures."""

import argparse
import sys

from tests.problems.library.mechanics.seeded_structures import disagreement

TOLERANCE = 1e-5


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=400, help="Even seeds are trusses, and odd ones frames")
    found = {seed: disagreement(seed) for seed in range(parser.parse_args().count)}
    apart = [seed for seed, (gap, _) in found.items() if not gap < TOLERANCE]
    redundancies = [redundancy for _, redundancy in found.values()]
    print(f"{len(found) - len(apart)} of {len(found)} agree; seeds that do not: {apart or 'none'}")
    print(f"Largest difference: {max(gap for gap, _ in found.values()):.1e} of the largest value of its kind")
    print(f"{redundancies.count(0)} are statically determinate; the others have up to {max(redundancies)} redundants")
    return bool(apart)


if __name__ == "__main__":
    sys.exit(main())
