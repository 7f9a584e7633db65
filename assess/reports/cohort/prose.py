"""The examiner's paragraphs on one question."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from assess.reports.cohort.account import Account
from assess.reports.cohort.figures import Keys, PartFigures, QuestionFigures
from assess.reports.cohort.groups import attempts_at, group_of
from assess.reports.cohort.losses import Loss
from assess.reports.cohort.scripts import Cohort, Key
from assess.reports.cohort.statistics import HANDFUL
from assess.reports.cohort.teaching import advice, part_in_words, what_it_tests
from assess.reports.cohort.wording import Link, Sentence, counted, listed, mark, marks, number, percent, say
from assess.reports.cohort.written_working import on_the_working
from graders.marking.marks import Verdict

# The least mean share of the marks that earns each judgement.
STANDARDS = (
    (0.85, "very well done"),
    (0.7, "well done"),
    (0.55, "fairly well done"),
    (0.4, "found difficult"),
    (0.0, "poorly done"),
)
# A part is singled out only if it trails the best by this share of those who answered.
CLEARLY_WEAKER = 0.15
# Those who stopped early were doing as well as the rest, or worse, if their shares of the marks differ by these.
AS_WELL, WORSE = 0.05, 0.15


@dataclass(frozen=True)
class Commentary:
    """`doubted` names the parts whose keys may be wrong."""

    figures: QuestionFigures
    losses: Sequence[Loss]
    doubted: Collection[str]
    paper: Sequence[QuestionFigures]
    cohort: Cohort

    def paragraphs(self) -> list[list[Sentence]]:
        if not self.figures.scripts:
            return [[say("attempts", "Nobody attempted this question.")]]
        if self._count == 1:
            return [[say("attempts", "Too few attempted this question for a report on it.")]]
        standard = [*self._standard(), *self._weakest_part()] if self.figures.is_enough else list(self._too_few())
        paragraphs = (
            [*what_it_tests(self.figures.set_as.question), *standard, *self._stopping(), *self._followed()],
            *Account(self.figures, self.losses, self._noun).paragraphs(),
            on_the_working(self.figures, self._noun),
            advice(self.figures, self.losses, self.doubted, self.cohort.is_exam),
        )
        return [paragraph for paragraph in paragraphs if paragraph]

    @property
    def _noun(self) -> str:
        return "candidate" if self.cohort.is_exam else "student"

    @property
    def _is_odd(self) -> bool:
        """Neighbouring questions are put in different words."""
        return self.figures.set_as.number % 2 == 1

    @property
    def _count(self) -> int:
        return len(self.figures.scripts)

    def _link(self, text: str, id: str, title: str, scripts: Keys) -> Link:
        return Link(text, group_of(self.figures, id, title, scripts))

    def _attempts(self, text: str) -> Link:
        return Link(text, attempts_at(self.figures))

    def _too_few(self) -> Iterator[Sentence]:
        scores = listed(mark(each, 2) for each in sorted(self.figures.marks))
        out_of = mark(self.figures.set_as.worth, 2)
        who = self._attempts(counted(self._count, self._noun))
        yield say("attempts", "Only ", who, " attempted this question, too few to generalise from.")
        if len(set(self.figures.marks)) == 1:
            scores = f"{'Both' if self._count == 2 else 'All'} scored {mark(self.figures.marks[0], 2)}"
            yield say("mean", f"{scores} out of {out_of}.")
        else:
            yield say("mean", f"Their marks were {scores} out of {out_of}.")

    def _standard(self) -> Iterator[Sentence]:
        figures = self.figures
        yield self._popularity()
        out_of = figures.set_as.worth
        perfect = figures.those(lambda script: script.marks >= figures.set_as.question.marks)
        if len(perfect) == self._count:
            yield say("mean", f"Every one of them earned the full {marks(out_of)}.")
            return
        judgement = next(words for least, words in STANDARDS if figures.mean_share >= least)
        mean = f"{mark(figures.mean)} out of {mark(out_of, 2)}"
        few = counted(len(perfect), "script") if len(perfect) > 1 else "hardly anybody"
        full = self._link(few, "full-marks", "Full marks", perfect) if perfect else "nobody"
        if self._is_odd:
            yield say("mean", f"It was {judgement}: the mean was {mean}, and ", full, " earned full marks.")
        else:
            yield say("mean", f"With a mean of {mean} it was {judgement}; full marks went to ", full, ".")

    def _popularity(self) -> Sentence:
        sat, count = len(self.cohort.totals), self._count
        if count == sat:
            everyone = self._attempts(f"{count:,} {self._noun}s")
            if self._is_odd:
                return say("attempts", "All ", everyone, " attempted the question.")
            return say("attempts", "The question was attempted by all ", everyone, ".")
        if not sat:
            return say("attempts", "The question was attempted by ", self._attempts(counted(count, self._noun)), ".")
        who = self._attempts(f"{count:,} of the {sat:,} {self._noun}s"), f" ({percent(count / sat)})."
        others = [len(each.scripts) for each in self.paper if each is not self.figures]
        most, least = ("more", "less") if len(others) == 1 else ("most", "least")
        if others and count >= max(others) + max(2, sat / 50):
            return say("attempts", f"This was the {most} popular question, attempted by ", *who)
        if others and count <= min(others) - max(2, sat / 50):
            return say("attempts", f"This was the {least} popular question, attempted by ", *who)
        if self._is_odd:
            return say("attempts", f"The question was {'chosen' if self.cohort.has_choice else 'tried'} by ", *who)
        return say("attempts", "Attempts came from ", *who)

    def _weakest_part(self) -> Iterator[Sentence]:
        def success(part: PartFigures) -> float:
            return len(part.full_marks) / len(part.answered)

        parts = sorted((part for part in self.figures.parts if len(part.answered) >= 2 * HANDFUL), key=success)
        if len(parts) < 2 or success(parts[-1]) - success(parts[0]) < CLEARLY_WEAKER:
            return
        weakest = parts[0]
        full = set(weakest.full_marks)
        lost = tuple(key for key in weakest.answered if key not in full)
        if len(lost) < HANDFUL:
            return
        name, answered = part_in_words(weakest.part.name, self.figures.set_as.question), len(weakest.answered)
        share = f"all {answered:,}" if not full else f"{len(lost):,} of the {answered:,}"
        who = self._link(share, f"lost-{weakest.part.name}", f"Lost marks in part ({weakest.part.label})", lost)
        if success(parts[1]) - success(weakest) < 0.02:
            yield say("weakest", f"Among the hardest parts was {name}: ", who, " who answered it lost marks.")
        elif success(weakest) > 0.75:
            yield say("weakest", f"Even in the weakest part, {name}, only ", who, " who answered lost marks.")
        elif self._is_odd:
            yield say("weakest", f"The stumbling block was part {name}: ", who, " who answered it lost marks.")
        else:
            yield say("weakest", f"The hardest part was {name}, where ", who, " answers fell short of full marks.")

    def _stopping(self) -> Iterator[Sentence]:
        earlier = sorted(self.figures.parts[:-1], key=lambda part: -len(part.stopped_after))
        short = tuple(key for part in earlier for key in part.stopped_after)
        if len(short) < 2:
            if not short and earlier and self.figures.is_enough and self.losses:
                yield say("stopping", "Everybody reached the last part.")
            return
        usual, everyone = earlier[0], len(short) == self._count
        whole = "Both" if self._count == 2 else f"Every {self._noun}"
        words = whole if everyone else counted(len(short), self._noun, True)
        who = self._link(words, "stopped", "Stopped before the last part", short)
        place, there = f"part ({usual.part.label})", usual.stopped_after
        if len(there) == len(short):
            yield say("stopping", who, f" stopped after {place}.")
        elif len(there) >= 3 and len(there) > len(earlier[1].stopped_after):
            link = self._link(number(len(there)), f"stopped-{usual.part.name}", f"Stopped after {place}", there)
            yield say("stopping", who, " stopped short of the end, ", link, f" of them after {place}.")
        else:
            yield say("stopping", who, " stopped at various points short of the end.")
        if self.figures.is_enough and HANDFUL <= len(short) <= self._count - HANDFUL:
            yield from self._why_they_stopped(set(short))

    def _why_they_stopped(self, short: set[Key]) -> Iterator[Sentence]:
        """Set what they earned beside what those who finished earned in the same parts."""
        finished = [script for script in self.figures.scripts if script.key not in short]
        usual = {name: fmean(script.parts[name].marks for script in finished) for name in finished[0].parts}
        stopped = (script for script in self.figures.scripts if script.key in short)
        done = [(name, part) for script in stopped for name, part in script.parts.items() if script.answered(name)]
        behind = sum(usual[name] - part.marks for name, part in done) / sum(part.out_of for _, part in done)
        if behind <= AS_WELL:
            yield say("why-stopped", "Until then they were doing as well as those who finished.")
        elif behind >= WORSE:
            yield say("why-stopped", "They were already doing worse than those who finished.")

    def _followed(self) -> Iterator[Sentence]:
        followed = self.figures.those(
            lambda script: (
                script.has(Verdict.MISTAKE, Verdict.INCORRECT)
                and any(part.verdict == Verdict.FOLLOW_THROUGH and part.marks for part in script.parts.values())
            )
        )
        if len(followed) > 1:
            who = self._link(counted(len(followed), self._noun), "followed", "Given follow-through marks", followed)
            if self._is_odd:
                yield say("followed", "Follow-through marks went to ", who, " whose method was sound after an error.")
            else:
                yield say("followed", "After going wrong, ", who, " recovered marks by a sound method in later parts.")
