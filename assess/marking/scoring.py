"""What a script is worth, given its markings. No database here.

Each submission is marked as a whole script, so follow-through is always from the answers that stood beside it. In
practice the best submission counts, never a mixture of parts from several; in an exam, the last. A written part
follows through from nothing, so it is scored on its own.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from math import prod
from typing import Any

from assess.attempts.written import wording_of
from assess.marking.rubrics import Judgement, Point, WrittenPart
from assess.marking.stored import Parts, StoredMark
from graders.marking.marks import Verdict


@dataclass(frozen=True, slots=True)
class Terms:
    """The rules under which one student works."""

    exam: bool = False
    hint_cost_percent: int = 0
    late_penalty_percent: int = 0
    due_at: datetime | None = None
    closes_at: datetime | None = None

    def counts(self, submission: "MarkedSubmission") -> bool:
        too_late = self.closes_at and submission.sent_at and submission.sent_at > self.closes_at
        return submission.counts and submission.parts is not None and not too_late

    def is_late(self, given_at: datetime) -> bool:
        return self.due_at is not None and given_at > self.due_at

    def deduct(self, hints: int, late: bool) -> tuple[float, str]:
        """The share of its marks that an answer keeps, and in words what cost it the rest."""
        costs = {
            "a hint" if hints == 1 else f"{hints} hints": min(100, hints * self.hint_cost_percent),
            "lateness": self.late_penalty_percent if late else 0,
        }
        return prod(1 - cost / 100 for cost in costs.values()), " and ".join(why for why, cost in costs.items() if cost)


@dataclass(frozen=True, slots=True)
class MarkedSubmission:
    """A submission with its current marking. `parts` and `rules` are None while it waits to be marked."""

    submission_id: int
    counts: bool
    origins: Mapping[str, Any]
    parts: Parts | None
    comment: str
    rules: int | None = None
    sent_at: datetime | None = None

    def answer_to(self, part: str) -> str:
        return self.parts[part].text if self.parts and part in self.parts else ""


@dataclass(frozen=True, slots=True)
class StandingOverride:
    """The override that stands on a part. In practice it does not cover answers first given after it."""

    marks: float | None
    comment: str
    at: datetime


@dataclass(frozen=True, slots=True)
class PartResult:
    """`earned` is the examiner's mark. `marks` is what counts, after hints, lateness and any override.

    A marker's own comment is plain text, so it has no `typeset`. While a part is `pending`, its `marks` and its
    `verdict` mean nothing.
    """

    marks: float
    out_of: float
    earned: float
    verdict: str
    mistakes: tuple[str, ...]
    comment: str
    suggestion: str | None
    text: str
    read_as: str | None
    hints: int
    late: bool
    deductions: str
    overridden: bool
    kept: bool
    typeset: tuple[str, ...] = ()
    located: str = ""
    spots: tuple[tuple[float, float], ...] = ()
    # What would count if no marker had given a mark.
    automatic: float = 0.0
    pending: bool = False
    written: bool = False
    # How a person marked a written part, and the rubric with their ticks.
    judgement: Judgement | None = None
    points: tuple[Point, ...] = ()
    # It is being marked anonymously or blind, so a page that names the student shows nothing of it.
    veiled: bool = False


@dataclass(frozen=True, slots=True)
class ScriptResult:
    script_id: int
    variant_id: int
    version_id: int
    submission_id: int | None
    parts: Mapping[str, PartResult]
    marks: float
    out_of: float
    comment: str
    # A submission is waiting for the automatic examiner.
    queued: bool

    @property
    def unmarked(self) -> tuple[str, ...]:
        """The parts that only a person can mark, and that none has."""
        return tuple(name for name, part in self.parts.items() if part.pending)

    @property
    def pending(self) -> bool:
        return self.queued or bool(self.unmarked)

    @property
    def marked_out_of(self) -> float:
        """What `marks` is out of so far."""
        return round(sum(part.out_of for part in self.parts.values() if not part.pending), 6)

    @property
    def awaits_written(self) -> bool:
        return any(part.pending and part.written for part in self.parts.values())

    @property
    def late(self) -> bool:
        return any(part.late and part.verdict != Verdict.BLANK for part in self.parts.values())

    @property
    def attempted(self) -> bool:
        return any(part.verdict != Verdict.BLANK or part.marks for part in self.parts.values())


@dataclass(frozen=True, slots=True)
class ScriptRecord:
    """Everything that bears on a script's marks. `submissions` are oldest first."""

    script_id: int
    variant_id: int
    version_id: int
    part_marks: Mapping[str, float]
    submissions: Sequence[MarkedSubmission]
    overrides: Mapping[str, StandingOverride]
    terms: Terms
    optional_parts: Sequence[str] = ()
    by_hand: Sequence[str] = ()
    written: Mapping[str, WrittenPart] = field(default_factory=dict)

    def counted(self) -> ScriptResult:
        candidates = self._counting()[::-1]
        written = {name: self._best_written(name) for name in self.part_marks if name in self.written}
        scored = [self._score(each, written) for each in candidates] or [self._score(None, written)]
        return max(scored, key=lambda result: result.marks)

    def latest(self) -> ScriptResult:
        last = next((each for each in reversed(self.submissions) if each.parts is not None), None)
        return self._score(
            last, {name: self._score_written(name, last) for name in self.part_marks if name in self.written}
        )

    def written_answers(self, name: str) -> list[PartResult]:
        """Those that a person has marked or has to mark, oldest first.

        In practice the newest has to be marked, and so has the newest that was in time, which may be worth more.
        """
        sent = [each for each in self._counting() if each.answer_to(name)]
        scored = [self._score_written(name, each) for each in sent] or [self._score_written(name, None)]
        newest = {wording_of(result.text): place for place, result in enumerate(scored)}
        in_time = [place for place, result in enumerate(scored) if not (result.late and result.deductions)]
        due = {len(scored) - 1, *(in_time[-1:] if self.terms.late_penalty_percent else ())}
        return [scored[place] for place in sorted(newest.values()) if place in due or not scored[place].pending]

    def _counting(self) -> list[MarkedSubmission]:
        submissions = [each for each in self.submissions if self.terms.counts(each)]
        return submissions[-1:] if self.terms.exam else submissions

    def _best_written(self, name: str) -> PartResult:
        answers = self.written_answers(name)[::-1]
        if answers[0].overridden and self.overrides[name].marks is not None:
            return answers[0]
        return max(answers, key=lambda result: (result.pending, result.marks))

    def _score(self, submission: MarkedSubmission | None, written: Mapping[str, PartResult]) -> ScriptResult:
        parts = {name: written.get(name) or self._score_automatic(name, submission) for name in self.part_marks}
        return ScriptResult(
            script_id=self.script_id,
            variant_id=self.variant_id,
            version_id=self.version_id,
            submission_id=submission.submission_id if submission else None,
            parts=parts,
            marks=round(sum(part.marks for part in parts.values()), 6),
            out_of=round(sum(self.part_marks.values()), 6),
            comment=submission.comment if submission else "",
            queued=any(each.parts is None for each in self.submissions),
        )

    def _stored(self, name: str, submission: MarkedSubmission | None) -> StoredMark:
        marked = submission.parts if submission and submission.parts else {}
        return marked.get(name) or StoredMark(Verdict.BLANK, 0.0, self.part_marks[name])

    def _awaits_a_person(self, name: str, mark: StoredMark, override: StandingOverride | None) -> bool:
        needs_one = mark.pending or (name in self.by_hand and mark.verdict == Verdict.BLANK)
        return needs_one and (override is None or override.marks is None)

    def _score_automatic(self, name: str, submission: MarkedSubmission | None) -> PartResult:
        mark, override = self._stored(name, submission), self.overrides.get(name)
        result = self._score_part(name, mark, override, self._origin(name, submission, mark.marks))
        return replace(result, pending=True) if self._awaits_a_person(name, mark, override) else result

    def _score_written(self, name: str, submission: MarkedSubmission | None) -> PartResult:
        stored, part, out_of = self._stored(name, submission), self.written[name], self.part_marks[name]
        judgement, override = part.judgements.get(wording_of(stored.text)), self._override_of(name, stored.text)
        mark = replace(stored, marks=0.0, kept=False)
        if judgement:
            worth = part.worth(judgement, out_of)
            # A regrade that may lower no mark leaves a floor, which holds until the answer is marked again.
            kept = stored.kept and judgement.version_id != self.version_id and stored.marks > worth
            mark = replace(_as_marked(stored, stored.marks if kept else worth), comment=judgement.comment, kept=kept)
        elif override and override.marks is not None and (stored.pending or override.marks):
            mark = _as_marked(stored, min(override.marks, out_of))
        return replace(
            self._score_part(name, mark, override, self._origin(name, submission, 0.0)),
            pending=self._awaits_a_person(name, mark, override),
            written=True,
            judgement=judgement,
            points=part.points(judgement) if judgement else (),
        )

    def _override_of(self, name: str, answer: str) -> StandingOverride | None:
        """An override of a written part is for the answer that stood when it was made, and for no other."""
        if (override := self.overrides.get(name)) is None:
            return None
        before = [
            each
            for each in self.submissions
            if self.terms.counts(each) and (each.sent_at or override.at) <= override.at
        ]
        given = [each.answer_to(name) for each in before if self.terms.exam or each.answer_to(name)]
        return override if wording_of(given[-1] if given else "") == wording_of(answer) else None

    def _origin(self, name: str, submission: MarkedSubmission | None, earned: float) -> Mapping[str, Any] | None:
        """An answer counts from when it first earned this much: working added later does not make it late."""
        origin = submission.origins.get(name) if submission else None
        if origin is None or "working" not in origin:
            return origin
        for earlier in self.submissions:
            first, mark = earlier.origins.get(name), (earlier.parts or {}).get(name)
            if first and mark and first["reading"] == origin["reading"] and mark.marks >= earned:
                return first
        return origin

    def _score_part(
        self, name: str, mark: StoredMark, override: StandingOverride | None, origin: Mapping[str, Any] | None
    ) -> PartResult:
        out_of = self.part_marks[name]
        marks, hints, late, deductions = mark.marks, 0, False, ""
        if origin:
            given_at = datetime.fromisoformat(origin["at"])
            hints, late = origin["hints"], self.terms.is_late(given_at)
            share, deductions = self.terms.deduct(hints, late)
            marks *= share
            override = override if override and override.at >= given_at else None
        automatic = round(marks, 6)
        if override and override.marks is not None:
            marks = min(override.marks, out_of)
        reworded = override.comment if override else ""
        return PartResult(
            marks=round(marks, 6),
            out_of=out_of,
            earned=mark.marks,
            verdict=mark.verdict,
            mistakes=mark.mistakes,
            comment=reworded or mark.comment,
            suggestion=None if reworded else mark.suggestion,
            text=mark.text,
            read_as=mark.read_as,
            hints=hints,
            late=late,
            deductions=deductions,
            overridden=override is not None,
            kept=mark.kept,
            typeset=() if reworded else mark.typeset,
            located=mark.located,
            spots=() if override else mark.spots,
            automatic=automatic,
        )


def _as_marked(stored: StoredMark, marks: float) -> StoredMark:
    verdict = Verdict.CORRECT if marks >= stored.out_of else Verdict.INCORRECT
    return replace(stored, verdict=verdict, marks=marks, comment="", pending=False)
