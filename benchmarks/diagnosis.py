"""How often diagnosis is right, and how long it takes, for simulated students on the whole bank.

python benchmarks/diagnosis.py [--variants N] [--rounds N] [--only ID ...] [--detail]
python benchmarks/diagnosis.py --speed

It exits with 1 if a target for speed is missed.
"""

import argparse
import math
import random
import statistics
import sys
import time
from collections import Counter, defaultdict
from functools import partial
from itertools import combinations, islice

import sympy
from sympy.core.cache import clear_cache

from graders.marking.marks import Verdict
from problems import Question, bank
from problems.variants.simulation import miscalculate, simulate

SIGMA = 0.7
# A question has up to two hundred pairs of mistakes, so each variant tries a few of them.
PAIRS_TRIED = 8
MEASURES = (
    "right working, rounded at each step, loses marks",
    "the same keeps them only as follow-through",
    "a single mistake is named, all parts answered",
    "and it costs marks in one part only",
    "a pair is named, all parts answered",
    "a single one, from the last affected part alone",
    "a mistake or slip is named that was not made",
)
# The most time that a script may take, as a multiple of one `simplify`.
TARGETS = {"ten parts: every number wrong": 0.5, "twelve symbolic parts: every formula wrong": 1.0}
LOSES, KEPT, SINGLE, ONCE, PAIR, ALONE, FALSE = MEASURES


def named(marked):
    return {id for mark in marked.parts.values() for id in mark.mistakes}


def affected(variant, mistakes, beside=()):
    """The parts whose answers these mistakes change, when those `beside` are made as well."""
    working = variant.working
    base = sum(working.mistakes[id].everywhere for id in beside)
    run = base + sum(working.mistakes[id].everywhere for id in mistakes)
    outcomes = {
        name: (part.outcome(working.runs, run), part.outcome(working.runs, base))
        for name, part in working.parts.items()
    }
    return [
        name
        for name, (made, without) in outcomes.items()
        if made is not None and without is not None and not working.parts[name].kind.confusable(made, without)
    ]


def can_both_be_seen(variant, one, other):
    """Two rewritings of one step cannot both be made, and one mistake may wipe out every trace of another."""
    rewritten = [{site.step for site in variant.question.mistakes[id].sites if site.rewrites} for id in (one, other)]
    return (
        rewritten[0].isdisjoint(rewritten[1])
        and affected(variant, [one], [other])
        and affected(variant, [other], [one])
    )


def random_wrong(variant, name, chance):
    return miscalculate(variant, name, chance.lognormvariate(0, SIGMA), chance)


def trials(variant, chance):
    """Each trial as its measure, what was tried, and whether it counts."""
    for name, mark in variant.mark(simulate(variant)).parts.items():
        yield LOSES, name, mark.marks < mark.out_of
        yield KEPT, name, mark.verdict == Verdict.FOLLOW_THROUGH
    possible = [id for id in variant.question.mistakes if affected(variant, [id])]
    for id in possible:
        typed = simulate(variant, [id], seed=1)
        last = affected(variant, [id])[-1]
        whole, alone = variant.mark(typed), variant.mark({last: typed.get(last, "")})
        yield ONCE, id, sum(whole.parts[name].marks < whole.parts[name].out_of for name in typed) <= 1
        for measure, found in ((SINGLE, named(whole)), (ALONE, named(alone))):
            yield measure, id, found == {id}
            yield FALSE, id, bool(found - {id})
    pairs = list(combinations(possible, 2))
    chance.shuffle(pairs)
    for pair in islice((pair for pair in pairs if can_both_be_seen(variant, *pair)), PAIRS_TRIED):
        found = named(variant.mark(simulate(variant, pair, seed=2)))
        yield PAIR, " + ".join(pair), found == set(pair)
        yield FALSE, " + ".join(pair), bool(found - set(pair))


def measure_rates(ids, variants, detail):
    hits, counts = defaultdict(Counter), defaultdict(Counter)
    for id in ids:
        chance = random.Random(id)
        for number in range(1, variants + 1):
            for measure, what, hit in trials(bank()[id].variant(number), chance):
                counts[measure][id, what] += 1
                hits[measure][id, what] += hit
    for measure in MEASURES:
        total = counts[measure].total()
        print(f"{measure:<52}{hits[measure].total() / max(total, 1):>8.2%} of {total:,}")
        wanted = measure in (SINGLE, ONCE, PAIR, ALONE)
        misses = {
            key: count - hits[measure][key] if wanted else hits[measure][key] for key, count in counts[measure].items()
        }
        for key, count in Counter(misses).most_common(detail):
            if count:
                print(f"    {count:>4} of {counts[measure][key]:<4} {key[0]}: {key[1]}")


def long_question():
    """The text of thirty chained steps, twenty of them with a mistake, and a part at every third."""
    chance = random.Random(30)
    lines = ["id: thirty-steps", "title: Thirty steps", "parameters:"]
    lines += [f"  {name}: {{from: 1.1, to: 9.9, step: 0.1}}" for name in ("s0", "p", "q")]
    lines.append("working:")
    with_mistakes = set(chance.sample(range(1, 31), 20))
    for step in range(1, 31):
        before, earlier = f"s{step - 1}", f"s{max(step - 4, 0)}"
        formula = chance.choice((f"{before} + {earlier}/p", f"sqrt({before}^2 + q^2)", f"{before} (p + 1)/(q + 1) + q"))
        lines += [f"  s{step}:", f"    is: {formula}"]
        if step in with_mistakes:
            factor = round(chance.choice((0.4, 1.4)) + chance.random() * 0.4, 3)
            lines.append(
                f"    mistakes: {{wrong-{step}: {{is: '{factor} ({formula})', comment: Step {step} is wrong.}}}}"
            )
    lines += ["parts:", *(f"  s{step}: {{ask: Find it.}}" for step in range(3, 31, 3))]
    return "\n".join(lines)


def cpu_ms(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return (time.process_time() - start) * 1000


def simplify_a_wrong_answer(round_):
    E, b, H, y, L = sympy.symbols("E b H y L", positive=True)
    clear_cache()
    wrong = E * b**2 * (H**2 * y - y**3) / ((round_ + 2) * L**3)
    return cpu_ms(sympy.simplify, wrong - E * b**2 * y * (H**2 - y**2) / L**3)


def hard_scripts(variant, chance):
    """Two listed mistakes; one number with an unlisted slip; every number wrong; and only the last, wrong."""
    numbers = [name for name, part in variant.question.parts.items() if part.kind.name == "quantity"]
    wrong = {name: random_wrong(variant, name, chance) for name in numbers}
    yield "two mistakes", simulate(variant, chance.sample(list(variant.question.mistakes), 2))
    slipped = chance.choice(numbers)
    yield "one slip", {**variant.answers(), slipped: miscalculate(variant, slipped, chance.choice((-1, 2, 10)), chance)}
    yield "every number wrong", {**variant.answers(), **wrong}
    yield "the last number alone, wrong", {numbers[-1]: wrong[numbers[-1]]}


def symbolic_scripts(variant, chance):
    yield "two mistakes", simulate(variant, chance.sample(list(variant.question.mistakes), 2))
    formulas = {
        name: text for name, text in variant.answers().items() if variant.question.parts[name].kind.name != "choice"
    }
    yield "every formula wrong", {name: f"{chance.uniform(1.1, 1.9):.3f} ({text})" for name, text in formulas.items()}


def timed_scripts(rounds):
    """For each round, its scripts: a title, the question that marks it, the variant's stored values and the answers.

    Each sort of script has its own copy of the question, which has never seen the variant's numbers.
    """
    chance = random.Random(0)
    sorts = {
        "ten parts": (bank()["principal-axes"].source, hard_scripts),
        "30 steps, 20 mistakes": (long_question(), hard_scripts),
        "twelve symbolic parts": (bank()["thin-walled-channel"].source, symbolic_scripts),
    }
    every = [[] for _ in range(rounds)]
    for title, (source, scripts_for) in sorts.items():
        issuer, markers = Question(source), defaultdict(partial(Question, source))
        for number, scripts in enumerate(every, 1):
            issued = issuer.variant(number) if issuer.id in bank() else paper_with_new_numbers(issuer, chance)
            scripts += [
                (f"{title}: {what}", markers[what], issued.values, typed) for what, typed in scripts_for(issued, chance)
            ]
    return every


def sympy_calls(work, *arguments):
    calls = 0

    def count(frame, event, _):
        nonlocal calls
        calls += event == "call" and frame.f_globals.get("__name__", "").startswith("sympy")

    sys.setprofile(count)
    try:
        work(*arguments)
    finally:
        sys.setprofile(None)
    return calls


def measure_speed(rounds):
    """Each script is marked on a variant that has just been restored. True if every target is met."""
    simplifying, marking, in_all = [], defaultdict(list), defaultdict(list)
    *timed, last = timed_scripts(rounds + 1)
    for round_, scripts in enumerate(timed):
        simplifying.append(simplify_a_wrong_answer(round_))
        for title, question, values, answers in scripts:
            start = time.process_time()
            fresh = question.restore(f"{title} {round_}", values)
            marking[title].append(cpu_ms(fresh.mark, answers))
            in_all[title].append((time.process_time() - start) * 1000)
    simplify, met = statistics.median(simplifying), True
    print(f"\nCPU time, median of {rounds}. SymPy's simplify on one wrong answer takes {simplify:.1f} ms")
    print(f"{'':<52}{'marking':>18}{'with restoring':>18}")
    for title in marking:
        alone, whole = statistics.median(marking[title]), statistics.median(in_all[title])
        figures = "".join(f"{each:>8.1f} ms {each / simplify:>5.2f}×" for each in (alone, whole))
        within = alone / simplify <= TARGETS.get(title, math.inf)
        print(
            f"{title:<52}{figures}" + (f"  target {TARGETS[title]:g}×: {verdict(within)}" if title in TARGETS else "")
        )
        met &= within
    calls = sum(
        sympy_calls(question.restore(title, values).mark, answers)
        for title, question, values, answers in last
        if title in TARGETS
    )
    print(
        f"Calls to SymPy while marking one more of each script with a target: {calls}. Target 0: {verdict(not calls)}"
    )
    return met and not calls


def verdict(met):
    return "met" if met else "MISSED"


def paper_with_new_numbers(question, chance):
    return question.restore("paper", {name: f"{chance.uniform(1.1, 9.9):.1f}" for name in question.parameters})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=10)
    parser.add_argument("--rounds", type=int, default=30, help="of timing; 0 leaves it out")
    parser.add_argument("--only", nargs="+", default=list(bank()), metavar="ID")
    parser.add_argument("--detail", action="store_const", const=14, default=0, help="list the commonest misses")
    parser.add_argument("--speed", action="store_true", help="only the timing")
    arguments = parser.parse_args()
    if not arguments.speed:
        measure_rates(arguments.only, arguments.variants, arguments.detail)
    if arguments.rounds and not measure_speed(arguments.rounds):
        sys.exit(1)
