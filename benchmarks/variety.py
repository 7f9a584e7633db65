"""Count the sets of answers that each bank question's second series gives.

usage: python benchmarks/variety.py [--labels N] [--check] [ID ...]

Two sets are distinct if the marker can tell them apart in some part that is not optional. `--check` also puts every
variant through `assess check`: its own answers, its words, its figures and its solution.
"""

import argparse
import time
from collections.abc import Iterable

from problems import Question, Variant, bank
from problems.checking.checks import check_variant
from problems.variants.labels import PRACTICE_VARIANTS
from problems.variants.second_series import Answers, answers_of, would_pass

WANTED = 100


def distinct(variants: Iterable[Variant]) -> int:
    """How many are left when each that could pass for an earlier one is dropped."""
    kept: list[Answers] = []
    for variant in variants:
        if not would_pass(kept, variant):
            kept.append(answers_of(variant))
    return len(kept)


def measure(question: Question, labels: int, check: bool) -> bool:
    series, started = question.second_series, time.process_time()
    question.variant(f"B{PRACTICE_VARIANTS + 1}")
    first_exam = time.process_time() - started
    drawn = [question.variant(f"B{number}") for number in range(1, labels + 1)]
    variants = list({tuple(each.values.values()): each for each in reversed(drawn)}.values())[::-1]
    unseen = [each for each in drawn[PRACTICE_VARIANTS:] if not series.practice_shows(each)]
    count = distinct(variants)
    print(
        f"{question.id:28}{question.numbering.size:>10}{count:>10}{distinct(unseen):>11}{first_exam:>12.1f}", flush=True
    )
    faults = [(each.label, fault) for each in variants if check for fault in check_variant(each)]
    for label, fault in faults:
        print(f"    {label}: {fault.message}")
    return count >= WANTED and bool(unseen) and not faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", metavar="ID")
    parser.add_argument("--labels", type=int, default=200, help="B1 up to this number")
    parser.add_argument("--check", action="store_true")
    arguments = parser.parse_args()
    print(f"{'question':28}{'draws':>10}{'distinct':>10}{'for exams':>11}{'B51, CPU s':>12}")
    short = [id for id in arguments.ids or bank() if not measure(bank()[id], arguments.labels, arguments.check)]
    print(f"{len(short)} fall short{': ' if short else '.'}{', '.join(short)}")
    return bool(short)


if __name__ == "__main__":
    raise SystemExit(main())
