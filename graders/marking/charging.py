"""From findings to marks. An error is charged in the first part of the paper that it spoils."""

from collections.abc import Mapping
from dataclasses import replace

from graders.marking import comments
from graders.marking.findings import Finding
from graders.marking.marks import Mark, Verdict
from graders.marking.own_working import OwnAnswers
from graders.marking.working import Part
from graders.phrases import in_pieces, in_plain_text


def charge_first_parts(found: Mapping[str, Finding], script: OwnAnswers) -> dict[str, Finding]:
    """The working may reach a later part first, as when it finds the middle reaction before the end ones."""
    findings, order = dict(found), [part for part in script.answered if part.kind.calculated]
    for index, part in enumerate(order):
        finding = found[part.name]
        if finding.verdict not in (Verdict.MISTAKE, Verdict.INCORRECT) or finding.after or finding.earned:
            continue
        spoilt = (each for each in order[:index] if _sources(each, found) == {part.name})
        if first := next(spoilt, None):
            said = _as_made_in(first, finding, script) if finding.mistakes else comments.on_agreeing_with(part)
            findings[first.name] = replace(finding, said=said, suggestion=None)
            findings[part.name] = Finding(Verdict.FOLLOW_THROUGH, finding.run, (first,))
    return findings


def _as_made_in(part: Part, finding: Finding, script: OwnAnswers) -> str:
    """A mistake that is made afresh on this part's own step may have its own words there."""
    said = finding.said
    for mistake in finding.mistakes:
        own = next((site for site in mistake.sites if site.step == part.step), None)
        if own and finding.run is not None and script.agrees(part, mistake.everywhere):
            for site in mistake.sites:
                said = said.replace(
                    site.comment(script.runs, finding.run), own.comment(script.runs, mistake.everywhere)
                )
    return said


def _sources(part: Part, findings: Mapping[str, Finding]) -> set[str]:
    """The parts in which the errors behind this one entered."""
    finding = findings[part.name]
    if finding.verdict is not Verdict.FOLLOW_THROUGH:
        return {part.name}
    return {name for earlier in finding.after for name in _sources(earlier, findings)}


def to_mark(finding: Finding, part: Part, script: OwnAnswers) -> Mark:
    share = finding.share(part, script.working.slip_cost)
    answer = script.answers.get(part.name)
    number = None if finding.verdict is Verdict.CORRECT or answer is None else script.typed_number(part)
    comment = comments.on_part(finding, part, share, None if number is None else part.impossible(number))
    return Mark(
        finding.verdict,
        part.marks if share == 1 else round(part.marks * share, 4),
        part.marks,
        tuple(mistake.id for mistake in finding.mistakes),
        in_plain_text(comment),
        finding.suggestion and in_plain_text(finding.suggestion),
        answer.read_as if answer else None,
        in_pieces(comment),
        finding.located,
        finding.spots,
    )
