"""Opening a step, and answering it."""

import logging

from django.db import transaction

from assess.answering.practice import charge_for_step, has_paid_for, lock_script
from assess.answering.steps.bounded import mark_step_within_limits
from assess.answering.steps.models import OpenedStep
from assess.answering.steps.rules import ASK, SHOW, Help, require_open_to_steps
from assess.attempts.entries import storable
from assess.attempts.models import Script
from assess.core.errors import Refused
from assess.marking.stored import StoredMark, write_parts
from graders.marking.marks import Mark, Verdict
from problems import QuestionError
from problems.stepwise.ladder import Rung

OUT_OF_DATE = "That step is not on offer now. Reload the page."
NOT_MARKED = "Assess could not mark that step. The fault is not yours, and no try is spent."

log = logging.getLogger(__name__)


def open_step(script: Script, part: str, step: str, action: str) -> None:
    """The step is named, so that asking twice opens one, and costs once."""
    require_open_to_steps(script)
    # Working the question out may be slow, so it is done before the lock is taken.
    _rung(Help(script), part, step)
    with transaction.atomic():
        lock_script(script)
        helping = Help(script)
        rung, opened = _rung(helping, part, step), helping.opened.get(step)
        if opened and (action == ASK or opened.shown):
            return
        if bar := helping.bar(part, rung, action):
            raise Refused(bar)
        if opened is None and rung != helping.following(part, action):
            raise Refused(OUT_OF_DATE)
        if opened is None:
            opened = OpenedStep(script=script, step=step, part=part, spent_an_attempt=helping.price(part, step).attempt)
        opened.shown = action == SHOW
        opened.save()
        for each in _parts_helped(helping, part, rung, action):
            charge_for_step(script, each, step)


def answer_step(script: Script, part: str, step: str, text: str) -> Mark | None:
    """None if there was nothing new to mark. An answer that cannot be read spends no try."""
    require_open_to_steps(script)
    helping, text = Help(script), storable(text).strip()
    rung, before = _rung(helping, part, step), helping.mark_of(step)
    if step not in helping.opened or not rung.can_be_asked:
        raise Refused(OUT_OF_DATE)
    is_limited = helping.tries_left(step) is not None
    if not text or helping.is_done(step) or (is_limited and before and before.text == text):
        return None
    if bar := helping.bar(part, rung, ASK):
        raise Refused(bar)
    if helping.tries_left(step) == 0:
        raise Refused("This step has no tries left.")
    opened = OpenedStep.objects.filter(pk=helping.opened[step].pk)
    opened.update(text=text)
    try:
        mark = mark_step_within_limits(helping.variant, step, text, _earlier(helping), script.decimal_mark)
    except QuestionError as error:
        log.warning("Could not mark step %s of script %s: %s", step, script.pk, error)
        raise Refused(NOT_MARKED) from error
    if mark.verdict == Verdict.INVALID:
        return mark
    tries, stored = helping.opened[step].tries, write_parts({step: StoredMark.of(mark, text)})
    # Of several answers sent at once, only the first has the try.
    is_first = opened.filter(tries=tries).update(text=text, mark=stored, generation=script.generation, tries=tries + 1)
    return mark if is_first else None


def _rung(helping: Help, part: str, step: str) -> Rung:
    ladder = helping.ladder(part) if part in helping.parts else ()
    if rung := next((each for each in ladder if each.step == step), None):
        return rung
    raise Refused(OUT_OF_DATE)


def _parts_helped(helping: Help, part: str, rung: Rung, action: str) -> set[str]:
    """On a sheet, the one that pays. In free practice, all that the step leads to or gives away."""
    if helping.script.assignment is None:
        served = {name for name in helping.unsettled if name == part or helping.leads_to(name, rung.step)}
        return served | (helping.unsettled & rung.tells if action == SHOW else set())
    is_paid = rung.step in helping.opened or has_paid_for(helping.script, rung.step)
    return set() if is_paid else helping.secret & {part}


def _earlier(helping: Help) -> dict[str, str]:
    """Only answers that have been checked already, and none to a step whose right value has been shown since."""
    parts = {part.step: helping.latest.parts[name].text for name, part in helping.parts.items()}
    steps = {step: mark.text for step in helping.opened if (mark := helping.mark_of(step))}
    shown = {step for step, opened in helping.opened.items() if opened.shown}
    return {step: text for step, text in (steps | parts).items() if step not in shown}
