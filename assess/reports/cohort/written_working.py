"""What the class's written working shows: where it first went wrong, and by which routes the right answers came."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from assess.reports.cohort.figures import QuestionFigures
from assess.reports.cohort.groups import group_of
from assess.reports.cohort.scripts import CohortScript, Key
from assess.reports.cohort.wording import Link, Sentence, counted, listed, number, say
from graders.marking.marks import LineStatus, MarkedLine, Verdict
from problems import Question
from problems.discovery.describing import own_name

MOST_PLACES, MOST_ROUTES, MOST_PARTS = 4, 3, 3
# A report never tells of one student.
FEWEST = 2


def on_the_working(figures: QuestionFigures, noun: str) -> list[Sentence]:
    showing = [script for script in figures.scripts if any(line.read_as for line in script.working)]
    if len(showing) < FEWEST:
        return []
    group = group_of(figures, "working", "Showed their working", tuple(script.key for script in showing))
    opening = say("working", Link(counted(len(showing), noun, opening=True), group), " showed their working.")
    return [opening, *_first_errors(showing, figures), *_routes(showing, figures)]


def _first_errors(showing: Sequence[CohortScript], figures: QuestionFigures) -> Iterator[Sentence]:
    places: dict[str, list[Key]] = defaultdict(list)
    for script in showing:
        line = next((line for line in script.working if line.status == LineStatus.WRONG), None)
        if line and (place := _place(line, figures.set_as.question)):
            places[place].append(script.key)
    counts = _counted(places, MOST_PLACES, figures, "first-error", "First went wrong", "first went wrong")
    if counts:
        yield say("first-errors", "Of these, ", *_as_a_list(counts), ".")


def _place(line: MarkedLine, question: Question) -> str:
    if line.step in question.parameters:
        return "in copying down the data"
    if line.step in question.steps and (called := own_name(line.step, question)):
        return f"in finding {called}"
    parts = [part for part in question.parts.values() if part.name in line.parts]
    return f"in the working for part ({parts[0].label})" if parts else ""


def _routes(showing: Sequence[CohortScript], figures: QuestionFigures) -> Iterator[Sentence]:
    """Only for a part that the class did in more ways than one."""
    question, told = figures.set_as.question, 0
    for name, part in question.parts.items():
        routes: dict[str, list[Key]] = defaultdict(list)
        for script in showing:
            if script.parts[name].verdict == Verdict.CORRECT and any(name in line.parts for line in script.working):
                routes[_route(script, name, question)].append(script.key)
        counts = _counted(routes, MOST_ROUTES, figures, f"route-{name}", f"Part ({part.label}), done", "came")
        if len(counts) > 1 and (told := told + 1) <= MOST_PARTS:
            yield say(f"routes-{name}", f"Of the right answers to part ({part.label}), ", *_as_a_list(counts), ".")


def _route(script: CohortScript, name: str, question: Question) -> str:
    """By the lines that lead to this answer and to no earlier one."""
    order = list(question.parts)
    earlier = set(order[: order.index(name)])
    own = [line for line in script.working if name in line.parts and earlier.isdisjoint(line.parts)]
    steps = {line.step for line in own} - {question.parts[name].step}
    through = [called for step in question.steps if step in steps and (called := own_name(step, question))]
    if through:
        return f"by way of {listed(through)}"
    return "by steps that the worked solution does not take" if "" in steps else "directly"


def _counted(
    found: Mapping[str, list[Key]], most: int, figures: QuestionFigures, id: str, title: str, verb: str
) -> list[tuple[Link, str]]:
    """The commonest first, each as a count and the words after it. Only the first has the verb."""
    common = sorted((each for each in found.items() if len(each[1]) >= FEWEST), key=lambda each: -len(each[1]))
    return [
        (
            Link(number(len(keys)), group_of(figures, f"{id}-{n}", f"{title} {words}", tuple(keys))),
            f" {verb} {words}" if n == 1 else f" {words}",
        )
        for n, (words, keys) in enumerate(common[:most], 1)
    ]


def _as_a_list(items: Sequence[tuple[Link, str]]) -> Iterator[str | Link]:
    """Semicolons part the items, since each may hold a list of its own."""
    for index, item in enumerate(items):
        yield "" if not index else ", and " if len(items) == 2 else "; and " if index == len(items) - 1 else "; "
        yield from item
