"""Arranges a part's steps for its panel. Only those that have been opened: the rest must not reach the page."""

from dataclasses import dataclass, replace

from assess.answering.steps.rules import ASK, NO_SMALLER_STEP, SHOW, Help, Price
from assess.marking.stored import StoredMark
from graders.marking.marks import LineStatus, Verdict
from problems.rendering.solution import work_solution
from problems.stepwise import showing
from problems.stepwise.asking import small_part
from problems.stepwise.ladder import Rung, ladder_to

ALL_DONE = "That is the last step before the answer."


@dataclass(frozen=True)
class Own:
    """The student's value for a step, as they typed it or as HTML, and how it is known."""

    source: str
    text: str = ""
    html: str = ""
    is_right: bool = False


@dataclass(frozen=True)
class Step:
    """One that has `worked_html` is done. Any other is still a question."""

    name: str
    lead_html: str
    ask_html: str = ""
    figures: tuple[str, ...] = ()
    worked_html: str = ""
    right_html: str = ""
    own: Own | None = None
    entry_help: str = ""
    text: str = ""
    mark: StoredMark | None = None
    tries_left: int | None = None
    is_open: bool = False


@dataclass(frozen=True)
class Offer:
    """`is_open` says that the step has been asked already."""

    action: str
    step: str
    price: Price
    is_open: bool
    is_answer: bool


@dataclass(frozen=True)
class Panel:
    steps: list[Step]
    offers: list[Offer]
    note: str


def panel_for(helping: Help, part: str) -> Panel:
    offers = [
        Offer(
            action,
            rung.step,
            helping.price(part, rung.step),
            rung.step in helping.opened,
            rung.step == helping.parts[part].step,
        )
        for action in (ASK, SHOW)
        if (rung := helping.following(part, action))
    ]
    steps = [_step(helping, part, rung) for rung in helping.ladder(part) if rung.step in helping.opened]
    return Panel(steps, offers, _note(helping, part, offers))


def own_value(helping: Help, step: str) -> Own | None:
    """Their answer to the step or its part, or else the last line of their working that gives it."""
    part = next((name for name, part in helping.parts.items() if part.step == step), None)
    answer = helping.latest.parts[part] if part else helping.mark_of(step)
    if answer and answer.text and answer.verdict not in (Verdict.BLANK, Verdict.INVALID):
        is_typed = part is None or helping.parts[part].kind.widget == "text"
        return (
            Own("Yours", answer.read_as or answer.text, is_right=answer.verdict == Verdict.CORRECT)
            if is_typed
            else None
        )
    lines = [line for line in helping.lines if line.step == step and line.status != LineStatus.UNCHECKED]
    return Own("Your working", lines[-1].text, is_right=lines[-1].status == LineStatus.RIGHT) if lines else None


def _implied_value(helping: Help, part: str, rung: Rung) -> Own | None:
    """From a mistake named in the part. After an earlier wrong answer, their figures cannot be known so simply."""
    result, upstream = helping.latest.parts[part], helping.variant.question.planned.plan.upstream[rung.step]
    before = (helping.latest.parts[name] for name, each in helping.parts.items() if each.step in upstream)
    if not result.mistakes or any(each.verdict not in (Verdict.CORRECT, Verdict.BLANK) for each in before):
        return None
    html = showing.mistaken_html(helping.variant, rung.step, part, result.mistakes)
    return Own("Your answer suggests", html=html) if html else None


def _step(helping: Help, part: str, rung: Rung) -> Step:
    variant, name, opened = helping.variant, rung.step, helping.opened[rung.step]
    if name == helping.parts[part].step:
        return _last_step(helping, name)
    # A regrade may have unsettled a part since the step was shown.
    told = rung.tells & helping.secret
    step = Step(
        name,
        "" if part in told else showing.lead_html(variant, name, helping.secret),
        showing.ask_html(variant, name),
        () if helping.secret else showing.figures_for(variant, name),
        mark=helping.mark_of(name),
    )
    if opened.shown and not told:
        own = own_value(helping, name) or _implied_value(helping, part, rung)
        return replace(
            step, worked_html=showing.worked_html(variant, name), right_html=showing.value_html(variant, name), own=own
        )
    if (asked := small_part(variant, name)) is None:
        return step
    tries = helping.tries_left(name)
    is_open = not helping.is_done(name) and tries != 0
    return replace(step, entry_help=asked.kind.help(), text=opened.text, tries_left=tries, is_open=is_open)


def _last_step(helping: Help, name: str) -> Step:
    own = own_value(helping, name)
    right = showing.value_html(helping.variant, name) if own and small_part(helping.variant, name) else ""
    for step in work_solution(helping.variant):
        if step.name == name:
            return Step(name, "", figures=step.figures, worked_html=step.html, right_html=right, own=own)
    worked = showing.worked_html(helping.variant, name)
    return Step(name, "", worked_html=worked, right_html=right, own=own)


def _note(helping: Help, part: str, offers: list[Offer]) -> str:
    if not ladder_to(helping.variant, part):
        return NO_SMALLER_STEP
    if any(not offer.is_answer for offer in offers):
        return ""
    waiting = [(rung, action) for action in (ASK, SHOW) for rung in helping.wanted(part, action)]
    bars = (helping.bar(part, rung, action) for rung, action in waiting)
    return next(filter(None, bars), "" if helping.parts[part].step in helping.opened else ALL_DONE)
