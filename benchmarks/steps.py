"""Help one step at a time, over the bank: `python benchmarks/steps.py [VARIANT ...]`.

It counts the parts that have a smaller step. It answers every step rightly, and with each mistake listed on it. It
looks for the digits of an answer in each step that could be shown while every part still counts.
"""

import re
import sys
from collections import Counter
from html import unescape
from pathlib import Path

import problems
from graders.marking.marks import Verdict
from graders.marking.runs import REFERENCE
from problems.model.parts import for_marking
from problems.stepwise import showing
from problems.stepwise.asking import mark_step, small_part
from problems.stepwise.ladder import ladder_to

BANK = Path(problems.__file__).parent / "bank"


def digits_in(text: str) -> set[str]:
    """The first three figures of each number that has as many, but for round ones."""
    numbers = re.findall(r"\d+\.?\d*", unescape(re.sub(r"<[^>]+>", " ", text)))
    return {f"{float(each):.2e}"[:4] for each in numbers if len(each.replace(".", "").strip("0")) >= 3}


def try_answers(variant: problems.Variant, step: str, tally: Counter[str]) -> None:
    if (small := small_part(variant, step)) is None:
        return
    part = for_marking(small, variant.scope)
    right = part.kind.write(part.expected(variant.runs, REFERENCE))
    tally["steps that can be asked"] += 1
    tally["right answers marked right"] += mark_step(variant, step, right, {}).verdict == Verdict.CORRECT
    for (mistake, site), run in variant.question.planned.sites.items():
        listed = variant.question.mistakes[mistake]
        made = listed.everywhere if listed.together else run
        if site == step and (value := part.outcome(variant.runs, made)) is not None:
            mark = mark_step(variant, step, part.kind.write(value), {})
            outcome = "named" if mistake in mark.mistakes else mark.verdict
            tally[f"listed mistakes: {outcome}"] += 1
            if outcome != "named":
                print(f"{variant} {step}, {mistake}: {mark.comment}")


def measure(variant: problems.Variant, tally: Counter[str]) -> None:
    ladders = {name: ladder_to(variant, name) for name in variant.question.parts}
    tally["parts"] += len(ladders)
    tally["parts with no smaller step"] += sum(not rungs for rungs in ladders.values())
    typed = (name for name, part in variant.question.parts.items() if part.kind.widget == "text")
    answers = digits_in(" ".join(map(variant.answer, typed))) - digits_in(" ".join(variant.values.values()))
    for rung in dict.fromkeys(rung for rungs in ladders.values() for rung in rungs):
        tally["steps"] += 1
        try_answers(variant, rung.step, tally)
        shown = showing.lead_html(variant, rung.step, ladders) + showing.worked_html(variant, rung.step)
        if not rung.tells and (seen := digits_in(shown) & answers):
            tally["steps shown with the digits of an answer"] += 1
            print(f"{variant} {rung.step} shows {seen}")


def main() -> None:
    for label in sys.argv[1:] or ["paper"]:
        tally = Counter[str]()
        for path in sorted(BANK.glob("*.yaml")):
            question = problems.parse_question(path.read_text())
            measure(question.variant(label).including(question.optional_parts), tally)
        print(f"Variant {label}:", *(f"  {what}: {count}" for what, count in sorted(tally.items())), sep="\n")


if __name__ == "__main__":
    main()
