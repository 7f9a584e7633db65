"""What the examiner should look into before signing: unlisted mistakes, a doubtful key, a hard variant."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean

from assess.reports.cohort.figures import Keys, PartFigures, QuestionFigures
from assess.reports.cohort.groups import group_of
from assess.reports.cohort.scripts import CohortScript, Key
from assess.reports.cohort.statistics import ENOUGH_SCRIPTS, HANDFUL, chance_of_correlation_below
from assess.reports.cohort.wording import Link, Sentence, counted, mark, number, say
from graders.kinds import KINDS
from problems.discovery import Proposal, Submitted, propose
from problems.kinds.written import WrittenPart

# The chance of a false flag that is accepted in each question, for each kind of flag.
DOUBT_ALLOWED = 0.01
HARDER_BY = 0.1
HARDLY_ANYONE = 0.05
MOST_SHARED_ANSWERS = 3
LONGEST_ANSWER = 80


def proposals_for(figures: QuestionFigures, decimal_mark: str) -> list[Proposal]:
    puzzling = (script for script in figures.scripts if any(map(figures.set_as.is_unlisted, script.parts.values())))
    scripts = (
        Submitted(script.key, script.worked(), script.answers, decimal_mark, _wrong_formulas(script))
        for script in puzzling
    )
    return propose(figures.set_as.question, scripts)


def _wrong_formulas(script: CohortScript) -> dict[str, str]:
    return {line.step: line.formula for line in reversed(script.working) if line.step and line.formula}


def doubts_on_keys(figures: QuestionFigures, proposals: Sequence[Proposal]) -> dict[str, Sentence]:
    """By part."""
    return {each.part.name: doubt for each in figures.parts if (doubt := _doubt_on_key(each, figures, proposals))}


def other_flags(figures: QuestionFigures, proposals: Sequence[Proposal]) -> list[Sentence]:
    return [*_hard_variants(figures), *_shared_answers(figures, proposals)]


def _doubt_on_key(figures: PartFigures, question: QuestionFigures, proposals: Sequence[Proposal]) -> Sentence | None:
    part, answered, right = figures.part, len(figures.answered), len(figures.correct)
    if answered < ENOUGH_SCRIPTS or isinstance(part.kind, WrittenPart):
        return None
    id, check = f"key-{part.name}", f"Check the key to part ({part.label}): "
    rivals = [sum(name == part.name for _, name in proposal.answers) for proposal in proposals]
    rivals += [len(keys) for (name, _, _), keys in _alike(question).items() if name == part.name]
    group = group_of(question, f"answered-{part.name}", f"Answered part ({part.label})", figures.answered)
    link = Link(f"{answered:,} answers", group)
    few = f"only {number(right)}" if right > 1 else "hardly any" if right else "none"
    if (rival := max(rivals, default=0)) >= max(HANDFUL, right + 1, answered / 3):
        return say(id, check, "of ", link, f", {number(rival)} agree on another result and {few} with the key.")
    # Where follow-through saved the marks, the trouble lies in an earlier part.
    if max(right, len(figures.full_marks)) <= HARDLY_ANYONE * answered:
        return say(id, check, f"{few} of the ", link, " matched it.")
    correlation = figures.discrimination
    if (
        correlation
        and chance_of_correlation_below(correlation, len(question.scripts)) * len(question.parts) < DOUBT_ALLOWED
    ):
        return say(id, check, "in the ", link, ", those who did well on the other parts did worse on this one.")
    return None


def _hard_variants(figures: QuestionFigures) -> Iterator[Sentence]:
    """Fisher's exact test on the scripts below the median, allowing for the number of variants."""
    by_numbers: dict[str, list[tuple[CohortScript, float]]] = defaultdict(list)
    for script, marks in zip(figures.scripts, figures.marks, strict=True):
        by_numbers[script.numbers].append((script, marks))
    total, count = sum(figures.marks), len(figures.marks)
    variants = [each for each in by_numbers.values() if HANDFUL <= len(each) <= count - HANDFUL]
    if not variants:
        return
    from scipy.stats import hypergeom  # Half a second to import, and most cohorts have no two variants alike.

    median = sorted(figures.marks)[count // 2]
    line = median if min(figures.marks) < median else median + 1e-9
    low = sum(marks < line for marks in figures.marks)
    for scripts in variants:
        own = [marks for _, marks in scripts]
        mean, others = fmean(own), (total - sum(own)) / (count - len(own))
        if others - mean < HARDER_BY * figures.set_as.worth:
            continue
        if hypergeom.sf(sum(marks < line for marks in own) - 1, count, low, len(own)) * len(variants) < DOUBT_ALLOWED:
            label, keys = scripts[0][0].label, tuple(script.key for script, _ in scripts)
            name = "The paper's own variant" if label == "paper" else f"Variant {label}"
            who = Link(counted(len(own), "script"), group_of(figures, f"variant-{label}", name, keys))
            means = f"had a mean of {mark(mean)}, against {mark(others)} for the others"
            yield say(
                f"variant-{label}", f"{name} looks harder than the rest: the ", who, f" with its numbers {means}."
            )


def _alike(figures: QuestionFigures) -> dict[tuple[str, str, str], Keys]:
    """The scripts with each wrong answer that the question does not list, by part, numbers and reading."""
    found: dict[tuple[str, str, str], list[Key]] = defaultdict(list)
    for script in figures.scripts:
        for name, part in script.parts.items():
            if figures.set_as.is_unlisted(part) and part.read_as:
                found[name, script.numbers, part.read_as].append(script.key)
    return {answer: tuple(keys) for answer, keys in found.items()}


def _shared_answers(figures: QuestionFigures, proposals: Sequence[Proposal]) -> Iterator[Sentence]:
    """One set of numbers cannot show which change was made, but the answer is worth working out by hand."""
    parts = figures.set_as.question.parts
    explained = {answer for proposal in proposals for answer in proposal.answers}
    shared = [
        (name, text, keys)
        for (name, _, text), keys in _alike(figures).items()
        if len(keys) >= HANDFUL and KINDS[parts[name].kind.name].calculated and (keys[0], name) not in explained
    ]
    for index, (name, text, keys) in enumerate(sorted(shared, key=lambda each: -len(each[2]))[:MOST_SHARED_ANSWERS]):
        shown = text if len(text) <= LONGEST_ANSWER else f"{text[:LONGEST_ANSWER]}…"
        group = group_of(figures, f"alike-{index + 1}", f"The same answer to part ({parts[name].label})", keys)
        who = Link(counted(len(keys), "script", opening=True), group)
        yield say(
            group.id,
            who,
            f" with the same numbers gave {shown} in part ({parts[name].label}); no listed mistake gives it.",
        )
