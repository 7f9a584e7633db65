"""Do mistakes that are taken out of their questions come back as proposals? Every student here is simulated.

    python benchmarks/discovery.py [QUESTION...] [--noise-runs N] [--seed N]

Each cohort has 150 students on numbered variants: 10% make the mistake, and 15% give random wrong answers.
A mistake has come back if the top proposal, written into the question file, is then diagnosed in fresh scripts
that make the mistake. Those are on new variants, where the question has any left.
"""

import argparse
import io
import random
import time
from collections import Counter
from collections.abc import Mapping

from ruamel.yaml import YAML

from graders.kinds import KINDS
from graders.marking.marks import Verdict
from problems import Question, Variant, bank, parse_question
from problems.discovery import Proposal, Submitted, propose
from problems.variants.simulation import miscalculate, simulate

STUDENTS, MAKERS, NOISY = 150, 15, 23
FRESH_VARIANTS = range(201, 207)
PROPOSED = "proposed"


def rewritten(question: Question, without: str, proposal: Proposal | None = None) -> Question:
    yaml = YAML(typ="safe", pure=True)
    yaml.sort_base_mapping_type_on_output = False
    keys = yaml.load(question.source)
    keys.pop("tests", None)
    for holder in (keys, *keys["working"].values()):
        if isinstance(holder, dict) and "mistakes" in holder:
            holder["mistakes"] = {id: site for id, site in holder["mistakes"].items() if id != without}
    if proposal:
        step = keys["working"][proposal.step]
        step = keys["working"][proposal.step] = dict(step) if isinstance(step, dict) else {"is": step}
        added = {"is": proposal.formula, "comment": "Proposed.", "unbalanced": proposal.unbalanced}
        step["mistakes"] = {**step.get("mistakes", {}), PROPOSED: added}
    text = io.StringIO()
    yaml.dump(keys, text)
    return parse_question(text.getvalue())


def with_noise(variant: Variant, answers: dict[str, str], chance: random.Random) -> dict[str, str]:
    """One to three answers are out by a random factor: near misses, wild ones, and some of the wrong sign."""
    parts = [part for part in variant.question.parts.values() if part.kind.name in ("quantity", "expression")]
    for part in chance.sample(parts, min(len(parts), chance.randint(1, 3))):
        factor = chance.lognormvariate(0, chance.choice((0.15, 0.5, 1.5))) * chance.choice((1, 1, 1, 1, -1))
        answers[part.name] = miscalculate(variant, part.name, factor, chance)
    return answers


def cohort(question: Question, mistake: str | None, seed: str) -> dict[int, dict[str, str]]:
    """By student, who also gives the variant its number. Those who are simply right add nothing, and are left out."""
    chance = random.Random(seed)
    chosen = chance.sample(range(1, STUDENTS + 1), MAKERS + NOISY)
    scripts = {n: simulate(question.variant(n), [mistake], n) for n in chosen[:MAKERS]} if mistake else {}
    for n in chosen[MAKERS:]:
        scripts[n] = with_noise(question.variant(n), simulate(question.variant(n), (), n), chance)
    return scripts


def same_numbers(question: Question, original: Question, number: int) -> Variant:
    return question.restore(number, original.variant(number).values)


def search(question: Question, original: Question, scripts: Mapping[int, dict[str, str]]) -> list[Proposal]:
    return propose(question, [Submitted(n, same_numbers(question, original, n), scripts[n]) for n in sorted(scripts)])


def is_the_mistake(proposal: Proposal, question: Question, mistake: str) -> bool:
    """Whether the file with the proposal in it diagnoses the mistake, on numbers that the search never saw."""
    mended, diagnosed, made = rewritten(question, mistake, proposal), 0, 0
    for number in FRESH_VARIANTS:
        typed = simulate(question.variant(number), [mistake], number)
        if any(mistake in mark.mistakes for mark in question.variant(number).mark(typed).parts.values()):
            marks = same_numbers(mended, question, number).mark(typed).parts.values()
            made += 1
            diagnosed += any(PROPOSED in mark.mistakes for mark in marks)
    return made > 0 and diagnosed >= 0.8 * made


def why_not(question: Question, mistake: str, scripts: Mapping[int, dict[str, str]], found: list[Proposal]) -> str:
    makers = list(scripts)[:MAKERS]
    stripped = rewritten(question, mistake)
    marked = {n: same_numbers(stripped, question, n).mark(scripts[n]).parts for n in makers}
    wrong = [(n, name) for n in makers for name, mark in marked[n].items() if mark.verdict == Verdict.INCORRECT]
    worked = [(n, name) for n, name in wrong if KINDS[question.parts[name].kind.name].calculated]
    if wrong and not worked:
        return "shows only in a choice or a sketch"
    if len({str(question.variant(n).answers()[name]) for n, name in worked}) < 4:
        return "shows in fewer than four distinct answers"
    return "another change was proposed" if found else "no one-step change reproduces it"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="*", default=list(bank()))
    parser.add_argument("--noise-runs", type=int, default=3, help="for each question")
    parser.add_argument("--seed", default="1")
    arguments = parser.parse_args()
    outcomes: Counter[str] = Counter()
    false_alarms, seconds = 0, []
    for question in (bank()[id] for id in arguments.questions):
        for mistake in question.mistakes:
            scripts = cohort(question, mistake, f"{arguments.seed} {question.id} {mistake}")
            started = time.process_time()
            found = search(rewritten(question, mistake), question, scripts)
            seconds.append(time.process_time() - started)
            back = bool(found) and is_the_mistake(found[0], question, mistake)
            outcome = "came back" if back else why_not(question, mistake, scripts, found)
            outcomes[outcome] += 1
            top = f": {found[0].step} = {found[0].formula} ({len(found[0].scripts)})" if found else ""
            print(f"{question.id} {mistake} [{seconds[-1]:.1f} s] {outcome}{top}", flush=True)
        for run in range(arguments.noise_runs):
            if found := search(question, question, cohort(question, None, f"{arguments.seed} {question.id} {run}")):
                false_alarms += 1
                print(f"{question.id} NOISE proposed {found[0].step} = {found[0].formula}", flush=True)
    print()
    for outcome, count in outcomes.most_common():
        print(f"{outcome}: {count} of {outcomes.total()} ({count / outcomes.total():.0%})")
    print(f"noise alone gave a proposal in {false_alarms} of {arguments.noise_runs * len(arguments.questions)} cohorts")
    print(f"CPU time of a search: median {sorted(seconds)[len(seconds) // 2]:.1f} s, most {max(seconds):.1f} s")


if __name__ == "__main__":
    main()
