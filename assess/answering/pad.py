"""The pad for working: its lines typeset as they are typed, with the marks of the last check beside them."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property

from assess.answering.attempt_limits import limit_on, lines_for_student
from assess.attempts.entries import LONGEST_WORKING
from assess.attempts.models import WORKING, Script
from assess.attempts.working import excess_in, gist, lines_of, within_limits
from assess.marking.display import ShownLine, overrides_elsewhere
from assess.marking.results import record_of
from assess.marking.scoring import ScriptRecord
from assess.marking.stored import StoredLine

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Pad:
    """Nothing is worked out until a template asks for it. In an exam, no marking is so much as looked up."""

    script: Script
    text: str
    revision: int = 0
    record: ScriptRecord | None = None

    name = WORKING
    longest = LONGEST_WORKING

    @property
    def id(self) -> str:
        return f"s{self.script.pk}-pad"

    @property
    def limits_attempts(self) -> bool:
        return not self.script.is_exam and limit_on(self.script) is not None

    @property
    def excess(self) -> str:
        return excess_in(self.text)

    @property
    def lines(self) -> list[ShownLine]:
        lines = self._read()
        checked, typed = ([gist(line.text) for line in each] for each in (self._checked, lines))
        changed = False
        for change, old_from, old_to, new_from, new_to in SequenceMatcher(None, checked, typed).get_opcodes():
            # A line's mark stays, faded, while it is being mended or a line above it has changed.
            changed = changed or change != "equal"
            for old, new in zip(range(old_from, old_to), range(new_from, new_to), strict=False):
                lines[new] = replace(lines[new], mark=self._checked[old], outdated=changed)
        return lines

    @property
    def earlier_overrides(self) -> list[ShownLine]:
        return [] if self.script.is_exam else overrides_elsewhere(self.script, lines_of(self.text))

    @cached_property
    def _checked(self) -> Sequence[StoredLine]:
        if self.script.is_exam or not self.text.strip():
            return []
        record = self.record or record_of(self.script)
        return lines_for_student(self.script, record, record.latest())

    def _read(self) -> list[ShownLine]:
        """A fault of ours leaves the lines as they were typed: it must not stand between a student and saving."""
        script, readable = self.script, within_limits(self.text)
        lines = [ShownLine(number, text) for number, text in enumerate(lines_of(self.text)[: len(readable)], 1)]
        if not lines:
            return []
        try:
            read = script.worked().read_working(readable, script.decimal_mark, calculate=script.has_calculator)
            return [
                replace(line, latex=each.latex, result=each.result, problem=each.problem, value=each.value)
                for line, each in zip(lines, read, strict=True)
            ]
        except Exception:
            log.exception("Could not read the working of script %s", script.pk)
            return lines
