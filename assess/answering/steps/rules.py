"""Which step a student may have next, and at what price."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q
from django.utils import timezone

from assess.answering.attempt_limits import attempts_left, limit_on, lines_for_student, tried_answers
from assess.answering.practice import has_paid_for, require_practice, require_unclosed
from assess.assignments.models import Assignment, Kind
from assess.attempts.models import Script
from assess.attempts.secrecy import embargo_on
from assess.core.errors import Refused
from assess.courses.models import Role
from assess.marking.results import record_of
from assess.marking.stored import StoredLine, StoredMark, read_parts
from graders.marking.marks import Verdict
from graders.phrases import listed
from problems.kinds.written import WrittenPart
from problems.stepwise.ladder import Rung, ladder_to, told_by

ASK, SHOW = "ask", "show"
NO_SMALLER_STEP = "This part has no smaller step."


def require_available(script: Script) -> None:
    require_practice(script)
    if bar := embargo_on(script.student).bar_to_solutions:
        raise Refused(bar)


def require_open_to_steps(script: Script) -> None:
    require_available(script)
    require_unclosed(script)


@dataclass(frozen=True)
class Price:
    percent: int = 0
    attempt: bool = False


class Help:
    """One script's steps as they stand. Make another after any change."""

    def __init__(self, script: Script) -> None:
        self.script, self.variant, self.record = script, script.worked(), record_of(script)
        self.parts, self.latest = self.variant.question.parts, self.record.latest()
        self.opened = {each.step: each for each in script.opened_steps.all()}
        tried = tried_answers(script, self.record.submissions)
        self.attempts = {name: attempts_left(script, tried[name]) for name in self.parts}
        # The parts in which there is still something to find out.
        self.unsettled = {
            name
            for name in self.parts
            if self.latest.parts[name].verdict != Verdict.CORRECT and self.attempts[name] != 0
        }

    @cached_property
    def counts(self) -> bool:
        """Free practice counts while a sheet sets the question, since the sheet may have the same numbers."""
        script = self.script
        return script.solution_seen_at is None and (script.assignment is not None or _is_on_a_sheet(script))

    @property
    def secret(self) -> set[str]:
        """The parts whose answers no step may give away."""
        return self.unsettled if self.counts else set()

    @cached_property
    def lines(self) -> list[StoredLine]:
        return lines_for_student(self.script, self.record, self.latest)

    def ladder(self, part: str) -> tuple[Rung, ...]:
        """It ends with the part's own step where nothing counts."""
        own, rungs = self.parts[part], ladder_to(self.variant, part)
        if self.counts or own.kind.name == WrittenPart.name:
            return rungs
        return (*rungs, Rung(own.step, False, told_by(self.variant, own.step)))

    def mark_of(self, step: str) -> StoredMark | None:
        opened = self.opened.get(step)
        return read_parts(opened.mark).get(step) if opened and opened.generation == self.script.generation else None

    def is_done(self, step: str) -> bool:
        mark = self.mark_of(step)
        return step in self.opened and (self.opened[step].shown or bool(mark and mark.verdict == Verdict.CORRECT))

    def tries_left(self, step: str) -> int | None:
        limit = limit_on(self.script)
        return None if limit is None else max(0, limit - self.opened[step].tries)

    def wanted(self, part: str, action: str) -> list[Rung]:
        """Those that are still to ask, or to show."""
        rungs = self.ladder(part)
        if action == SHOW:
            return [rung for rung in rungs if not self.is_done(rung.step)]
        shown = [place for place, rung in enumerate(rungs) if rung.step in self.opened and self.opened[rung.step].shown]
        # A step that is shown has the values of those before it written in.
        later = rungs[max(shown, default=-1) + 1 :]
        return [rung for rung in later if rung.can_be_asked and rung.step not in self.opened]

    def following(self, part: str, action: str) -> Rung | None:
        return next((rung for rung in self.wanted(part, action) if not self.bar(part, rung, action)), None)

    def price(self, part: str, step: str) -> Price:
        """Each step is paid for once, whether it is asked, shown, or both. Where hints are free, attempts are not."""
        sheet = self.script.assignment
        if sheet is None or part not in self.secret or step in self.opened:
            return Price()
        if sheet.hint_cost_percent:
            return Price(0 if has_paid_for(self.script, step) else sheet.hint_cost_percent)
        return Price(attempt=self.attempts[part] is not None)

    def bar(self, part: str, rung: Rung, action: str) -> str | None:
        """Why the step cannot be had now."""
        told = rung.tells & self.secret
        # Where answers can be checked without limit, the verdict on a step tells nothing more.
        if told and (action == SHOW or limit_on(self.script) is not None):
            if part in told:
                return "The next step would give away the answer to this part."
            return f"The next step would give away {self._labels(told)}. Answer that first."
        if action == SHOW and part in self.secret and self.parts[part].keys.show_that:
            return "This part is marked on its working, so its steps are not shown."
        return None if rung.step in self.opened else self._bar_to_opening(part, rung)

    def _bar_to_opening(self, part: str, rung: Rung) -> str | None:
        if self.price(part, rung.step).attempt and self.attempts[part] == 1:
            return "On this sheet a step spends an attempt, and you need your last one for the answer."
        # A finished part can be charged nothing, so it must not be a way into the working of another.
        if part not in self.secret and (served := [name for name in self.secret if self.leads_to(name, rung.step)]):
            return f"The next step belongs to {self._labels(served)} too. Ask for it there."
        return None

    def leads_to(self, part: str, step: str) -> bool:
        return any(rung.step == step for rung in ladder_to(self.variant, part))

    def _labels(self, parts: Collection[str]) -> str:
        return listed([f"({part.label})" for name, part in self.parts.items() if name in parts])


def _is_on_a_sheet(script: Script) -> bool:
    now = timezone.now()
    courses = script.student.memberships.filter(is_active=True, role=Role.STUDENT, course__archived_at=None)
    still_open = Q(closes_at=None) | Q(closes_at__gt=now) | Q(extensions__student=script.student_id)
    sheets = Assignment.objects.filter(still_open, kind=Kind.PRACTICE, published=True).exclude(opens_at__gt=now)
    return sheets.filter(course__in=courses.values("course"), items__question=script.version.question_id).exists()
