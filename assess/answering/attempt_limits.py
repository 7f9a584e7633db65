"""How many attempts each part has had, and which lines of working those attempts have paid to have checked.

An attempt at a part is an answer together with the lines that lead to it. So working for one part costs another
nothing, and a line that leads to no answer gets no tick while a tick could still be turned into marks.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from assess.attempts.models import Script
from assess.attempts.working import gist
from assess.marking.lines import lines_in, marked_lines
from assess.marking.scoring import MarkedSubmission, ScriptRecord, ScriptResult
from assess.marking.stored import StoredLine
from graders.marking.marks import LineStatus, Verdict

Origin = Mapping[str, Any]


@dataclass
class Tried:
    """What has been checked for one part."""

    # By reading and digest of the working, oldest first.
    origins: dict[tuple[str, str], Origin] = field(default_factory=dict)
    # Each is a reading and the lines that led to it.
    attempts: set[tuple[str, tuple[str, ...]]] = field(default_factory=set)
    # Attempts that were spent on steps of help.
    steps: int = 0

    def last_with(self, reading: str) -> Origin | None:
        return next((origin for (each, _), origin in reversed(self.origins.items()) if each == reading), None)


def tried_answers(script: Script, submissions: Sequence[MarkedSubmission]) -> dict[str, Tried]:
    with_working = [each.submission_id for each in submissions if any(map(_digest, each.origins.values()))]
    lines = marked_lines(with_working, overridden=False) if with_working and limit_on(script) else {}
    lines = {pk: _with_parts_to_show(script, each) for pk, each in lines.items()}
    tried: dict[str, Tried] = defaultdict(Tried)
    if script.hints and limit_on(script):
        for part in script.opened_steps.filter(spent_an_attempt=True).values_list("part", flat=True):
            tried[part].steps += 1
    for submission in submissions:
        for part, origin in submission.origins.items():
            mark, (reading, working) = (submission.parts or {}).get(part), (origin["reading"], _digest(origin))
            unread = mark and mark.verdict == Verdict.INVALID and not mark.pending
            if unread or (reading, working) in tried[part].origins:
                continue
            # Until it is marked, any of the working may turn out to lead to this part.
            leading = _leading_to(part, lines.get(submission.submission_id, ())) if mark else (working,)
            if any(leading) or (reading and not tried[part].last_with(reading)):
                tried[part].attempts.add((reading, leading))
            tried[part].origins[reading, working] = origin
    return tried


def limit_on(script: Script) -> int | None:
    """None if there is no limit, as there is not once the solution is out and nothing counts."""
    return script.assignment.max_attempts if script.assignment and script.solution_seen_at is None else None


def attempts_left(script: Script, tried: Tried) -> int | None:
    limit = limit_on(script)
    return None if limit is None else max(0, limit - len(tried.attempts) - tried.steps)


def lines_for_student(script: Script, record: ScriptRecord, result: ScriptResult) -> list[StoredLine]:
    """The lines of `result`. One whose status they may not know yet looks like any other that is unchecked."""
    lines = lines_in(result.submission_id)
    if not lines or script.is_exam or limit_on(script) is None:
        return lines
    tried = tried_answers(script, record.submissions)
    unsettled = [
        name for name, part in result.parts.items() if part.marks < part.out_of and attempts_left(script, tried[name])
    ]
    if not unsettled:
        return lines
    lines = _with_parts_to_show(script, lines)
    paid = {
        name for name in result.parts if any(_leading_to(name, lines) == leading for _, leading in tried[name].attempts)
    }
    asked = {script.version.parsed().every_part[name].step: name for name in unsettled}
    shown: list[StoredLine] = []
    crossed: set[str] = set()
    for line in lines:
        own = paid.intersection(line.parts)
        # Past a part's cross, a tick would pick out the right one of several guesses.
        due = own if line.status == LineStatus.FOLLOWS else own - crossed
        answers_another = line.step in asked and asked[line.step] not in own
        shown.append(line if line.overridden or (due and not answers_another) else _withheld(line))
        if line.status == LineStatus.WRONG:
            crossed.update(own.intersection(unsettled))
    return shown


def _digest(origin: Origin) -> str:
    return origin.get("working", "")


def _with_parts_to_show(script: Script, lines: list[StoredLine]) -> list[StoredLine]:
    """A "show that" part has no answer to lead to. It takes the lines of its own step, and all that no answer uses."""
    parts = script.version.parsed(script.optional_parts).parts.values()
    to_show = [part for part in parts if part.keys.show_that]
    return [
        replace(line, parts=(*line.parts, *(part.name for part in to_show if part.step == line.step or not line.parts)))
        if line.latex
        else line
        for line in lines
    ]


def _leading_to(part: str, lines: Sequence[StoredLine]) -> tuple[str, ...]:
    return tuple(gist(line.text) for line in lines if part in line.parts)


def _withheld(line: StoredLine) -> StoredLine:
    return replace(line, status=LineStatus.UNCHECKED, comment="", typeset=(), step="", mistake="", formula="")
