"""What a script is worth, given its markings. No database here.

Each submission is marked as a whole script, so follow-through is always from the answers that stood beside it. In
practice the best submission counts, never a mixture of parts from several; in an exam, the last.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from math import prod
from typing import Any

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


@dataclass(frozen=True, slots=True)
class StandingOverride:
    """The override that stands on a part. In practice it does not cover answers first given after it."""

    marks: float | None
    comment: str
    at: datetime


@dataclass(frozen=True, slots=True)
class PartResult:
    """`earned` is the examiner's mark. `marks` is what counts, after hints, lateness and any override.

    A marker's own comment is plain text, so it has no `typeset`.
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
    pending: bool
    # Parts of a paper script that only a marker can mark, and that none has. They keep the script `pending`.
    unmarked: tuple[str, ...] = ()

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

    def counted(self) -> ScriptResult:
        submissions = [each for each in self.submissions if self.terms.counts(each)]
        candidates = submissions[-1:] if self.terms.exam else submissions[::-1]
        return max(map(self._score, candidates), key=lambda result: result.marks, default=None) or self._score(None)

    def latest(self) -> ScriptResult:
        return self._score(next((each for each in reversed(self.submissions) if each.parts is not None), None))

    def _score(self, submission: MarkedSubmission | None) -> ScriptResult:
        parts = {name: self._score_part(name, submission) for name in self.part_marks}
        given = {name for name, override in self.overrides.items() if override.marks is not None}
        blank = (name for name in self.by_hand if name in parts and parts[name].verdict == Verdict.BLANK)
        unmarked = tuple(name for name in blank if name not in given)
        return ScriptResult(
            script_id=self.script_id,
            variant_id=self.variant_id,
            version_id=self.version_id,
            submission_id=submission.submission_id if submission else None,
            parts=parts,
            marks=round(sum(part.marks for part in parts.values()), 6),
            out_of=round(sum(self.part_marks.values()), 6),
            comment=submission.comment if submission else "",
            pending=bool(unmarked) or any(each.parts is None for each in self.submissions),
            unmarked=unmarked,
        )

    def _origin(self, name: str, submission: MarkedSubmission, earned: float) -> Mapping[str, Any] | None:
        """An answer counts from when it first earned this much: working added later does not make it late."""
        origin = submission.origins.get(name)
        if origin is None or "working" not in origin:
            return origin
        for earlier in self.submissions:
            first, mark = earlier.origins.get(name), (earlier.parts or {}).get(name)
            if first and mark and first["reading"] == origin["reading"] and mark.marks >= earned:
                return first
        return origin

    def _score_part(self, name: str, submission: MarkedSubmission | None) -> PartResult:
        override, out_of = self.overrides.get(name), self.part_marks[name]
        marked = submission.parts if submission and submission.parts else {}
        mark = marked.get(name) or StoredMark(Verdict.BLANK, 0.0, out_of)
        marks, hints, late, deductions = mark.marks, 0, False, ""
        if submission and (origin := self._origin(name, submission, mark.marks)):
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
