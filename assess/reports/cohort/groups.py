"""The scripts behind a question's figures."""

from assess.reports.cohort.figures import Keys, MistakeFigures, QuestionFigures
from assess.reports.cohort.losses import Loss
from assess.reports.cohort.wording import Group


def group_of(figures: QuestionFigures, id: str, title: str, scripts: Keys) -> Group:
    return Group(f"q{figures.set_as.number}-{id}", f"Question {figures.set_as.number}: {title}", scripts)


def attempts_at(figures: QuestionFigures) -> Group:
    return group_of(figures, "attempts", "Every attempt", figures.those(lambda script: True))


def makers_of(figures: QuestionFigures, made: MistakeFigures) -> Group:
    return group_of(figures, f"mistake-{made.mistake.id}", made.mistake.title, made.scripts)


def losers_of(figures: QuestionFigures, loss: Loss) -> Group:
    """Fewer may have lost marks by a mistake than made it: a marker may have let some off."""
    everyone = next((each.scripts for each in figures.mistakes if each.mistake is loss.cause.mistake), loss.scripts)
    id = loss.cause.id if set(everyone) == set(loss.scripts) else f"lost-by-{loss.cause.id}"
    return group_of(figures, id, loss.cause.title, loss.scripts)
