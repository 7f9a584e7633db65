"""Find the one slip or standard mistake, listed by nobody, that gives a student's answer."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import isclose

from graders.marking import comments, luck
from graders.marking.findings import Finding
from graders.marking.marks import Verdict
from graders.marking.own_working import Error, OwnAnswers, OwnWorking
from graders.marking.runs import Run
from graders.marking.working import Part, Suspect

# The greatest chance of a coincidence: for naming an error, and for a suggestion, which changes no mark.
DOUBT_ALLOWED, DOUBT_FOR_A_SUGGESTION = 0.008, 0.02
# What another answer does to the odds on an error: one that it gives too, and a right one that it would have spoilt.
CONFIRMED, CONTRADICTED = 10.0, 0.1
# Another error that is at least this likely, beside the best, is offered too.
RIVAL = 0.3
# The weight of the field's commonest mistakes.
COMMONEST = 2.5
# No more than this many suspects are tried on one answer: the most usual. Formulas take longer than numbers.
# A formula with rough decimals in it could vouch for none but the most usual anyway.
MOST_TRIED, MOST_FORMULAS_TRIED, MOST_FOR_ROUGH_FORMULAS = 900, 160, 40
ROUGH = 3e-4
# A formula is first compared at one point, and looked at properly only if it is this close there.
WORTH_A_LOOK = 0.1


@dataclass(frozen=True)
class Match:
    suspect: Suspect
    change: Run
    run: Run
    ratio: float
    width: float
    confirmed: int = 0
    weight: float = 0.0


def find_slip(part: Part, own: OwnWorking, script: OwnAnswers) -> Finding | None:
    """A match that may well be luck gives only a suggestion, on an `incorrect` finding."""
    tried: list[tuple[float, float]] = []
    matches = [_weighed(match, part, own, script) for match in _matches(part, own, script, lambda _: True, tried)]
    if not matches:
        return None
    for match, earlier in product(matches, _entered(script)):
        if _gives_too(match, earlier, script):
            errors, doubt = (Error(earlier, match.change),), _doubt(match, tried) / DOUBT_ALLOWED / CONFIRMED
            if doubt <= 1:
                return Finding(
                    Verdict.FOLLOW_THROUGH, match.run, (earlier,), errors=errors, doubt=doubt, outranks_a_pair=True
                )
    best, rival = _likeliest(matches)
    doubt = _doubt(best, tried)
    if doubt > DOUBT_ALLOWED:
        hint = comments.on_a_guess(best.suspect) if doubt <= DOUBT_FOR_A_SUGGESTION and not rival else None
        return Finding(Verdict.INCORRECT, suggestion=hint) if hint else None
    return Finding(
        Verdict.MISTAKE,
        best.run,
        own.wrong,
        (best.suspect.mistake,),
        (Error(part, best.change, best.suspect.habit),),
        comments.on_a_suspect(best.suspect, rival.suspect if rival else None),
        certain=False,
        outranks_a_pair=not best.suspect.mistake.is_slip and best.suspect.weight >= COMMONEST,
        doubt=doubt / DOUBT_ALLOWED,
    )


def _doubt(match: Match, tried: list[tuple[float, float]]) -> float:
    return luck.chance(match.ratio, match.width, tried) / CONFIRMED**match.confirmed


def _entered(script: OwnAnswers) -> list[Part]:
    return [part for name in script.entered if (part := script.working.parts[name]).kind.calculated]


def _gives_too(match: Match, earlier: Part, script: OwnAnswers) -> bool:
    """The error may have been charged under another name, on a step of the earlier part's own."""
    if not match.change & script.runs.reaching[earlier.step] or match.suspect.change.step == earlier.step:
        return False
    value = earlier.outcome(script.runs, script.entered[earlier.name].starts[0].run(match.change))
    return value is not None and luck.closeness(earlier.kind, script.answers[earlier.name], value) is not None


def repeated_slip(part: Part, own: OwnWorking, script: OwnAnswers) -> Finding | None:
    """A habit that has been charged already, such as kN taken for N, made again on another step."""
    habits = {error.name: error.part for error in reversed(script.errors) if error.name}
    if habits:
        for match in _matches(part, own, script, lambda suspect: suspect.habit in habits, []):
            return Finding(Verdict.FOLLOW_THROUGH, match.run, (habits[match.suspect.habit],))
    return None


def plain_slip(part: Part, own: OwnWorking, script: OwnAnswers, listed_on: Sequence[str]) -> Suspect | None:
    """The likeliest everyday slip that gives the same answer as a listed mistake, and is not that mistake itself."""

    def is_plain(suspect: Suspect) -> bool:
        return suspect.plain or (
            suspect.mistake.is_slip and suspect.weight >= 2 and suspect.change.step not in listed_on
        )

    matches = [_weighed(match, part, own, script) for match in _matches(part, own, script, is_plain, [])]
    return _as_far_as_shown(max(matches, key=lambda match: match.weight), matches).suspect if matches else None


def _matches(
    part: Part, own: OwnWorking, script: OwnAnswers, wanted: Callable[[Suspect], bool], tried: list[tuple[float, float]]
) -> Iterator[Match]:
    """Every value that is tried is added to `tried`, as `luck.chance` takes it."""
    if not part.kind.calculated or own.trivial:
        return
    first, answer = own.starts[0], script.answers[part.name]
    typed, usual = script.typed_number(part), script.number(part, first.run())
    if typed == 0 or (typed is not None and not usual):
        return
    expected = part.outcome(script.runs, first.run())
    for suspect in _suspects(part, own, script, wanted):
        change = script.making(suspect)
        ratio = 1.0 + len(tried)  # A matrix has no one number, and each of its values is taken to be different.
        if typed is not None and usual:
            number = script.number(part, first.run(change))
            if not number or isclose(number, usual, rel_tol=1e-3):
                continue
            ratio = number / usual
        elif expected is not None and (outcome := part.outcome(script.runs, first.run(change))) is not None:
            ratio = part.kind.ratio(outcome, expected) or ratio
        tried.append((ratio, suspect.weight * (CONTRADICTED if _seems_cleared(suspect, part, own, script) else 1)))
        if typed is not None and usual and not isclose(ratio * usual, typed, rel_tol=WORTH_A_LOOK):
            continue
        for run in (start.run(change) for start in own.starts):
            value = part.outcome(script.runs, run)
            width = None if value is None else luck.closeness(part.kind, answer, value)
            slight = width and expected is not None and part.kind.confusable(value, expected)
            if width and (not slight or suspect.mistake.id == "slip-rounding"):
                script.matched[run] = suspect, change
                yield Match(suspect, change, run, ratio, width)
                break


def _suspects(part: Part, own: OwnWorking, script: OwnAnswers, wanted: Callable[[Suspect], bool]) -> list[Suspect]:
    """On the steps that lead to the part, on their data, and in copying down the earlier answers that they use."""
    variations, steps = script.working.variations, own.starts[0].steps
    names = sorted(steps | script.runs.plan.data_for(steps))
    found = [suspect for name in names for suspect in variations.suspects(name)]
    for earlier in own.behind:
        copied = (each for each in variations.suspects(earlier.step) if each.mistake.is_slip and each.change.builds_on)
        found += [replace(each, weight=each.weight / 3) for each in copied]
    usual_first = sorted(filter(wanted, found), key=lambda suspect: -suspect.weight)
    if not part.kind.slow:
        return usual_first[:MOST_TRIED]
    finest, _ = part.kind.resolution(script.answers[part.name], script.reference(part))
    return usual_first[: MOST_FOR_ROUGH_FORMULAS if finest > ROUGH else MOST_FORMULAS_TRIED]


def _seems_cleared(suspect: Suspect, part: Part, own: OwnWorking, script: OwnAnswers) -> bool:
    upstream = script.runs.plan.upstream
    right = (script.working.parts[name].step for name in own.right)
    return any(suspect.change.step in upstream[step] and part.step not in upstream[step] for step in right)


def _weighed(match: Match, part: Part, own: OwnWorking, script: OwnAnswers) -> Match:
    """Set the error beside the other answers that it would have touched."""
    confirmed, contradicted = 0, False
    upstream = script.runs.plan.upstream
    # What this answer leads to is no evidence of how it was reached.
    alone = own.starts[0].run() | script.runs.hold(part.step, lambda: script.runs.value(part.step, match.run))
    for other in script.answered:
        if other is part or not other.kind.calculated or not match.change & script.runs.reaching[other.step]:
            continue
        if other.name in own.right:
            spoilt = not script.agrees(other, match.change) and not script.rounds_from(other, match.change)
            contradicted |= spoilt and part.step not in upstream[other.step]
        elif other.name not in script.right and other.step not in script.carried:
            gives_it = script.agrees(other, match.run) or script.rounds_from(other, match.run)
            confirmed += gives_it and not script.agrees(other, alone)
    weight = match.suspect.weight * CONFIRMED**confirmed * (CONTRADICTED if contradicted else 1)
    return replace(match, confirmed=min(confirmed, 2), weight=weight / max(match.width, 0.002))


def _likeliest(matches: Sequence[Match]) -> tuple[Match, Match | None]:
    """The best match of the likeliest error, and of the next if that is nearly as likely."""
    by_error: dict[str, list[Match]] = {}
    matches = _without_vanishing(matches)
    for match in sorted(matches, key=lambda match: -match.weight):
        by_error.setdefault(match.suspect.mistake.id, []).append(match)

    def weight(alike: list[Match]) -> float:
        # The same error on several steps is likelier than on one, but not in proportion.
        return alike[0].weight + sum(match.weight for match in alike[1:]) / 4

    first, *others = sorted(by_error.values(), key=weight, reverse=True)
    has_rival = others and weight(others[0]) >= RIVAL * weight(first)
    return _as_far_as_shown(first[0], matches), _as_far_as_shown(others[0][0], matches) if has_rival else None


def _without_vanishing(matches: Sequence[Match]) -> Sequence[Match]:
    """Where any power of ten will do, a term has only become too small to matter, and was more likely left out."""
    powers = {
        (each.suspect.change.step, each.suspect.habit) for each in matches if each.suspect.mistake.id == "slip-units"
    }
    left_out = [each for each in matches if each.suspect.mistake.id == "term-left-out"]
    return left_out if left_out and len(powers) > len({step for step, _ in powers}) else matches


def _as_far_as_shown(best: Match, matches: Sequence[Match]) -> Match:
    """Where the same error in another place fits nearly as well, no place is named."""
    suspect = best.suspect
    likely = (match.suspect for match in matches if match.weight >= RIVAL * best.weight)
    places = {each.change.step for each in likely if each.unplaced == suspect.unplaced}
    if suspect.unplaced and len(places) > 1:
        return replace(best, suspect=replace(suspect, clause=f"{suspect.unplaced} somewhere on the way"))
    return best
