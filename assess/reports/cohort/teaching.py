"""What a question tests, and what the next class should learn from this one's losses."""

import re
from collections.abc import Collection, Iterator, Sequence

from assess.reports.cohort.figures import QuestionFigures
from assess.reports.cohort.losses import SLIPS, Loss, Source
from assess.reports.cohort.statistics import HANDFUL
from assess.reports.cohort.wording import Sentence, listed, say
from graders.marking.working import Mistake
from graders.phrases import in_plain_text
from problems import Question
from problems.discovery.describing import own_name
from problems.format.schema import QuestionKeys

MOST_THINGS_TESTED, MOST_LESSONS, COMMENTS_COMPARED = 5, 3, 4
_GENERAL_ADVICE = {
    Source.BLANK: "Attempt every part: a sound method earns marks even when it starts from a wrong answer.",
    Source.UNREAD: "Check how each answer has been read, with its unit, before you hand it in.",
}


def what_it_tests(question: Question) -> Iterator[Sentence]:
    """From its topic, and from what its author calls the steps that the parts ask for."""
    asked = (question.steps[part.step].keys.called for part in question.parts.values())
    things = list(dict.fromkeys(filter(None, asked)))
    if len(things) > MOST_THINGS_TESTED:
        things = [*things[: MOST_THINGS_TESTED - 1], things[-1]]
    whole = all(question.steps[part.step].keys.called in things for part in question.parts.values())
    asks = f"{'asked for' if whole else 'asked, among other things, for'} {listed(things)}" if things else ""
    if question.keys.topic != QuestionKeys.model_fields["topic"].default:
        topic = _within_a_sentence(question.keys.topic, question)
        yield say("tests", f"This question was on {topic}{', and ' if asks else ''}{asks}.")
    elif asks:
        yield say("tests", f"This question {asks}.")


def part_in_words(name: str, question: Question) -> str:
    part = question.parts[name]
    called = own_name(part.step, question)
    return f"({part.label}), {called}" if called else f"({part.label})"


def advice(figures: QuestionFigures, losses: Sequence[Loss], doubted: Collection[str], is_exam: bool) -> list[Sentence]:
    """On the largest losses that several shared. None is drawn from a part whose key is `doubted`."""
    common = (loss for loss in losses if len(loss.scripts) >= HANDFUL and loss.by_part[0][0] not in doubted)
    lessons: dict[str, str] = {}
    for loss in common if figures.is_enough else ():
        if lesson := _lesson(loss, figures):
            lessons.setdefault(lesson, f"advice-{loss.cause.id}")
    lead = "Advice to next year’s class" if is_exam else "Advice for next time"
    return [
        say(id, lesson if place else f"{lead}: {_uncapitalised(lesson)}")
        for place, (lesson, id) in enumerate(list(lessons.items())[:MOST_LESSONS])
    ]


def _lesson(loss: Loss, figures: QuestionFigures) -> str:
    question, part = figures.set_as.question, loss.by_part[0][0]
    mistake = (loss.by_cause[0] if loss.cause == SLIPS else loss).cause.mistake
    place = f"part ({question.parts[part].label})"
    if mistake and mistake.sites:
        comment = _common_comment(mistake, loss, figures)
        told = f" Those who made it were told: “{comment}”" if comment else ""
        return f"Guard against the mistake “{mistake.title}” in {place}.{told}"
    if mistake:
        return mistake.advice if len(loss.by_part) > 1 else f"In {place}, {_uncapitalised(mistake.advice)}"
    if loss.cause.source is Source.RUBRIC:
        return f"Read the model answer to {place} beside your own, and check that yours makes each of its points."
    if loss.cause.source is Source.LOCATED:
        return f"In {place}, check each piece of the answer on its own: most of it was often right."
    if loss.cause.source in (Source.PROPOSED, Source.UNEXPLAINED):
        name = part_in_words(part, question)
        return f"Practise part {name}{',' * (',' in name)} and compare each line with the worked solution."
    return _GENERAL_ADVICE.get(loss.cause.source, "")


def _common_comment(mistake: Mistake, loss: Loss, figures: QuestionFigures) -> str:
    """The author's comment, if it is the same whatever the numbers; or else those of its sentences that are."""
    makers = set(loss.scripts)
    variants = {script.numbers: script for script in figures.scripts if script.key in makers}
    question = figures.set_as.question
    upstream = question.planned.plan.upstream[question.parts[loss.by_part[0][0]].step]
    site = next((site for site in mistake.sites if site.step in upstream), mistake.sites[0])
    worked = (script.worked() for script in list(variants.values())[:COMMENTS_COMPARED])
    first, *others = (re.split(r"(?<=[.?!]) ", in_plain_text(site.comment(each.runs, site.run))) for each in worked)
    return " ".join(sentence for sentence in first if all(sentence in other for other in others))


def _within_a_sentence(title: str, question: Question) -> str:
    """It keeps its capital if it has one in the middle of the author's own sentences, as Euler has."""
    first = re.escape(title.split()[0])
    return title if re.search(rf"[a-z,] {first}\b", question.source) else _uncapitalised(title)


def _uncapitalised(words: str) -> str:
    return words if words[1:2].isupper() else words[:1].lower() + words[1:]
