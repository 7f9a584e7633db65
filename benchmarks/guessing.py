"""Can generosity be farmed? Marks wrong numbers and whole scripts that no working lies behind.

python benchmarks/guessing.py [--variants N] [--only numbers|scripts] [--detail]
"""

import argparse
import random
from collections import Counter
from itertools import chain

from problems import Verdict, bank
from problems.variants.simulation import miscalculate

FACTORS = {
    "near the right one": lambda chance: chance.lognormvariate(0, 0.7),
    "within three powers of ten, of either sign": lambda chance: 10 ** chance.uniform(-3, 3) * chance.choice((1, -1)),
}


def wrong_numbers(variant, chance):
    """Each trial as its measure, its part, what it gained and what it could have."""
    right = variant.answers()
    for name in variant.question.parts:
        for words, factor in FACTORS.items():
            for company, others in (("alone", {}), ("among right answers", right)):
                if text := miscalculate(variant, name, factor(chance), chance):
                    mark = variant.mark(others | {name: text}).parts[name]
                    if mark.verdict != Verdict.CORRECT:
                        yield f"a wrong number {words}, {company}, is given a name", name, bool(mark.mistakes), 1


def scripts(variant, chance):
    """Choices and drawings are left blank, since a guess at a choice is right as often as it always was."""
    parts = variant.working.parts
    repeated = float(f"{10 ** chance.uniform(-1, 3):.3g}")

    def with_digits(name, number):
        unit = getattr(parts[name].kind, "unit", None)
        return f"{number} {unit.text}" if unit else str(number)

    calculated = [name for name, part in parts.items() if part.kind.calculated]
    typed = {
        f"random answers {words}": {name: miscalculate(variant, name, factor(chance), chance) or "" for name in parts}
        for words, factor in FACTORS.items()
    }
    typed["zeros"] = {name: with_digits(name, 0) for name in calculated}
    typed["one number repeated"] = {name: with_digits(name, repeated) for name in calculated}
    for words, answers in typed.items():
        marked = variant.mark(answers)
        yield f"marks for {words}", "", marked.marks, marked.out_of
        if words.startswith("random"):
            unearned = sum(mark.marks for mark in marked.parts.values() if mark.verdict != Verdict.CORRECT)
            yield f"marks for {words}, less those that are right by chance", "", unearned, marked.out_of


TRIALS = {"numbers": wrong_numbers, "scripts": scripts}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=20)
    parser.add_argument("--only", choices=TRIALS)
    parser.add_argument("--detail", action="store_true")
    arguments = parser.parse_args()
    gained, possible, where = Counter(), Counter(), Counter()
    for id, question in bank().items():
        for number in range(1, arguments.variants + 1):
            variant = question.variant(number)
            chosen = [arguments.only] if arguments.only else TRIALS
            trials = (TRIALS[each](variant, random.Random(f"{id} {number}")) for each in chosen)
            for measure, name, got, out_of in chain.from_iterable(trials):
                gained[measure] += got
                possible[measure] += out_of
                where[measure, f"{id} {name}"] += got
    for measure, out_of in possible.items():
        print(f"{gained[measure] / out_of:6.1%} of {out_of:6.0f}  {measure}")
        if arguments.detail:
            worst = [f"{place} {got:g}" for (each, place), got in where.most_common() if each == measure and got]
            print(f"{'':18}{'; '.join(worst[:8])}")


if __name__ == "__main__":
    main()
