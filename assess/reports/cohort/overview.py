"""The examiner's opening paragraph, on the paper as a whole."""

from collections.abc import Iterator, Sequence
from statistics import fmean, quantiles

from assess.reports.cohort.account import as_done
from assess.reports.cohort.figures import QuestionFigures
from assess.reports.cohort.groups import losers_of
from assess.reports.cohort.losses import Loss, Source
from assess.reports.cohort.scripts import Cohort
from assess.reports.cohort.statistics import ENOUGH_SCRIPTS, HANDFUL
from assess.reports.cohort.wording import Group, Link, Sentence, counted, mark, marks, number, percent, say

# One question is said to have gone better than another only if their means differ by this share of the marks.
CLEARLY_BETTER = 0.05
ERRORS = (Source.LISTED, Source.STANDARD, Source.PROPOSED, Source.LOCATED, Source.RUBRIC)


def overview(
    cohort: Cohort, paper: Sequence[QuestionFigures], losses: Sequence[Sequence[Loss]]
) -> list[list[Sentence]]:
    noun = "candidate" if cohort.is_exam else "student"
    paragraphs = (
        [*_sitting(cohort, paper, noun), *_totals(cohort)],
        [*_questions(paper), *_costliest(paper, losses, noun)],
    )
    return [paragraph for paragraph in paragraphs if paragraph]


def _sitting(cohort: Cohort, paper: Sequence[QuestionFigures], noun: str) -> Iterator[Sentence]:
    scripts = sum(len(figures.scripts) for figures in paper)
    if (len(cohort.totals) or scripts) == 1:
        yield say("sitting", "There is too little marked work for a report on the class.")
    elif cohort.totals:
        who = Link(counted(len(cohort.totals), noun, opening=True), Group("all", "Everybody", list(cohort.totals)))
        what = " sat the paper" if cohort.is_exam else " worked on the sheet"
        choice = ""
        if cohort.has_choice and cohort.best_of:
            best = "best" if cohort.best_of == 1 else f"best {number(cohort.best_of)}"
            choice = f", on which the {best} of {counted(len(paper), 'question')} counted"
        yield say("sitting", who, f"{what}{choice}.")
        if not cohort.is_exam:
            yield say("practice", "This report describes the best check of each question, not every try.")
    elif scripts:
        yield say("sitting", f"This report covers {counted(scripts, 'script')}.")
    else:
        yield say("sitting", "There are no marked scripts yet.")
    if cohort.waiting > 1:
        who_waits = counted(cohort.waiting, noun, opening=True)
        yield say("waiting", f"{who_waits} whose work is unfinished or not yet marked are left out.")
    elif cohort.waiting:
        yield say("waiting", "Some work is unfinished or not yet marked, and is left out.")


def _totals(cohort: Cohort) -> Iterator[Sentence]:
    totals, out_of = sorted(cohort.totals.values()), mark(cohort.out_of, 2)
    if len(totals) < 2:
        return
    if totals[0] == totals[-1]:
        yield say("mean", f"Every mark was {mark(totals[0], 2)} out of {out_of}.")
        return
    spread = f"from {mark(totals[0], 2)} to {mark(totals[-1], 2)}"
    if len(totals) < ENOUGH_SCRIPTS:
        yield say("mean", f"Their marks ran {spread} out of {out_of}.")
        return
    mean, (low, median, high) = fmean(totals), quantiles(totals, method="inclusive")
    share = percent(mean / cohort.out_of)
    yield say("mean", f"The mean mark was {mark(mean)} out of {out_of} ({share}) and the median {mark(median)}.")
    middle = f", with the middle half between {mark(low)} and {mark(high)}" if mark(low) != mark(high) else ""
    yield say("spread", f"Marks ran {spread}{middle}.")


def _questions(paper: Sequence[QuestionFigures]) -> Iterator[Sentence]:
    ranked = sorted((figures for figures in paper if figures.is_enough), key=lambda figures: -figures.mean_share)
    if len(ranked) < 2:
        return
    best, worst = ranked[0], ranked[-1]
    high, low = percent(best.mean_share), percent(worst.mean_share)
    which = "The questions" if len(ranked) == len(paper) else "The questions that drew enough attempts to judge"
    if best.mean_share - worst.mean_share < CLEARLY_BETTER:
        means = f"of {high}" if high == low else f"between {low} and {high}"
        yield say("questions", f"{which} were about equally well answered, with means {means}.")
    else:
        ends = f"from {low} on question {worst.set_as.number} to {high} on question {best.set_as.number}"
        yield say("questions", f"{which} had mean marks ranging {ends}.")


def _costliest(paper: Sequence[QuestionFigures], losses: Sequence[Sequence[Loss]], noun: str) -> Iterator[Sentence]:
    """Of the single errors. Slips, blanks and unexplained answers are each many things."""
    every = [(loss, figures) for figures, its in zip(paper, losses, strict=True) for loss in its]
    made = sorted((pair for pair in every if pair[0].cause.source in ERRORS), key=lambda pair: -pair[0].cost)
    if len(paper) < 2 or len(made) < 2 or made[0][0].cost == made[1][0].cost:
        return
    worst, figures = made[0]
    if figures.is_enough and len(worst.scripts) >= HANDFUL:
        # An error that nobody could name may have cost more.
        hidden = any(loss.cause.source is Source.UNEXPLAINED and loss.cost > worst.cost for loss, _ in every)
        error = "error that could be traced" if hidden else "single error"
        who = Link(counted(len(worst.scripts), noun), losers_of(figures, worst))
        where = f"The most expensive {error} was in question {figures.set_as.number}, where "
        yield say("costliest", where, who, f" {as_done(worst)}; it cost them {marks(worst.cost)} altogether.")
