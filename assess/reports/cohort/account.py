"""The paragraphs that account for a question's lost marks, the largest loss first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assess.reports.cohort.figures import QuestionFigures
from assess.reports.cohort.groups import losers_of
from assess.reports.cohort.losses import INFERRED, SLIPS, Loss, Source
from assess.reports.cohort.statistics import HANDFUL
from assess.reports.cohort.two_way import Fork
from assess.reports.cohort.wording import Link, Sentence, counted, listed, mark, marks, number, percent, say

SENTENCES_IN_A_PARAGRAPH = 4
MOST_PARTS_NAMED, MOST_RARE_ERRORS_NAMED = 3, 20
# Guessers split evenly, so only a share of wrong answers between these suggests guessing.
NEAR_A_HALF = 0.4, 0.6


@dataclass(frozen=True)
class Account:
    """`noun` is what the students are called."""

    figures: QuestionFigures
    losses: Sequence[Loss]
    noun: str

    def paragraphs(self) -> list[list[Sentence]]:
        told = [[self._on(loss, place), *self._guessing(loss)] for place, loss in enumerate(self.losses)]
        if len(told) > 1:
            total = marks(round(sum(loss.cost for loss in self.losses), 6))
            told[0].insert(0, say("lost", f"Between them, those who attempted it lost {total}."))
        count = -(-len(told) // SENTENCES_IN_A_PARAGRAPH)
        runs = (told[len(told) * n // count : len(told) * (n + 1) // count] for n in range(count))
        return [[sentence for sentences in run for sentence in sentences] for run in runs]

    def _on(self, loss: Loss, place: int) -> Sentence:
        if loss.cause == SLIPS:
            return self._slips(loss)
        id, cost = loss.cause.id, marks(loss.cost)
        match loss.cause.source:
            case Source.SCATTERED:
                return self._scattered(loss)
            case Source.BLANK:
                blank = Link("Parts left blank", losers_of(self.figures, loss))
                return say(id, blank, f" cost {cost}{self._spread(loss)}.")
            case Source.UNEXPLAINED:
                scripts = Link(counted(len(loss.scripts), "script"), losers_of(self.figures, loss))
                what = "there were wrong answers for which no reason could be found"
                return say(id, "In ", scripts, f" {what}; they cost {cost}{self._spread(loss)}.")
        did = f"{self._place(loss)}{as_done(loss)}"
        if place == 0 and len(self.losses) > 1 and loss.cost > max(each.cost for each in self.losses[1:]):
            return say(id, f"The largest loss, {cost}, was that of the ", *self._who(loss), f" who{did}.")
        if place % 3 == 1 and loss.cost > 1:
            return say(id, f"A further {cost} went because ", *self._who(loss), f"{did}.")
        return say(id, *self._who(loss, opening=True), f"{did}, losing {cost} between them.")

    def _who(self, loss: Loss, opening: bool = False) -> tuple[Link, str]:
        """Every percentage in the account is of those who attempted the question."""
        count = len(loss.scripts)
        share = f" ({percent(count / len(self.figures.scripts))})" if self._is_common(loss) else ""
        return Link(counted(count, self.noun, opening), losers_of(self.figures, loss)), share

    def _is_common(self, loss: Loss) -> bool:
        return self.figures.is_enough and len(loss.scripts) >= HANDFUL

    def _label(self, part: str) -> str:
        return f"({self.figures.set_as.question.parts[part].label})"

    def _place(self, loss: Loss) -> str:
        """A question's own mistakes, and proposals, say for themselves where they were made."""
        is_vague = loss.cause.source in (Source.STANDARD, Source.SLIP, Source.LOCATED, Source.RUBRIC, Source.UNREAD)
        if is_vague and len(loss.by_part) == 1 and len(self.figures.parts) > 1:
            return f", in part {self._label(loss.by_part[0][0])}, "
        return " "

    def _spread(self, loss: Loss) -> str:
        parts = loss.by_part
        if len(parts) == 1:
            return f", all in part {self._label(parts[0][0])}" if len(self.figures.parts) > 1 else ""
        shares = [f"{mark(cost, 2)} in {self._label(part)}" for part, cost in parts[:MOST_PARTS_NAMED]]
        return f": {listed([*shares, 'the rest elsewhere'] if len(parts) > len(shares) else shares)}"

    def _slips(self, loss: Loss) -> Sentence:
        pieces: list[str | Link] = [f"What look like slips in a sound method cost {marks(loss.cost)} among "]
        pieces += self._who(loss)
        kinds = [each for each in loss.by_cause if len(each.scripts) > 1]
        for index, kind in enumerate(kinds):
            joint = ", of whom " if index == 0 else " and " if index == len(kinds) - 1 else ", "
            pieces += [joint, Link(number(len(kind.scripts)), losers_of(self.figures, kind)), f" {kind.cause.did}"]
        return say(loss.cause.id, *pieces, ".")

    def _scattered(self, loss: Loss) -> Sentence:
        """It counts nobody, and says nothing of what a lone student did."""
        id, cost, group = loss.cause.id, marks(loss.cost), losers_of(self.figures, loss)
        if len(loss.scripts) == 1:
            return say(id, Link("Errors too rare to report", group), f" cost {cost}.")
        rare = loss.by_cause[:MOST_RARE_ERRORS_NAMED]
        ways = self._stated(rare)
        if inferred := [each.cause.did for each in rare if each.cause.source in INFERRED]:
            ways.append(f"probably {listed(inferred, 'or')}")
        among = ", among other things," if len(loss.by_cause) > len(rare) else ""
        done = "; or ".join(filter(None, ["; ".join(ways[:-1]), ways[-1]]))
        lead = f"The other {cost} went on " if len(self.losses) > 1 and loss.cost > 1 else f"In all, {cost} went on "
        return say(id, lead, Link("scattered errors", group), f": here and there {self.noun}s{among} {done}.")

    def _stated(self, rare: Sequence[Loss]) -> list[str]:
        """What the scripts show outright. An error that is known only by its place is named once, with its parts."""
        places: dict[str, list[str]] = {}
        for each in (each for each in rare if each.cause.source not in INFERRED):
            is_placed = each.cause.source is Source.LOCATED and len(self.figures.parts) > 1
            places.setdefault(each.cause.did, []).extend([self._label(each.by_part[0][0])] * is_placed)
        return [f"{did} in {listed(sorted(parts), 'or')}" if parts else did for did, parts in places.items()]

    def _guessing(self, loss: Loss) -> Iterator[Sentence]:
        made = next((each for each in self.figures.mistakes if each.mistake is loss.cause.mistake), None)
        if made and made.fork and self._is_common(loss):
            least, most = NEAR_A_HALF
            if least <= len(made.scripts) / made.faced <= most:
                toss = "a guessed sign" if made.fork is Fork.SIGN else "a guess between the two answers"
                yield say(
                    f"guessing-{made.mistake.id}",
                    f"That is about half of those who answered, as {toss} would give, "
                    "so many who were right may have been guessing too.",
                )


def as_done(loss: Loss) -> str:
    """To follow "Twelve candidates". What was inferred from the numbers is not stated as fact."""
    return f"probably {loss.cause.did}" if loss.cause.source in INFERRED else loss.cause.did
