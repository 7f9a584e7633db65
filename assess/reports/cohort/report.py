"""Put a cohort's report together as plain data, which can be stored as JSON and shown by a template."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from statistics import fmean
from typing import Any

from assess.reports.cohort import charts
from assess.reports.cohort.answers import paper_answers
from assess.reports.cohort.figures import MistakeFigures, PartFigures, QuestionFigures, count_question
from assess.reports.cohort.flags import doubts_on_keys, other_flags, proposals_for
from assess.reports.cohort.groups import attempts_at, group_of, makers_of
from assess.reports.cohort.losses import Loss, losses_of
from assess.reports.cohort.overview import overview
from assess.reports.cohort.prose import Commentary
from assess.reports.cohort.scripts import Cohort
from assess.reports.cohort.statistics import ENOUGH_SCRIPTS, cronbach_alpha
from assess.reports.cohort.wording import Group, Link, Sentence, counted, mark, number, percent, say
from problems.discovery import Proposal

Data = dict[str, Any]


@dataclass(frozen=True)
class Written:
    """`content` names nobody. It refers by id to the `groups`, each of which has a title and its scripts' keys."""

    content: Data
    groups: dict[str, Data]


def write_report(cohort: Cohort, proposals: Sequence[Sequence[Proposal]] = ()) -> Written:
    """The search for each question's `proposals` is the slow part. A caller may have made it already."""
    writer = _Writer(cohort, proposals)
    return Written(writer.whole(), writer.groups)


def plain_text(paragraphs: Sequence[Sequence[Data]]) -> str:
    return "\n\n".join(" ".join(sentence["text"] for sentence in paragraph) for paragraph in paragraphs)


def summary(question: Data) -> Data:
    """One question of a report's content, as `assess report --json` prints it."""
    notes = [[proposal["sentence"] for proposal in question["proposals"]], question["flags"]]
    return {
        "question": question["id"],
        "scripts": question["scripts"],
        "text": plain_text([*question["prose"], *filter(None, notes)]),
        "mistakes": {each["id"]: _only(each, "students", "share", "cost") for each in question["mistakes"]},
        "proposals": [
            _only(each, "step", "formula", "students", "unbalanced", "words")
            | {"also": [_only(other, "step", "formula", "unbalanced") for other in each.get("also", ())]}
            for each in question["proposals"]
        ],
        "parts": {each["name"]: _only(each, "answered", "facility", "discrimination") for each in question["parts"]},
        **_only(question, "blank", "mean", "out_of", "alpha"),
    }


def _only(data: Data, *keys: str) -> Data:
    return {key: round(data[key], 6) if isinstance(data[key], float) else data[key] for key in keys}


def _coefficient(value: float | None) -> str:
    return "" if value is None else f"{round(value, 2) + 0:.2f}".replace("-", "−")


class _Writer:
    def __init__(self, cohort: Cohort, proposals: Sequence[Sequence[Proposal]]) -> None:
        self.cohort = cohort
        self.paper = [count_question(set_as) for set_as in cohort.questions]
        self.proposals = proposals or [proposals_for(figures, cohort.decimal_mark) for figures in self.paper]
        self.losses = list(map(losses_of, self.paper, self.proposals))
        self.groups: dict[str, Data] = {}

    def whole(self) -> Data:
        cohort, totals = self.cohort, list(self.cohort.totals.values())
        enough = len(totals) >= ENOUGH_SCRIPTS
        # Where there is a choice, a question that was left out is not a question that was failed.
        alpha = cronbach_alpha(cohort.by_question) if enough and not cohort.has_choice else None
        return {
            "candidates": len(totals),
            "out_of": cohort.out_of,
            "mean": fmean(totals) if totals else None,
            "alpha": alpha,
            "alpha_text": _coefficient(alpha),
            "prose": self._prose(overview(cohort, self.paper, self.losses)),
            "chart_html": charts.distribution(totals, cohort.out_of) if enough and len(self.paper) > 1 else "",
            "questions": list(map(self._question, self.paper, self.proposals, self.losses)),
        }

    def _question(self, figures: QuestionFigures, proposals: Sequence[Proposal], losses: Sequence[Loss]) -> Data:
        set_as, doubts = figures.set_as, doubts_on_keys(figures, proposals)
        costs = [(loss.cause.title, loss.cost) for loss in losses]
        return {
            "id": set_as.question.id,
            "number": set_as.number,
            "title": set_as.question.title,
            "scripts": len(figures.scripts),
            "group": self._kept(attempts_at(figures)),
            "blank": len(set_as.scripts) - len(figures.scripts),
            "out_of": set_as.worth,
            "mean": figures.mean if figures.scripts else None,
            "mean_text": f"{mark(figures.mean)} / {mark(set_as.worth, 2)}" if figures.scripts else "",
            "alpha": figures.alpha,
            "alpha_text": _coefficient(figures.alpha),
            "is_enough": figures.is_enough,
            "prose": self._prose(Commentary(figures, losses, doubts, self.paper, self.cohort).paragraphs()),
            "flags": [self._sentence(flag) for flag in (*doubts.values(), *other_flags(figures, proposals))],
            "proposals": [self._proposal(proposal, figures) for proposal in proposals],
            "mistakes": [self._mistake(made, figures) for made in figures.mistakes],
            "parts": [self._part(part, figures) for part in figures.parts],
            "chart_html": charts.distribution(figures.marks, set_as.worth) if figures.is_enough else "",
            "mistakes_html": charts.losses(costs) if costs and figures.is_enough else "",
            "answers": paper_answers(set_as.question),
        }

    def _mistake(self, made: MistakeFigures, figures: QuestionFigures) -> Data:
        return {
            "id": made.mistake.id,
            "title": made.mistake.title,
            "students": len(made.scripts),
            "share": made.share,
            "cost": made.cost,
            "group": self._kept(makers_of(figures, made)),
        }

    def _part(self, counts: PartFigures, figures: QuestionFigures) -> Data:
        name, label, facility = counts.part.name, counts.part.label, counts.facility
        answered = group_of(figures, f"answered-{name}", f"Answered part ({label})", counts.answered)
        full = group_of(figures, f"full-{name}", f"Full marks in part ({label})", counts.full_marks)
        return {
            "name": name,
            "label": label,
            "marks": mark(counts.part.marks, 2),
            "answered": len(counts.answered),
            "answered_group": self._kept(answered),
            "full_marks": len(counts.full_marks),
            "full_marks_group": self._kept(full),
            "facility": facility,
            "facility_text": "" if facility is None else percent(facility),
            "gauge_html": "" if facility is None else charts.gauge(facility),
            "discrimination": counts.discrimination,
            "discrimination_text": _coefficient(counts.discrimination),
        }

    def _proposal(self, proposal: Proposal, figures: QuestionFigures) -> Data:
        id, steps = proposal.id, figures.set_as.question.steps
        concerned = set(proposal.scripts)
        scripts = figures.those(lambda script: script.key in concerned)
        group = group_of(figures, f"proposal-{id}", f"May have {proposal.words}", scripts)
        who = Link(counted(len(scripts), "script"), group)
        did = f", on {counted(proposal.variants, 'different variant')}, are what you would get if you {proposal.words}."
        if proposal.written:
            did = f" are what you would get if you {proposal.words}."
            writers = "all" if proposal.written == len(scripts) else number(proposal.written)
            did += f" The formula is written in {writers} of them."
        return {
            "id": id,
            "written": proposal.written,
            "step": proposal.step,
            "formula": proposal.formula,
            "right": steps[proposal.step].keys.is_,
            "also": [asdict(each) | {"right": steps[each.step].keys.is_} for each in proposal.also],
            "unbalanced": proposal.unbalanced,
            "words": proposal.words,
            "alternatives": list(proposal.alternatives),
            "students": len(scripts),
            "group": group.id,
            "tried": f"{proposal.tried:,}",
            "odds": _odds(proposal.chance),
            "sentence": self._sentence(say(group.id, "The wrong answers in ", who, did)),
        }

    def _prose(self, paragraphs: Sequence[Sequence[Sentence]]) -> list[list[Data]]:
        return [[self._sentence(sentence) for sentence in paragraph] for paragraph in paragraphs]

    def _sentence(self, sentence: Sentence) -> Data:
        pieces = [
            {"text": piece, "group": ""}
            if isinstance(piece, str)
            else {"text": piece.text, "group": self._kept(piece.group)}
            for piece in sentence.pieces
        ]
        return {"id": sentence.id, "text": sentence.text, "pieces": pieces}

    def _kept(self, group: Group) -> str:
        self.groups[group.id] = {"title": group.title, "scripts": list(group.scripts)}
        return group.id


def _odds(chance: float) -> str:
    return next((words for most, words in ((1e-6, "a million"), (1e-3, "a thousand")) if chance < most), "a hundred")
