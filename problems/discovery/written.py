"""The wrong formulas that several students wrote in their working. They need no search, and no spread of variants."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence

from problems.discovery.unexplained import Submitted, Unexplained
from problems.question import Question
from problems.slips.candidates import Candidate, as_written, is_writable

MOST_FORMULAS_TRIED = 40


def recurring_formulas(
    question: Question, scripts: Sequence[Submitted], cases: Sequence[Unexplained], fewest: int
) -> Iterator[tuple[Candidate, frozenset[Unexplained], int]]:
    """Each with the answers that it gives, and how many wrote it. Two spellings of one formula count together."""
    writers: Mapping[str, set[Hashable]] = {
        step: {script.key for script in scripts if step in script.wrong_formulas} for step in question.steps
    }
    written = Counter(each for script in scripts for each in script.wrong_formulas.items())
    left = list(cases)
    for (step, text), _ in written.most_common(MOST_FORMULAS_TRIED):
        if len(writers.get(step, ())) < fewest:
            continue
        for candidate in as_written(question.steps[step], text, question):
            trials = ((case, case.try_change(candidate)) for case in left if step in case.steps)
            hits = frozenset(case for case, trial in trials if trial and trial.fits)
            count = len(writers[step] & {case.key for case in hits})
            if count >= fewest and is_writable(candidate, question):
                yield candidate, hits, count
                left = [case for case in left if case not in hits]
                break
