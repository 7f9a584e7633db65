"""The examiner's paragraphs on one question."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assess.reports.cohort.figures import Keys, MistakeFigures, PartFigures, QuestionFigures
from assess.reports.cohort.scripts import Cohort
from assess.reports.cohort.two_way import Fork
from assess.reports.cohort.wording import Group, Link, Sentence, counted, listed, mark, marks, number, percent, say
from graders.marking.marks import Verdict

# Fewer candidates than this are reported, but nothing is concluded from them.
HANDFUL = 5
MISTAKES_DISCUSSED = 3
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
WIDESPREAD = 0.1


@dataclass(frozen=True)
class Commentary:
    figures: QuestionFigures
    paper: Sequence[QuestionFigures]
    cohort: Cohort

    def paragraphs(self) -> list[list[Sentence]]:
        if not self.figures.scripts:
            return [[say("attempts", "Nobody attempted this question.")]]
        standard = [*self._standard(), *self._weakest_part()] if self.figures.is_enough else list(self._too_few())
        paragraphs = ([*standard, *self._stopping()], list(self._mistakes()), list(self._the_rest()))
        return [paragraph for paragraph in paragraphs if paragraph]

    @property
    def _noun(self) -> str:
        return "candidate" if self.cohort.is_exam else "student"

    @property
    def _mistake(self) -> str:
        return kind_of_mistake([self.figures])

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
        if self._count == 1:
            yield say("attempts", "Only ", who, f" attempted this question, and scored {scores} out of {out_of}.")
            return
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
        full = self._link(counted(len(perfect), "script"), "full-marks", "Full marks", perfect) if perfect else "nobody"
        if self._is_odd:
            yield say("mean", f"It was {judgement}: the mean was {mean}, and ", full, " earned full marks.")
        else:
            yield say("mean", f"With a mean of {mean} it was {judgement}; full marks went to ", full, ".")

    def _popularity(self) -> Sentence:
        sat, count = len(self.cohort.totals), self._count
        if count == sat:
            everyone = self._attempts(f"{count:,} {self._noun}s")
            if self._is_odd:
                return say("attempts", "All ", everyone, " attempted this question.")
            return say("attempts", "This question was attempted by all ", everyone, ".")
        if not sat:
            return say("attempts", "This question was attempted by ", self._attempts(counted(count, self._noun)), ".")
        who = self._attempts(f"{count:,} of the {sat:,} {self._noun}s"), f" ({percent(count / sat)})."
        others = [len(each.scripts) for each in self.paper if each is not self.figures]
        most, least = ("more", "less") if len(others) == 1 else ("most", "least")
        if others and count >= max(others) + max(2, sat / 50):
            return say("attempts", f"This was the {most} popular question, attempted by ", *who)
        if others and count <= min(others) - max(2, sat / 50):
            return say("attempts", f"This was the {least} popular question, attempted by ", *who)
        if self._is_odd:
            return say("attempts", f"This question was {'chosen' if self.cohort.has_choice else 'tried'} by ", *who)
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
        name, answered = self._part_name(weakest), len(weakest.answered)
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

    def _part_name(self, figures: PartFigures) -> str:
        steps, part = self.figures.set_as.question.steps, figures.part
        called = steps[part.step].keys.called
        is_its_own = called and sum(step.keys.called == called for step in steps.values()) == 1
        return f"({part.label}), {called}" if is_its_own else f"({part.label})"

    def _stopping(self) -> Iterator[Sentence]:
        earlier = sorted(self.figures.parts[:-1], key=lambda part: -len(part.stopped_after))
        short = tuple(key for part in earlier for key in part.stopped_after)
        if not short:
            return
        usual, everyone = earlier[0], len(short) == self._count > 1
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

    def _mistakes(self) -> Iterator[Sentence]:
        ranked = list(self.figures.mistakes)
        place, inferences = 0, 0
        while ranked and place < MISTAKES_DISCUSSED and self._is_common(ranked[0]):
            made = ranked.pop(0)
            yield self._on_mistake(made, place)
            if inference := self._guessing(made, again=inferences > 0):
                inferences += 1
                yield inference
            place += 1
        if ranked:
            yield self._in_brief(ranked, after_others=place > 0)
        for made in ranked:
            if self._is_common(made) and (inference := self._guessing(made, named=True)):
                yield inference

    def _is_common(self, made: MistakeFigures) -> bool:
        return self.figures.is_enough and len(made.scripts) >= HANDFUL and made.cost > 0

    def _on_mistake(self, made: MistakeFigures, place: int) -> Sentence:
        def who(opening: bool = False) -> tuple[Link, str]:
            link = Link(counted(len(made.scripts), self._noun, opening), makers_of(self.figures, made))
            return link, f" ({percent(made.share)})"

        id, did, cost = f"mistake-{made.mistake.id}", made.mistake.report, marks(made.cost)
        others = [each.cost for each in self.figures.mistakes if each is not made]
        if place == 0 and others and made.cost > max(others):
            if self._is_odd:
                return say(
                    id, f"The costliest {self._mistake}, at {cost} in all, was that of the ", *who(), f" who {did}."
                )
            return say(id, *who(True), f" {did}. That cost them {cost} in all, more than any other {self._mistake}.")
        if place == 1:
            return say(id, f"A further {cost} went because ", *who(), f" {did}.")
        return say(id, *who(True), f" {did}, losing {cost} between them.")

    def _guessing(self, made: MistakeFigures, again: bool = False, named: bool = False) -> Sentence | None:
        """If guessers split evenly and nobody else goes wrong, there are twice as many of them as went wrong."""
        wrong = len(made.scripts) / made.faced
        if made.fork is None or not WIDESPREAD <= wrong <= 0.5:
            return None
        id = f"guessing-{made.mistake.id}"
        among = "" if made.faced == self._count else f" of the {made.faced:,} who answered"
        guessers = "all of them" if wrong == 0.5 else f"about {percent(2 * wrong).removeprefix('over ')}"
        if again:
            return say(id, f"That too is an even bet, so {guessers}{among if wrong < 0.5 else ''} may have guessed.")
        toss = "A guessed sign" if made.fork is Fork.SIGN else "A guess between two answers"
        did = made.mistake.report if named else "went wrong"
        return say(
            id,
            f"{toss} is right half the time, so if {percent(wrong)}{among} {did}, {guessers} may have been guessing.",
        )

    def _in_brief(self, mistakes: Sequence[MistakeFigures], after_others: bool) -> Sentence:
        first, alone = mistakes[0], len(mistakes) == 1
        if alone:
            who = Link(counted(len(first.scripts), self._noun, opening=True), makers_of(self.figures, first))
            return say("other-mistakes", who, f" {first.mistake.report}.")
        if after_others:
            lead = "As for the other mistakes, " if self._is_odd else "Besides that, "
        elif self.figures.is_enough and all(made.share < WIDESPREAD for made in mistakes):
            lead = "No known mistake was widespread: "
        else:
            lead = "In order of the marks that they cost, the mistakes were these: "
        pieces: list[str | Link] = [lead]
        for made in mistakes:
            count = len(made.scripts)
            who = Link(counted(count, self._noun) if made is first else number(count), makers_of(self.figures, made))
            pieces += [
                "" if made is first else "; and " if made is mistakes[-1] else "; ",
                who,
                f" {made.mistake.report}",
            ]
        return say("other-mistakes", *pieces, ".")

    def _the_rest(self) -> Iterator[Sentence]:
        if followed := self.figures.those(
            lambda script: (
                script.has(Verdict.MISTAKE, Verdict.INCORRECT)
                and any(part.verdict == Verdict.FOLLOW_THROUGH and part.marks for part in script.parts.values())
            )
        ):
            who = self._link(counted(len(followed), self._noun), "followed", "Given follow-through marks", followed)
            if self._is_odd:
                yield say("followed", "Follow-through marks went to ", who, " whose method was sound after an error.")
            else:
                yield say("followed", "After going wrong, ", who, " recovered marks by a sound method in later parts.")
        if unexplained := self.figures.those(lambda script: script.has(Verdict.INCORRECT)):
            scripts = counted(len(unexplained), "script", opening=not self._is_odd)
            who = self._link(scripts, "unexplained", "Unexplained answers", unexplained)
            if self._is_odd:
                yield say("unexplained", "In ", who, " a wrong answer could not be traced to a known mistake.")
            else:
                yield say("unexplained", who, " had a wrong answer that no known mistake explains.")
        if unread := self.figures.those(lambda script: script.has(Verdict.INVALID)):
            who = self._link(counted(len(unread), self._noun, True), "unread", "Unreadable answers", unread)
            yield say("unread", who, " gave an answer that could not be marked as it was written.")


def kind_of_mistake(paper: Sequence[QuestionFigures]) -> str:
    """While any answer is unexplained, a mistake that nobody listed may have cost more than those that were."""
    unexplained = any(script.has(Verdict.INCORRECT) for figures in paper for script in figures.scripts)
    return "known mistake" if unexplained else "mistake"


def group_of(figures: QuestionFigures, id: str, title: str, scripts: Keys) -> Group:
    return Group(f"q{figures.set_as.number}-{id}", f"Question {figures.set_as.number}: {title}", scripts)


def attempts_at(figures: QuestionFigures) -> Group:
    return group_of(figures, "attempts", "Every attempt", figures.those(lambda script: True))


def makers_of(figures: QuestionFigures, made: MistakeFigures) -> Group:
    return group_of(figures, f"mistake-{made.mistake.id}", made.mistake.title, made.scripts)
