"""Find the one slip or standard mistake, listed by nobody, that gives a student's answer."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import product
from typing import cast

import numpy as np

from graders.marking import comments, luck
from graders.marking.findings import Finding
from graders.marking.marks import Verdict
from graders.marking.own_working import Error, OwnAnswers, OwnWorking
from graders.marking.suspects import Match, Search
from graders.marking.sweep import Flags
from graders.marking.working import Part, Suspect, Suspects

# The greatest chance of a coincidence: for naming an error, and for a suggestion, which changes no mark.
DOUBT_ALLOWED, DOUBT_FOR_A_SUGGESTION = 0.008, 0.02
# What another answer does to the odds on an error: one that it gives too, and a right one that it would have spoilt.
CONFIRMED, CONTRADICTED = 10.0, 0.1
# Another error that is at least this likely, beside the best, is offered too.
RIVAL = 0.3
# The weight of the field's commonest mistakes.
COMMONEST = 2.5


def find_slip(part: Part, own: OwnWorking, script: OwnAnswers) -> Finding | None:
    """A match that may well be luck gives only a suggestion, on an `incorrect` finding."""
    search = _once("any", Search(part, own, script))
    matches = [_weighed(match, part, own, script) for match in search.every_match]
    if not matches:
        return None
    tried = _tried(search, part, own, script)
    for match, earlier in product(matches, _entered(script)):
        if _gives_too(match, earlier, script):
            errors, doubt = (Error(earlier, match.change),), _doubt(match, tried) / DOUBT_ALLOWED / CONFIRMED
            if doubt <= 1:
                return Finding(
                    Verdict.FOLLOW_THROUGH, match.run, (earlier,), errors=errors, doubt=doubt, outranks_a_pair=True
                )
    best, rival = _likeliest(matches, script)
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


def _once(what: Hashable, search: Search) -> Search:
    """A part may be marked again without the right answers. The search is the same unless it started from one."""
    key = what, search.part, search.own.starts, search.own.trivial
    return cast(Search, search.script.searches.setdefault(key, search))


def _tried(search: Search, part: Part, own: OwnWorking, script: OwnAnswers) -> luck.Tried:
    cleared = search.places.on(lambda name: _seems_cleared(name, part, own, script))
    weights = search.weights * np.where(cleared, CONTRADICTED, 1)
    return luck.Tried(search.tried.ratios, weights[search.tried.places])


def _doubt(match: Match, tried: luck.Tried) -> float:
    return tried.chance(match.ratio, match.width) / CONFIRMED**match.confirmed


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

    def are_habits(suspects: Suspects) -> Flags:
        return np.fromiter(map(habits.__contains__, suspects.habits), bool)

    if habits:
        for match in Search(part, own, script, are_habits).matches():
            return Finding(Verdict.FOLLOW_THROUGH, match.run, (habits[match.suspect.habit],))
    return None


def plain_slip(part: Part, own: OwnWorking, script: OwnAnswers, listed_on: Sequence[str]) -> Suspect | None:
    """The likeliest everyday slip that gives the same answer as a listed mistake, and is not that mistake itself."""

    def are_plain(suspects: Suspects) -> Flags:
        return suspects.plain | (suspects.slips & (suspects.weights >= 2) & (suspects.name not in listed_on))

    search = _once(tuple(listed_on), Search(part, own, script, are_plain))
    matches = [_weighed(match, part, own, script) for match in search.every_match]
    return _as_far_as_shown(max(matches, key=lambda match: match.weight), matches, script).suspect if matches else None


def _seems_cleared(name: str, part: Part, own: OwnWorking, script: OwnAnswers) -> bool:
    upstream = script.runs.plan.upstream
    right = (script.working.parts[name].step for name in own.right)
    return any(name in upstream[step] and part.step not in upstream[step] for step in right)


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


def _likeliest(matches: Sequence[Match], script: OwnAnswers) -> tuple[Match, Match | None]:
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
    return _as_far_as_shown(first[0], matches, script), _as_far_as_shown(
        others[0][0], matches, script
    ) if has_rival else None


def _without_vanishing(matches: Sequence[Match]) -> Sequence[Match]:
    """Where any power of ten will do, a term has only become too small to matter, and was more likely left out."""
    powers = {
        (each.suspect.change.step, each.suspect.habit) for each in matches if each.suspect.mistake.id == "slip-units"
    }
    left_out = [each for each in matches if each.suspect.mistake.id == "term-left-out"]
    return left_out if left_out and len(powers) > len({step for step, _ in powers}) else matches


def _as_far_as_shown(best: Match, matches: Sequence[Match], script: OwnAnswers) -> Match:
    """Where the same error in another place fits nearly as well, no place is named."""
    suspect = best.suspect
    likely = (match.suspect for match in matches if match.weight >= RIVAL * best.weight)
    places = {each.change.step for each in likely if each.unplaced == suspect.unplaced}
    if suspect.unplaced and len(places) > 1:
        anywhere = suspect._replace(words=f"{suspect.unplaced} somewhere on the way")
        return replace(best, suspect=script.working.variations.worded(anywhere))
    return best
