"""How often simulated hand sketches are marked rightly: `python -m benchmarks.sketches [--shake 1.5] [--each]`."""

import argparse
import time
from collections.abc import Iterator

import numpy as np

from graders.errors import Unreadable
from graders.kinds.sketch import find_faults
from tests.graders.kinds.sketch_cases import CASES, FAINT, Case, by_hand


def first_faults(case: Case, drawn: Case, random: np.random.Generator, count: int, shake: float) -> Iterator[str]:
    """For each sketch of `drawn`, the feature that the comment names."""
    kind, curve = case.kind, case.curve
    for _ in range(count):
        try:
            answer = kind.read(by_hand(drawn, random, shake))
        except Unreadable:
            yield "unreadable"
            continue
        if (fault := next(find_faults(answer.value, curve), None)) is None:
            yield "none"
        else:
            yield "inverted" if "upside down" in (kind.fault(answer, curve) or "") else str(fault.feature)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200, help="sketches of each right and wrong diagram")
    parser.add_argument("--shake", type=float, default=1.0, help="the hand's tremor and drift, 1 being usual")
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument(
        "--each", action="store_true", help="list each diagram that is marked rightly under 97%% of the time"
    )
    options = parser.parse_args()
    random, started = np.random.default_rng(options.seed), time.perf_counter()
    tallies: dict[str, list[bool]] = {
        "right, passed": [],
        "upside down, told so": [],
        "wrong, caught": [],
        "wrong, named": [],
    }
    for name, case in CASES.items():
        trials = [("right, passed", "none", case), ("upside down, told so", "inverted", case.inverted())]
        trials += [("wrong, named", feature, case.changed(spans)) for feature, spans in case.wrong]
        for tally, wanted, drawn in trials:
            found = list(first_faults(case, drawn, random, options.count, options.shake))
            tallies[tally] += [feature == wanted for feature in found]
            if tally == "wrong, named":
                tallies["wrong, caught"] += [feature != "none" for feature in found]
            if options.each and found.count(wanted) < 0.97 * len(found):
                print(f"  {name}, {wanted}:", {feature: found.count(feature) for feature in sorted(set(found))})
    tallies["faint feature left out, caught"] = [
        feature != "none"
        for name, _, spans in FAINT
        for feature in first_faults(CASES[name], CASES[name].changed(spans), random, options.count, options.shake)
    ]
    for tally, results in tallies.items():
        print(f"{tally}: {np.mean(results):.1%} of {len(results)}")
    print(f"{time.perf_counter() - started:.0f} s")


if __name__ == "__main__":
    main()
