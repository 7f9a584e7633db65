"""The answers to one written part, from every script of an assignment."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

from assess.assignments.items import items_of
from assess.assignments.models import Assignment, Item
from assess.attempts.models import Script
from assess.attempts.written import pages_in, wording_of
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.marking.models import SampledAnswer, WrittenMark
from assess.marking.results import records_for
from assess.marking.rubrics import Point, WrittenPart
from assess.marking.scoring import PartResult
from assess.marking.written.anonymity import code_of
from assess.marking.written.likeness import by_likeness, plainly
from assess.marking.written_marks import STANDING, changes_in, judgement_of, may_be_written, rubrics_in
from problems.model.question import ParsedQuestion

Role = WrittenMark.Role


@dataclass(frozen=True)
class Answer:
    """`marks` are all that it has been given, oldest first. Answers with the same `twin` can be marked as one."""

    script: Script
    code: str
    result: PartResult
    part: WrittenPart
    marks: Sequence[WrittenMark]
    sampled: bool
    twin: str

    @property
    def wording(self) -> str:
        return wording_of(self.result.text)

    @property
    def id(self) -> str:
        return answer_id(self.code, self.result.text)

    @property
    def standing(self) -> WrittenMark | None:
        return next((mark for mark in reversed(self.marks) if mark.role in STANDING), None)

    @property
    def second_marks(self) -> list[WrittenMark]:
        """The newest from each second marker."""
        return list({mark.by_id: mark for mark in self.marks if mark.role == Role.SECOND}.values())

    @property
    def awaits_second(self) -> bool:
        return self.sampled and not self.second_marks

    @property
    def disputes(self) -> list[WrittenMark]:
        """The second marks that differ from the standing one, and that nobody has settled."""
        if (standing := self.standing) is None:
            return []
        settled = standing.pk if standing.role == Role.AGREED else 0
        return [each for each in self.second_marks if each.pk > settled and self.worth(each) != self.worth(standing)]

    def was_marked_by(self, user_id: int) -> bool:
        return any(mark.by_id == user_id and mark.role in STANDING for mark in self.marks)

    def worth(self, mark: WrittenMark) -> float:
        return self.part.worth(judgement_of(mark), self.result.out_of)


@dataclass(frozen=True)
class Pile:
    """With a `viewer`, it holds only the answers of the students whom they are in charge of."""

    item: Item
    part: str
    viewer: Membership | None = None

    @property
    def assignment(self) -> Assignment:
        return self.item.assignment

    @property
    def title(self) -> str:
        return f"{self.item.position}({self.item.version.part_labels[self.part]})"

    @property
    def out_of(self) -> float:
        return self.item.part_marks[self.part]

    @cached_property
    def answers(self) -> list[Answer]:
        """In the order of their codes, which has nothing to do with names or with when they were written."""
        return sorted(self._answers(self._scripts()), key=lambda answer: answer.id)

    def in_marking_order(self) -> list[Answer]:
        """Twins together, and beside those that are most like them."""
        twins = defaultdict(list)
        for answer in self.answers:
            twins[answer.twin].append(answer)
        groups = list(twins.values())
        return [each for place in by_likeness([group[0].result.text for group in groups]) for each in groups[place]]

    def scripts_with(self, ids: Collection[str]) -> QuerySet[Script]:
        """Of the answers with these ids."""
        codes, scripts = {id.partition("-")[0] for id in ids}, self._scripts()
        return scripts.filter(
            pk__in=[pk for pk in scripts.values_list("pk", flat=True) if code_of(pk, self.part) in codes]
        )

    def find(self, ids: Collection[str]) -> dict[str, Answer]:
        """As they are now. One that its student has changed since is missing."""
        return {answer.id: answer for answer in self._answers(self.scripts_with(ids)) if answer.id in ids}

    def rubric(self) -> dict[str, Point]:
        """As it stands, and then the retired points that still count for somebody."""
        changes = changes_in([self.item.pk])[self.item.pk, self.part]
        points = WrittenPart(rubrics_in(self.item.version)[self.part], changes=changes).rubric()
        for answer in self.answers:
            given = [point for point in answer.result.points if point.retired]
            points |= {point.id: point for point in given if point.id not in points}
        return points

    def _scripts(self) -> QuerySet[Script]:
        scripts = self.item.scripts.filter(attempt__started_at__isnull=False)
        if self.assignment.is_exam:
            scripts = scripts.filter(attempt__closed_at__isnull=False)
        return scripts.filter(in_charge_of(self.viewer, "student")) if self.viewer else scripts

    def _answers(self, scripts: QuerySet[Script]) -> Iterator[Answer]:
        found = scripts.select_related("student", "variant").prefetch_related("version").in_bulk()
        own = {"script__in": scripts, "part": self.part}
        sampled, marks = set(SampledAnswer.objects.filter(**own).values_list("script", "wording")), defaultdict(list)
        for mark in WrittenMark.objects.filter(**own).select_related("by").order_by("pk"):
            marks[mark.script_id, mark.wording].append(mark)
        for pk, record in records_for(scripts, self.assignment).items():
            for result in record.written_answers(self.part) if self.part in record.written and pk in found else ():
                if result.pending or result.text or result.judgement:
                    key, code = (pk, wording_of(result.text)), code_of(pk, self.part)
                    twin = self._twin(found[pk], result) or code
                    yield Answer(found[pk], code, result, record.written[self.part], marks[key], key in sampled, twin)

    def _twin(self, script: Script, result: PartResult) -> str:
        """Empty for an answer that is in a class of its own."""
        if self.assignment.on_paper or pages_in(result.text) or result.overridden:
            return ""
        numbers = script.variant.fingerprint if key_varies(script.version.parsed(), self.part) else ""
        return wording_of(f"{script.version_id} {numbers} {plainly(result.text)}")


def answer_id(code: str, answer: str) -> str:
    return f"{code}-{wording_of(answer)[:12]}"


def key_varies(question: ParsedQuestion, part: str) -> bool:
    """Whether what is asked, or what is right, prints a value that may differ from one student to the next."""
    asked = question.every_part[part]
    texts = [asked.keys.ask, *(text for _, text in asked.kind.prose())]
    return any(question.template(text).names for text in texts)


def piles_in(assignment: Assignment, viewer: Membership | None = None) -> list[Pile]:
    items = [item for item in items_of(assignment) if may_be_written(item.version)]
    return [Pile(item, part, viewer) for item in items for part in rubrics_in(item.version, item.optional_parts)]
