"""Simulated scripts with every sort of error, to show that a change to the marker moves no mark or comment.

python benchmarks/wrong_scripts.py > scripts.jsonl
assess mark scripts.jsonl --json > before.jsonl    # and again after the change; then compare the two files
"""

import argparse
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from problems import QuestionError, Variant, bank
from problems.variants.simulation import miscalculate, simulate

Script = dict[str, str]
NUMBER = re.compile(r"(?<![\w^.])\d+(?:\.\d+)?")
FACTORS = (-1, 0.5, 2, 10, 0.001)
OF_EACH_SORT = 4


def listed_mistakes(variant: Variant, chance: Random) -> Iterator[Script]:
    mistakes = sorted(variant.question.mistakes)
    for made in [(), *((each,) for each in mistakes)]:
        yield simulate(variant, made, chance.getrandbits(32))
    for _ in range(OF_EACH_SORT if len(mistakes) > 1 else 0):
        yield simulate(variant, chance.sample(mistakes, 2), chance.getrandbits(32))


def miscopied_data(variant: Variant, chance: Random) -> Iterator[Script]:
    numbers = [name for name, text in variant.values.items() if NUMBER.search(text) and not text.startswith("'")]
    for name in chance.sample(numbers, min(OF_EACH_SORT, len(numbers))):
        factor = chance.choice((10, 0.1, 2, 1.05))
        text = NUMBER.sub(lambda found, factor=factor: f"{float(found[0]) * factor:g}", variant.values[name], count=1)
        with suppress(QuestionError):
            yield simulate(variant.question.restore(variant.label, variant.values | {name: text}))


def wrong_answers(variant: Variant, chance: Random) -> Iterator[Script]:
    right = simulate(variant)

    def scaled(part: str, factor: float) -> str:
        return miscalculate(variant, part, factor, chance) or right[part]

    yield {part: scaled(part, chance.lognormvariate(0, 0.7)) for part in right}
    factor = chance.choice(FACTORS)
    yield {part: scaled(part, factor) for part in right}
    for _ in range(OF_EACH_SORT):
        part = chance.choice(list(right))
        yield right | {part: scaled(part, chance.choice(FACTORS))}
        yield {part: scaled(part, chance.lognormvariate(0, 0.7))}
        mistaken = simulate(variant, chance.sample(sorted(variant.question.mistakes), 1))
        yield mistaken | {part: scaled(part, chance.choice((*FACTORS, 1.37)))}


def main(labels: list[str]) -> None:
    for id, question in bank().items():
        chance = Random(id)
        for label in labels:
            variant = question.variant(label)
            for sort in (listed_mistakes, miscopied_data, wrong_answers):
                for answers in sort(variant, chance):
                    print(json.dumps({"question": id, "variant": label, "answers": answers}))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("labels", nargs="*", default=["paper", "B7"], metavar="VARIANT")
    main(parser.parse_args().labels)
