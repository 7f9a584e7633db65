"""How often simulated hand sketches are marked rightly: `python -m benchmarks.sketches --help`."""

import argparse
import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
from playwright.sync_api import sync_playwright

from graders.errors import Unreadable
from tests.graders.kinds.paper_habits import on_paper, pad_reader
from tests.graders.kinds.sketch_cases import CASES, FAINT, GRAPHS, UNSEEN, Case, by_hand

Hand = Callable[[Case], list[str]]


@contextmanager
def hand_for(options: argparse.Namespace) -> Iterator[Hand]:
    random, count, shake = np.random.default_rng(options.seed), options.count, options.shake
    if not options.paper:
        yield lambda case: [by_hand(case, random, shake) for _ in range(count)]
        return
    with sync_playwright() as playwright:
        chromium = os.environ.get("ASSESS_CHROMIUM") or shutil.which("chromium")
        read = pad_reader(playwright.chromium.launch(executable_path=chromium).new_page())
        yield lambda case: read(case, [on_paper(case, random, shake) for _ in range(count)])


def first_faults(case: Case, texts: list[str]) -> Iterator[str]:
    """For each sketch, the feature that the comment names."""
    kind, curve = case.kind, case.curve
    for text in texts:
        try:
            answer = kind.read(text)
        except Unreadable:
            yield "unreadable"
            continue
        if (fault := next(kind.faults(answer.value, curve), None)) is None:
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
    parser.add_argument("--paper", action="store_true", help="add habits from paper, and draw on the pad in Chromium")
    parser.add_argument("--unseen", action="store_true", help="use the diagrams that the marker was not tuned on")
    parser.add_argument("--graphs", action="store_true", help="use graphs on axes")
    options, started = parser.parse_args(), time.perf_counter()
    with hand_for(options) as hand:
        report(GRAPHS if options.graphs else UNSEEN if options.unseen else CASES, hand, options.each)
    print(f"{time.perf_counter() - started:.0f} s")


def report(cases: dict[str, Case], hand: Hand, each: bool) -> None:
    tallies: dict[str, list[bool]] = {
        "right, passed": [],
        "upside down, told so": [],
        "wrong, caught": [],
        "wrong, named": [],
    }
    for name, case in cases.items():
        trials = [("right, passed", "none", case), ("upside down, told so", "inverted", case.inverted())]
        trials += [("wrong, named", feature, case.changed(spans)) for feature, spans in case.wrong]
        for tally, wanted, drawn in trials:
            found = list(first_faults(case, hand(drawn)))
            tallies[tally] += [feature == wanted for feature in found]
            if tally == "wrong, named":
                tallies["wrong, caught"] += [feature != "none" for feature in found]
            if each and found.count(wanted) < 0.97 * len(found):
                print(f"  {name}, {wanted}:", {feature: found.count(feature) for feature in sorted(set(found))})
    tallies["faint feature left out, caught"] = [
        feature != "none"
        for name, _, spans in FAINT
        if name in cases
        for feature in first_faults(cases[name], hand(cases[name].changed(spans)))
    ]
    for tally, results in tallies.items():
        if results:
            print(f"{tally}: {np.mean(results):.1%} of {len(results)}")


if __name__ == "__main__":
    main()
