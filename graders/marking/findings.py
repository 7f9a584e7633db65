"""What the examiner has made of one answer, before it is put into marks and words."""

from dataclasses import dataclass
from math import prod

from graders.marking.marks import Verdict
from graders.marking.own_working import Error
from graders.marking.runs import Run
from graders.marking.working import Mistake, Part


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    # The run that gives the answer, if one is known.
    run: Run | None = None
    # The wrong answers that it carries on from.
    after: tuple[Part, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    errors: tuple[Error, ...] = ()
    said: str = ""
    # The evidence shows this error and no other.
    certain: bool = True
    # The chance that the match is luck, as a share of the chance that is allowed. Nought where no search was made.
    doubt: float = 0.0
    # The share of the marks that is earned whatever the verdict, as by the right entries of a matrix.
    earned: float = 0.0
    suggestion: str | None = None
    located: str = ""
    spots: tuple[tuple[float, float], ...] = ()
    outranks_a_pair: bool = False
    # How many slips the working shows, where it may show one kind twice.
    slips: int = 1

    def share(self, part: Part, slip_cost: float) -> float:
        """Of the part's marks."""
        if self.verdict in (Verdict.INCORRECT, Verdict.INVALID):
            return self.earned
        slip = [mistake for mistake in self.mistakes if mistake.is_slip][:1]
        named = [*slip, *(mistake for mistake in self.mistakes if not mistake.is_slip)]
        kept = (
            prod(mistake.kept(part.marks, slip_cost) for mistake in named) - (self.slips - 1) * slip_cost / part.marks
        )
        return max(kept * (part.follow_through if self.after else 1), self.earned)
